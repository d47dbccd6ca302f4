/** Hints are written for the command line and its files. Where the workbench has a screen for the remedy, it names that. */
const REWORDINGS: [RegExp, string][] = [
  [/^Run reflow to move/, "Press Reflow to move"],
  [/^Change a figure with set, .*/, "Change a figure on the Rates tab, or a text on the Sheets tab."],
  [/^Amend it with: tariffwright .*/, "Press Amend to start a filing that replaces it."],
  [/^Start a new filing with draft\./, "Start a new filing."],
  [/Start its substitute with: tariffwright .*/, "Open it and press Amend to start its substitute."],
  [
    /^Run: tariffwright pga .*/,
    "Apply the result on the Workpapers tab, or take the figure out of the settings there.",
  ],
  [/^Start them with: tariffwright .*/, "Start them on the Workpapers tab."],
  [/^(Put it in) .* or write a blank one with pga --blank\./, "Upload it under Input tables, or add it there blank."],
  [/^Add determinants\.csv to (its|the filing's) folder/, "Upload determinants on the Workpapers tab"],
  [/in determinants\.csv/, "in the determinants"],
  [/(in|to) (\S+\/)?letter\.md/, "$1 the letter"],
  [/(in|to) workpapers\.yaml/, "$1 the settings of the workpapers"],
  [/in book\.yaml under elsewhere, \w+/, "in Settings, as not held in this book"],
  [/in book\.yaml/, "in Settings"],
  [/with rounding: .* in filing\.yaml/, "under Rounding on the Terms tab"],
  [/\bless_than_statutory_notice\b/, "a reason for less than statutory notice"],
  [/, then (write|add to the sheet:) based_on: \w+/, ", then confirm it under the sheet's text."],
  [/(with|use) the set command/, "$1 the grid of rates"],
  [/run the command again/, "try again"],
  [/^Run: tariffwright status ".*" \w+\./, "Open that filing and press Lock the sheets."],
  [/with: tariffwright status .*/, "with the approval."],
  [/run: tariffwright status ".*" approved/, "press Record approval"],
  [/with draft --replaces/, "with Amend"],
];

/** For `JSON.stringify`. */
export function withWorkbenchHints(key: string, value: unknown): unknown {
  if (key !== "hint" || typeof value !== "string") return value;
  return REWORDINGS.reduce((hint, [words, others]) => hint.replace(words, others), value);
}
