schedule: 155

charges:
  amortization:
    rate: =gas-model.xlsx!Amortization_Rate
