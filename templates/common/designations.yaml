# How import knows the parts of a header or footer. A book's own templates/designations.yaml adds to these lists.
# Letter case, spaces, points and colons do not matter. a|b is either word, and [a] may be absent. docs/import.md has more.

editions:
  - Original
  - "{revision} Revised|Revision|Rev. [of]"
  - Revision|Rev. [No.|Number] {revision}
  - Statement No.|Number {revision}
  - Revised

# The first that fits is taken.
sheets:
  - "[{edition}] Cal. P.U.C. Sheet No. {serial}"
  - "{edition} [{word}] [{word}] Sheet|Page|Pg.|Leaf [No.|Number|#] {sheet}"
  - Sheet|Page|Pg.|Leaf [No.|Number|#] {sheet} {edition}
  - "{ordinal} Sheet|Page|Pg.|Leaf No. {sheet}"
  - "{ordinal} Sheet {sheet}"
  - "{edition} No. {sheet}"
  - Sheet|Leaf|Page|Pg. No.|Number|# {sheet}
  - Leaf {sheet}
  - Sheet|Page {code}
  - "{letters} Statement No.|Number {revision}"
  - Statement Type {letters}

# One designation for all the pages of a schedule.
schedules:
  - "{edition} [Rate] Rate|Schedule|Rider|Rule|Tariff [No.] {sheet}"
  - M.D.P.U.|M.D.T.E.|R.I.P.U.C. No. {sheet}{decimal}

canceling:
  - Canceling|Cancelling|Cancels and Superseding|Supersedes|Replacing|Replaces
  - Canceling|Cancelling|Cancels|Cancel
  - Superseding|Supersedes
  - Replacing|Replaces
  - In lieu of

# What a tariff calls its parts. Of two on one sheet, the one that stands first here counts.
headings:
  - Schedule
  - Service Classification
  - Classification
  - Rider
  - Rule
  - Rate Code
  - Rate
  - Appendix
  - Part
  - Article
  - Section

issued:
  - Date [of] Issue|Issued|Filed|Submitted|Filing
  - Issue|Issued|Filing|Filed Date
  - Issued|Filed|Submitted
effective:
  - Effective
advice:
  - Advice [Letter|Ltr.|Notice] [No.|Number|#]
  - Amendment|Transmittal [No.|Number|#]
  - Filing|Submittal No.|Number|#
docket:
  - Docket|Dockets|Case|Cases|Cause|Proceeding|Authorization [No.|Nos.|Number|#]
order:
  - Order|Orders [No.|Nos.|Number|#]
  - Ordinance [No.|Number|#]
  - ERF|Ref. [No.|#]
decision:
  - Decision [or] [Authority] [No.|Number]
resolution:
  - Resolution [No.|Number]
supplement:
  - Supplement|Suppl.|Supp. [No.|Number]

# The titles of sheets that follow the book. These are plain phrases, which a title or a first heading must hold.
contents: [Table of Contents, Contents, Index, Check Sheet, Check List, Checklist, List of Effective]
changes: [List of Changes, Summary of Changes]

# The first words of what a commission stamps on a sheet.
stamps:
  - Received
  - Status
  - Accepted|Approved for Filing
  - Approved|Accepted {date}
  - Filed in Office
  - Canceled|Cancelled|Superseded|Replaced by|effective
  - Suspended|Postponed to
