schedule: 440
title: Interruptible Sales
charges:
  commodity:
    label: Commodity Charge
    per: therm
    rate: $.94761
  deficiency:
    label: Annual Minimum
    per: therm
    rate: 11.285¢
    minimum: annual
    threshold: 225,000
sheets:
  440:
    text: |
      {{charges}}
