export const IMPORT_CODES = {
  "no-text-layer": ["error", "A file is a scan or a picture, with no text to read. A warning for single pages."],
  "tracked-changes": ["error", "A file has tracked changes or struck-out text, so it holds two wordings."],
  "no-sheet-found": ["error", "Nothing in a file looks like a tariff sheet, or the book already has them all."],
  "opening-closed": ["error", "The opening filing is locked, or cannot come before the book's other filings."],
  "import-differs": [
    "warning",
    "An imported sheet's text does not have the words, order, rows or columns of its source.",
  ],
  "import-set-aside": ["warning", "Part of a file was not imported: a letter, a form, or a second copy of a sheet."],
  "import-designation": ["warning", "A sheet's number, revision or title could not be read with certainty."],
  "import-dates": ["warning", "A sheet's advice number or dates could not be read with certainty."],
  "import-rate": ["warning", "A rate is printed but not billed, or needs linking to other schedules."],
  "import-text": ["warning", "Text may be out of order, or the source has a picture or hidden text."],
  "import-fit": ["warning", "The type was made smaller or a sheet was split, so that all fits its page."],
  "import-symbol": ["note", "An old margin symbol was left out, because its line or its meaning is not certain."],
  "import-following": ["note", "A contents sheet, list of changes or title page was recognized, and will be kept up."],
  "import-settings": ["note", "A name or the unit in book.yaml was taken from the sheets, or a sample was kept."],
} as const;
