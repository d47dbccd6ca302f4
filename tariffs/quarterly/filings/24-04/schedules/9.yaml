title: Gas Cost Recovery

charges:
  gas:
    label: Gas Cost Recovery Rate
    per: Mcf
    applies_to: 1
    parts:
      expected: $5.2140
      refund: ($0.0310)
      actual: $0.1185
      balance: $0.0042

sheets:
  9:
    revision: 41
    text: |
      ## RATE:

      Customers under Schedule 1 pay this rate, which is revised each calendar quarter.

      | Part                       | Per Mcf          |
      |----------------------------|-----------------:|
      | Expected gas cost          | {{gas.expected}} |
      | Refund adjustment          | {{gas.refund}}   |
      | Actual adjustment          | {{gas.actual}}   |
      | Balance adjustment         | {{gas.balance}}  |
      | **Gas cost recovery rate** | {{gas}}          |

      ## TERMS:

      1. The expected gas cost is a year's purchases at next quarter's prices, over a year's sales.
      2. The refund adjustment returns what suppliers have refunded, with interest.
      3. The actual adjustment settles the difference between a quarter's gas costs and the expected cost billed.
      4. The balance adjustment settles what earlier adjustments left over when they ended.
      5. Each quarter's refund, actual and balance adjustment stays in the rate for four quarters.
