title: General Service
service: General

charges:
  customer: { label: Customer Charge, per: month, rate: $14.00 }
  delivery: { label: Delivery Charge, per: Mcf, rate: $3.1200 }

sheets:
  1:
    revision: 3
    text: |
      ## AVAILABILITY:

      Homes and businesses on the Company's mains may take firm service under this schedule.

      ## MONTHLY RATE:

      {{charges}}

      The gas cost recovery rate of Schedule 9 is added for all gas used.
