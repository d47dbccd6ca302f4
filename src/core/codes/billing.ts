export const BILLING_CODES = {
  "bad-bill": ["error", "A bill's inputs are malformed, contradict one another, or lack a heat factor."],
  "not-available": ["error", "A schedule is billed outside its season or after it expired."],
  "bad-period": ["error", "A customer's billing periods overlap or leave a gap, or one is longer than a month can be."],
  "not-in-revenue": ["note", "A filing changes a charge that the revenue figures leave out."],
} as const;
