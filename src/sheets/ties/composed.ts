import { sum } from "../../core/exact.ts";
import { isMoney } from "../../core/figure.ts";
import { groupBy } from "../../core/memo.ts";
import { type Addend, digitsOf, TAKEN_OFF } from "../rates/sums.ts";
import { inWords, sumFollower } from "./arithmetic.ts";
import { isGasCost, isHistory, type Printed, placesOf, type TariffReading } from "./reading.ts";
import { described, type Tie, type Web } from "./tie.ts";
import { affinity } from "./twins.ts";

const COMPOSED = /\b(plus|less|minus|sum)\b| \+ /i;
/** Among more rates than these, some would add up to any figure by chance. */
const MOST = { forThree: 30, forAny: 8 };

function choicesOf<Item>(items: readonly Item[], most: number): Item[][] {
  let choices: Item[][] = [[]];
  for (const item of items)
    choices = choices.flatMap((each) => (each.length < most ? [each, [...each, item]] : [each]));
  return choices.filter((each) => each.length > 1);
}

function isWorded({ amount: { entry, before }, figure }: Printed): boolean {
  return entry.terse && digitsOf(figure) > 4 && COMPOSED.test(`${entry.stub.join(" ")} ${before}`);
}

/**
 * Totals whose parts stand elsewhere in their schedule: a row such as "Rate A plus Surcharge B", or a cost of gas after
 * the paragraphs that give its parts. Just one choice of the schedule's rates may add up to it.
 */
export function composedRates({ figures }: TariffReading, web: Web): Tie[] {
  const rates = figures.filter(
    ({ figure, amount }) => isMoney(figure) && placesOf(figure) > 2 && !figure.value.isZero() && !isHistory(amount),
  );
  return [...groupBy(rates, ({ schedule }) => schedule).values()].flatMap((own) =>
    own.flatMap((printed): Tie[] => {
      const worded = isWorded(printed);
      if (web.isDerived(printed) || !(worded || isGasCost(printed))) return [];
      const inTotals = new Set(worded ? [] : own.flatMap(({ full }) => web.readsOf(full)));
      if (inTotals.has(printed.full)) return [];
      const others = own
        .filter(({ full, figure }) => !inTotals.has(full) && !figure.value.eq(printed.figure.value))
        .sort((a, b) => affinity(printed, b) - affinity(printed, a));
      const items = [...groupBy(others, ({ figure }) => figure.value.toFixed()).values()]
        .flatMap((alike) => alike.slice(0, 1))
        .map((item): Addend<Printed> => ({ item, minus: item.figure.value.gt(0) && TAKEN_OFF.test(item.term) }));
      if (items.length > (worded ? MOST.forThree : MOST.forAny)) return [];
      const [parts, another] = choicesOf(items, worded ? 3 : MOST.forAny).filter((choice) =>
        sum(choice.map(({ item: { figure }, minus }) => (minus ? figure.value.neg() : figure.value))).eq(
          printed.figure.value,
        ),
      );
      if (!parts || another || !parts.some(({ item }) => digitsOf(item.figure) > 3)) return [];
      parts.sort((a, b) => own.indexOf(a.item) - own.indexOf(b.item));
      const followers = sumFollower(printed, parts, web);
      const text = `${described(printed)} is ${inWords(parts)}.`;
      return followers.length > 0 ? [{ kind: "sum", key: `sum ${printed.full}`, likely: true, text, followers }] : [];
    }),
  );
}
