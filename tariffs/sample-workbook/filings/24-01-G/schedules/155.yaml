schedule: 155
title: Gas Rate Adjustment

charges:
  amortization:
    label: Deferred Gas Cost Amortization
    per: therm
    rate: ($0.01200)
    applies_to: [101, 111]
    part: amortization

sheets:
  155:
    revision: 1
    text: |
      ## PURPOSE:

      This rider settles deferred gas costs with customers of Schedules 101 and 111.

      ## MONTHLY RATE:

      {{charges}}
