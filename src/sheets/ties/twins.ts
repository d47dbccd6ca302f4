import { evaluate } from "../../core/evaluate.ts";
import { type Figure, formatFigure, isMoney, shiftOf } from "../../core/figure.ts";
import { attempt, startOf } from "../../core/finding.ts";
import { fullName, parseExpression, referencesIn } from "../../core/formula.ts";
import { groupBy } from "../../core/memo.ts";
import { countOf, namedList } from "../../core/wording.ts";
import { CLASS_CODE, GAS_COST } from "../rates/charges.ts";
import { digitsOf } from "../rates/sums.ts";
import { isHistory, isTyped, type Printed, type TariffReading } from "./reading.ts";
import { described, nameFrom, type Tie, type Web } from "./tie.ts";

/** Set class by class, so two classes that pay the same today need not tomorrow. */
const BY_CLASS =
  /\b(distribution|delivery|transportation|customer|facilitie|basic|monthly|base rate|margin|energy|volumetric|commodity charge|demand charge|usage|first|next|over)\b/;
const PLAIN =
  /^(rate|charge|service|the|of|and|for|per|to|total|firm|class|schedule|residential|commercial|industrial|general|sale|\d+)$/;

const isGasCost = ({ term }: Printed): boolean => GAS_COST.test(term) || /\bcommodity\b(?! charge)/.test(term);
const placesOf = ({ places = 0, unit }: Figure): number => places + shiftOf(unit);

/** The formula by which a copy prints as it does now, though its origin has another unit or more places. */
function copyFormula(copy: Printed, origin: Printed): string | undefined {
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
      for (const other of left) if (akin(member, other)) set.add(other);
    }
    sets.push(figures.filter((each) => set.has(each)));
  }
  return sets.filter((set) => set.length > 1);
}

function shareAWord(a: Printed, b: Printed): boolean {
  return a.term.split(" ").some((word) => word.length > 2 && !PLAIN.test(word) && b.term.includes(` ${word} `));
}

/** The rate class that a figure is for: a code in its row, or else its schedule. */
function classOf({ amount: { entry, heading }, schedule }: Printed): string {
  const code =
    entry.stub.find((cell) => /^\d{2,4}[A-Z]?$/.test(cell)) ??
    CLASS_CODE.exec(`${entry.stub.join(" ")} ${heading}`)?.[0];
  return (code ?? schedule.number).toLowerCase().replace(/^(rate|schedule) |\W/g, "");
}

/** Figures of one value that are likely one figure: a cost of gas, a rate that all classes share, or one class's rate printed again. */
function likelySets(alike: readonly Printed[], isUniform: (printed: Printed) => boolean): Printed[][] {
  const { figure } = alike[0] as Printed;
  const digits = digitsOf(figure);
  const shared = alike.filter(
    (each) => placesOf(each.figure) > 2 && (isGasCost(each) || (!BY_CLASS.test(each.term) && isUniform(each))),
  );
  const common = setsOf(shared, (a, b) =>
    a.term === b.term
      ? a.term.split(" ").some((word) => word && !PLAIN.test(word)) &&
        (digits > 2 || (placesOf(figure) > 3 && isUniform(a)))
      : digits > 2 && (shareAWord(a, b) || (digits > 3 && isGasCost(a) && isGasCost(b))),
  );
  const rest = digits > 2 ? alike.filter((each) => !common.some((set) => set.includes(each))) : [];
  const restated = [...groupBy(rest, classOf).values()].flatMap((own) =>
    setsOf(own, (a, b) => a.sheet !== b.sheet && (shareAWord(a, b) || (digits > 3 && placesOf(figure) > 2))),
  );
  // Two seasons or years that have one rate today are two figures, and nothing tells which of them a copy is.
  return [...common, ...restated.filter((set) => new Set(set.map(({ sheet }) => sheet)).size === set.length)];
}

/** Where a figure is best typed: where it is worked out or read already, or else on the sheet that is about it. */
function originOf(set: readonly Printed[], read: ReadonlySet<string>, reading: TariffReading, web: Web): Printed {
  const rank = (each: Printed): number =>
    (each.named.formula.expression.kind === "reference" ? -8 : web.isDerived(each) ? 8 : 0) +
    4 * Number(read.has(each.full)) +
    2 * Number(each.term.length > 4 && reading.phraseOf(each.schedule.title).includes(each.term)) +
    Number(!each.amount.entry.table);
  return set.reduce((best, each) => (rank(each) > rank(best) ? each : best));
}

/** Figures that the book types more than once. */
export function twinsIn(reading: TariffReading, web: Web): Tie[] {
  const rates = reading.figures.filter(
    ({ figure, amount }) => isMoney(figure) && !figure.value.isZero() && !isHistory(amount),
  );
  const amountOf = ({ figure }: Printed): string => figure.value.toFixed();
  const byTerm = groupBy(rates, ({ sheet, term }) => sheet + term);
  const isUniform = (printed: Printed): boolean =>
    !printed.amount.entry.terse ||
    (byTerm.get(printed.sheet + printed.term) ?? []).every((each) => amountOf(each) === amountOf(printed));
  const read = new Set(
    rates.flatMap(({ named: { formula, schedule } }) =>
      formula.expression.kind === "reference"
        ? referencesIn(formula.expression).map((each) => fullName(each.schedule ?? schedule, each.name))
        : [],
    ),
  );
  const tieOf = (set: readonly Printed[], likely: boolean): Tie[] => {
    const origin = originOf(set, read, reading, web);
    const followers = set.flatMap((printed) => {
      const formula = printed !== origin && isTyped(printed) && copyFormula(printed, origin);
      const follower = formula && { printed, formula, reads: [origin] };
      return follower && web.take(follower) ? [follower] : [];
    });
    const [first] = followers;
    if (!first) return [];
    const sheets = namedList("Sheet", [...new Set(followers.map(({ printed }) => printed.sheet))]);
    const copies =
      followers.length > 1 ? `${countOf(followers.length, "figure")} on ${sheets}, such as` : `${sheets} as`;
    const text = `${described(origin)} is typed again ${followers.length > 1 ? "as" : "on"} ${copies} ${first.printed.label}.`;
    return [{ kind: "same", key: `${likely ? "same" : "equal"} ${origin.full}`, likely, text, followers }];
  };
  const groups = [...groupBy(rates, amountOf).values()].filter((alike) => alike.length > 1);
  const likely = groups.flatMap((alike) => likelySets(alike, isUniform).flatMap((set) => tieOf(set, true)));
  const doubtful = groups.flatMap((alike) => {
    const typed = alike.filter(
      (each) => !web.isDerived(each) && digitsOf(each.figure) > 2 && placesOf(each.figure) > 2,
    );
    return setsOf(typed, (a, b) => a.term === b.term || shareAWord(a, b)).flatMap((set) => tieOf(set, false));
  });
  return [...likely, ...doubtful];
}
