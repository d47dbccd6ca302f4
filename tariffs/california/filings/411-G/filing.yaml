advice: 411-G
status: approved
subject: Monthly core procurement charge
issued: 2025-10-31
effective: 2025-11-01
tier: 1
summary:
  keywords: [Core, Procurement]
  frequency: Monthly
events:
  - event: filed
    on: 2025-10-31
  - event: approved
    on: 2025-12-01
