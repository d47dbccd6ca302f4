schedule: 132
title: Interruptible Service
charges:
  commodity:
    label: Commodity Charge
    per: therm
    blocks:
      - size: 10,000
        rate: $0.98882
      - size: 15,000
        rate: $0.94692
      - size: 25,000
        rate: $0.93664
      - rate: $0.93324
  deficiency:
    label: Annual Minimum
    per: therm
    rate: $0.15786
    minimum: annual
    threshold: 250,000
    year_ends: August
  overrun:
    label: Overrun Penalty
    per: therm
    billed_on: overrun
    blocks:
      - over: 103%
        rate: $1.00
      - over: 105%
        rate: $2.00
    zero_allocation: $2.00
sheets:
  132:
    text: |
      {{charges}}
