import { type Place, refuse } from "../../core/finding.ts";
import { settleDecimalMark } from "./decimal-mark.ts";
import { type Cell, cellCounter, type Grid } from "./grid.ts";

/** A first line by which a file tells Excel its separator. */
const DECLARED = /^"?sep=([^\s"]|\t)"?[,;\t]*\n/i;

/**
 * The mark that stands between words or quoted cells on the most lines. A comma between digits counts for less, since
 * it may belong to a figure.
 */
function separatorOf(text: string): string {
  const lines = text
    .slice(0, 20_000)
    .replace(/"[^"]*"/g, "x")
    .split("\n");
  const weight = (mark: string): number => lines.filter((line) => line.includes(mark)).length;
  const commas = lines.reduce((sum, line) => sum + (/\D,|,\D/.test(line) ? 1 : line.includes(",") ? 0.5 : 0), 0);
  const best = ["\t", ";", "|"].reduce((best, mark) => (weight(mark) > weight(best) ? mark : best));
  // Tabs beside commas are only padding.
  const padded = best === "\t" && lines.every((line) => !/[^,\s] *\t+ *[^,\s]/.test(line));
  return commas > weight(best) || weight(best) === 0 || (padded && commas > 0) ? "," : best;
}

/** Excel writes out a row of separators for every row that was ever formatted, up to a million of them. */
function endOfContent(text: string, separator: string): number {
  let end = text.length;
  while (end > 0 && `${separator} \n`.includes(text.charAt(end - 1))) end--;
  const lineEnd = text.indexOf("\n", end);
  return lineEnd < 0 ? text.length : lineEnd;
}

/** The offset of the quote that closes the one at `start`. */
function closingQuote(text: string, start: number, place: Place): number {
  let at = text.indexOf('"', start + 1);
  while (at >= 0 && text[at + 1] === '"') at = text.indexOf('"', at + 2);
  return at < 0 ? unpaired(place) : at;
}

function unpaired(place: Place): never {
  const hint = 'Close the quote, or double a quote that belongs to the text: "a 6"" main".';
  return refuse("bad-table", place, "The quotes in this row do not pair up", hint);
}

/**
 * A cell's column is its number in the row, as a spreadsheet counts. Read here because csv-parse takes nearly twice
 * as long, and either refuses the inch mark of `6" main` or lets an unclosed quote swallow the rows below it.
 */
export function readCsv(text: string, file: string): Grid {
  const declared = DECLARED.exec(text);
  const separator = declared?.[1] ?? separatorOf(text);
  const end = endOfContent(text, separator);
  const count = cellCounter();
  const rows: Cell[][] = [];
  let row: Cell[] = [];
  let line = declared ? 2 : 1;

  const endOfCell = (from: number): number => {
    let at = from;
    while (at < end && text[at] !== separator && text[at] !== "\n") at++;
    return at;
  };

  for (let at = declared?.[0].length ?? 0; at <= end; at++) {
    const place = { file, line, column: row.length + 1 };
    count(place);
    const start = at;
    at = endOfCell(start);
    let typed = text.slice(start, at).trim();
    if (typed.startsWith('"')) {
      const open = text.indexOf('"', start);
      const close = closingQuote(text, open, place);
      at = endOfCell(close + 1);
      if (text.slice(close + 1, at).trim() !== "") unpaired(place);
      typed = text.slice(open + 1, close);
      for (let next = typed.indexOf("\n"); next >= 0; next = typed.indexOf("\n", next + 1)) line++;
      typed = typed.replaceAll('""', '"').trim();
    }
    // Reports write ="00123" to keep Excel from dropping the zeros.
    row.push({ text: typed.startsWith('="') ? typed.replace(/^="([^"]*)"$/, "$1") : typed, place });
    if (at < end && text[at] === separator) continue;
    // A copy has no spare room, which adds up over a hundred thousand rows.
    rows.push(row.slice());
    row = [];
    line++;
  }
  if (separator === ";") settleDecimalMark(rows);
  return { file, separator, rows };
}
