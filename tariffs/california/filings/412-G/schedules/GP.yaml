schedule: GP
charges:
  cross_over:
    parts:
      gas: $0.57234
