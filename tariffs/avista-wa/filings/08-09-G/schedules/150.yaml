schedule: 150

# A credit that falls to zero is an increase.
charges:
  general:
    rate: 0.000¢
  large:
    rate: 0.000¢
  extra_large:
    rate: 0.000¢
  interruptible:
    rate: 0.000¢
  transportation:
    rate: 0.000¢
