name: Washington

commission:
  name: Washington Utilities and Transportation Commission

symbols: # WAC 480-80-105(4)
  moved_out: K

legend:
  K: Text has moved from here to another sheet.
  O: Nothing is changed.

move_notes:
  moved_in: ({{symbol}}) Moved here from {{sheets}}.
  moved_out: ({{symbol}}) Moved to {{sheets}}.

notice:
  days: 30
  citation: RCW 80.28.060 and WAC 480-80-121
  short_notice_citation: WAC 480-80-122
  short_notice_sheets_show: full_notice_date

holidays: # RCW 1.16.050
  The Friday after Thanksgiving: { month: November, weekday: Thursday, week: fourth, days_after: 1 }

page:
  blank_corner: true # WAC 480-80-103(1)
  continued_at_foot: false
