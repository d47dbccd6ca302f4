advice: 25-01
status: approved
subject: Quarterly gas cost recovery rate
issued: 2025-02-28
effective: 2025-04-01
events:
  - event: filed
  - event: approved
