schedule: 101
title: Residential Service
service: Residential

charges:
  basic:
    label: Basic Charge
    per: month
    rate: $9.50
  delivery:
    label: Delivery Charge
    per: therm
    rate: $0.41250
  gas:
    label: Cost of Gas
    per: therm
    parts:
      commodity: =150!commodity
      demand: =150!demand

values:
  reconnection: $25.00

sheets:
  101:
    revision: 4
    text: |
      ## AVAILABLE:

      Households with one meter may take firm service here.

      ## MONTHLY RATE:

      {{charges}}

      ## SPECIAL CONDITIONS:

      1. Schedule 155 adjusts the rates above.
      2. Restoring service within a year of a requested shutoff costs {{reconnection}}.
  101A:
    text: |
      3. The customer may not sell this gas on to anyone else.
