# The monthly cross-over rate. Every input is made up.
formulas:
  first_index: { label: First border index per Dth, value: $5.31 }
  second_index: { label: Second border index per Dth, value: $5.26 }
  backbone: { label: Backbone capacity per therm, value: $0.03400 }

  border_price: { label: Border price per therm, value: "=round(average(first_index, second_index) / 10, 5)" }
  border_cost: =border_price + backbone
  procurement_cost: =round(GP!procurement.gas / (1 + GP!fees), 5)
  cross_over_cost:
    label: Cost of gas with fees
    value: =round(max(procurement_cost, border_cost) * (1 + GP!fees), 5)

rates:
  GP!cross_over.gas: cross_over_cost
