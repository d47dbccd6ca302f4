import { isMoney } from "../../core/figure.ts";
import { groupBy } from "../../core/memo.ts";
import type { Entry } from "../rates/entries.ts";
import { type Addend, digitsOf, TAKEN_OFF, valueOfSum } from "../rates/sums.ts";
import { inWords, sumFollower } from "./arithmetic.ts";
import { isGasCost, isHistory, isRider, type Printed, placesOf, type TariffReading } from "./reading.ts";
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

function isWorded({ amount: { entry }, figure }: Printed): boolean {
  return entry.terse && digitsOf(figure) > 4 && COMPOSED.test(entry.text);
}

function ratesIn({ figures }: TariffReading): Printed[] {
  return figures.filter(
    ({ figure, amount }) => isMoney(figure) && placesOf(figure) > 2 && !figure.value.isZero() && !isHistory(amount),
  );
}

/** The tie of a figure to the one choice of these rates that adds up to it. `worded` says that its row calls it a sum. */
function sumAmong(printed: Printed, rates: readonly Printed[], worded: boolean, web: Web): Tie[] {
  if (web.isDerived(printed)) return [];
  const others = rates.filter(({ figure }) => !figure.value.eq(printed.figure.value));
  const values = [...groupBy(others, ({ figure }) => figure.value.toFixed()).values()];
  if (values.length > (worded ? MOST.forThree : MOST.forAny)) return [];
  const items = values
    .map((alike) => alike.reduce((best, each) => (affinity(printed, each) > affinity(printed, best) ? each : best)))
    .map((item): Addend<Printed> => ({ item, minus: item.figure.value.gt(0) && TAKEN_OFF.test(item.term) }));
  const [parts, another] = choicesOf(items, worded ? 3 : MOST.forAny).filter((choice) =>
    valueOfSum(choice).eq(printed.figure.value),
  );
  if (!parts || another || !parts.some(({ item }) => digitsOf(item.figure) > 3)) return [];
  const followers = sumFollower(printed, parts, web);
  const text = `${described(printed)} is ${inWords(parts)}.`;
  return followers.length > 0 ? [{ kind: "sum", key: `sum ${printed.full}`, likely: true, text, followers }] : [];
}

/** Totals whose parts stand elsewhere in their schedule: a row such as "Rate A plus Surcharge B", or a cost of gas after its parts. */
export function composedRates(reading: TariffReading, web: Web): Tie[] {
  return [...groupBy(ratesIn(reading), ({ schedule }) => schedule).values()].flatMap((own) => {
    const inTotals = new Set(own.flatMap(({ full }) => web.readsOf(full)));
    const open = own.filter(({ full }) => !inTotals.has(full));
    return [
      ...own.filter(isWorded).flatMap((printed) => sumAmong(printed, own, true, web)),
      ...open.filter(isGasCost).flatMap((printed) => sumAmong(printed, open, false, web)),
    ];
  });
}

const ITEMIZES = /\b(includes?|consists? of|(composed|comprised|made up) of)\b[^.]*:/i;

/** A rate whose parts are listed after it, under words such as "Includes the following:". */
export function itemizedRates(reading: TariffReading, web: Web): Tie[] {
  const rates = new Set(ratesIn(reading));
  const ratesOf = ({ amounts }: Entry): Printed[] =>
    amounts.flatMap((amount) => reading.printedAs.get(amount) ?? []).filter((each) => rates.has(each));
  return reading.schedules.flatMap(({ entries }) =>
    entries.flatMap((entry, at): Tie[] => {
      if (!ITEMIZES.test(entry.text)) return [];
      const onSheet = (some: Entry[]): Printed[] => some.filter(({ sheet }) => sheet === entry.sheet).flatMap(ratesOf);
      const printed = onSheet(entries.slice(0, at + 1)).at(-1);
      if (!printed || digitsOf(printed.figure) < 4) return [];
      const items = onSheet(entries.slice(at + 1))
        .slice(0, MOST.forAny)
        .map((item): Addend<Printed> => ({ item, minus: item.figure.value.gt(0) && TAKEN_OFF.test(item.term) }));
      const parts = items
        .map((_, last) => items.slice(0, last + 1))
        .find((run) => run.length > 1 && valueOfSum(run).eq(printed.figure.value));
      const followers = parts ? sumFollower(printed, parts, web) : [];
      const text = `${described(printed)} is ${inWords(parts ?? [])}.`;
      return followers.length > 0 ? [{ kind: "sum", key: `sum ${printed.full}`, likely: true, text, followers }] : [];
    }),
  );
}

/** A cost of gas on a rate sheet, where the gas cost rider prints only its parts. */
export function gasCostsFromRiders(reading: TariffReading, web: Web): Tie[] {
  const costs = ratesIn(reading).filter(isGasCost);
  const riders = groupBy(
    costs.filter(({ schedule }) => isRider(schedule)),
    ({ schedule }) => schedule,
  );
  return [...riders].flatMap(([rider, parts]) =>
    costs.flatMap((printed) => (printed.schedule === rider ? [] : sumAmong(printed, parts, false, web))),
  );
}
