advice: 412-G
status: approved
subject: Monthly cross-over rate
issued: 2025-11-07
effective: 2025-11-10
tier: 1
summary:
  keywords: [Core, Procurement]
  frequency: Monthly
events:
  - event: filed
    on: 2025-11-07
  - event: approved
    on: 2025-12-08
