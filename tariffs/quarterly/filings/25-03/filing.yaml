advice: 25-03
status: draft
subject: Quarterly gas cost recovery rate
issued: 2025-08-29
effective: 2025-10-01
