name: Oregon

commission:
  name: Public Utility Commission of Oregon
  attention: Filing Center
  address: # OAR 860-001-0140
    - PO Box 1088
    - Salem, OR 97308-1088

# The rules have no legend. The symbols and the wording of supplements follow the practice of filed tariffs.
amendment:
  word: Supplemental
  cancels: pending

notice:
  days: 30
  citation: ORS 757.220 and OAR 860-022-0015
  short_notice_citation: OAR 860-022-0020
  short_notice_sheets_show: requested_date

weekend_holidays_move: true # ORS 187.010
