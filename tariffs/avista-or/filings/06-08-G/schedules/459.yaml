schedule: 459
title: Firm Natural Gas Standby Sales Service - Oregon
service: Standby
class: transportation

charges:
  customer:
    label: Customer Charge
    per: month
    rate: $65.00
  demand:
    label: Daily demand charge
    per: therm
    rate: $.039120

sheets:
  459:
    revision: 8
    continued: true
    text: |
      ## APPLICABILITY:

      Any customer that transports its own gas, on a firm or an interruptible basis, may choose this service.

      ## TERRITORY:

      Customers may take service under this schedule in every part of the State of Oregon that the Company serves.

      ## THERM:

      Gas is measured and billed in therms. One therm is a heating value of 100,000 British thermal units (Btu).

      ## RATES, PER METER PER MONTH:

      {{charges "customer" "demand"}}

      A transportation customer's demand charge for a month is the rate above times the most therms that its
      contract lets it take in a day.

      **Commodity Charge:** Each therm used is billed at the Commodity Charge of the sales schedule that the
      customer would be placed on if it asked for sales service.

      **Minimum Charge:** No month is billed at less than the customer charge and the demand charge together.
