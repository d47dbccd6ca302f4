schedule: 159
charges:
  decoupling:
    rate: $0.00249
