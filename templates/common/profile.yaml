# What every jurisdiction starts from. Its own profile, and then a book's, is laid over this one key by key.
symbols:
  increase: I
  reduction: R
  new: N
  discontinued: D
  moved_in: M
  moved_out: none
  changed: C
  text: T

# In the order in which symbols stack.
legend:
  I: A rate or charge goes up.
  R: A rate or charge goes down.
  C: A condition or rule is changed.
  N: A rate, rule or sheet is new.
  D: A rate, rule or sheet is discontinued.
  M: Text has moved here from another sheet.
  T: The text is changed, but no rate or condition.

designation:
  original: Original Sheet {{sheet}}
  revised: "{{ordinal}} Revision Sheet {{sheet}}"

amendment:
  word: Substitute
  cancels: in_force

notice:
  days: 30
  short_notice_sheets_show: requested_date

holidays:
  New Year's Day: { month: January, day: 1 }
  Martin Luther King Jr. Day: { month: January, weekday: Monday, week: third }
  Presidents' Day: { month: February, weekday: Monday, week: third }
  Memorial Day: { month: May, weekday: Monday, week: last }
  Juneteenth: { month: June, day: 19, from: 2022 }
  Independence Day: { month: July, day: 4 }
  Labor Day: { month: September, weekday: Monday, week: first }
  Veterans Day: { month: November, day: 11 }
  Thanksgiving: { month: November, weekday: Thursday, week: fourth }
  Christmas: { month: December, day: 25 }

page:
  font_size: 10
  continued_at_foot: true

documents: [advice-letter, rate-summary, customer-notice]

# The two versions of workpapers that have confidential figures.
confidential:
  file: workpapers-confidential
  public_file: workpapers
  mark: CONFIDENTIAL. The figures shaded gray are withheld from the public version.
  public_mark: PUBLIC VERSION. Confidential figures, and those that rest on them, are withheld.
  placeholder: "[Redacted]"

# What check looks for, by the code of its finding. docs/checks.md explains the keys.
rules:
  large-change:
    limit: 50% # of a typical bill
  exact-notice:
    unconfirmed: true
  missing-determinants: {}
  missing-reason: {}
