title: Cross-Over Service
service: Cross-over
class: commercial

charges:
  customer: { label: Customer Charge, per: month, rate: =GC!customer }
  transportation: { label: Transportation Charge, per: therm, rate: =GC!transportation }

sheets:
  GX-1:
    serial: 3102-G
    revision: 1
    cancels: Revised Cal. P.U.C. Sheet No. 3093-G
    text: |
      ## APPLICABILITY

      A business that returns from another supplier takes this service for its first twelve months.

      ## RATES

      {{charges}}

      The cross-over rate of Schedule GP, now {{GP!cross_over}} per therm, is added for all gas used.
