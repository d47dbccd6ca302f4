schedule: 101
charges:
  basic:
    rate: $11.00
  delivery:
    rate: $0.34000
