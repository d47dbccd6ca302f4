import { type Exact, sum, ZERO } from "../core/exact.ts";
import { type Figure, isMoney, roundFigure, shiftOf, tryFigure } from "../core/figure.ts";
import { groupBy, memoize } from "../core/memo.ts";
import { columnHeadings } from "../document/cells.ts";
import type { Table, Word } from "../document/model.ts";
import { isOffLine, plainText } from "../document/words.ts";
import type { Typed } from "../filing/quotes.ts";
import { differenceOf } from "./differences.ts";

const TOTAL = /^(?:(?:grand |net )?total|sum)\b/i;
/** These mostly head a sum, though of parts that may be taken away as well as added. */
const LIKE_TOTAL = /(?<!sub-?)\btotal$|\b(?:billing|billed|net|combined|all-in) rates?\b/i;
const SUBTOTAL = /^sub-?total/i;
const CLASS = /^(?:schedule|\d)|residential|commercial|industrial|general|interruptible/i;
const PRESENT = /\b(?:present|current|existing|old|before)\b/i;
const PROPOSED = /\b(?:proposed|new|after)\b/i;
const CHANGE = /\b(?:change|increase|decrease|difference)\b|^(?:percent|%)$/i;
/** No sum that has no name is looked for over more cells than this. */
const MOST_PARTS = 10;

/** A cell that holds one figure, with the label that it has in its row or column. */
export interface FigureCell {
  label: string;
  /** Its place in its row or column. */
  at: number;
  figure: Figure;
  words: Word[];
}

/** A row or a column, by the label that it has itself. */
interface Line {
  name: string;
  entries: FigureCell[];
}

/** A cell that is worked out from others in its row or column. */
export interface Worked {
  entry: FigureCell;
  /** Names the cell alike in two revisions of a table. */
  key: string;
  /** How it is known: by a heading such as Total, by one that is like it, by the other lines, or as a change. */
  basis: "total" | "heading" | "pattern" | "change";
  /** What the others give, where it is not that. */
  expected?: Figure;
}

function entryOf(at: number, label: string, cell: readonly Word[] = []): FigureCell[] {
  const text = plainText(cell.filter((word) => !isOffLine(word)));
  const figure = tryFigure(text.replace(/[*†‡\p{No}]/gu, "").replace(/ ?(?:per |\/)\w+$/, ""));
  return figure ? [{ label, at, figure, words: [...cell] }] : [];
}

const linesOf = memoize((table: Table): [rows: Line[], columns: Line[]] => {
  const headings = columnHeadings(table).map((over) => over.map(plainText).join(" ").trim());
  const rows = table.rows
    .filter(({ heading }) => !heading)
    .map(({ cells }) => ({ cells, label: plainText(cells[0] ?? []) }));
  return [
    rows.map(({ cells, label }) => ({
      name: `row ${label}`,
      entries: cells.flatMap((cell, at) => entryOf(at, headings[at] ?? "", cell)),
    })),
    table.align.map((_, column) => ({
      name: `column ${headings[column] || column}`,
      entries: rows.flatMap(({ cells, label }, at) => entryOf(at, label, cells[column])),
    })),
  ];
});

/** Only the first figure of a column may have its dollar sign. */
function isAlike(figure: Figure, total: Figure): boolean {
  return (
    figure.unit === total.unit || (isMoney(total) && (isMoney(figure) || (figure.unit === "number" && !!figure.places)))
  );
}

/** Under rates by class, "Total" heads their average. Beside figures of other places, it is some other quantity. */
function isNoSum(parts: readonly FigureCell[], total: Figure): boolean {
  const placesOf = ({ places = 0, unit }: Figure): number => places + shiftOf(unit);
  const places = new Set(parts.map(({ figure }) => placesOf(figure)));
  const within = [1, -1].every((side) => parts.some(({ figure }) => figure.value.comparedTo(total.value) !== side));
  const byClass = parts.some(({ label }) => CLASS.test(label));
  return (byClass && within) || (places.size > 1 && Math.max(...places) !== placesOf(total));
}

