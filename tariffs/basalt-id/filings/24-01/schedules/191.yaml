schedule: 191
title: Efficiency Programs

charges:
  efficiency:
    label: Efficiency Charge
    per: therm
    rate: $0.01500
    applies_to: [101, 111]

sheets:
  191:
    text: |
      Customers on Schedules 101 and 111 pay this rate toward the Company's programs for saving gas.

      {{charges}}
