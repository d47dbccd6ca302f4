schedule: 111
charges:
  delivery:
    blocks:
      block1:
        flat: $50.00
      block2:
        rate: $0.23500
