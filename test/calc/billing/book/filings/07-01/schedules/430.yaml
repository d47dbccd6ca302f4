schedule: 430
title: Emergency Service
charges:
  commodity:
    label: Commodity Charge
    per: therm
    rate: $1.30877
  unauthorized:
    label: Unauthorized Takes
    per: therm
    billed_on: overrun
    rate: $1.00
sheets:
  430:
    text: |
      {{charges}}
