schedule: 9
charges:
  gas:
    parts:
      expected: $4.8378
      actual: $0.0776
      balance: $0.0021
