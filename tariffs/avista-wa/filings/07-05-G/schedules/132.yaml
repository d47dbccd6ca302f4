schedule: 132
title: Interruptible Service - Washington
service: Interruptible
class: industrial

charges:
  usage:
    label: Usage Charge
    per: therm
    blocks:
      - size: 10,000
        rate: $0.97410
      - size: 15,000
        rate: $0.93390
      - size: 25,000
        rate: $0.92404
      - rate: $0.92078

values:
  least_use: 250,000
  deficiency: $0.14920
  first_overrun: $1.00
  first_overrun_above: 103%
  second_overrun: $2.00
  second_overrun_above: 105%

sheets:
  132:
    revision: 9
    text: |
      ## AVAILABLE:

      Washington customers that need more than {{least_use}} therms a year, were served before under a
      transportation schedule of the Company, and meet the Special Terms and Conditions. Three more things must
      hold: (1) the Company can buy the gas for the service; (2) it can get capacity on the pipelines that connect
      to its system; and (3) its present distribution system can carry the service with capacity that firm service
      does not need.

      ## APPLICABLE:

      Interruptible gas for any use, under a service agreement that runs for at least a year. The Company delivers
      and meters all such gas for the premises at a single point.

      ## MONTHLY RATE:

      {{charges "usage"}}

      ## ANNUAL MINIMUM:

      A customer that used less than {{least_use}} therms in the twelve months to the end of August pays an Annual
      Minimum Deficiency Charge of {{deficiency}} for each therm by which it fell short.

      ## SPECIAL TERMS AND CONDITIONS:

      1. The Company may interrupt this service whenever, and as far as, it judges necessary. It owes no damages
         for doing so.
  132A:
    revision: 1
    advice: 00-07-G
    issued: 2000-11-14
    effective: 2000-12-01
    signer:
      title: Manager, Rates and Tariff Administration
    text: |
      2. Gas that a customer takes against an overrun entitlement order is unauthorized overrun. Besides the
         Monthly Rate, it bears a penalty of {{first_overrun}} for each therm above {{first_overrun_above}} of the
         customer's allocation for the pipeline day, and of {{second_overrun}} for each therm above
         {{second_overrun_above}}. On a pipeline day with no allocation, every unauthorized therm bears
         {{second_overrun}}. Paying the penalty never gives a right to such gas, and the Company keeps all its
         other remedies.
      3. Standby facilities:
         (a) The service agreement must say that the customer will install and keep up, at its own cost, enough
             standby equipment and substitute fuel to go on operating when gas is cut back or cut off.
         (b) With the approval of the regulator that has jurisdiction, the Company may serve a customer that
             chooses to go without them. The agreement must then say that, if the customer has to slow or stop its
             operations when gas is cut back or cut off, it accepts that its own choice was the cause.
      4. This service cannot be exchanged for, or used in place of, another gas service of the Company.
      5. If the Company asks, the customer must read the Company's meter as each day begins and report the reading
         that day. From time to time the customer must also estimate its needs by day, month and year, its peak
         day among them, and give whatever other operating data the Company needs to plan its operations and
         supply its system.
  132B:
    advice: 00-07-G
    issued: 2000-11-14
    effective: 2000-12-01
    signer:
      title: Manager, Rates and Tariff Administration
    text: |
      6. To move to a schedule for firm sales or for transportation, a customer must tell the Company in writing
         ninety (90) days or more before the move. The Company may turn down a move to firm sales or firm
         transportation if it is short of firm transportation capacity or of gas.
      7. The Rules and Regulations of this tariff govern this service.
      8. These schedules adjust the Monthly Rate: Schedules 150 and 156, Purchase Gas Cost Adjustment; Schedule
         155, Gas Rate Adjustment; Schedule 158, Tax Adjustment; and Schedule 191, Energy Efficiency Rider
         Adjustment.
