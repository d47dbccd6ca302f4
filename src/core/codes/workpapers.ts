export const WORKPAPER_CODES = {
  "no-workpapers": ["error", "A filing has no workpapers.yaml, or lacks a table or section that is asked for."],
  "missing-month": ["error", "A table lacks a month or year that the calculation needs, or has one outside its span."],
  "bad-weights": ["error", "Weights or shares that divide a whole do not add up to 100%."],
  "bad-volume": ["error", "A volume is negative, or is zero where a cost must be spread over it."],
  "ledger-mismatch": ["error", "A balance or interest typed in a ledger differs from the one worked out."],
  "stale-rate": ["error", "A rate no longer agrees with its workpapers. A warning once the filing is filed."],
  "unused-input": ["warning", "A table or row among the workpapers enters no calculation."],
  "gap-in-quotes": ["warning", "The window of forward prices has a stretch of days with no quote."],
  "over-hedged": ["warning", "Hedges and storage withdrawals exceed a month's purchases."],
  "limited-rate": ["warning", "A cap or the condition of a net decrease holds a rate below what clears its account."],
  "out-of-cycle": ["warning", "A filing is off the yearly adjustment date, and gas costs change by too little."],
} as const;
