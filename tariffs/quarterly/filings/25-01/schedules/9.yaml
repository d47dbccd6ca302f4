schedule: 9
charges:
  gas:
    parts:
      expected: $5.1640
      refund: ($0.0342)
      actual: $0.1281
      balance: $0.0043
