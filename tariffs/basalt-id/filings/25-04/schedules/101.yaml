schedule: 101
charges:
  basic:
    rate: $10.00
  delivery:
    rate: $0.32000
