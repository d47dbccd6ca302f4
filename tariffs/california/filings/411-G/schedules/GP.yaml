schedule: GP
charges:
  procurement:
    parts:
      gas: $0.49103
