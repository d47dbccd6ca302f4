schedule: 444

values:
  minimum: $8,060.46

sheets:
  444:
    text: |
      ## APPLICABILITY:

      Customers that take all of a calendar year's gas between March 1 and November 30, both days included.

      An "essential agricultural user" or "high priority user", in the sense of 18 CFR 281.203(a), may not take
      this service after asking for the protection from curtailment that Section 401 of the Natural Gas Policy Act
      (Public Law 95-261) provides. Such a user who is served here gains that protection by asking the Company for
      a transfer to the firm schedule that fits its use.

      ## TERRITORY:

      Customers may take service under this schedule in every part of the State of Oregon that the Company serves.

      ## THERM:

      Gas is measured and billed in therms. One therm is a heating value of 100,000 British thermal units (Btu).

      ## RATES, PER METER PER MONTH:

      {{charges "usage"}}

      **Minimum Charge:** {{minimum}} for the season.

      ## SPECIAL CONDITIONS:

      1. Schedule 495, Glendale Surcharge, applies on top of the Commodity Charge.
      2. The customer must contract for one year at the start of service, and for a year at a time after that.
         Service may be ended at the close of any contract year if gas for other firm customers may run short.
      3. While it runs its propane-air peak shaving plant, the Company answers to the Federal Energy Agency for
         the propane allocated to that use, under 10 CFR Chapter II, Part 211, and any like order that follows.
  444A:
    text: |
      {{continued}}As those orders require, whenever that plant is running the Company will stop serving a
      customer that can burn another fuel, and the customer must switch to that fuel at once.

      4. The adjustments in Schedule 451 apply to this service, and so does every other adjustment that the Public
         Utility Commission approves for it.
