schedule: 101
title: Residential Service
service: Residential
class: residential

charges:
  basic:
    label: Customer Charge
    per: month
    rate: $8.00
  delivery:
    label: Delivery Charge
    per: therm
    rate: $0.30000

sheets:
  101:
    text: |
      ## AVAILABILITY:

      To any home that has a meter of its own.

      ## MONTHLY RATE:

      {{charges}}

      ## CONDITIONS:

      1. Schedules 150, 155 and 191 apply in addition.
      2. An opening or closing bill is prorated by its days, on a month of 30.
