schedule: 155
title: Deferred Gas Costs

charges:
  deferral:
    label: Deferred Gas Costs
    per: therm
    rate: $0.03125
    applies_to: [101, 111]
    bill_line: Cost of Gas
    part: gas
    expires: 2025-09-30

sheets:
  155:
    text: |
      This rate settles the difference between what gas cost and what customers on Schedules 101 and 111 paid for it.
      A bill shows it as part of the Cost of Gas.

      {{charges}}
