title: Core Commercial Service
service: Commercial
class: commercial

charges:
  customer: { label: Customer Charge, per: month, rate: $15.00 }
  transportation: { label: Transportation Charge, per: therm, rate: $0.64300 }

sheets:
  GC-1:
    serial: 3098-G
    revision: 1
    cancels: Revised Cal. P.U.C. Sheet No. 3089-G
    advice: 409-G
    issued: 2025-09-30
    effective: 2025-10-01
    text: |
      ## APPLICABILITY

      Businesses that buy their gas from the Company take firm service under this schedule.

      ## RATES

      {{charges}}

      The procurement charge of Schedule GP, now {{GP!procurement}} per therm, is added for all gas used.
