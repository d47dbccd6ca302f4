schedule: 461
expires: 2008-10-31

values:
  wacog: $0.77250
  non_commodity: $0.21890
  firm_amortization: $0.07000
  interruptible_amortization: $0.04856

sheets:
  461:
    marks:
      - symbol: T
        at: effective during the period
    text: |
      ## APPLICABILITY:

      Every schedule under which the Company sells natural gas, anywhere in its Oregon territory. Its terms fix,
      month by month, the gas costs that are deferred under the Purchased Gas Adjustment (PGA).

      It takes the place of Schedules 462, 463, 464 and 465, and is effective during the period from November 1,
      2007 to October 31, 2008.

      ## PURPOSE:

      On set Adjustment Dates, and in the way laid down here, the Company may change its rates to follow what it
      pays for gas.

      ## A. DEFINITIONS:

      1. <u>Actual Commodity Cost</u>: What the Company paid for the month's gas supply, counting Financial
         Transactions, fuel, and gas lost or unaccounted for on the distribution system. Added to this are
         withdrawals from Gas Storage Facilities, propane, odorization, actual Variable Transportation Costs, and
         reservation charges tied to the commodity. The cost of pipeline imbalances is added or taken off. Taken
         off are the month's Commodity Off-System Sales Revenues and every transportation demand charge contained
         in commodity costs.
      2. <u>Commodity Off-System Sales Revenues</u>: What the Company receives for gas sold to anyone but its
         Oregon sales customers, net of the costs of those sales.
      3. <u>Variable Transportation Costs</u>: Pipeline charges by volume, and any other cost that varies with the
         gas delivered to sales customers.
      4. <u>Actual Non-Commodity Cost</u>: The Demand Costs incurred, net of the Capacity Release Benefits earned,
         and adjusted for the refunds and surcharges that pipelines made.
      5. <u>Demand Costs</u>: The pipelines' fixed monthly charges, other gas costs that depend on demand
         (reserving capacity, for one), and every transportation demand charge contained in commodity costs.
  461A:
    text: |
      6. <u>Capacity Release Benefits</u>: The customers' share of what the Company earns by releasing pipeline
         capacity, credited in the monthly PGA deferrals. Each release is reckoned by itself. Customers receive
         {{release_share}} of its revenue as far as the full pipeline rate, and {{release_excess_share}} of
         anything beyond.
      7. <u>Estimated Weighted Average Cost of Gas (WACOG)</u>: Normalized Purchases, priced at Adjusted Contract
         Prices, over the Weather-Normalized sales of the last year from July 1 to June 30.
         a. "Normalized Purchases" are the Weather-Normalized sales of that year, raised by the percentage of
            Distribution System Unaccounted for Gas.
         b. "Weather-Normalized" sales are actual sales restated on the assumptions of the Company's latest rate
            case.
         c. "Distribution System Unaccounted for Gas" is the actual share averaged over five years, and at most
            {{unaccounted_cap}}.
         d. "Adjusted Contract Prices" allow for the fuel in kind and line loss in the tariff of each Canadian
            pipeline used, as published nearest to August 1, and for the tariff rate of each United States
            pipeline used.

         | Estimated WACOG | Per therm |
         |---|--:|
         | With Gross Revenue Factor | {{commodity}} |
         | Without Gross Revenue Factor | {{wacog}} |

      8. <u>Estimated Non-Commodity Cost per Therm</u>: The Demand Costs expected, net of the Capacity Release
         Benefits expected and adjusted for the pipeline refunds and surcharges expected, over the
         Weather-Normalized sales of the last year from July 1 to June 30.

         | Estimated Non-Commodity Cost | Per therm |
         |---|--:|
         | With Gross Revenue Factor | {{demand}} |
         | Without Gross Revenue Factor | {{non_commodity}} |

      9. <u>Actual Monthly Calendar Sales Volumes</u>: The therms billed under Schedules 410, 420, 424, 430, 440
         and 444, corrected by an estimate of those not yet billed.
  461B:
    text: |
      10. <u>Embedded Commodity Cost</u>: The month's sales volumes, as defined in item 9, priced at the Estimated
          WACOG.
      11. <u>Embedded Non-Commodity Cost</u>: The same volumes without those of Schedule 440, priced at the
          estimate in item 8.
      12. <u>Financial Transactions</u>: The cost of instruments that are exercised to steady or control the price
          of gas, or to secure its supply, for sales customers. Examples are hedges, swaps, collars, and puts,
          calls and other options.
      13. <u>Gas Storage Facilities</u>: Gas goes into storage at what it cost to buy and inject, and comes out at
          the weighted average cost of all gas held there. It counts toward the Actual Commodity Cost only when it
          comes out.

      ## B. CALCULATION OF MONTHLY GAS COSTS FOR DEFERRAL PURPOSES:

      The Company keeps sub-accounts within Account 191. Each month it records there how far the actual costs,
      commodity and non-commodity, were from the embedded costs:

      1. Of the Actual Non-Commodity Cost less the Embedded Non-Commodity Cost, it records
         {{non_commodity_share}}.
      2. Of the Actual Commodity Cost less the Embedded Commodity Cost, it records {{commodity_share}}.
      3. A difference is positive when the actual cost is the higher, and negative when it is the lower.
      4. A positive difference is a debit to the sub-accounts, and a negative one is a credit.
      5. Interest: The balance deferred as of September 30, 2004 earns interest each month at the rate of return
         authorized for the Company.
  461C:
    text: |
      {{continued}}Deferrals of October 1, 2004 to September 30, 2005 are kept apart and earn {{interest_2005}} a
      year. Those of October 1, 2005 to September 30, 2006 are also kept apart, and earn the authorized rate of
      return. From November 1, 2007, that rate of return is also earned by what remains unamortized of the
      deferrals of October 1, 2006 to October 31, 2007, and by each month's deferrals after November 1, 2007.

      ## C. AMORTIZATION OF ACCOUNT 191 SUB-ACCOUNT DEFERRALS:

      The balances are amortized in the {{amortization_months}} months that start on the Adjustment Date, unless
      the Company and the Commission agree on another period. Nothing deferred after September 30, 2004 is
      amortized until the balance of that day, with its interest, has been cleared.

      ## D. ADJUSTMENT DATES:

      Rates follow annual gas costs each November 1. The Company may file for another date, out of cycle, when its
      annual gas costs move by {{out_of_cycle}} or more. It may also do so on any other ground, and on any terms,
      that the Commission approves.

      ## E. TIME AND MANNER OF FILING:

      The Company must apply 60 days ahead.

      ## F. AMOUNT OF ADJUSTMENT:

      Each November 1, rates move by the total of the changes in the embedded costs, commodity and non-commodity,
      and in the rates that amortize the Account 191 sub-accounts and any other deferral account that the
      Commission approves.

      ## G. GENERAL RULES AND REGULATIONS:

      The General Rules and Regulations of this tariff govern this schedule, as do those that regulators lay down.

      Under ORS 757.210(1) this schedule is an automatic adjustment clause. Customers must be notified as OAR
      860-022-0017 requires.
