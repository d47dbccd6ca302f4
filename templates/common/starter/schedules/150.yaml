# yaml-language-server: $schema=../../../schemas/schedule.json
# A sample. The first import removes it, unless you have changed it.
schedule: 150
title: Purchased Gas Cost Adjustment

values:
  commodity: $0.45000
  demand: $0.12000
  total: =commodity + demand

sheets:
  150:
    text: |
      ## PURPOSE:

      To state the cost of gas that Schedule 101 collects.

      ## COST OF GAS:

      | Component | Per therm     |
      |-----------|--------------:|
      | Commodity | {{commodity}} |
      | Demand    | {{demand}}    |
      | Total     | {{total}}     |
