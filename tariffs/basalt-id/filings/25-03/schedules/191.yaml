schedule: 191
charges:
  efficiency:
    rate: $0.02000
