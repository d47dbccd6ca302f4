# The filing that the supplement replaces. Its issue date, gas costs and letter are illustrative.
advice: 07-07-G
status: filed
subject: Annual purchased gas cost adjustment
issued: 2007-08-31
effective: 2007-11-01
