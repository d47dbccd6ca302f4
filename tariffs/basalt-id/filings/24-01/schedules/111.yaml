schedule: 111
title: General Service
service: General
class: commercial

charges:
  delivery:
    label: Delivery Charge
    per: therm
    blocks:
      - size: 100
        flat: $45.00
      - rate: $0.22000

sheets:
  111:
    text: |
      ## AVAILABILITY:

      To any business or institution.

      ## MONTHLY RATE:

      {{charges}}

      ## CONDITIONS:

      1. Schedules 150, 155 and 191 apply in addition.
      2. An opening or closing bill is prorated by its days, on a month of 30.
