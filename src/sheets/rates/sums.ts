import { add, negate } from "../../core/arithmetic.ts";
import { type Exact, sum, ZERO } from "../../core/exact.ts";
import { type Figure, formatFigure, isMoney, roundFigure } from "../../core/figure.ts";
import { attempt, startOf } from "../../core/finding.ts";
import { LIMITS } from "../../core/limits.ts";
import { groupBy, memoize } from "../../core/memo.ts";
import { basisOf, wordsAfter } from "./basis.ts";
import { type Amount, type Entry, FIGURE, tablesIn } from "./entries.ts";

export interface Addend<Item = Amount> {
  item: Item;
  minus: boolean;
}

export interface Sum {
  total: Amount;
  parts: Addend[];
  /** The words call it a total, or too many digits agree for chance. Any other is only proposed. */
  sure: boolean;
}

const TOTAL = /\b((sub-?)?totals?|sum)\b|\) ?= ?\(/i;
/** These may head a sum or any other rate, so the digits must bear them out. */
const RESULT =
  /\b(net|combined|(effective|billing|billed|tariff|applicable|adjusted) (rate|price|charge))|^effective$/i;
export const TAKEN_OFF = /\b(less|minus|credit|discount|refund|decrement)s?\b/i;
const MOST_PARTS = 40;

/** Without the zeros at either end: $0.05000 has one. Few digits meet by chance. */
export function digitsOf({ value }: Figure): number {
  return value.isZero() ? 0 : value.precision();
}

export function valueOfSum(parts: readonly Addend<{ figure: Figure }>[]): Exact {
  return sum(parts.map(({ item, minus }) => (minus ? item.figure.value.neg() : item.figure.value)));
}

/** The formula of a sum, if there is one that prints as `total` does to the last character. */
export function sumFormula<Item extends { figure: Figure }>(
  total: Figure,
  parts: readonly Addend<Item>[],
  nameOf: (item: Item) => string,
): string | undefined {
  const figures = parts.map(({ item, minus }) => (minus ? negate(item.figure) : item.figure));
  const result = attempt([], () => figures.reduce((a, b) => add(a, b, startOf(""))));
  if (!result?.value.eq(total.value)) return undefined;
  const text = parts
    .map(({ item, minus }) => `${minus ? "-" : "+"} ${nameOf(item)}`)
    .join(" ")
    .replace(/^\+ /, "");
  const places = total.places ?? 0;
  if (`=round(${text}, ${places})`.length > LIMITS.formulaLength) return undefined;
  if (formatFigure(result) === formatFigure(total)) return `=${text}`;
  return formatFigure(roundFigure(result, places)) === formatFigure(total) ? `=round(${text}, ${places})` : undefined;
}

const basis = memoize(basisOf);
const isAlike = (a: Amount, b: Amount): boolean =>
  a.figure.unit === b.figure.unit || (isMoney(a.figure) && isMoney(b.figure));

/** The last of `open` that add up to the total. A zero before them is a part too, if it is a rate of the same kind. */
function partsOf(total: Amount, open: readonly Amount[], wordsOf: (amount: Amount) => string): Addend[] | undefined {
  const signs = open.some((item) => TAKEN_OFF.test(wordsOf(item))) ? [false, true] : [false];
  for (const signed of signs) {
    const parts = open.map((item) => ({
      item,
      minus: signed && item.figure.value.gt(0) && TAKEN_OFF.test(wordsOf(item)),
    }));
    let reached = ZERO;
    let from = parts.findLastIndex(({ item: { figure }, minus }) => {
      reached = minus ? reached.minus(figure.value) : reached.plus(figure.value);
      return reached.eq(total.figure.value);
    });
    if (from < 0) continue;
    const isIdle = ({ item }: Addend): boolean =>
      item.figure.value.isZero() && item.figure.places === total.figure.places && !TOTAL.test(wordsOf(item));
    while (from > 0 && isIdle(parts[from - 1] as Addend)) from--;
    return parts.slice(from);
  }
  return undefined;
}

/** How many digits would have to agree by chance. Steps of one size, such as 1.25, 2.50 and 3.75, prove nothing. */
function digitsInAgreement(total: Amount, parts: readonly Addend[]): number {
  const figures = parts.map(({ item }) => item.figure).filter(({ value }) => !value.isZero());
  const [, second = 0] = figures.map(digitsOf).sort((a, b) => b - a);
  const steps = figures.some(
    ({ value }) => total.figure.value.div(value).abs().lte(6) && total.figure.value.mod(value).isZero(),
  );
  return second === 0 || steps ? 0 : Math.max(digitsOf(total.figure), second);
}

/** With this many digits in agreement a sum that no word announces is looked at, proposed, or taken. */
const DIGITS = { noted: 3, proposed: 4, sure: 5 };

/** The totals along a row or down a column. Each takes the place of its parts, so that a later total can add it up. */
function sumsAlong(line: readonly Amount[], wordsOf: (amount: Amount) => string): Sum[] {
  const sums: Sum[] = [];
  let open: Amount[] = [];
  for (const total of line) {
    const words = wordsOf(total);
    const [called, per] = [TOTAL.test(words), basis(total)];
    const kin = open
      .slice(-MOST_PARTS)
      .filter((each) => isAlike(each, total) && (!per || (basis(each) ?? per) === per));
    const parts = (total.figure.value.isZero() ? undefined : partsOf(total, kin, wordsOf)) ?? [];
    const several = parts.filter(({ item }) => !item.figure.value.isZero()).length > 1;
    const digits = digitsInAgreement(total, parts);
    // One figure is its own total only where nothing else could be meant.
    const said = called
      ? parts.length > 1 || (parts.length > 0 && (kin.length === 1 || digitsOf(total.figure) >= 4))
      : several && RESULT.test(words) && digitsOf(total.figure) >= 3;
    if (said || digits >= DIGITS.noted) {
      sums.push({ total, parts, sure: said || digits >= DIGITS.sure });
      const from = open.indexOf((parts[0] as Addend).item);
      const isSpent = (each: Amount): boolean => each.figure.value.isZero() || parts.some(({ item }) => item === each);
      open = open.filter((each, at) => at < from || !isSpent(each));
    }
    open.push(total);
  }
  return sums;
}

/**
 * The sums of a table's rows, or of its columns. `placeOf` says where along its line an amount stands. A sum that holds
 * at one place with three different results is sure, and is then looked for at that place in the other lines.
 */
function sumsInLines(
  lines: readonly Amount[][],
  wordsOf: (amount: Amount) => string,
  placeOf: (amount: Amount) => unknown,
): Sum[] {
  const found = lines.flatMap((line) => sumsAlong(line, wordsOf));
  return [...groupBy(found, ({ total }) => placeOf(total))].flatMap(([place, alike]) => {
    const varied = new Set(alike.map(({ total }) => total.figure.value.toFixed())).size >= 3;
    if (!varied && !alike.some(({ sure }) => sure))
      return alike.filter(({ total, parts }) => digitsInAgreement(total, parts) >= DIGITS.proposed);
    // A zero is no part where another line has a figure in its place and leaves that out.
    const apart = new Set(
      alike.flatMap(({ total, parts }) =>
        (lines.find((line) => line.includes(total)) ?? []).flatMap((each) =>
          each.figure.value.isZero() || parts.some(({ item }) => item === each) ? [] : [placeOf(each)],
        ),
      ),
    );
    const counts = ({ item }: Addend): boolean => !item.figure.value.isZero() || !apart.has(placeOf(item));
    const signs = new Map(
      alike.flatMap(({ parts }) => parts.filter(counts).map(({ item, minus }) => [placeOf(item), minus] as const)),
    );
    return lines.flatMap((line): Sum[] => {
      const total = line.find((each) => placeOf(each) === place);
      const parts =
        alike.find((each) => each.total === total)?.parts.filter(counts) ??
        line.flatMap((item) =>
          total && signs.has(placeOf(item)) && isAlike(item, total)
            ? { item, minus: Boolean(signs.get(placeOf(item))) }
            : [],
        );
      return total && parts.length > 0 && valueOfSum(parts).eq(total.figure.value)
        ? [{ total, parts, sure: true }]
        : [];
    });
  });
}

const TOTAL_BEFORE =
  /\b(total\w*|sum|net|combined)\b[^\uFFFC]{0,60}$|(=|\bequals|\bresult\w* in an?\b[^\uFFFC]{0,40}) ?$/i;
const PARTS_AFTER = /\b(consist\w*|composed|comprised|made up|sum) of\b/i;
const MOST_IN_PROSE = 6;

/** A paragraph that gives a total beside its parts. Only one choice of them may add up to it. */
function sumInProse(total: Amount): Sum | undefined {
  if (!TOTAL_BEFORE.test(total.before) && !PARTS_AFTER.test(wordsAfter(total))) return undefined;
  const others = total.entry.amounts.filter((each) => each !== total && isAlike(each, total));
  if (others.length > MOST_IN_PROSE || digitsOf(total.figure) < 2) return undefined;
  let choices: Addend[][] = [[]];
  for (const item of others) {
    const words = `${item.before.split(FIGURE).at(-1)} ${wordsAfter(item).slice(0, 20)}`;
    const signs = TAKEN_OFF.test(words) || /[-–−] $/.test(item.before) ? [false, true] : [false];
    const zero = item.figure.value.isZero();
    choices = choices.flatMap((parts) => [
      ...(zero && item.figure.places === total.figure.places ? [] : [parts]),
      ...(zero ? [TAKEN_OFF.test(words)] : signs).map((minus) => [...parts, { item, minus }]),
    ]);
  }
  const [parts, another] = choices.filter((each) => each.length > 1 && valueOfSum(each).eq(total.figure.value));
  if (!parts || another || (parts.length < others.length && digitsOf(total.figure) < 3)) return undefined;
  return { total, parts, sure: true };
}

/** The sums of a schedule's text that hold to the last digit. No total has two, and none depends on itself. */
export function sumsIn(entries: readonly Entry[]): Sum[] {
  const rowWords = ({ entry, before }: Amount): string => `${entry.stub.join(" ")} ${before}`.trim() || entry.text;
  // Lines of one amount each are a column, though they were not set as a table or not as one.
  const lists = groupBy(
    entries.filter(({ terse, amounts }) => terse && amounts.length === 1),
    ({ sheet, section }) => `${sheet} ${section}`,
  );
  const found = [
    ...tablesIn(entries).flatMap(({ rows, columns }) => [
      ...sumsInLines(
        rows,
        ({ heading }) => heading,
        ({ column }) => column,
      ),
      ...sumsInLines(columns, rowWords, ({ entry }) => entry),
    ]),
    ...[...lists.values()].flatMap((list) =>
      list.length > 2 ? sumsInLines([list.flatMap(({ amounts }) => amounts)], rowWords, (each) => each) : [],
    ),
    ...entries.flatMap(({ table, amounts }) => (table ? [] : amounts.flatMap((total) => sumInProse(total) ?? []))),
  ];
  const sums = new Map<Amount, Sum>();
  const reaches = (from: Amount, to: Amount): boolean =>
    from === to || (sums.get(from)?.parts.some(({ item }) => reaches(item, to)) ?? false);
  for (const each of found)
    if (!sums.has(each.total) && !each.parts.some(({ item }) => reaches(item, each.total))) sums.set(each.total, each);
  return [...sums.values()];
}
