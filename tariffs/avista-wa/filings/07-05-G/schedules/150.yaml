schedule: 150
title: Purchase Gas Cost Adjustment - Washington

charges:
  general:
    label: Purchase Gas Cost Adjustment
    per: therm
    rate: (0.412¢)
    applies_to: [101]
    part: gas_cost
  large:
    label: Purchase Gas Cost Adjustment
    per: therm
    rate: (0.398¢)
    applies_to: [111, 112]
    part: gas_cost
  extra_large:
    label: Purchase Gas Cost Adjustment
    per: therm
    rate: (0.365¢)
    applies_to: [121, 122]
    part: gas_cost
  interruptible:
    label: Purchase Gas Cost Adjustment
    per: therm
    rate: (0.287¢)
    applies_to: [131, 132]
    part: gas_cost
  transportation:
    label: Purchase Gas Cost Adjustment
    per: therm
    rate: (0.002¢)
    applies_to: [146]
    part: gas_cost

values:
  commodity: 75.476¢
  transportation_commodity: 0.000¢
  general_demand: 9.221¢
  large_demand: 8.957¢
  extra_large_demand: 7.430¢
  interruptible_demand: 5.606¢
  transportation_demand: 0.054¢
  general_total: =general_demand + commodity
  large_total: =large_demand + commodity
  extra_large_total: =extra_large_demand + commodity
  interruptible_total: =interruptible_demand + commodity
  transportation_total: =transportation_demand + transportation_commodity

sheets:
  150:
    revision: 7
    text: |
      ## APPLICABLE:

      Washington customers, wherever the Company has gas service to offer.

      ## PURPOSE:

      This schedule hands on rises and falls in the cost of gas from the date below. Schedule 156 shows further
      changes in that cost. The net change is the sum of the adjustments on the two schedules.

      ## RATE:

      In every block, the rate per therm is:

      (a) {{adjusted general}} on Schedule 101;
      (b) {{adjusted large}} on Schedules 111 and 112;
      (c) {{adjusted extra_large}} on Schedules 121 and 122;
      (d) {{adjusted interruptible}} on interruptible Schedules 131 and 132;
      (e) {{adjusted transportation}} on transportation Schedule 146.

      ## WEIGHTED AVERAGE GAS COST:

      Those adjustments rest on these average costs per therm at the effective date, which replace the ones on
      Schedule 156. Revenue sensitive items are left out.

      | Schedule | Demand | Commodity | Total |
      |---|--:|--:|--:|
      | 101 | {{general_demand}} | {{commodity}} | {{general_total}} |
      | 111 and 112 | {{large_demand}} | {{commodity}} | {{large_total}} |
      | 121 and 122 | {{extra_large_demand}} | {{commodity}} | {{extra_large_total}} |
      | 131 and 132 | {{interruptible_demand}} | {{commodity}} | {{interruptible_total}} |
      | 146 | {{transportation_demand}} | {{transportation_commodity}} | {{transportation_total}} |

      ## BALANCING ACCOUNT:

      The Company keeps a Purchase Gas Adjustment (PGA) Balancing Account. Each month it records there the
      difference between what customers paid for purchased gas and
  150A:
    revision: 2
    marks:
      - symbol: M
        at: what that gas cost the Company
        through: returns it to them
    text: |
      what that gas cost the Company. Schedule 155, Gas Rate Adjustment, then collects the difference from
      customers or returns it to them.

      The account is also debited or credited with pipeline charges and refunds, with revenue from releasing
      pipeline capacity, and with any other income or expense that comes directly from buying gas for customers.

      A customer on Schedule 112, 122, 132, 146 or 148 has a deferred gas cost balance of its own, and so has a
      customer that moves between one of those schedules and another. That balance comes from the monthly entries
      described above. The customer chooses how it is cleared: (1) in one payment, as a refund or a surcharge,
      or (2) over time, by an amortization rate per therm.

      Each month the account earns interest on its average balance. The rate is based on the one that the Federal
      Energy Regulatory Commission publishes each quarter for refunds.

      ## SPECIAL TERMS AND CONDITIONS:

      Schedule 158, Tax Adjustment, may add to these rates.
