/** Faults in text, symbols, revisions and locks. */
export type SheetCode =
  | "template-syntax"
  | "bad-markup"
  | "missing-glyph"
  | "overflow"
  | "revision-gap"
  | "mark-unmatched"
  | "mark-contradicts"
  | "symbol-not-in-legend"
  | "symbol-guessed"
  | "stale-continued"
  | "no-lock"
  | "lock-damaged"
  | "lock-mismatch"
  | "needs-substitute"
  | "expected-figure"
  | "no-sheets";
