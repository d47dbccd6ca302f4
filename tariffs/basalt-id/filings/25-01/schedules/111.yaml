schedule: 111
charges:
  delivery:
    blocks:
      block1:
        flat: $54.00
      block2:
        rate: $0.25000
