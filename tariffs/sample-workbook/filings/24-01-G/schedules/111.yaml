schedule: 111
title: Large General Service
service: Large General

charges:
  basic:
    label: Basic Charge
    per: month
    rate: $95.00
  delivery:
    label: Delivery Charge
    per: therm
    blocks:
      - size: 200
        rate: $0.44000
      - size: 800
        rate: $0.31000
      - rate: $0.25000
  gas:
    label: Cost of Gas
    per: therm
    parts:
      commodity: =150!commodity
      demand: =150!demand

sheets:
  111:
    revision: 11
    text: |
      ## AVAILABLE:

      Businesses with one meter may take firm service here.

      ## MONTHLY RATE:

      {{charges}}

      Schedule 155 adjusts the rates above.
