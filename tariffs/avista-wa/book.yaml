format: 1
utility: Avista Corporation
dba: Avista Utilities
tariff: WN U-29
jurisdiction: washington
disclaimer: An example for Tariffwright, in wording of its own. This is not Avista's filed tariff.

unit: therm
bill_rounding: total

services: natural gas service
territory: the State of Washington
address:
  - PO Box 3727
  - Spokane, Washington 99220-3727
phone: 509-555-0100
email: rates@utility.example
business_id: 000 000 000

signer:
  title: Vice President, State and Federal Regulation
contacts:
  - title: Manager of Pricing
    phone: 509-555-0141

# The columns of the letter's table.
parts:
  usage: Base rate
  gas_cost: Gas cost
  decoupling: Decoupling

elsewhere:
  schedules: [111, 112, 121, 122, 131, 146, 148, 155, 156, 158, 191]
