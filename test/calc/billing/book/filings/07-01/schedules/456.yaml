schedule: 456
title: Interruptible Transportation
charges:
  customer:
    label: Customer Charge
    per: month
    rate: $187.50
  volume:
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
  minimum:
    label: Minimum Charge
    per: month
    rate: $1,354.30
    minimum: accumulating
  fee:
    label: Gross Revenue Fee
    per: bill
    rate: 2.2825%
sheets:
  456:
    text: |
      {{charges}}
