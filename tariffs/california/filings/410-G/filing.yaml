advice: 410-G
status: approved
opening: true
issued: 2025-10-09
effective: 2025-10-10
