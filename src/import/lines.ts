import { isBullet, labelAt } from "../document/markup/lists.ts";
import {
  type Cell,
  filledCells,
  type Line,
  type SourceWord,
  spelled,
  textOfLine,
  wordsOfLine,
} from "../files/source/lines.ts";
import { hasMoney, isCapitals, isSectionName } from "../files/source/phrases.ts";

const TAB = 36;
const AMOUNT = /^[-−(]?\$[(-]?[\d.,]+\)?\**$|^[-−(]?[\d.,]+¢\)?\**$/;

function asProse(line: Line): Line {
  const tabs = line.row === "tabs" ? line.cells.findIndex(({ words }) => words.length > 0) : 0;
  return { ...line, row: undefined, indent: line.indent + tabs * TAB, cells: [{ words: wordsOfLine(line) }] };
}

/** A tab also indents a paragraph, and hangs its label or its heading. */
function withoutFalseCells(line: Line): Line {
  if (line.row === "grid") return line;
  const cells = filledCells(line);
  const [first, second] = cells.map(({ words }) => spelled(words));
  const hangs = first !== undefined && labelAt(first) === first;
  const prose = cells.length === 2 && (cells[1]?.words.length ?? 0) > 10;
  const caption =
    line.row === "tabs" &&
    cells.length === 1 &&
    line.cells.length > 1 &&
    (cells[0]?.words.length ?? 0) < 6 &&
    !/\.$/.test(first ?? "") &&
    !labelAt(first ?? "");
  if (caption) return line;
  return second === undefined || prose || (hangs && cells.length === 2 && !AMOUNT.test(second)) ? asProse(line) : line;
}

function isRateLabel(words: readonly SourceWord[]): boolean {
  const text = spelled(words);
  const sentence = words.length > 8 || /\b(is|are|be|of|at|by|to)$/.test(text);
  return /^\p{Lu}/u.test(text) && !sentence && !labelAt(text) && !hasMoney(text);
}

/** `Customer Charge: $5.00` is a row, even where its figure has slipped to the next line. */
function rateRows(lines: readonly Line[]): Line[] {
  const result: Line[] = [];
  for (const line of lines) {
    const words = wordsOfLine(line);
    const at = line.row || line.footnote ? -1 : words.findLastIndex(({ text }) => AMOUNT.test(text));
    const [figure, tail] = [words.slice(at, at + 1), words.slice(at + 1)];
    const above = result.at(-1);
    const slipped = at === 0 && above && !above.row && textOfLine(above).endsWith(":") && !isHeading(above);
    const label = slipped ? wordsOfLine(above) : words.slice(0, Math.max(at, 0));
    if (!isRateLabel(label) || !/^(per [\w ]{1,20})?$/i.test(spelled(tail))) {
      result.push(line);
      continue;
    }
    if (slipped) result.pop();
    // It joins a table that stands directly above, unless that needs a position for a figure in mid-line.
    const [left = 0, right = 0] = line.cells[0]?.span ?? [];
    const placed = above?.row === "position" && right > 0 && tail.length === 0;
    const cells: Cell[] = [
      { words: label, span: [left, left + 1] },
      { words: figure, span: [right - 12, right] },
      { words: tail },
    ];
    result.push({ ...line, row: placed ? "position" : above?.row === "tabs" ? "tabs" : "grid", heading: false, cells });
  }
  return result;
}

function joinWrapped(lines: readonly Line[]): Line[] {
  const result: Line[] = [];
  for (const line of lines) {
    const above = result.at(-1);
    const words = above?.cells[0]?.words;
    if (!line.runsOn || line.row || !above || above.row || above.heading !== line.heading || !words) result.push(line);
    else {
      // A hyphen at the end of a line is kept, since tariffs are seldom hyphenated and often have compounds.
      const [next] = wordsOfLine(line);
      if (next && !next.join && /[\p{L}\d]-$/u.test(words.at(-1)?.text ?? "") && !/^(and|or|to)$/.test(next.text))
        next.join = "none";
      for (const word of wordsOfLine(line)) words.push(word);
    }
  }
  return result;
}

export function isHeading(line: Line): boolean {
  const [words, text] = [wordsOfLine(line), textOfLine(line)];
  if (line.footnote || words.length > 14 || hasMoney(text) || isBullet(words[0]?.text ?? "")) return false;
  const bold = words.every(({ style }) => style?.bold) && !labelAt(text);
  return Boolean(line.heading) || isSectionName(text) || ((isCapitals(text) || bold) && !/[.,;]$/.test(text));
}

/** A line for each whole paragraph or row, however the source had broken or spaced it. */
export function wholeLines(lines: readonly Line[]): Line[] {
  return rateRows(joinWrapped(lines.map(withoutFalseCells)));
}
