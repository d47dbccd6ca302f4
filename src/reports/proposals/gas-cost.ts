import { bookPlace } from "../../book/book.ts";
import type { Tariff } from "../../book/tariff.ts";
import { formatFigure, isMoney } from "../../core/figure.ts";
import { refuse } from "../../core/finding.ts";
import { groupBy, memoize } from "../../core/memo.ts";
import { suggest } from "../../core/wording.ts";
import { digitsOf, sumFormula } from "../../sheets/rates/sums.ts";
import { tiesIn } from "../../sheets/ties/index.ts";
import {
  isGasCost,
  isHistory,
  isRider,
  isTyped,
  type Printed,
  placesOf,
  readingOf,
} from "../../sheets/ties/reading.ts";
import { type Follower, nameFrom, type Web, webOf } from "../../sheets/ties/tie.ts";
import { copyFormula } from "../../sheets/ties/twins.ts";
import type { Amendment } from "./proposal.ts";
import { followingDatesIn } from "./timing.ts";

/** A figure where a sheet prints it. Plain JSON. */
export interface FigureOnSheet {
  /** With its schedule, as a formula writes it: `GCR!commodity`. */
  id: string;
  schedule: string;
  name: string;
  label: string;
  printed: string;
  sheet: string;
}

export interface GasCostPart extends FigureOnSheet {
  /** The sheets call it a cost of gas, or add it into one. */
  suggested: boolean;
}

export interface GasCostUse {
  schedule: string;
  title: string;
  /** Each would follow the parts. One without a `formula` is worked out already. */
  figures: (FigureOnSheet & { formula?: string })[];
}

export function onSheet({ full, named, label, figure, sheet }: Printed): FigureOnSheet {
  return { id: full, schedule: named.schedule, name: named.name, label, printed: formatFigure(figure), sheet };
}

const likelyFollowers = memoize((tariff: Tariff) =>
  tiesIn(tariff).flatMap(({ likely, followers }) => (likely ? followers : [])),
);

/** The tariff's formulas, with every likely link as if confirmed. */
function linkedWeb(tariff: Tariff): Web {
  const web = webOf(tariff);
  for (const follower of likelyFollowers(tariff)) web.take(follower);
  return web;
}

function reachedFrom(names: readonly string[], web: Web): Set<string> {
  const reached = new Set(names);
  for (const name of reached) for (const next of web.readsOf(name)) reached.add(next);
  return reached;
}

const isRate = ({ figure, amount }: Printed): boolean => isMoney(figure) && placesOf(figure) > 2 && !isHistory(amount);

/** The rates that could be parts of the cost of gas, each once, where it would be typed. Those suggested come first. */
export function gasCostParts(tariff: Tariff): GasCostPart[] {
  const [{ figures }, web] = [readingOf(tariff), linkedWeb(tariff)];
  const costs = figures.filter((each) => isRate(each) && isGasCost(each)).map(({ full }) => full);
  const suggested = reachedFrom(costs, web);
  const read = new Set(figures.flatMap(({ full }) => web.readsOf(full)));
  return figures
    .filter((each) => isRate(each) && !web.isDerived(each))
    .filter(
      (each) =>
        suggested.has(each.full) || (!each.figure.value.isZero() && (isRider(each.schedule) || read.has(each.full))),
    )
    .map((each) => ({ ...onSheet(each), suggested: suggested.has(each.full) && !each.figure.value.isZero() }))
    .sort((a, b) => Number(b.suggested) - Number(a.suggested));
}

/** Every figure that would move with these parts: by a likely link, by a formula, or as equal to one of them or to their sum. */
function followersOf(tariff: Tariff, ids: readonly string[]): { printed: Printed; formula?: string }[] {
  const [{ figures }, web] = [readingOf(tariff), linkedWeb(tariff)];
  const known = new Map(figures.map((each) => [each.full, each]));
  const parts = [...new Set(ids)].map(
    (id) =>
      known.get(id) ??
      refuse("unknown-name", bookPlace(tariff.book), `No sheet prints a figure "${id}"`, suggest(id, known.keys())),
  );
  const addends = parts.map((item) => ({ item, minus: false }));
  const equal = figures.flatMap((printed): Follower[] => {
    if (parts.includes(printed) || !isRate(printed) || !isTyped(printed) || digitsOf(printed.figure) < 3) return [];
    const part = parts.find(({ figure }) => figure.value.eq(printed.figure.value));
    const formula = part
      ? copyFormula(printed, part)
      : parts.length > 1 && sumFormula(printed.figure, addends, (each) => nameFrom(printed, each));
    const follower = formula && { printed, formula, reads: part ? [part] : parts };
    return follower && web.take(follower) ? [follower] : [];
  });
  const formulas = new Map([...likelyFollowers(tariff), ...equal].map(({ printed, formula }) => [printed, formula]));
  return figures.flatMap((printed) => {
    const reached = reachedFrom([printed.full], web);
    const follows = !parts.includes(printed) && parts.some(({ full }) => reached.has(full));
    return follows ? [{ printed, formula: formulas.get(printed) }] : [];
  });
}

/** The schedules to tick: those with a figure that would follow these parts. */
export function gasCostUses(tariff: Tariff, parts: readonly string[]): GasCostUse[] {
  return [...groupBy(followersOf(tariff, parts), ({ printed }) => printed.schedule)].map(
    ([{ number, title }, own]) => ({
      schedule: number,
      title,
      figures: own.map(({ printed, formula }) => ({ ...onSheet(printed), formula })),
    }),
  );
}

/** What ties these schedules to the parts. The dates in their text from which the rates apply come too. */
export function gasCostAmendments(
  tariff: Tariff,
  parts: readonly string[],
  schedules?: readonly string[],
): Amendment[] {
  const uses = gasCostUses(tariff, parts).filter(({ schedule }) => schedules?.includes(schedule) ?? true);
  const homes = readingOf(tariff).figures.flatMap(({ full, schedule }) =>
    parts.includes(full) ? schedule.number : [],
  );
  const linked = new Set([...homes, ...uses.map(({ schedule }) => schedule)]);
  return [
    ...uses.flatMap(({ schedule, figures }) =>
      figures.flatMap(({ name, formula }) => (formula ? [{ schedule, figure: name, formula }] : [])),
    ),
    ...followingDatesIn(tariff).flatMap(({ amendments }) => amendments.filter(({ schedule }) => linked.has(schedule))),
  ];
}
