# The monthly procurement charge. Every input is made up.
formulas:
  balance: { label: "Purchased gas account, under-collected", value: "$412,000" }
  year_purchases: { label: Purchases in twelve months, value: "$31,500,000" }
  year_sales: { label: Sales in twelve months, value: "68,000,000" }
  capacity: { label: Pipeline capacity per therm, value: $0.04150 }

  average_cost:
    label: Weighted average cost of gas
    value: =round(sum(supplies.volume * supplies.price) / sum(supplies.volume), 5)
  band: =year_purchases * 1%
  adjustment:
    label: Adjustment for the account
    value: =if_above(abs(balance), band, round(balance / year_sales, 5), $0.00000)
  cost: { label: Cost of gas with fees, value: "=round((average_cost + capacity + adjustment) * (1 + GP!fees), 5)" }

rates:
  GP!procurement.gas: cost
