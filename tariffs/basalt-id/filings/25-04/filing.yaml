advice: 25-04
status: approved
subject: Rates in compliance with the order in the general rate case
issued: 2025-12-17
effective: 2025-12-29
authority:
  order: 108
  docket: BVG-G-25-01
complies_with: 25-01
docket: BVG-G-25-01
events:
  - event: filed
    on: 2025-12-17
  - event: approved
    on: 2025-12-23
