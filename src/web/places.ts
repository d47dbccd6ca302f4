/** What the workbench calls each kind of file of a book. The first that fits is taken. */
const PLACES: readonly [path: RegExp, words: string][] = [
  [/^filings\/([^/]+)\/schedules\/(.+)\.ya?ml$/i, "Schedule $2 in $1"],
  [/^filings\/([^/]+)\/filing\.ya?ml$/i, "the terms of $1"],
  [/^filings\/([^/]+)\/filing\.lock$/i, "the lock of $1"],
  [/^filings\/([^/]+)\/letter\.md$/i, "the letter of $1"],
  [/^filings\/([^/]+)\/workpapers\.ya?ml$/i, "the workpapers of $1"],
  [/^filings\/([^/]+)\/determinants\.\w+$/i, "the determinants of $1"],
  [/^filings\/([^/]+)\/workpapers\/(.+)\.csv$/i, "the table “$2” of $1"],
  [/^closes\/([^/]+)\/(?:.*\/)?(.+)\.csv$/i, "the table “$2” of $1"],
  [/^closes\/([^/]+)(\/close\.\w+)?$/i, "the close of $1"],
  [/^filings\/([^/]+)$/i, "$1"],
  [/^filing\.ya?ml$/i, "the filing's terms"],
  [/^letter\.md$/i, "the letter"],
  [/^workpapers\.ya?ml$/i, "the settings of the workpapers"],
  [/^determinants\.csv$/i, "the determinants"],
  [/^book\.ya?ml$/i, "Settings"],
  [/^forms\.ya?ml$/i, "Settings, under “Imported headers and footers”"],
  [/^sheet-order\.ya?ml$/i, "Settings, under “Order of the sheets”"],
  [/^(templates\/)?profile\.ya?ml$/i, "Settings, under “Symbols, notice and page”"],
  [/^(templates\/)?designations\.ya?ml$/i, "Settings, under “Words that import looks for”"],
  [/^(?:templates\/)?([^/]+)\.hbs$/i, "the standard wording “$1”"],
  // A file of the analyst's own keeps its name.
  [/^.*\/([^/]+)$/, "$1"],
];

export function placeInWords(path: string): string {
  const [pattern, words] = PLACES.find(([each]) => each.test(path)) ?? [];
  return pattern && words ? path.replace(pattern, words) : path;
}
