advice: 25-01
status: suspended
subject: General rate case
issued: 2025-05-29
effective: 2025-07-01
docket: BVG-G-25-01
events:
  - event: filed
    on: 2025-05-29
  - event: suspended
    on: 2025-06-24
    order: 101
    docket: BVG-G-25-01
