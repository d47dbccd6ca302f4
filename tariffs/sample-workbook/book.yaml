format: 1
utility: Juniper Valley Gas Company
tariff: WN U-1
jurisdiction: washington
disclaimer: An example for Tariffwright. The company and its figures are invented.
unit: therm
bill_rounding: total
signer:
  title: Manager of Rates
