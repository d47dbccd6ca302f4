kind: Part
title: Summary of Rates

sheets:
  PS-1:
    serial: 3101-G
    revision: 1
    cancels: Revised Cal. P.U.C. Sheet No. 3096-G
    text: |
      This summary follows the rate schedules. Where the two differ, the schedule governs.

      {{rate_summary}}
