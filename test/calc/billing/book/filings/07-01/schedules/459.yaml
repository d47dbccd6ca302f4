schedule: 459
title: Standby Sales
charges:
  customer:
    label: Customer Charge
    per: month
    rate: $65.00
  demand:
    label: Demand Charge
    per: therm
    billed_on: contract demand
    rate: $.037984
  commodity:
    label: Commodity Charge
    per: therm
    rate_from: [424!commodity, 440!commodity]
sheets:
  459:
    text: |
      {{charges}}
