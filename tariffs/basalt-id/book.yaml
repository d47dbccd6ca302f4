format: 1
utility: Basalt Valley Gas Company
tariff: I.P.U.C. No. 2
jurisdiction: idaho
disclaimer: An example for Tariffwright. The utility, its rates and the orders are invented.

unit: therm
bill_rounding: line

services: natural gas service
territory: the Basalt Valley, Idaho
address:
  - PO Box 100
  - Basalt Valley, Idaho
phone: 208-555-0100

signer:
  title: Director of Regulatory Affairs
contacts:
  - title: Rates Analyst
    phone: 208-555-0141

# The columns of the letter's table.
parts:
  delivery: Delivery
  gas: Gas cost
  efficiency: Efficiency
