schedule: 440
title: Interruptible Natural Gas Service for Large Commercial and Industrial - Oregon
service: Interruptible
class: industrial

charges:
  usage:
    label: Commodity Charge
    per: therm
    parts:
      margin: $.11285
      commodity: =461!commodity
      amortization: =461!interruptible_amortization

values:
  least_use: 225,000

sheets:
  440:
    revision: 13
    text: |
      ## APPLICABILITY:

      Large commercial and industrial use, where the Company's system has capacity beyond what its firm sales and
      firm transportation customers need. Both capacity and supply may be interrupted. A customer must use at
      least {{least_use}} therms a year.

      ## TERRITORY:

      Customers may take service under this schedule in every part of the State of Oregon that the Company serves.

      ## THERM:

      Gas is measured and billed in therms. One therm is a heating value of 100,000 British thermal units (Btu).

      ## RATES, PER METER PER MONTH:

      {{charges "usage"}}

      **Annual Minimum Charge:** A customer that used less than {{least_use}} therms in the past year pays
      {{cents usage.margin}} for each therm by which its use in those twelve months fell short.

      ## SPECIAL CONDITIONS:

      1. The Company offers this service only from capacity that firm sales and firm transportation leave free.
      2. An "essential agricultural user" or "high priority user", in the sense of 18 CFR 281.203(a), may not take
         this service after asking for the protection from curtailment that Section 401 of the Natural Gas Policy
         Act (Public Law 95-261) provides. Such a user who is served here gains that protection by asking the
         Company for a transfer to the firm schedule that fits its use.
  440A:
    revision: 1
    text: |
      3. Service does not begin until the customer and the Company have signed an agreement that states the
         quantities required and the other terms set out here.
      4. The first term runs for one year from the start of service. It then renews a year at a time until either
         party ends it by giving the other ninety days' notice in writing.
      5. A customer qualifies only if it provides enough standby equipment and alternative fuel, and keeps them
         ready to run at once whenever gas is cut off or cut back.
      6. The Company will warn of a coming curtailment as early as it reasonably can at the time. It owes no
         damages for interrupting or ending this service.
      7. Curtailment follows Rule 14, Continuity of Service, and reaches interruptible customers before all
         others.
      8. As far as operations allow, the customers on this schedule share curtailment pro rata, so that each is
         curtailed for the same number of hours in a heating season. That season runs from July 1 to June 30.
      9. When service has to be stopped, the monthly minimum charge is reduced to the share of the billing
         period's days on which service could be had. A day counts as one of those days if the Company curtailed
         service on it for less than eight hours.
  440B:
    revision: 1
    text: |
      10. The adjustments in Schedule 452 apply to this service, and so does every other adjustment that the
          Public Utility Commission approves for it.
      11. Balancing penalties under Schedule 456, and its commodity price for standby sales, are worked out from
          the rates of this schedule.
      12. A customer who took service on August 1, 1990 or earlier need not meet the terms under Applicability.
