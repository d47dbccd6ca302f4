advice: 25-02
status: approved
subject: Quarterly gas cost recovery rate
issued: 2025-05-30
effective: 2025-07-01
events:
  - event: filed
  - event: approved
