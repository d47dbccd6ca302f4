schedule: 496
title: Margin Reduction Surcharge
expires: 2008-10-31
charges:
  surcharge:
    label: Margin Surcharge
    per: therm
    rate: $0.03494
    applies_to: 410
sheets:
  496:
    text: |
      {{charges}}
