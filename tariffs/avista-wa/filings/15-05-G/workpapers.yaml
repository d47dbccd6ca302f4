# Every input is made up. The margin, the deferred share and the present gas costs are read from the tariff.
revenue_factor: 150!revenue_factor

classes:
  general: # Schedule 101
    demand_share: 70.05%
  large: # Schedules 111 and 112
    demand_share: 26.3%
  extra_large: # Schedules 121 and 122
    demand_share: 3.3%
  interruptible: # Schedules 131 and 132
    demand_share: 0.25%
  transportation: # Schedule 146
    commodity: false
    demand_share: 0.1%

sales: sales

cost_of_gas:
  unaccounted:
    share: 0.8%
  fuel: 1.5%
  basins:
    Alberta: { weight: 60% }
    Sumas: { weight: 20% }
    Rockies: { weight: 20% }
  forwards: { table: forwards }
  hedges: hedges

demand_costs:
  table: demand

decoupling:
  table: decoupling
  from: 2014-07
  through: 2015-06
  margin: 159!margin
  deferred_share: 159!deferred_share
  opening: $0.00
  interest: 3.25%
  interest_method:
    compounding: quarterly
  amortize:
    classes: general
    with_factor: true

rates:
  150!commodity: commodity
  150!general_demand: class.general.demand
  150!large_demand: class.large.demand
  150!extra_large_demand: class.extra_large.demand
  150!interruptible_demand: class.interruptible.demand
  150!transportation_demand: class.transportation.demand
  # Each adjustment moves by the change in its class's cost of gas, with revenue sensitive items added.
  150!general: present(150!general) + (class.general.total - present(150!general_total)) * 150!revenue_factor
  150!large: present(150!large) + (class.large.total - present(150!large_total)) * 150!revenue_factor
  150!extra_large: present(150!extra_large) + (class.extra_large.total - present(150!extra_large_total)) * 150!revenue_factor
  150!interruptible: present(150!interruptible) + (class.interruptible.total - present(150!interruptible_total)) * 150!revenue_factor
  150!transportation: present(150!transportation) + (class.transportation.total - present(150!transportation_total)) * 150!revenue_factor
  159!decoupling: decoupling.rate
