schedule: 430
title: Emergency Institutional Service - Oregon
service: Emergency
class: commercial

charges:
  usage:
    label: Commodity Charge
    per: therm
    parts:
      margin: $0.22603
      commodity: =461!commodity
      demand: =461!demand
      amortization: =461!firm_amortization

values:
  unauthorized: $1.00

sheets:
  430:
    revision: 11
    text: |
      ## APPLICABILITY:

      Institutions anywhere in the Company's territory that take firm service and are being curtailed. Gas and
      system capacity must both be on hand, and the buyer must satisfy the Company that without this service it
      would have to stop operating or its occupants would suffer severe hardship. The Company uses its best
      efforts to deliver up to the limits that it sets by the hour, by the day, for the expected length of the
      emergency, or in several of these ways. It may set a limit by instructing the buyer or anyone authorized to
      act for the buyer.

      ## TERRITORY:

      Customers may take service under this schedule in every part of the State of Oregon that the Company serves.

      ## THERM:

      Gas is measured and billed in therms. One therm is a heating value of 100,000 British thermal units (Btu).

      ## RATES, PER METER PER MONTH:

      {{charges "usage"}}

      **Minimum Charge:** None.

      ## SPECIAL CONDITIONS:

      1. The Company alone judges whether it has the gas and the capacity to meet a request. Among other things,
         it weighs the hardship that the service might cause other customers, how far they might have to change
         their energy plans and how well they could adapt their operations, and whether the service is practical
         given the state of supply and of the system at the time.
  430A:
    text: |
      2. Unless the Public Utility Commission authorizes it, this service ranks no higher than priority
         classification (2) in Section E of Rule 14.
      3. If the Public Utility Commission authorizes it, a buyer that is not an institution but qualifies in every
         other way may also take this service.
      4. The Company has no liability, for damages or of any other kind, if it does not serve or deliver gas under
         this schedule.
      5. The buyer must do all that it reasonably can to find and use another fuel, so that it needs this service
         for as short a time as possible.
      6. While it runs its propane-air peak shaving plant, the Company answers to the Federal Energy Agency for
         the propane allocated to that use, under 10 CFR Chapter II, Part 211, and any like order that follows. As
         those orders require, whenever that plant is running the Company will stop serving a customer that can
         burn another fuel, and the customer must switch to that fuel at once.
      7. The adjustments in Schedule 451 apply to this service, and so does every other adjustment that the Public
         Utility Commission approves for it.

      ## UNAUTHORIZED TAKES:

      The buyer must take no more gas than it is allowed. Whatever it takes beyond that is unauthorized, and is
      billed and payable at {{unauthorized}} per therm.
