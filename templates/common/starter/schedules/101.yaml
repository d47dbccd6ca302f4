# yaml-language-server: $schema=../../../schemas/schedule.json
# A sample. The first import removes it, unless you have changed it.
schedule: 101
title: Residential Service
service: Residential
class: residential

charges:
  basic:
    label: Basic Charge
    per: month
    rate: $10.00
  delivery:
    label: Delivery Charge
    per: therm
    rate: $0.40000
  gas:
    label: Cost of Gas
    per: therm
    parts:
      commodity: =150!commodity
      demand: =150!demand

values:
  reconnection: $30.00

sheets:
  101:
    text: |
      ## AVAILABLE:

      To homes anywhere in the Company's territory.

      ## MONTHLY RATE:

      {{charges}}

      ## SPECIAL CONDITIONS:

      1. The Cost of Gas comes from Schedule 150.
      2. Turning service back on costs {{reconnection}}.
