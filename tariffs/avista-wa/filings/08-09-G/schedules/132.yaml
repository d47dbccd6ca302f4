schedule: 132

charges:
  usage:
    blocks:
      - size: 10,000
        rate: $0.98882
      - size: 15,000
        rate: $0.94692
      - size: 25,000
        rate: $0.93664
      - rate: $0.93324

values:
  deficiency: $0.15786
