title: Residential Service
service: Residential
class: residential

charges:
  customer: { label: Customer Charge, per: month, rate: $5.00 }
  transportation:
    label: Transportation Charge
    per: therm
    blocks:
      - { size: 40, rate: $0.81200 }
      - { rate: $1.19400 }

sheets:
  GR-1:
    serial: 3097-G
    revision: 1
    cancels: Revised Cal. P.U.C. Sheet No. 3088-G
    advice: 409-G
    issued: 2025-09-30
    effective: 2025-10-01
    text: |
      ## APPLICABILITY

      Separately metered homes take firm service under this schedule.

      ## RATES

      {{charges}}

      The procurement charge of Schedule GP, now {{GP!procurement}} per therm, is added for all gas used.
