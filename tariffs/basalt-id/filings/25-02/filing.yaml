advice: 25-02
status: approved
subject: Yearly change in the cost of gas
issued: 2025-08-15
effective: 2025-10-01
events:
  - event: filed
    on: 2025-08-15
  - event: approved
    on: 2025-09-25
