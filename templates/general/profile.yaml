# For any state. It holds no commission's rules, and import adds the legend that the sheets show.
name: the state
commission:
  name: Public Utility Commission

designation:
  revised: "{{ordinal}} Revised Sheet No. {{sheet}}"
  original: Original Sheet No. {{sheet}}

# Give your commission's days of notice in the book's templates/profile.yaml, and check will count them.
notice:
  days: 0

rules:
  exact-notice: discontinued
