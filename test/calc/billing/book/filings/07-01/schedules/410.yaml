schedule: 410
title: Residential Service
charges:
  customer:
    label: Customer Charge
    per: month
    rate: $5.00
  commodity:
    label: Commodity Charge
    per: therm
    rate: $1.39283
sheets:
  410:
    text: |
      {{charges}}
