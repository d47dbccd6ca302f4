# What `tariffwright pga` works out for this filing. docs/workpapers.md describes every key.
# A setting is a figure, or the name of one in the tariff, such as 150!commodity.
# Remove what does not apply. After adding a table or a class, delete the blank tables and run `pga --blank` again.

# revenue_factor: 150!revenue_factor

classes: # Each is a column of the sales tables.
  firm:
  interruptible:
    demand: false

sales: sales

cost_of_gas:
  unaccounted:
    table: unaccounted
    # cap: 2%
  # fuel: 1.5%
  basins: # Each is a column of the price tables.
    Market:
      weight: 100%
  forwards:
    table: forwards
    # weight: 75%
    # window: { days: 60, counting: calendar, through: 2025-08-31 }
  # forecast: { table: forecast, weight: 25% }
  hedges: hedges

demand_costs:
  table: demand

accounts:
  gas:
    label: Deferred gas costs
    # opening: $250,000.00 # The balance before the ledger's first month. Positive when customers owe it.
    # interest: 7.5% # A year, or none.
    ledger: ledger
    amortize:
      months: 12

rates: # Each figure of the tariff to write, with the result that it takes.
  # 150!commodity: commodity
  # 150!demand: demand
  # 155!amortization: account.gas.rate
