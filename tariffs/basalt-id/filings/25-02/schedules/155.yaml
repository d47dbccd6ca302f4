schedule: 155
charges:
  deferral:
    rate: ($0.01250)
    expires: 2026-09-30
