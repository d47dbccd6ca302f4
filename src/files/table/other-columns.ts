import { tryMonth } from "../../core/date.ts";
import { ZERO } from "../../core/exact.ts";
import type { Body, BodyRow } from "./body.ts";
import type { Caption } from "./captions.ts";
import { type Columns, holdsFigures, IGNORED, plainHeading, REMARKS } from "./columns.ts";
import { type Cell, isFilled } from "./grid.ts";
import type { Header, Heading } from "./header.ts";
import { leadingMark, looksLikeFigure } from "./marks.ts";
import { addsUp, amountIn, inputsOf, termsOf } from "./sums.ts";

const SAMPLED = 200;

const TOTAL = /^(grand |system |annual )?total\b|\btotal$/;
/** These only describe a row. */
const DESCRIBING =
  /^((rate |schedule |customer |class |service |account )?(description|name|title)|desc\.?|service|class of service|source|ref(erence)?\.?|workpaper|(ferc |gl )?(account|acct\.?)( no\.?| number)?|counterparty|supplier|vendor|pipeline|contract( no\.?| number| #)?|actual ?\/ ?(forecast|estimate)|trade date)$/;
/** These are worked out from the columns that are read, and change nothing in them. */
const FOLLOWING =
  /^((%|percent|share) of (total|year|system)|(weighted |simple )?(average|avg\.?)( price)?|sub ?total|(% |percent )?change|check)$/;
const BALANCE = /^(beginning|opening|ending|closing|cumulative) (balance|inventory)\b/;
/** Beside a column that says it is the whole, these are what it was worked out from. */
const FACTOR =
  /\b(mdq|maximum daily|contract demand|daily (quantity|volume)|(reservation |demand |unit )?rate|months|days)\b|\/ ?day\b/;

/** Whether a column is, in every row, the sum of a run of the columns beside it. */
function isSumAcross(column: number, parts: readonly number[], entries: readonly BodyRow[]): boolean {
  const rows = entries.filter(({ cells }) => isFilled(cells[column]));
  const nearestFirst = parts.toSorted((a, b) => Math.abs(a - column) - Math.abs(b - column));
  const runs = [nearestFirst.filter((each) => each < column), nearestFirst.filter((each) => each > column)].flatMap(
    (side) => side.slice(0, 30).map((_, count) => side.slice(0, count + 1)),
  );
  const isSumOf = (run: readonly number[]): boolean =>
    rows.every(({ cells }) => {
      const total = amountIn(cells[column]);
      const sum = run.reduce((so, each) => so.plus(amountIn(cells[each])?.value ?? 0), ZERO);
      return total && addsUp(total, sum, run.length);
    });
  const byFormula = ({ cells }: BodyRow): boolean =>
    termsOf(
      cells[column] as Cell,
      parts.map((each) => cells[each]),
    ).added.length > 1;
  return rows.length > 0 && (rows.every(byFormula) || runs.some((run) => run.length > 1 && isSumOf(run)));
}

/**
 * Names the columns that can be passed over for what they hold: descriptions, totals, workings, or nothing. It gives the
 * headings of those that add up the others, since `Total Dth` speaks of them too.
 */
export function nameOtherColumns(header: Header, body: Body, columns: Columns): Caption[] {
  const { headings, left, right } = header;
  const entries = body.entries.slice(0, SAMPLED);
  const span = headings.map((_, at) => at).slice(left, right + 1);
  const figures = span.filter((at) => holdsFigures(columns, headings[at]?.name ?? ""));
  const months = span.filter((at) => headings[at]?.name === "" && tryMonth(headings[at].cell.text));
  const split = months.length > 1 && figures.length === 1 && isSumAcross(figures[0] ?? 0, months, entries);
  const isWhole = figures.length === 1 && /\b(annual|yearly|total)\b/i.test(headings[figures[0] ?? 0]?.cell.text ?? "");

  const isWorking = (at: number, plain: string): boolean =>
    (split && months.includes(at)) ||
    (TOTAL.test(plain) && figures.length > 1) ||
    FOLLOWING.test(plain) ||
    (BALANCE.test(plain) && columns.required.includes("month")) ||
    (isWhole && FACTOR.test(plain)) ||
    // A class of sales may be worked out from another, so a heading that may be a schedule's is never taken for an input.
    (!/\d{2}/.test(plain) &&
      entries.some(({ cells }) => figures.some((each) => inputsOf(cells[each], [cells[at]]).length > 0)));

  const sums: Caption[] = [];
  for (const at of span) {
    const heading = headings[at] as Heading;
    if (heading.name !== "") continue;
    const [cells, plain] = [entries.map((entry) => entry.cells[at]).filter(isFilled), plainHeading(heading.cell.text)];
    const isSum = isSumAcross(at, figures, entries);
    if (isSum && plain !== "") sums.push({ cell: heading.cell, role: "title" });
    if (isSum) heading.name = IGNORED;
    else if (plain === "") {
      const marks = cells.length > 0 && cells.every(({ text }) => leadingMark(text) === text || text === "$");
      heading.name = marks ? REMARKS : "";
    } else if (columns.others === "ignore" || isWorking(at, plain)) heading.name = IGNORED;
    else if (
      cells.length === 0 &&
      at === right &&
      !isFilled(headings[at - 1]?.cell) &&
      entries.length === body.entries.length
    ) {
      // A remark that stands beside the headings is no column.
      heading.name = IGNORED;
      sums.push({ cell: heading.cell, role: "note" });
    } else if (
      DESCRIBING.test(plain) &&
      cells.every((cell) => !looksLikeFigure(cell) || /^\d[\d.]{0,11}$/.test(cell.text))
    )
      heading.name = REMARKS;
  }
  return sums;
}
