advice: 24-04
status: approved
opening: true
issued: 2024-11-29
effective: 2025-01-01
