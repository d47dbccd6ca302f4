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

suspension:
  months: 10
  citation: RCW 80.04.130(1)

holidays: # RCW 1.16.050
  The Friday after Thanksgiving: { month: November, weekday: Thursday, week: fourth, days_after: 1 }

page:
  blank_corner: true # WAC 480-80-103(1)
  continued_at_foot: false

rules:
  reused-sheet:
    citation: WAC 480-80-103(3)
  stale-index:
    citation: WAC 480-80-102
    terms:
      titles: [Index, Tariff Index, Index of Schedules, Table of Contents]
  missing-determinants:
    citation: WAC 480-80-104
  missing-reason:
    citation: WAC 480-80-104
  letter-omits:
    citation: WAC 480-80-104
    terms:
      the advice number: "{{advice}}"
      the docket number: "{{docket}}"
      the net effect on revenue: "{{revenue}}"
      a statement of authority: [authority to issue, authority to file, authorized to issue, authorized to file]
  rate-change-omits:
    citation: WAC 480-80-104
    terms:
      the change in dollars: "{{change(*)}}"
      the change in percent: "{{percent change of *}}"
  undefined-acronym:
    citation: WAC 480-80-104
    terms:
      known: [WAC, RCW, UTC, WUTC, WA, OR, ID, US, USA, PO, LLC, PDF, AM, PM]
  missing-contact:
    citation: WAC 480-80-122
  missing-document:
    citation: WAC 480-90-194
    unconfirmed: true
    terms:
      with an increase: [customer-notice]
  notice-omits:
    citation: WAC 480-90-194
    unconfirmed: true
    terms:
      the reason: ["{{subject}}", reason]
      the effective date: "{{effective}}"
      the present and proposed rates: [proposed rate]
      a typical bill: [typical, average bill]
      the way to comment: [comment]
  gas-cost-interval:
    citation: WAC 480-90-233
    unconfirmed: true
    limit: 15 # months
    terms:
      titles: [purchased gas, purchase gas]
