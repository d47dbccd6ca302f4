name: California

commission:
  name: Public Utilities Commission of the State of California
  attention: Energy Division, Tariff Unit
  address:
    - 505 Van Ness Avenue
    - San Francisco, CA 94102

# D, I, L, N, R and T are those of filed sheets. C, P and the meanings are unconfirmed.
symbols:
  moved_in: L
  moved_out: L

legend:
  M: discontinued
  L: Text has moved to or from another sheet.
  P: The text is subject to a pending application or advice letter.

# With {{serial}}, every revision takes the next number of one series, in page order.
designation:
  original: Original Cal. P.U.C. Sheet No. {{serial}}
  revised: Revised Cal. P.U.C. Sheet No. {{serial}}
  serial_ending: -G

amendment: # 4995, then 4995-A
  word: Supplemental
  lettered: true

notice: # The tier decides.
  days: 0

# The tiers are those of General Order 96-B, Energy Industry Rules 5.1 to 5.3. Their days are unconfirmed.
tiers:
  1: { meaning: effective while it awaits disposition, effective_pending: true }
  2: { meaning: effective after the staff's approval, days: 30 }
  3: { meaning: effective after the Commission's approval, days: 30, needs_resolution: true }

protests:
  days: 20
  reply_business_days: 5
  citation: General Order 96-B, General Rule 7.4

suspension: # The staff's own. Record a further one with its last day.
  months: 0
  days: 120
  citation: D.07-01-024 and Public Utilities Code section 455

documents: [advice-letter, summary-form, sheet-list, rate-summary]

rules:
  exact-notice: discontinued
  missing-tier:
    citation: General Order 96-B, Energy Industry Rules 5.1 to 5.3
  tier-date:
    unconfirmed: true
  summary-omits:
    citation: the Energy Division's instructions for advice letters
  amendment-number: {}
