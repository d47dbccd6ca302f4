advice: 25-02-G
status: draft
subject: Yearly change in the cost of gas
issued: 2025-09-15
effective: 2025-11-01

determinants: gas-model.xlsx!Determinants

expect:
  101!gas: =gas-model.xlsx!Summary!D9
  bill(101, 64): =gas-model.xlsx!'Bill Impact'!D6
  revenue_change(): =gas-model.xlsx!'Bill Impact'!D7
