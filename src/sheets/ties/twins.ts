import { evaluate } from "../../core/evaluate.ts";
import { formatFigure, isMoney } from "../../core/figure.ts";
import { attempt, startOf } from "../../core/finding.ts";
import { parseExpression } from "../../core/formula.ts";
import { groupBy, memoize, remember } from "../../core/memo.ts";
import { countOf, namedList } from "../../core/wording.ts";
import { isMinimum } from "../rates/charges.ts";
import { digitsOf } from "../rates/sums.ts";
import { GAS_COST, namesARate, RIDER } from "../rates/vocabulary.ts";
import { isGasCost, isHistory, isRider, isTyped, type Printed, placesOf, type TariffReading } from "./reading.ts";
import { described, type Follower, nameFrom, type Tie, type Web } from "./tie.ts";

/** Set class by class, so two classes that pay the same today need not tomorrow. */
const BY_CLASS =
  /\b(distribution|delivery|transportation|transmission|baseline|tier|customer|facilitie|basic|monthly|base rate|margin|energy|volumetric|commodity charge|demand charge|usage|first|next|over)\b/;
const PLAIN =
  /^(rate|charge|service|the|of|and|for|per|to|total|firm|class|schedule|residential|commercial|industrial|general|sale|\d+)$/;

/** The formula by which a copy prints as it does now, though its origin has another unit or more places. */
export function copyFormula(copy: Printed, origin: Printed): string | undefined {
  const name = nameFrom(copy, origin);
  const { unit, places = 0, notation } = copy.figure;
  const restated = unit === origin.figure.unit ? name : `${unit}(${name})`;
  // A sum is written like its first part, so a zero in front gives the result its form.
  const zero = `$${notation.bare ? "" : "0"}.${"0".repeat(Math.max(places, 1))}`;
  const ways = [restated, `round(${restated}, ${places})`, `${zero} + ${restated}`];
  const scope = { figure: () => origin.figure };
  const prints = (way: string): boolean =>
    attempt([], () => formatFigure(evaluate(parseExpression(way, startOf("")), scope, startOf("")))) ===
    formatFigure(copy.figure);
  const way = ways.find(prints);
  return way && `=${way}`;
}

/** Splits figures into sets, each member of which is akin to another of its set. */
function setsOf(figures: readonly Printed[], akin: (a: Printed, b: Printed) => boolean): Printed[][] {
  const left = new Set(figures);
  const sets: Printed[][] = [];
  for (const first of left) {
    const set = new Set([first]);
    for (const member of set) {
      left.delete(member);
      for (const other of left) if (akin(member, other) && left.delete(other)) set.add(other);
    }
    sets.push(figures.filter((each) => set.has(each)));
  }
  return sets.filter((set) => set.length > 1);
}

function shareAWord(a: Printed, b: Printed): boolean {
  return a.term.split(" ").some((word) => word.length > 2 && !PLAIN.test(word) && b.term.includes(` ${word} `));
}

const isCopy = ({ named }: Printed): boolean => named.formula.expression.kind === "reference";
const wordsOf = memoize(({ label }: Printed) => new Set(label.toLowerCase().match(/[\w-]+/g)));

/** How well `other` would serve as what `printed` is a copy of. */
export function affinity(printed: Printed, other: Printed): number {
  const [own, others] = [wordsOf(printed), wordsOf(other)];
  const shared = [...own].filter((word) => others.has(word)).length;
  return 4 * Number(printed.rateClass === other.rateClass) + (3 * shared) / (own.size + others.size);
}

/** Figures of one value that are likely one figure: a cost of gas, a rate that all classes share, or one class's rate printed again. */
function likelySets(alike: readonly Printed[], isUniform: (printed: Printed) => boolean): Printed[][] {
  const { figure } = alike[0] as Printed;
  const [digits, perUnit] = [digitsOf(figure), placesOf(figure) > 2];
  const shared = alike.filter(
    (each) =>
      perUnit &&
      (isGasCost(each) || (!BY_CLASS.test(each.term) && ((digits > 3 && RIDER.test(each.term)) || isUniform(each)))),
  );
  const akin = (a: Printed, b: Printed): boolean => {
    if (digits < 3) return a.term === b.term && namesARate(a.term) && placesOf(figure) > 3;
    const gas = [a, b].filter(isGasCost).length;
    return (a.term === b.term && namesARate(a.term)) || shareAWord(a, b) || gas === 2 || (gas === 1 && digits > 3);
  };
  const common = setsOf(shared, akin).filter((set) => digits > 2 || set.length > 2);
  const inCommon = new Set(common.flat());
  const rest = digits > 2 ? alike.filter((each) => !isCopy(each) && !inCommon.has(each)) : [];
  const restated = [...groupBy(rest, ({ rateClass }) => rateClass).values()].flatMap((own) =>
    setsOf(own, (a, b) => a.sheet !== b.sheet && (shareAWord(a, b) || (digits > 3 && perUnit))),
  );
  // Two seasons or years that have one rate today are two figures, and nothing tells which of them a copy is.
  return [...common, ...restated.filter((set) => new Set(set.map(({ sheet }) => sheet)).size === set.length)];
}

/** Where a figure is best typed: where it is read already, or else on the sheet that is about it. */
function homeOf(set: readonly Printed[], read: ReadonlySet<string>, reading: TariffReading): Printed {
  const rank = (each: Printed): number =>
    (isTyped(each) ? 0 : -16) +
    8 * Number(read.has(each.full)) +
    4 * Number(each.term.length > 4 && reading.phraseOf(each.schedule.title).includes(each.term)) +
    2 * Number(isRider(each.schedule) || GAS_COST.test(each.schedule.title)) +
    Number(!each.amount.entry.table && each.amount.entry.section === each.amount.entry.topic);
  return set.reduce((best, each) => (rank(each) > rank(best) ? each : best));
}

