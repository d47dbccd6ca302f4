import { isBullet, labelAt } from "../document/markup/lists.ts";
import {
  type Cell,
  filledCells,
  isEmpty,
  type Line,
  type SourceWord,
  spelled,
  textOfLine,
  wordsOfLine,
} from "../files/source/lines.ts";
import { hasMoney, isCapitals, isSectionName } from "../files/source/phrases.ts";

const TAB = 36;
const AMOUNT = /^[-−(]?\$[(-]?[\d.,]+\)?\**$|^[-−(]?[\d.,]+¢\)?\**$/;

function spanOver(cells: readonly Cell[]): Cell["span"] {
  const spans = cells.flatMap(({ span }) => (span ? [span] : []));
  return spans[0] && [Math.min(...spans.map(([left]) => left)), Math.max(...spans.map(([, right]) => right))];
}

function asProse(line: Line): Line {
  const filled = filledCells(line);
  const span = spanOver(filled);
  const tabs = line.row === "tabs" ? line.cells.findIndex(({ words }) => words.length > 0) : 0;
  const indent = line.row && span ? span[0] : line.indent + tabs * TAB;
  const room = filled.length === 1 ? filled[0]?.room : undefined;
  return { ...line, row: undefined, indent, cells: [{ words: wordsOfLine(line), span, room }] };
}

/** A tab or a gap also indents a paragraph, and hangs its label or its heading. */
function withoutFalseCells(line: Line, at: number, lines: readonly Line[]): Line {
  if (line.row === "grid") return line;
  const cells = filledCells(line);
  const [first = "", second] = cells.map(({ words }) => spelled(words));
  if (second === undefined) {
    const caption = line.row === "tabs" && line.cells.length > 1 && !cells[0]?.span && wordsOfLine(line).length < 6;
    return caption && !/\.$/.test(first) && !labelAt(first) ? line : asProse(line);
  }
  if (cells.length > 2 || line.leader || line.band !== undefined || hasMoney(second.slice(0, 4))) return line;
  const isRow = (other: Line | undefined): boolean => other !== undefined && filledCells(other).length > 1;
  const amongRows = (line.close && isRow(lines[at - 1])) || (lines[at + 1]?.close && isRow(lines[at + 1]));
  const isBand = line.row === "tabs" && /\d%|\$\d/.test(first) && (isRow(lines[at - 1]) || isRow(lines[at + 1]));
  const numbered =
    line.row === "tabs" && /^\d\d?(\.\d\d?)+$/.test(first) && /^\p{Lu}\p{Ll}/u.test(second) && !hasMoney(second);
  const prose = numbered || ((cells[1]?.words.length ?? 0) > 10 && !amongRows && !isBand);
  return prose || (labelAt(first) === first && !/^[-−(]?\.?\d\S*$/.test(second)) ? asProse(line) : line;
}

function isRateLabel(words: readonly SourceWord[]): boolean {
  const text = spelled(words);
  const sentence = words.length > 8 || /\b(is|are|be|of|at|by|to|than|over|and|or|exceed)$/.test(text);
  return /^\p{Lu}/u.test(text) && !sentence && !labelAt(text) && !hasMoney(text);
}

function placedCell(words: SourceWord[]): Cell {
  const pieces = words.flatMap((word) => word.pieces ?? []);
  return { words, span: spanOver(pieces.map(({ left, right }) => ({ words, span: [left, right] }))) };
}

/** `Customer Charge: $5.00` is a row. In a text file it is one even where its figure has slipped to the next line. */
function rateRows(lines: readonly Line[]): Line[] {
  const result: Line[] = [];
  for (const [index, line] of lines.entries()) {
    const words = wordsOfLine(line);
    const at = line.row || line.footnote || line.exported ? -1 : words.findLastIndex(({ text }) => AMOUNT.test(text));
    const [figure, tail] = [words.slice(at, at + 1), words.slice(at + 1)];
    const [above, drawn] = [result.at(-1), words[0]?.pieces !== undefined];
    const slipped = at === 0 && !drawn && above && !above.row && textOfLine(above).endsWith(":") && !isHeading(above);
    const label = slipped ? wordsOfLine(above) : words.slice(0, Math.max(at, 0));
    const wrapped = drawn && new Set(words.map(({ pieces }) => Math.round((pieces?.[0]?.y ?? 0) / 4))).size > 1;
    const sentence = figure[0]?.text.endsWith(".") || figure[0]?.join === "none";
    if (!isRateLabel(label) || !/^(per [\w ]{1,20})?$/i.test(spelled(tail)) || wrapped || sentence) {
      result.push(line);
      continue;
    }
    if (slipped) result.pop();
    const [left = 0, right = 0] = line.cells[0]?.span ?? [];
    // It joins a table that stands beside it, where its figure's position is known.
    const beside = [above, lines[index + 1]].find((other) => other?.row && filledCells(other)[0]?.span);
    const rest = [...figure, ...tail];
    const cells: Cell[] = !beside
      ? [{ words: label }, { words: figure }, { words: tail }]
      : drawn
        ? [placedCell(label), placedCell(rest)]
        : [
            { words: label, span: [left, left + 1] },
            { words: rest, span: [right - spelled(rest).length * 5, right] },
          ];
    const row = beside?.row ?? (above?.row === "tabs" ? "tabs" : "grid");
    result.push({ ...line, row, heading: false, centered: false, cells });
  }
  return result;
}

/** One text of two lines. A hyphen at the end of a line is kept, since tariffs are seldom hyphenated and often have compounds. */
export function wrappedOn(words: readonly SourceWord[], rest: readonly SourceWord[]): SourceWord[] {
  const [next] = rest;
  const hyphen = /[\p{L}\d]-$/u.test(words.at(-1)?.text ?? "");
  if (next && !next.join && hyphen && /^(?!(and|or|to)$)[\p{L}\d]/u.test(next.text)) next.join = "none";
  return [...words, ...rest];
}

function joinWrapped(lines: readonly Line[]): Line[] {
  const result: Line[] = [];
  for (const line of lines) {
    const above = result.at(-1);
    const apart = !above || above.row || above.heading !== line.heading || above.band !== line.band;
    if (!line.runsOn || line.row || apart) result.push(line);
    else {
      const words = wrappedOn(wordsOfLine(above), wordsOfLine(line));
      // The first line of a paragraph is often indented further than the rest.
      const indent = labelAt(textOfLine(above)) ? above.indent : Math.min(above.indent, line.indent);
      const cells = [{ words, span: spanOver([...above.cells, ...line.cells]) }];
      result[result.length - 1] = { ...above, cells, indent, centered: above.centered && line.centered };
    }
  }
  return result;
}

/** A rule that was typed as a row of dashes. */
export function isRule(line: Line): boolean {
  return !line.row && /^([-–—=*] ?){12,}$/.test(textOfLine(line));
}

export function isHeading(line: Line): boolean {
  if (line.exported) return Boolean(line.heading);
  const [words, text] = [wordsOfLine(line), textOfLine(line)];
  if (line.footnote || words.length > 14 || hasMoney(text) || isBullet(words[0]?.text ?? "")) return false;
  if (words[0]?.style?.superscript || words.some(({ picture }) => picture) || !/\p{L}/u.test(text)) return false;
  const bold = words.every(({ style }) => style?.bold) && !labelAt(text);
  return Boolean(line.heading) || isSectionName(text) || ((isCapitals(text) || bold) && !/[.,;]$/.test(text));
}

/** A line for each whole paragraph or row, however the source had broken or spaced it. A `literal` line stays a line. */
export function wholeLines(lines: readonly Line[], literal: boolean): Line[] {
  const written = lines.filter((line) => !isEmpty(line));
  if (literal)
    return written.map((line) => (line.row === "grid" || filledCells(line).length > 1 ? line : asProse(line)));
  return rateRows(joinWrapped(written.map(withoutFalseCells)));
}
