name: Oregon

commission:
  name: Public Utility Commission of Oregon
  attention: Filing Center
  address: # OAR 860-001-0140
    - PO Box 1088
    - Salem, OR 97308-1088

# A new book takes the rule's form of a designation from new-book.yaml. One that exists keeps the form of its sheets.

# The rules have no legend. The symbols and the wording of supplements follow the practice of filed tariffs.
amendment:
  word: Supplemental
  cancels: pending
  needs_own_notice: true

notice:
  days: 30
  citation: ORS 757.220 and OAR 860-022-0015
  short_notice_citation: OAR 860-022-0020
  short_notice_sheets_show: requested_date

suspension:
  months: 10
  citation: ORS 757.215(1)

weekend_holidays_move: true # ORS 187.010

confidential: # The word goes in the file's name, and in a spreadsheet's header or footer.
  mark: CONFIDENTIAL under OAR 860-001-0070. The figures shaded gray are withheld from the public version.
  placeholder: "[Confidential]"
  citation: OAR 860-001-0070

rules:
  missing-determinants:
    citation: OAR 860-022-0025
  missing-reason:
    citation: OAR 860-022-0025
  letter-omits:
    citation: OAR 860-022-0025
    terms:
      the number of customers affected:
        - customers are affected
        - customers affected
        - customers will be affected
        - no customer
        - filing affects
        - "{{customers_affected}}"
      the change in annual revenue: [annual revenue, revenue, "{{revenue.change}}"]
  increase-omits:
    citation: OAR 860-022-0030
    terms:
      customers: "{{schedule.*.customers}}"
      average use: "{{schedule.*.typical_use}}"
      present bill: "{{schedule.*.bill.present}}"
      proposed bill: "{{schedule.*.bill.proposed}}"
      present revenue: "{{schedule.*.revenue.present}}"
      proposed revenue: "{{schedule.*.revenue.proposed}}"
  missing-signer:
    citation: OAR 860-022-0005
  incomplete-service:
    citation: OAR 860-001-0180
  winter-increase:
    citation: ORS 757.210(7)
    from: 2025-11-01 # The law is of 2025, and this is the first winter to begin under it.
    terms:
      months: [November, December, January, February, March]
  amortization-limit:
    citation: ORS 757.259(6) and (7)
    limit: 3%
    terms:
      parts: [amortiz]
      # The request is a sentence with a word of each of the last two lists, in a paragraph with one of the first.
      subject: [3%, 3.0%, 3.00%, 3 percent, three percent, limit, "757.259"]
      asks: [ask, request, seek, believe]
      finding: [find, reasonabl, allow, approv]
