import { sum } from "../../core/exact.ts";
import { type Figure, formatFigure, isMoney, roundFigure, shiftOf, tryFigure } from "../../core/figure.ts";
import { type Finding, warning } from "../../core/finding.ts";
import type { Table, Word } from "../../document/model.ts";
import { isOffLine, plainText } from "../../document/words.ts";
import { ownPrints, pinpoint } from "../filing-text.ts";
import type { Rule } from "../rule.ts";

const TOTAL = /^(?:(?:grand |net )?total|sum)\b/i;
const SUBTOTAL = /^sub-?total/i;
const CLASS = /^(?:schedule|\d)|residential|commercial|industrial|general|interruptible/i;

/** A cell that holds one figure, with the label that it has in its row or column. */
interface Entry {
  label: string;
  figure: Figure;
  word: Word;
}

function entryOf(label: readonly Word[] = [], cell: readonly Word[] = []): Entry[] {
  const text = plainText(cell.filter((word) => !isOffLine(word)));
  const figure = tryFigure(text.replace(/[*†‡\p{No}]/gu, "").replace(/ ?(?:per |\/)\w+$/, ""));
  return figure && cell[0] ? [{ label: plainText(label), figure, word: cell[0] }] : [];
}

/** Each row, then each column. */
function linesOf({ header, rows, align }: Table): Entry[][] {
  return [
    ...rows.map(({ cells }) => cells.flatMap((cell, at) => entryOf(header?.cells[at], cell))),
    ...align.map((_, at) => rows.flatMap(({ cells }) => entryOf(cells[0], cells[at]))),
  ];
}

/** Only the first figure of a column may have its dollar sign. */
function isAlike(figure: Figure, total: Figure): boolean {
  return (
    figure.unit === total.unit || (isMoney(total) && (isMoney(figure) || (figure.unit === "number" && !!figure.places)))
  );
}

/** Under rates by class, "Total" heads their average. Beside figures of other places, it is some other quantity. */
function isNoSum(parts: readonly Entry[], total: Figure): boolean {
  const placesOf = ({ places = 0, unit }: Figure): number => places + shiftOf(unit);
  const places = new Set(parts.map(({ figure }) => placesOf(figure)));
  const within = [1, -1].every((side) => parts.some(({ figure }) => figure.value.comparedTo(total.value) !== side));
  const byClass = parts.some(({ label }) => CLASS.test(label));
  return (byClass && within) || (places.size > 1 && Math.max(...places) !== placesOf(total));
}

/** What the figures before a total add up to, unless some fair reading of the table gives the total. */
function missedSum(before: readonly Entry[], total: Figure): Figure | undefined {
  const earlier = before.filter(({ label, figure }) => !SUBTOTAL.test(label) && isAlike(figure, total));
  const isTotal = ({ label }: Entry): boolean => TOTAL.test(label);
  const parts = earlier.slice(earlier.findLastIndex(isTotal) + 1);
  if (parts.length < 2 || isNoSum(parts, total)) return undefined;
  const added = (entries: readonly Entry[]): Figure =>
    roundFigure({ ...total, value: sum(entries.map(({ figure }) => figure.value)) }, total.places ?? 0);
  const [last, previous] = parts.toReversed().map(({ figure }) => figure.value);
  const readings = [
    parts,
    earlier.filter((each) => !isTotal(each)),
    [...earlier.filter(isTotal), ...parts],
    // A schedule's number or a present rate may stand before the parts.
    parts.slice(1),
    parts.slice(2),
  ];
  const isDifference = /propos/i.test(parts.at(-1)?.label ?? "") && last?.minus(previous ?? 0).eq(total.value);
  const fits = readings.some((each) => each.length > 1 && added(each).value.eq(total.value));
  return fits || isDifference ? undefined : added(parts);
}

/** In the author's own tables, a row or column called Total is the sum of those before it, as they print. */
export const tableTotals: Rule = (composed) => {
  const blocks = [...composed.narrative, ...ownPrints(composed).flatMap(({ body }) => body)];
  return blocks
    .flatMap((block) => (block.kind === "table" ? linesOf(block) : []))
    .flatMap((line) =>
      line.flatMap(({ label, figure: total, word }, at): Finding[] => {
        // Percents add up only as shares of a whole.
        if (!TOTAL.test(label) || !word.place || (total.unit === "percent" && !total.value.eq(1))) return [];
        const added = missedSum(line.slice(0, at), total);
        if (!added) return [];
        const message = `"${label}" is ${formatFigure(total)}, but the figures before it add up to ${formatFigure(added)}`;
        const hint = "Correct the figure, make the total a formula, or print more places if rounding is the cause.";
        const place = pinpoint(composed.book, word.place, word.text);
        return [{ ...warning("wrong-total", place, message, hint), related: word.figure?.source }];
      }),
    );
};
