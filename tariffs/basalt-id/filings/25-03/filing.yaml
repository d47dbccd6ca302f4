advice: 25-03
status: approved
subject: Funding for efficiency programs
issued: 2025-08-15
effective: 2025-10-01
events:
  - event: filed
    on: 2025-08-15
  - event: approved
    on: 2025-09-25