function added(entries: readonly FigureCell[], total: Figure): Figure {
  return roundFigure({ ...total, value: sum(entries.map(({ figure }) => figure.value)) }, total.places ?? 0);
}

/** Whether the last few parts give the total, if some of them are credits that print without their sign. */
function fitsWithCredits(parts: readonly FigureCell[], total: Figure): boolean {
  let totals: Exact[] = [ZERO];
  return parts
    .slice(-6)
    .toReversed()
    .some(({ figure: { value } }) => {
      const fits = totals.some((rest) => value.plus(rest).eq(total.value));
      totals = totals.flatMap((rest) => [rest.plus(value), rest.minus(value)]);
      return fits;
    });
}

/** A cell whose heading calls it a total is one, unless there is nothing to add. Any fair reading of the table may give it. */
function namedTotal(
  before: readonly FigureCell[],
  { label, figure: total }: FigureCell,
): Pick<Worked, "basis" | "expected"> | undefined {
  const basis = TOTAL.test(label) ? "total" : LIKE_TOTAL.test(label) ? "heading" : undefined;
  // Percents add up only as shares of a whole.
  if (!basis || (total.unit === "percent" && !total.value.eq(1))) return undefined;
  const earlier = before.filter(({ label, figure }) => !SUBTOTAL.test(label) && isAlike(figure, total));
  const isTotal = ({ label }: FigureCell): boolean =>
    TOTAL.test(label) || (basis === "heading" && LIKE_TOTAL.test(label));
  const parts = earlier.slice(earlier.findLastIndex(isTotal) + 1);
  if (parts.length < 2) return undefined;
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
  const fits = readings.some((each) => each.length > 1 && added(each, total).value.eq(total.value));
  if (fits || isDifference || (basis === "heading" && fitsWithCredits(parts, total))) return { basis };
  return isNoSum(parts, total) ? undefined : { basis, expected: added(parts, total) };
}

/** A change or a percent beside one present and one proposed figure. */
function statedChange(
  entries: readonly FigureCell[],
  { label, figure }: FigureCell,
): Pick<Worked, "basis" | "expected"> | undefined {
  const only = (form: RegExp): Typed | undefined => {
    const [one, another] = entries.filter((each) => form.test(each.label) && !CHANGE.test(each.label));
    return one && !another && one.figure.unit !== "percent" ? typedOf(one.figure) : undefined;
  };
  const typedOf = (each: Figure): Typed => ({ figure: each, places: (each.places ?? 0) + shiftOf(each.unit) });
  if (!CHANGE.test(label)) return undefined;
  const [from, to] = [only(PRESENT), only(PROPOSED)];
  // Of several changes in money, each is a part.
  const alike = entries.filter((each) => CHANGE.test(each.label) && isAlike(each.figure, figure));
  if (!from || !to || alike.length > 1 || (figure.unit === "number" && /%|percent/i.test(label))) return undefined;
  const difference =
    figure.unit === "percent" || isAlike(figure, to.figure) ? differenceOf({ from, to }, typedOf(figure)) : undefined;
  if (!difference) return undefined;
  // An inserted change is worked out from figures with more places than print.
  const holds =
    difference.exact || (difference.withinRounding && alike.some(({ words }) => words.some((word) => word.figure)));
  return { basis: "change", expected: holds ? undefined : difference.expected };
}

/** A cell is the sum of those from one place up to it, or, where it stands first, of those after it up to that place. */
interface Pattern {
  at: number;
  label: string;
  reach: number;
}

function partsOf({ entries }: Line, { at, reach }: Pattern, total: Figure): FigureCell[] {
  const [low, high] = reach < at ? [reach, at - 1] : [at + 1, reach];
  return entries.filter((each) => each.at >= low && each.at <= high && isAlike(each.figure, total));
}

