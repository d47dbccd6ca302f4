import { add, negate } from "../../core/arithmetic.ts";
import { type Exact, sum } from "../../core/exact.ts";
import { type Figure, formatFigure, isMoney, roundFigure } from "../../core/figure.ts";
import { attempt, startOf } from "../../core/finding.ts";
import { groupBy } from "../../core/memo.ts";
import { basisOf, wordsAfter } from "./basis.ts";
import { type Amount, type Entry, FIGURE, tablesIn } from "./entries.ts";

export interface Addend<Item = Amount> {
  item: Item;
  minus: boolean;
}

export interface Sum {
  total: Amount;
  parts: Addend[];
  /** The words call it a total. Otherwise it only adds up in every line of its table. */
  said: boolean;
}

const TOTAL = /\b((sub-?)?totals?|sum)\b|\) ?= ?\(/i;
/** These may head a sum or any other rate, so the digits must bear them out. */
const RESULT =
  /\b(net|combined|(effective|billing|billed|tariff|applicable|adjusted) (rate|price|charge))|^effective$/i;
const TAKEN_OFF = /\b(less|minus|credit|discount|refund|decrement)s?\b/i;
const MOST_PARTS = 40;

/** Without the zeros at either end: $0.05000 has one. Few digits meet by chance. */
export function digitsOf({ value }: Figure): number {
  return value.isZero() ? 0 : value.precision();
}

function valueOfSum(parts: readonly Addend<{ figure: Figure }>[]): Exact {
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
  if (formatFigure(result) === formatFigure(total)) return `=${text}`;
  return formatFigure(roundFigure(result, places)) === formatFigure(total) ? `=round(${text}, ${places})` : undefined;
}

const isAlike = (a: Amount, b: Amount): boolean =>
  a.figure.unit === b.figure.unit || (isMoney(a.figure) && isMoney(b.figure));

/** The last of `open` that add up to the total. A zero before them is a part too, if it is a rate of the same kind. */
function partsOf(total: Amount, open: readonly Amount[], wordsOf: (amount: Amount) => string): Addend[] | undefined {
  for (const signed of [false, true]) {
    const parts = open
      .slice(-MOST_PARTS)
      .map((item) => ({ item, minus: signed && item.figure.value.gt(0) && TAKEN_OFF.test(wordsOf(item)) }));
    let from = parts.findLastIndex((_, at) => valueOfSum(parts.slice(at)).eq(total.figure.value));
    if (from < 0) continue;
    const isIdle = ({ item }: Addend): boolean =>
      item.figure.value.isZero() && item.figure.places === total.figure.places && !TOTAL.test(wordsOf(item));
    while (from > 0 && isIdle(parts[from - 1] as Addend)) from--;
    return parts.slice(from);
  }
  return undefined;
}

/** The totals along a row or down a column. Each takes the place of its parts, so that a later total can add it up. */
function sumsAlong(line: readonly Amount[], wordsOf: (amount: Amount) => string): Sum[] {
  const sums: Sum[] = [];
  let open: Amount[] = [];
  for (const total of line) {
    const words = wordsOf(total);
    const called = TOTAL.test(words);
    const per = basisOf(total);
    const kin = open.filter((each) => isAlike(each, total) && (!per || (basisOf(each) ?? per) === per));
    const mayBe = called || ((RESULT.test(words) || total === line.at(-1)) && digitsOf(total.figure) >= 3);
    const parts = mayBe && !total.figure.value.isZero() ? partsOf(total, kin, wordsOf) : undefined;
    const several = (parts?.filter(({ item }) => !item.figure.value.isZero()).length ?? 0) > 1;
    // One figure is its own total only where nothing else could be meant.
    if (parts && (several || (called && (parts.length > 1 || kin.length === 1 || digitsOf(total.figure) >= 4)))) {
      sums.push({ total, parts, said: called || RESULT.test(words) });
      open = open.filter((each) => !parts.some(({ item }) => item === each));
    }
    open.push(total);
  }
  return sums;
}

/** A sum that no word announces counts when it holds in every full line, with three different results. */
function sumsInLines(lines: readonly Amount[][], wordsOf: (amount: Amount) => string): Sum[] {
  const sums = lines.flatMap((line) => sumsAlong(line, wordsOf));
  const unsaid = sums.filter(({ said }) => !said);
  const totals = new Set(sums.map(({ total }) => total));
  const everywhere = lines.every((line) => line.length < 3 || totals.has(line.at(-1) as Amount));
  const varied = new Set(unsaid.map(({ total }) => total.figure.value.toFixed())).size >= 3;
  return everywhere && varied ? sums : sums.filter(({ said }) => said);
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
  return { total, parts, said: true };
}

/** The sums of a schedule's text that hold to the last digit. No total has two, and none depends on itself. */
export function sumsIn(entries: readonly Entry[]): Sum[] {
  const rowWords = ({ entry, before }: Amount): string => `${entry.stub.join(" ")} ${before}`.trim() || entry.text;
  let run = 0;
  // Short lines one under another are a column, though they were not set as a table.
  const lists = groupBy(entries, ({ table, terse, amounts }) =>
    !table && terse && amounts.length === 1 ? run : -++run,
  );
  const found = [
    ...tablesIn(entries).flatMap(({ rows, columns }) => [
      ...sumsInLines(rows, ({ heading }) => heading),
      ...sumsInLines(columns, rowWords),
    ]),
    ...[...lists.values()].flatMap((list) =>
      list.length > 2 ? sumsInLines([list.flatMap(({ amounts }) => amounts)], rowWords) : [],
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
