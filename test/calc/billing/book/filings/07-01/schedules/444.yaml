schedule: 444
title: Seasonal Service
available: March 1 through November 30
charges:
  commodity:
    label: Commodity Charge
    per: therm
    rate: $1.25239
  minimum:
    label: Minimum Charge
    per: season
    rate: $8,060.46
    minimum: seasonal
sheets:
  444:
    text: |
      {{charges}}
