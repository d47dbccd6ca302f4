schedule: 495
title: City Charges
charges:
  surcharge:
    label: Glendale Surcharge
    per: therm
    rate: $0.02000
    applies_to: [410, 510]
    when:
      city: Glendale
  tax:
    label: City Tax
    per: bill
    rate: 1.5%
    applies_to: [410, 510]
    when:
      city: [Glendale, Myrtle Creek]
sheets:
  495:
    text: |
      {{charges}}
