schedule: 100
title: Summary of Rates

# These follow every rider in force, so no later filing has to touch this file.
values:
  residential_month: =monthly_charge(101)
  residential_therm: =billing_rate(101)
  general_month: =monthly_charge(111)
  general_first: =billing_rate(111, 1)
  general_over: =billing_rate(111, 2)
labels:
  residential_month: Residential, per month
  residential_therm: Residential, per therm
  general_month: General, per month
  general_first: General, per therm in the first block
  general_over: General, per therm after the first block

sheets:
  100:
    text: |
      The rates below include every rider in force.

      | Service | Per month | Per therm |
      |---|--:|--:|
      | Schedule 101, Residential | {{residential_month}} | {{residential_therm}} |
      | Schedule 111, General, first {{111!delivery.block1.size}} therms | {{general_month}} | {{general_first}} |
      | Schedule 111, General, all further therms | | {{general_over}} |
