format: 1
utility: Madrone Valley Gas Company
utility_number: U 999 G
tariff: Cal. P.U.C. Gas Tariff
jurisdiction: california
disclaimer: An example for Tariffwright. The utility and its figures are made up.

services: natural gas service
territory: Madrone Valley
address:
  - 40 Mission Street
  - Madrone Valley, California
phone: 555-0100
email: tariffs@utility.example

signer:
  title: Director of Regulatory Affairs
contacts:
  - title: Tariff Manager
    phone: 555-0141
    email: tariffs@utility.example
