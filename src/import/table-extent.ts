import { labelAt } from "../document/markup/lists.ts";
import { type Cell, filledCells, type Line, textOfLine, wordsOfLine } from "../files/source/lines.ts";
import { holdsFigure, isPositioned, overlap, spanOf } from "./columns.ts";
import { isHeading, isRule } from "./lines.ts";
import { hasFigure, isMarked } from "./table-rows.ts";

/** The most lines of other text that may stand between two rows of one table. */
const BETWEEN = { captions: 2, underHeadings: 5 };

const isRow = (line: Line | undefined): boolean => line?.row !== undefined;
const leftOf = (line: Line): number => filledCells(line)[0]?.span?.[0] ?? line.indent;
const sameBand = (a: Line, b: Line): boolean => a.band !== undefined && a.band === b.band;

function isCaption(line: Line): boolean {
  const text = textOfLine(line);
  return wordsOfLine(line).length < 9 && !isHeading(line) && !/\.$/.test(text) && !labelAt(text);
}

/** The cells that stand beside the labels. */
function valuesOf(rows: readonly Line[]): Cell[] {
  return rows.flatMap((line) => filledCells(line).filter((cell, at) => at > 0 || holdsFigure(cell)));
}

/** It stands clear of the labels, over or under the other cells. */
function isInColumns(line: Line, rows: readonly Line[]): boolean {
  const [cell] = filledCells(line);
  const labels = Math.min(...rows.filter(isRow).map((row) => filledCells(row)[0]?.span?.[1] ?? 0));
  const values = valuesOf(rows.filter(isRow));
  const edge = Math.min(...values.map((each) => spanOf(each)[0]));
  const clear = leftOf(line) > Math.min(labels, edge - 6);
  return Boolean(cell && clear && values.some((each) => overlap(spanOf(each), spanOf(cell)) > 0));
}

/** The line is more of a cell of the row above. */
function goesOn(line: Line, above: Line, rows: readonly Line[]): boolean {
  if (!isPositioned(line) || !isPositioned(above) || line.footnote) return false;
  if (line.band !== undefined && above.band !== undefined) return true;
  const lowerCase = /^\p{Ll}{2}/u.test(textOfLine(line)) && wordsOfLine(line).length < 9;
  return Boolean(line.close && (lowerCase || isInColumns(line, rows)));
}

function startsAnother(next: Line, rows: readonly Line[], apart: boolean): boolean {
  const last = rows.findLast(isRow) as Line;
  if (next.heading && !last.heading) return true;
  if (!isPositioned(next) || !isPositioned(last)) {
    const [a, b] = [last, next].map(({ fragments }) => fragments?.[0]?.cell?.table);
    return next.row !== last.row || a !== b;
  }
  if (sameBand(next, last) || (next.close !== false && !apart)) return false;
  const values = valuesOf(rows.filter(isRow));
  const aligned = valuesOf([next]).some((cell) => values.some((each) => overlap(spanOf(each), spanOf(cell)) > 0));
  const heads =
    !hasFigure(next) && !next.leader && rows.some(hasFigure) && (apart || isMarked(next) || isInColumns(next, rows));
  const ruled = [last, next].map(({ band }) => band !== undefined);
  if (ruled[0] && ruled[1] && !apart) return false;
  return (
    heads || (!aligned && next.row !== "tabs") || (ruled[0] !== ruled[1] && rows.some(hasFigure) && !hasFigure(next))
  );
}

/** Figures further down still stand under the headings of the table, whatever text comes between. */
function isUnderHeadings(next: Line, rows: readonly Line[]): boolean {
  const figures = filledCells(next).filter(holdsFigure);
  const start = rows.findIndex(hasFigure);
  return (start < 0 ? rows : rows.slice(0, start)).some((line) => {
    const headings = valuesOf([line]).length > 0 ? filledCells(line) : [];
    const over = figures.map((cell) => headings.find((each) => overlap(spanOf(each), spanOf(cell)) > 0));
    const several = figures.length > 1 || rows.some((row) => filledCells(row).filter(holdsFigure).length > 1);
    return isPositioned(line) && !line.leader && several && over.length > 0 && over.every(Boolean);
  });
}

function endOf(lines: readonly Line[], start: number): number {
  let end = start + 1;
  for (;;) {
    const rows = lines.slice(start, end);
    const line = lines[end];
    if (line && !line.row && goesOn(line, lines[end - 1] as Line, rows)) {
      end++;
      continue;
    }
    const count = lines.slice(end, end + BETWEEN.underHeadings + 1).findIndex(isRow);
    const [between, next] = [lines.slice(end, end + count), lines[end + count]];
    if (count < 0 || !next || between.some((each) => each.footnote) || startsAnother(next, rows, count > 0)) return end;
    const captions = count <= BETWEEN.captions && between.every((each) => isCaption(each) && !isRule(each));
    if (!captions && !isUnderHeadings(next, rows)) return end;
    end += count + 1;
  }
}

/** Headings of one cell stand over a table's columns, and the label of its first row may start a line earlier. */
function startOf(lines: readonly Line[], first: number, end: number, earliest: number): number {
  let start = first;
  for (; start > earliest && first - start < 6; start--) {
    const [above, line] = [lines[start - 1], lines[start]] as [Line, Line];
    if (!isPositioned(above) || !isPositioned(line) || wordsOfLine(above).length > 12 || isRule(above)) break;
    const label = start === first && /^\p{Ll}{2}/u.test(textOfLine(line)) && !/[.:]$/.test(textOfLine(above));
    const marked = start === first && isMarked(above) && !above.centered && hasFigure(line);
    const heading =
      (line.close || marked) && isInColumns(above, lines.slice(first, end)) && !/[.:]$/.test(textOfLine(above));
    if (!sameBand(above, line) && !heading && !(label && line.close)) break;
  }
  return start;
}

/** The lines in groups: all the lines of a table, or one other line. */
export function groupsOf(lines: readonly Line[]): Line[][] {
  const groups: Line[][] = [];
  let done = 0;
  const alone = (end: number): void => {
    for (; done < end; done++) groups.push([lines[done] as Line]);
  };
  for (let at = 0; at < lines.length; at = Math.max(at + 1, done)) {
    if (!isRow(lines[at])) continue;
    const end = endOf(lines, at);
    if (!lines.slice(at, end).some((line) => filledCells(line).length > 1)) continue;
    alone(startOf(lines, at, end, done));
    groups.push(lines.slice(done, end));
    done = end;
  }
  alone(lines.length);
  return groups;
}
