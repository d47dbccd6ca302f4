export const TIMELINE_CODES = {
  "unapproved-base": ["warning", "The filing builds on one that the commission has not yet approved."],
  "suspension-ends": ["warning", "A suspension ends before this filing takes effect, or runs past the law's limit."],
  "pending-again": ["warning", "An amendment was withdrawn or rejected, and the filing that it replaced counts again."],
  "past-date": ["warning", "An approval puts rates in force for days that are already past."],
  "compliance-conflict": ["warning", "A suspended filing and one that took effect meanwhile changed the same thing."],
  "wrong-cancel": ["warning", "A filed sheet cancels another than the one in force, or shares its designation."],
  "tariff-renamed": ["warning", "The tariff's number or the utility's name differs from that on its sheets."],
  "moved-customers": ["warning", "A schedule is discontinued, and the determinants do not say where its customers go."],
  "no-combined-effect": [
    "warning",
    "The filings of one day cannot be added up, so the letter gives this one's effect alone.",
  ],
  "overtaken-rider": ["warning", "A new effective date falls past the start or end of a rider that a sheet adds in."],
  "unprinted-date": ["warning", "A charge or schedule starts or ends on a day that no sheet prints."],
} as const;
