advice: 24-01
status: approved
opening: true
issued: 2024-08-15
effective: 2024-10-01
