import { followsLabel } from "../core/numbering.ts";
import { excerpt } from "../core/wording.ts";
import { isBullet, labelAt } from "../document/markup/lists.ts";
import { doubtfulRow, gridOf } from "./columns.ts";
import { hasMoney, isCapitals, isSectionName } from "./phrases.ts";
import { UNKNOWN_CHARACTER } from "./read/spans.ts";
import { type ReviewItem, toReview } from "./review.ts";
import { type Cell, type Line, type SourcePlace, type SourceWord, spelled, textOfLine, wordsOfLine } from "./source.ts";

export interface SourceRow {
  cells: SourceWord[][];
  place: SourcePlace;
}

/** A sheet's text in the forms that its markup has. `depth` counts the list items that it stands under. */
export type Passage =
  | { kind: "heading"; words: SourceWord[]; place: SourcePlace }
  | {
      kind: "paragraph";
      words: SourceWord[];
      place: SourcePlace;
      depth: number;
      labelled: boolean;
      small?: boolean;
      footnote?: string;
    }
  | { kind: "table"; header?: SourceRow; rows: SourceRow[] };

const TAB = 36;
const AMOUNT = /^[-−(]?\$[(-]?[\d.,]+\)?\**$|^[-−(]?[\d.,]+¢\)?\**$/;

function asProse(line: Line): Line {
  const tabs = line.row === "tabs" ? line.cells.findIndex(({ words }) => words.length > 0) : 0;
  return { ...line, row: undefined, indent: line.indent + tabs * TAB, cells: [{ words: wordsOfLine(line) }] };
}

/** A tab also indents a paragraph, and hangs its label or its heading. */
function withoutFalseCells(line: Line): Line {
  if (line.row === "grid") return line;
  const cells = line.cells.filter(({ words }) => words.length > 0);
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

function isHeading(line: Line): boolean {
  const [words, text] = [wordsOfLine(line), textOfLine(line)];
  if (line.footnote || words.length > 14 || hasMoney(text) || isBullet(words[0]?.text ?? "")) return false;
  const bold = words.every(({ style }) => style?.bold) && !labelAt(text);
  return Boolean(line.heading) || isSectionName(text) || ((isCapitals(text) || bold) && !/[.,;]$/.test(text));
}

function tableOf(lines: readonly Line[]): Passage {
  const rows: SourceRow[] = [];
  for (const [at, cells] of gridOf(lines).entries()) {
    const { place, row } = lines[at] as Line;
    const above = rows.at(-1);
    // By position, the second line of a cell is a row: one without figures, that goes on in small letters.
    const texts = cells.map(spelled);
    const wrapped =
      row !== "grid" &&
      row !== "tabs" &&
      texts.some((text) => /^\p{Ll}/u.test(text)) &&
      texts.every((text, column) => text === "" || (!/\d/.test(text) && above?.cells[column]?.length));
    if (above && wrapped) above.cells = above.cells.map((words, column) => [...words, ...(cells[column] ?? [])]);
    else rows.push({ cells, place });
  }
  const [first, ...rest] = rows as [SourceRow];
  const hasFigure = ({ cells }: SourceRow): boolean =>
    cells.some((words) => /^[-−($]*\.?\d/.test(spelled(words)) || hasMoney(spelled(words)));
  const words = first.cells.flat();
  const marked = lines[0]?.heading || words.every(({ style }) => style?.bold || style?.underline);
  const headed =
    rest.length > 0 &&
    first.cells.slice(1).some((cell) => cell.length > 0) &&
    (marked || (!hasFigure(first) && rest.some(hasFigure)));
  return headed ? { kind: "table", header: first, rows: rest } : { kind: "table", rows };
}

interface OpenItem {
  label: string;
  indent: number;
}

const formOf = (label: string): string =>
  label
    .replace(/\d+/g, "1")
    .replace(/[a-z]+/, "a")
    .replace(/[A-Z]+/, "A");

/** A label's series tells its level even where the file has lost its indents. */
function depthOf(open: OpenItem[], label: string | undefined, indent: number): number {
  const under = open.filter((item) => item.indent + 6 < indent).length;
  if (!label) open.length = under;
  else {
    const next = open.findLastIndex((item) => followsLabel(item.label, label));
    const sibling = open.findLastIndex((item) => formOf(item.label) === formOf(label) && item.indent + 6 >= indent);
    const outer = open.findIndex((item) => item.indent > indent + 6);
    const bulleted = open.findIndex((item) => isBullet(item.label) && item.indent + 6 >= indent);
    const level = [next, label === "(i)" || label === "i." ? -1 : sibling, outer, bulleted].find((at) => at >= 0);
    open.length = Math.min(level ?? open.length, 5);
    open.push({ label, indent });
  }
  return label ? open.length - 1 : open.length;
}

function remarksOn(line: Line): ReviewItem[] {
  const text = textOfLine(line);
  const [stray] = (text.startsWith("•") && /(?<!(?:No\.|Schedule|Rule|Section|Part)) \d\d?\. \S+/.exec(text)) || [];
  const remark = (message: string, hint: string): ReviewItem => toReview("import-text", line.place, message, hint);
  return [
    ...(stray
      ? [remark(`"${stray.trim()}" may be an item's number that slipped into its text`, "Move it to the start.")]
      : []),
    ...(text.includes(UNKNOWN_CHARACTER)
      ? [
          remark(
            `A character that could not be read stands as ${UNKNOWN_CHARACTER} in "${excerpt(text, 40)}"`,
            "Type it again.",
          ),
        ]
      : []),
  ];
}

/** Lines to headings, paragraphs, list items and tables. */
export function passagesOf(body: readonly Line[], review: ReviewItem[]): Passage[] {
  const lines = rateRows(joinWrapped(body.map(withoutFalseCells)));
  const passages: Passage[] = [];
  const open: OpenItem[] = [];
  const isCaption = (line: Line | undefined): boolean =>
    line !== undefined &&
    !line.row &&
    !line.footnote &&
    wordsOfLine(line).length < 9 &&
    !isHeading(line) &&
    !/\.$/.test(textOfLine(line)) &&
    !labelAt(textOfLine(line));
  for (let at = 0; at < lines.length; at++) {
    const line = lines[at] as Line;
    const { place, footnote, row } = line;
    let end = at;
    // A short line between two rows is a row too, such as the label over a charge's blocks.
    while (
      row &&
      (lines[end + 1]?.row === row ||
        (isCaption(lines[end + 1]) &&
          (lines[end + 2]?.row === row || (isCaption(lines[end + 2]) && lines[end + 3]?.row === row))))
    ) {
      if (lines[end + 1]?.heading && !lines[end]?.heading) break;
      end++;
    }
    const own = lines.slice(at, end + 1);
    for (const each of own) review.push(...remarksOn(each));
    const doubtful = row && doubtfulRow(own);
    if (doubtful)
      review.push(
        toReview(
          "import-text",
          doubtful.place,
          `"${excerpt(textOfLine(doubtful))}" has fewer figures than its table has columns`,
          "Check that each is in the right column.",
        ),
      );
    at = end;
    const words = wordsOfLine(line);
    if (row && own.some((each) => each.cells.filter((cell) => cell.words.length > 0).length > 1))
      passages.push(tableOf(own));
    else if (row)
      for (const each of own)
        passages.push({ kind: "paragraph", words: wordsOfLine(each), place: each.place, depth: 0, labelled: false });
    else if (isHeading(line)) {
      open.length = 0;
      passages.push({ kind: "heading", words, place });
    } else {
      // An asterisk at the start of a line is a note's mark. Bullets have been read as such already.
      const text = spelled(words.slice(0, 1));
      const label =
        !footnote && words.length > 1 && words[1]?.join !== "none" && labelAt(text) === text && !/^[*+-]$/.test(text)
          ? text
          : undefined;
      passages.push({
        kind: "paragraph",
        words,
        place,
        footnote,
        small: line.small && !label && !footnote,
        labelled: label !== undefined,
        depth: depthOf(open, label, line.indent),
      });
    }
  }
  return passages;
}