/** A total that a summary or another sheet prints again has so many digits, or so many words in common, that it is no other. */
function restates(copy: Printed, total: Printed): boolean {
  const digits = digitsOf(copy.figure) + Number(copy.rateClass === total.rateClass || copy.term === total.term);
  return copy.sheet !== total.sheet && placesOf(copy.figure) > 2 && digits > 4;
}

/** Figures that the book types more than once. */
export function twinsIn(reading: TariffReading, web: Web): Tie[] {
  const rates = reading.figures.filter(
    ({ figure, amount }) => isMoney(figure) && !figure.value.isZero() && !isHistory(amount),
  );
  const amountOf = ({ figure }: Printed): string => figure.value.toFixed();
  const uniform = new Set(
    [...groupBy(rates, ({ sheet, term }) => sheet + term).values()].flatMap((own) =>
      new Set(own.map(amountOf)).size === 1 ? own : [],
    ),
  );
  const isUniform = (printed: Printed): boolean => !printed.amount.entry.terse || uniform.has(printed);
  const read = new Set(rates.flatMap((each) => (isCopy(each) ? web.readsOf(each.full) : [])));
  const isWorkedOut = ({ full }: Printed): boolean => web.readsOf(full).length > 1;

  const found = { same: new Map<Printed, Follower[]>(), equal: new Map<Printed, Follower[]>() };
  const follow = (printed: Printed, origins: readonly Printed[], kind: keyof typeof found): void => {
    if (!isTyped(printed) || origins.includes(printed)) return;
    for (const origin of origins.toSorted((a, b) => affinity(printed, b) - affinity(printed, a))) {
      const formula = copyFormula(printed, origin);
      const follower = formula && { printed, formula, reads: [origin] };
      if (follower && web.take(follower)) remember(found[kind], origin, () => []).push(follower);
      if (web.isDerived(printed)) return;
    }
  };
  const tie = (set: readonly Printed[], kind: keyof typeof found): void => {
    const totals = set.filter(isWorkedOut);
    const origins = totals.length > 0 ? totals : [homeOf(set, read, reading)];
    for (const printed of set) follow(printed, origins, kind);
  };
  const groups = [...groupBy(rates, amountOf).values()].filter((alike) => alike.length > 1);
  for (const alike of groups) {
    for (const set of likelySets(alike, isUniform)) tie(set, "same");
    const totals = alike.filter(isWorkedOut);
    for (const each of alike)
      follow(
        each,
        totals.filter((total) => restates(each, total)),
        "same",
      );
  }
  for (const alike of groups) {
    const typed = alike.filter(
      (each) => !web.isDerived(each) && digitsOf(each.figure) > 2 && placesOf(each.figure) > 2,
    );
    // Whatever its words, a figure with few digits may still be a copy of a cost of gas that is worked out.
    const costs = alike.filter((each) => isWorkedOut(each) && (isGasCost(each) || GAS_COST.test(each.schedule.title)));
    for (const each of typed) follow(each, costs, "equal");
    for (const set of setsOf(typed, (a, b) => digitsOf(a.figure) > 4 || a.term === b.term || shareAWord(a, b)))
      tie(set, "equal");
  }
  return Object.entries(found).flatMap(([kind, own]) => {
    // A summary prints many figures of one sheet once more, and that is one question.
    const alike = groupBy(own, ([origin, [first, another]]) =>
      kind === "same" && !another && first?.printed.sheet !== origin.sheet
        ? `${origin.sheet} ${first?.printed.sheet}`
        : origin,
    );
    return [...alike.values()].map((sets) => tieOf(kind, sets));
  });
}

const FIXED_CHARGE = / (customer|basic|service|system|facilitie|monthly) (\w+ )?(charge|fee) /;

/** A minimum bill that equals the fixed charge on its sheet may be that charge, or may only have been set alike. */
export function minimumBills({ figures }: TariffReading, web: Web): Tie[] {
  const money = figures.filter(({ figure, amount }) => isMoney(figure) && !figure.value.isZero() && !isHistory(amount));
  const charges = money.filter(({ term, amount }) => FIXED_CHARGE.test(term) && !isMinimum(amount));
  return money.flatMap((printed): Tie[] => {
    if (!isMinimum(printed.amount)) return [];
    const [origin] = charges
      .filter(({ sheet, figure }) => sheet === printed.sheet && figure.value.eq(printed.figure.value))
      .sort((a, b) => affinity(printed, b) - affinity(printed, a));
    const formula = origin && copyFormula(printed, origin);
    const follower = origin && formula && { printed, formula, reads: [origin] };
    return follower && web.take(follower) ? [tieOf(`minimum ${printed.full}`, [[origin, [follower]]])] : [];
  });
}

function tieOf(kind: string, sets: readonly [origin: Printed, Follower[]][]): Tie {
  const [[origin, own]] = sets as [[Printed, Follower[]]];
  const sheets = namedList("Sheet", [...new Set(own.map(({ printed }) => printed.sheet))]);
  const copies = own.length > 1 ? `as ${countOf(own.length, "figure")} on ${sheets}, such as` : `on ${sheets} as`;
  const others =
    sets.length > 1 ? ` The same goes for ${countOf(sets.length - 1, "other figure")} of Sheet ${origin.sheet}.` : "";
  const text = `${described(origin)} is typed again ${copies} ${own[0]?.printed.label}.${others}`;
  const followers = sets.flatMap(([, each]) => each);
  return { kind: "same", key: `${kind} ${origin.full}`, likely: kind === "same", text, followers };
}
