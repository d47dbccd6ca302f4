import { sum } from "../../core/exact.ts";
import { type Figure, formatFigure, isMoney, roundFigure, tryFigure } from "../../core/figure.ts";
import { type Finding, warning } from "../../core/finding.ts";
import type { Table, Word } from "../../document/model.ts";
import { plainText } from "../../document/words.ts";
import { ownPrints, pinpoint } from "../filing-text.ts";
import type { Rule } from "../rule.ts";

const TOTAL = /^(?:(?:grand |net )?total|sum)\b/i;

function figureIn(cell: readonly Word[] = []): Figure | undefined {
  const text = plainText(cell.filter(({ style }) => !style?.superscript));
  return tryFigure(text.replace(/ ?(?:per |\/)\w+$/, ""));
}

/** A row or a column, with the label of each of its cells. */
type Line = { label: string; cell: Word[] }[];

function linesOf({ header, rows, align }: Table): Line[] {
  const across = rows.map(({ cells }) =>
    cells.map((cell, at) => ({ label: plainText(header?.cells[at] ?? []), cell })),
  );
  const down = align.map((_, at) =>
    rows.map(({ cells }) => ({ label: plainText(cells[0] ?? []), cell: cells[at] ?? [] })),
  );
  return [...across, ...down];
}

/** What the figures before a total add up to, unless it is the sum of the last few of them. */
function missedSum(line: Line, at: number, total: Figure): Figure | undefined {
  const alike = (figure: Figure): boolean =>
    figure.unit === total.unit ||
    (isMoney(figure) && isMoney(total)) ||
    (figure.unit === "number" && figure.places !== 0);
  const earlier = line.slice(0, at).filter(({ label }) => !/^sub-?total/i.test(label));
  const since = earlier.slice(earlier.findLastIndex(({ label }) => TOTAL.test(label)) + 1);
  const totals = earlier.filter(({ label }) => TOTAL.test(label));
  const valuesOf = (cells: Line): Figure[] =>
    cells.flatMap(({ cell }) => figureIn(cell) ?? []).filter((figure) => alike(figure));
  const added = (figures: Figure[]): Figure =>
    roundFigure({ ...total, value: sum(figures.map(({ value }) => value)) }, total.places ?? 0);
  const parts = valuesOf(since);
  const readings = [parts, valuesOf(earlier.filter((each) => !totals.includes(each))), valuesOf([...totals, ...since])];
  // Columns such as a schedule's number or a present rate may stand before the parts.
  readings.push(parts.slice(1), parts.slice(2));
  if (parts.length < 2 || readings.some((each) => each.length > 1 && added(each).value.eq(total.value)))
    return undefined;
  return added(parts);
}

/** In the author's own tables, a row or column called Total is the sum of those before it, as they print. */
export const tableTotals: Rule = (composed) => {
  const tables = [...composed.narrative, ...ownPrints(composed).flatMap(({ body }) => body)].filter(
    (block) => block.kind === "table",
  );
  return tables.flatMap(linesOf).flatMap((line) =>
    line.flatMap(({ label, cell }, at): Finding[] => {
      const total = TOTAL.test(label) ? figureIn(cell) : undefined;
      const [word] = cell;
      // A total of percents, or of rates in a row that totals amounts, is an average as often as a sum.
      if (!total || !word?.place || (total.unit === "percent" && !total.value.eq(1))) return [];
      const added = missedSum(line, at, total);
      if (!added || isAverage(line.slice(0, at), total)) return [];
      const message = `"${label}" is ${formatFigure(total)}, but the figures before it add up to ${formatFigure(added)}`;
      const hint = "Correct the figure, make the total a formula, or print more places if rounding is the cause.";
      const place = pinpoint(composed.book, word.place, word.text);
      return [{ ...warning("wrong-total", place, message, hint), related: word.figure?.source }];
    }),
  );
};

function isAverage(line: Line, total: Figure): boolean {
  const values = line.flatMap(({ cell }) => figureIn(cell)?.value ?? []);
  const sameSign = values.every((value) => value.isNegative() === total.value.isNegative());
  const perSchedule = line.some(({ label }) => /^(?:schedule|\d|residential)/i.test(label));
  return perSchedule && sameSign && values.some((value) => value.abs().gte(total.value.abs()));
}
