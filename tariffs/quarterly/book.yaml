format: 1
utility: Alder Fork Gas Company
tariff: Gas Tariff No. 2
jurisdiction: general
disclaimer: An example for Tariffwright. The utility and its figures are made up.

unit: Mcf

services: natural gas service
territory: Alder Fork County
address:
  - 12 Depot Street
  - Alder Fork
phone: 555-0100
email: rates@utility.example

signer:
  title: General Manager
contacts:
  - title: Rates Analyst
    phone: 555-0141

commission:
  address:
    - 1 Capitol Square
headings:
  Pipeline delivery: item
