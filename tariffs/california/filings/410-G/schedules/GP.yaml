title: Core Procurement

charges:
  procurement:
    label: Procurement Charge
    per: therm
    applies_to: [GR, GC]
    parts:
      gas: $0.48120
      brokerage: =brokerage
  cross_over:
    label: Cross-Over Rate
    per: therm
    applies_to: GX
    parts:
      gas: $0.50235
      brokerage: =brokerage

values:
  brokerage: $0.00200
  fees: 1.75%

sheets:
  GP-1:
    serial: 3099-G
    revision: 1
    cancels: Revised Cal. P.U.C. Sheet No. 3090-G
    advice: 409-G
    issued: 2025-09-30
    effective: 2025-10-01
    text: |
      ## PROCUREMENT CHARGE

      Customers under Schedules GR and GC pay this charge. It is revised on the first day of each month.

      | Part                   | Per therm           |
      |------------------------|--------------------:|
      | Cost of gas            | {{procurement.gas}} |
      | Brokerage fee          | {{brokerage}}       |
      | **Procurement charge** | {{procurement}}     |

      The cost of gas is the month's forecast cost of purchases and pipeline capacity. When the balance of the purchased gas
      account is more than one percent of a year's purchases, over or under, an adjustment settles it over a year's sales.
      Franchise fees and uncollectibles of {{fees}} are added.
  GP-2:
    serial: 3103-G
    revision: 1
    cancels: Revised Cal. P.U.C. Sheet No. 3094-G
    text: |
      ## CROSS-OVER RATE

      Customers under Schedule GX pay this rate. It is revised on the tenth day of each month.

      | Part                | Per therm          |
      |---------------------|-------------------:|
      | Cost of gas         | {{cross_over.gas}} |
      | Brokerage fee       | {{brokerage}}      |
      | **Cross-over rate** | {{cross_over}}     |

      The cost of gas is the higher of two prices, with franchise fees and uncollectibles of {{fees}} added:

      1. The cost of gas in the procurement charge, without those fees.
      2. The average of two published prices for the month at the state border, plus the charge for backbone capacity.
