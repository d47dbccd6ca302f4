schedule: 510
title: Seasonal Rates
charges:
  daily:
    label: Daily Charge
    per: day
    rate: $0.30
  winter:
    label: Winter Delivery
    per: therm
    season: November to March
    blocks:
      - size: 100
        rate: $0.60
      - rate: $0.50
  summer:
    label: Summer Delivery
    per: therm
    season: April to October
    rate: $0.40
  credit:
    label: Merger Credit
    per: therm
    rate: decreased by 1.234¢
    starts: 2008-06-16
    expires: 2008-07-15
sheets:
  510:
    text: |
      {{charges}}
