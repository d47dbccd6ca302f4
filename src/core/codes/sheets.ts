export const SHEET_CODES = {
  "template-syntax": ["error", "What stands between `{{` and `}}` cannot be read.", "sheets"],
  "bad-markup": ["error", "A table row or a footnote is incomplete.", "sheets"],
  "bad-picture": ["error", "A picture is missing, damaged, too large, or no PNG or JPEG file.", "sheets"],
  "missing-glyph": ["error", "The font lacks a character, which would vanish from the page.", "sheets"],
  overflow: ["error", "Text does not fit its sheet.", "package"],
  "revision-gap": [
    "error",
    "A typed revision number skips or repeats one, or a key belongs only after a gap.",
    "package",
  ],
  "mark-unmatched": [
    "error",
    "A mark's words are not on the sheet exactly once, or the sheet is not in the filing.",
    "package",
  ],
  "mark-contradicts": ["error", "A mark says the opposite of the figures.", "package"],
  "symbol-not-in-legend": ["error", "A symbol is not in the jurisdiction's legend.", "package"],
  "symbol-guessed": [
    "note",
    "The choice between changed condition and text only is a guess, for the author to confirm.",
  ],
  "stale-continued": [
    "warning",
    "A sheet outside the filing says (continued) although it is now the last, or the reverse.",
  ],
  "dropped-rider": ["warning", "A rider no longer applies to a schedule, but the text still links the two."],
  "renumbered-reference": ["warning", "The text refers to a condition by the number that it had before this filing."],
  "source-changed": [
    "error",
    "A file that the book was imported from is missing or has changed. A warning if nothing prints from it.",
    "package",
  ],
  "blank-field": [
    "warning",
    "A revised sheet's header or footer has a place for an order or a docket that the filing does not give.",
  ],
  "filed-page": [
    "warning",
    "An imported sheet's page cannot show all that its text or its filing says, or needs reading with care.",
  ],
  "set-anew": ["note", "An imported sheet is set from its text, and no longer has its filed layout."],
  "no-lock": ["warning", "A filed or approved filing has no lock."],
  "lock-damaged": ["error", "A lock was edited or damaged."],
  "lock-mismatch": ["error", "The source no longer gives what was filed."],
  "needs-substitute": [
    "error",
    "The filings before a filed one have changed, and with them its sheets. A warning on the other filing.",
    "package",
  ],
  "crossing-filings": ["warning", "Two drafts revise the same sheet."],
  "stale-copy": [
    "error",
    "A copy of a sheet's text or of a draft's rates would undo a later change. A warning where that is only likely.",
    "package",
  ],
  "expected-figure": ["error", "A figure differs from the one under `expect`.", "package"],
  "no-sheets": ["warning", "The filing changes no sheet, so it cannot be filed."],
} as const;
