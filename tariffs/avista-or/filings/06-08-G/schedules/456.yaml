schedule: 456
title: Interruptible Transportation of Customer-Owned Natural Gas for Large Commercial and Industrial Service - Oregon
service: Interruptible Transportation
class: transportation

charges:
  customer:
    label: Customer Charge
    per: month
    rate: $187.50
  volumetric:
    label: Volumetric Charge
    per: therm
    blocks:
      - size: 10,000
        rate: $.12900
      - size: 20,000
        rate: $.07757
      - size: 20,000
        rate: $.06373
      - size: 200,000
        rate: $.04984
      - rate: $.02520
  fee:
    label: Gross Revenue Fee Reimbursement
    per: bill
    rate: =455!fee

values:
  minimum: $1,354.30
  least_use: 225,000

sheets:
  456:
    revision: 9
    continued: true
    text: |
      ## APPLICABILITY:

      Transportation of their own gas for large commercial and industrial customers, where the Company's system
      has capacity beyond what its firm sales and firm transportation customers need. Both capacity and supply may
      be interrupted. A customer must move at least {{least_use}} therms a year through that system.

      ## TERRITORY:

      Customers may take service under this schedule in every part of the State of Oregon that the Company serves.

      ## THERM:

      Gas is measured and billed in therms. One therm is a heating value of 100,000 British thermal units (Btu).

      ## RATES, PER METER PER MONTH:

      {{charges "customer" "volumetric"}}

      **Minimum Charge:** {{minimum}} a month, which accumulates over the year.

      **Gross Revenue Fee Reimbursement:** The Company adds {{fee}} to the sum of all that it invoices. This
      repays it for the government fees and levies that it must pay, as they stand at the time.
