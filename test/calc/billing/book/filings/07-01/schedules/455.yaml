schedule: 455
title: Firm Transportation
charges:
  customer:
    label: Customer Charge
    per: month
    rate: $250.00
  volume:
    label: Volumetric Charge
    per: therm
    blocks:
      - size: 10,000
        rate: $.20427
      - size: 20,000
        rate: $.13569
      - size: 20,000
        rate: $.11725
      - size: 200,000
        rate: $.09871
      - rate: $.06587
  fee:
    label: Gross Revenue Fee
    per: bill
    rate: 2.2825%
sheets:
  455:
    text: |
      {{charges}}
