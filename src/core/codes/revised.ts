export const REVISED_CODES = {
  "import-formula": ["warning", "A later file shows another figure than a formula or a shared name gives."],
  "import-marks": ["warning", "A later file has other symbols than those that follow from its changes."],
  "import-frame": ["warning", "A later file has other words in a header or footer, which a draft does not take."],
} as const;
