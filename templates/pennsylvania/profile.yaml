name: Pennsylvania

commission:
  name: Pennsylvania Public Utility Commission

# I and D are those of filed pages. That C marks every other change is unconfirmed.
symbols:
  reduction: D
  new: C
  discontinued: C
  moved_in: C
  text: C

legend:
  I: Increase
  R: discontinued
  C: Change
  N: discontinued
  D: Decrease
  M: discontinued
  T: discontinued

# Each filing is the next numbered supplement, and each page also has its own ordinal.
supplements: true

designation:
  original: Original Page No. {{sheet}}
  revised: "{{ordinal}} Revised Page No. {{sheet}}"

notice:
  days: 60
  citation: 52 Pa. Code §53.43(2)

rules:
  missing-list-of-changes:
    unconfirmed: true
