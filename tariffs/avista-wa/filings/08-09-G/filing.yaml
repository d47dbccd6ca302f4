# The advice number, the letter, the determinants and the rates that this filing replaces are illustrative.
advice: 08-09-G
status: approved
subject: Rates in compliance with the order in the general rate case
issued: 2008-12-30
effective: 2009-01-01
authority:
  order: "08"
  docket: UG-080417

# The totals that the filed Sheet 150 prints, and bills worked out from the filed Sheet 132.
expect:
  150!general_total: 84.697¢
  150!large_total: 84.433¢
  150!extra_large_total: 82.906¢
  150!interruptible_total: 81.082¢
  150!transportation_total: 0.054¢
  bill(132, 10000): $9,888.20
  bill(132, 60000): $56,840.40
