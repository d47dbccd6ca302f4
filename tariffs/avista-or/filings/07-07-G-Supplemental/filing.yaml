advice: 07-07-G Supplemental
status: filed
replaces: 07-07-G
subject: Revised purchased gas cost adjustment, with a new weighted average cost of gas
issued: 2007-10-12
effective: 2007-11-01
less_than_statutory_notice: >-
  The cost of gas in Advice No. 07-07-G has been brought up to date with later market prices, and now includes the
  changes that Commission Staff asked for. The rates are still meant to start on the yearly Adjustment Date.

# The figures that the filed letter and sheets print. None of them feeds the calculation.
expect:
  461!commodity: $0.78620
  461!demand: $0.22654
  present(461!commodity): $0.883
  410!usage: $1.39283
  420!usage: $1.30907
  424!usage: $1.25265
  430!usage: $1.30877
  440!usage: $.94761
  444!usage: $1.25239
  496!surcharge: $0.03494
  part_change(410, commodity): -$0.097
  part_change(410, demand): $0.012
  part_change(410, amortization): $0.063
  part_change(424, amortization): $0.029
  part_change(440, amortization): $0.024
  part_change(410): -$0.022
  part_change(420): -$0.022
  part_change(424): -$0.056
  part_change(440): -$0.073
  part_change(444): -$0.056
  percent_change(410): -1.39%
  percent_change(420): -1.55%
  percent_change(424): -4.25%
  percent_change(440): -7.13%
  percent_change(444): -4.32%
  present(bill(410, 51)): $78.91
  bill(410, 51): $77.82
  change(bill(410, 51)): -$1.09
  round(revenue_change(), -3): -$2,231,000
  percent_change(): -1.7%

accept:
  no-lock: Left open so that you can change the cost of gas in a copy of this book and watch everything follow.
