schedule: 9
charges:
  gas:
    parts:
      expected: $5.3501
      refund: ($0.0216)
      actual: $0.0690
      balance: $0.0012
