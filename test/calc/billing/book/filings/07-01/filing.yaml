# Schedules 132 and 410 to 459 have the rates of Avista's public filings. Those of 495 and up are made up.
advice: 07-01
status: approved
opening: true
issued: 2007-10-01
effective: 2007-11-01
