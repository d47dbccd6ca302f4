schedule: 424
title: Large General Service
charges:
  customer:
    label: Customer Charge
    per: month
    rate: $65.00
  commodity:
    label: Commodity Charge
    per: therm
    rate: $1.25265
sheets:
  424:
    text: |
      {{charges}}
