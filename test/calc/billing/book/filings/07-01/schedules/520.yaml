schedule: 520
title: Curtailable Service
charges:
  customer:
    label: Customer Charge
    per: month
    rate: $20.00
  delivery:
    label: Delivery Charge
    per: Dth
    blocks:
      - size: 50
        rate: $4.00
      - rate: $3.00
  minimum:
    label: Minimum Charge
    per: month
    rate: $300.00
    minimum: monthly
    prorated: true
sheets:
  520:
    text: |
      {{charges}}
