name: Ohio

commission:
  name: Public Utilities Commission of Ohio

# The designations are those of a filed tariff. No rule on symbols was confirmed, so they are the common ones.
designation:
  original: Original Sheet No. {{sheet}}
  revised: "{{ordinal}} Revised Sheet No. {{sheet}}"

# The 30 days are the rule for a gas cost recovery rate. For any other filing, fewer are only a warning.
notice:
  days: 30
  citation: OAC 4901:1-14-06(A)
  confirmed_for: [gas cost recovery]

rules:
  exact-notice: discontinued # The rule allows the thirtieth day itself.
  gas-cost-interval:
    citation: OAC 4901:1-14-06(A)
    limit: 3 # months
    terms:
      titles: [gas cost recovery]