/** The sums that a line bears out. Counts and whole numbers add up by chance, and so does anything with zeros. */
const patternsIn = memoize(({ entries }: Line): (Pattern & { total: Figure })[] =>
  entries.flatMap(({ at, label, figure: total }, index) => {
    if (total.value.isZero() || total.unit === "percent" || !(isMoney(total) || total.places)) return [];
    const sides = [
      entries.slice(Math.max(index - MOST_PARTS, 0), index).toReversed(),
      entries.slice(index + 1, index + 1 + MOST_PARTS),
    ];
    return sides.flatMap((side) => {
      let [running, count] = [ZERO, 0];
      return side.flatMap(({ figure, at: reach }) => {
        if (!isAlike(figure, total)) return [];
        running = running.plus(figure.value);
        if (!figure.value.isZero()) count++;
        return count > 1 && running.eq(total.value) ? [{ at, label, reach, total }] : [];
      });
    });
  }),
);

/**
 * Sums that no heading names. One counts if most lines bear it out, and two at the least; or in one line, if that line bore
 * it out as filed, with too many digits for chance.
 */
function patternSums(lines: readonly Line[], filed: readonly Line[]): Map<FigureCell, Figure | undefined> {
  const keyOf = ({ at, label, reach }: Pattern): string => `${at} ${reach} ${label}`;
  const judged = new Map<FigureCell, Figure | undefined>();
  const judge = (line: Line, pattern: Pattern): [FigureCell, Figure | undefined][] => {
    const entry = line.entries.find(({ at, label }) => at === pattern.at && label === pattern.label);
    const parts = entry ? partsOf(line, pattern, entry.figure) : [];
    if (!entry || parts.length < 2) return [];
    const expected = added(parts, entry.figure);
    return [[entry, expected.value.eq(entry.figure.value) ? undefined : expected]];
  };
  const record = (results: [FigureCell, Figure | undefined][]): void => {
    for (const [entry, expected] of results) if (!expected || !judged.has(entry)) judged.set(entry, expected);
  };
  for (const same of groupBy(lines.flatMap(patternsIn), keyOf).values()) {
    if (!same[0] || new Set(same.map(({ total }) => total.value.toFixed())).size < 2) continue;
    const results = lines.flatMap((line) => judge(line, same[0] as Pattern));
    if (results.filter(([, expected]) => expected).length * 2 < results.length) record(results);
  }
  const before = groupBy(filed, ({ name, entries }) => [name, ...entries.map(({ label }) => label)].join("\n"));
  for (const line of lines) {
    const [was, twin] = before.get([line.name, ...line.entries.map(({ label }) => label)].join("\n")) ?? [];
    for (const pattern of was && !twin ? patternsIn(was) : [])
      if (pattern.total.value.precision() >= 3) record(judge(line, pattern));
  }
  return judged;
}

/** Every cell of a table that is a sum or a change of others. `filed` are the tables whose place it may take. */
export function workedCells(table: Table, filed: readonly Table[] = []): Worked[] {
  return linesOf(table).flatMap((lines, side) => {
    const patterns = patternSums(
      lines,
      filed.flatMap((each) => linesOf(each)[side] ?? []),
    );
    return lines.flatMap(({ name, entries }) => {
      const changes = entries.map((entry) => statedChange(entries, entry));
      return entries.flatMap((entry, index): Worked[] => {
        // Present plus change is proposed, which is the same fact again.
        const isPattern = patterns.has(entry) && !changes.some(Boolean);
        const pattern = isPattern ? { basis: "pattern" as const, expected: patterns.get(entry) } : undefined;
        const named = changes[index] ?? namedTotal(entries.slice(0, index), entry);
        const found = pattern && !pattern.expected ? pattern : (named ?? pattern);
        return found ? [{ entry, key: `${name}\n${entry.label}`, ...found }] : [];
      });
    });
  });
}
