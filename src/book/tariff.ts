import type { CalendarDate } from "../core/date.ts";
import type { Scope } from "../core/evaluate.ts";
import { error, type Finding, refuse, startOf } from "../core/finding.ts";
import { memoize, remember, reusable } from "../core/memo.ts";
import { compareNumbers } from "../core/numbering.ts";
import { suggest } from "../core/wording.ts";
import type { Node } from "../files/yaml/node.ts";
import type { Book } from "./book.ts";
import type { Charge } from "./charge.ts";
import { type Dating, datingOf } from "./dated-formula.ts";
import type { Filing } from "./filing.ts";
import { followingDates } from "./following-dates.ts";
import { lastDaysIn } from "./in-force.ts";
import { scheduleOfFile } from "./layer.ts";
import { chainOf, layersOf } from "./order.ts";
import { mergeNodes } from "./overlay.ts";
import { chargeNamed, figureNamed, resolveSchedules, scheduleIn } from "./resolve.ts";
import type { Schedule, Schedules } from "./resolved-schedule.ts";
import { filingsBefore, stateOn } from "./timeline.ts";

/** The tariff at a filing: the earlier filings laid over one another, then this one. */
export interface Tariff {
  book: Book;
  /** Absent for the empty tariff before the first filing. */
  filing?: Filing;
  before?: Tariff;
  schedules: Schedules;
  /** The schedules that this filing changed or removed, or whose figures read one that it changed. */
  touched: ReadonlySet<string>;
  dating: Dating;
  /** The schedules in which something has ended since the tariff before, so that what reads them is worked out again. */
  lapsed: ReadonlySet<string>;
  /** Faults in what it touched. */
  findings: Finding[];
}

const noSchedules = memoize((_: object): Schedules => new Map());
const emptyTariff = memoize(
  (book: Book): Tariff => ({
    book,
    schedules: noSchedules(book.files.cache ?? book),
    touched: new Set(),
    dating: { day: "", dropsEnded: false },
    lapsed: new Set(),
    findings: [],
  }),
);
const successors = memoize((_: Tariff) => new WeakMap<Filing, Tariff>());

export function tariffBefore(book: Book, filing: Filing): Tariff {
  return tariffOf(book, filingsBefore(book.filings, filing));
}

export function tariffAt(book: Book, filing: Filing): Tariff {
  return tariffAfter(tariffBefore(book, filing), filing);
}

/** These filings laid over one another, in the order given. */
export function tariffOf(book: Book, filings: readonly Filing[]): Tariff {
  return filings.reduce(tariffAfter, emptyTariff(book));
}

/** The tariff in force on a day. Before the first filing it is empty. */
export function tariffInForce(book: Book, day: CalendarDate): Tariff {
  return tariffOf(book, stateOn(book.filings, day).inForce);
}

function lapsedSince({ schedules, dating: last }: Tariff, { day, dropsEnded }: Dating): Set<string> {
  const newlyEnded = (end: CalendarDate): boolean => end < day && !(last.dropsEnded && end < last.day);
  const lapsed = dropsEnded ? [...schedules.values()].filter((each) => lastDaysIn(each).some(newlyEnded)) : [];
  return new Set(lapsed.map(({ number }) => number));
}

/** What a filing makes of the schedules before it. */
type Laid = Pick<Tariff, "schedules" | "touched" | "dating" | "lapsed" | "findings">;

const laidOver = memoize((_: Schedules) => new Map<string, object>());
const lastLaid = reusable<Laid>();

/** Lays a filing, with the ones it amends, over a tariff. */
export function tariffAfter(before: Tariff, filing: Filing): Tariff {
  return remember(successors(before), filing, () => {
    const { book } = before;
    const layers = layersOf(filing).flatMap(({ changes, discontinued }) => [changes, discontinued]);
    const inputs = [book.settings.unit, filing.terms.effective, ...Object.values(datingOf(filing)), ...layers];
    const owner = remember(laidOver(before.schedules), filing.folder, () => ({}));
    return { book, filing, before, ...lastLaid(owner, inputs, () => lay(before, filing)) };
  });
}

function lay(before: Tariff, filing: Filing): Laid {
  const findings: Finding[] = [];
  const sources = overlaid(before, filing, findings);
  const schedules = new Map(before.schedules);
  const readers = [...schedules.values()].filter((schedule) => schedule.reads.size > 0);
  const dating = datingOf(filing);
  const lapsed = lapsedSince(before, dating);
  for (const { number, source, reads, addsRiders, terms } of schedules.values()) {
    const dated = [...reads].some((read) => lapsed.has(read)) || (lapsed.has(number) && !terms.expires && terms.values);
    if ((addsRiders || dated) && !sources.has(number)) sources.set(number, source);
  }
  // A map's iterator also visits what is added on the way, so this reaches readers of readers.
  for (const number of sources.keys()) {
    for (const reader of readers) {
      if (reader.reads.has(number) && !sources.has(reader.number)) sources.set(reader.number, reader.source);
    }
  }
  const stale = new Map<string, Node>();
  for (const [number, source] of sources) {
    if (source) stale.set(number, source);
    else schedules.delete(number);
  }
  for (const schedule of resolveSchedules(schedules, stale, before.book.settings.unit, dating)) {
    findings.push(...schedule.findings);
    schedule.dates = followingDates(schedule, before.schedules.get(schedule.number), filing.terms.effective, findings);
    if (schedule.terms.places.title) continue;
    const hint = `A new schedule needs one. For an existing schedule, check the number. ${suggest(schedule.number, before.schedules.keys())}`;
    findings.push(error("missing-key", schedule.source.place, `${schedule.name} has no title`, hint));
  }
  return { schedules, touched: new Set(sources.keys()), dating, lapsed, findings };
}

/** The new source of each schedule that the filing names; none for one that it discontinues. */
function overlaid(before: Tariff, filing: Filing, findings: Finding[]): Map<string, Node | undefined> {
  const sources = new Map<string, Node | undefined>();
  for (const { schedule, file, changes, discontinued } of layersOf(filing)) {
    const base = sources.has(schedule) ? sources.get(schedule) : before.schedules.get(schedule)?.source;
    if (discontinued && !base) {
      const message = `Schedule ${schedule} cannot be discontinued, because there is none before this filing`;
      findings.push(error("unknown-schedule", startOf(file), message, suggest(schedule, before.schedules.keys())));
    }
    const named = scheduleOfFile(file);
    if (named !== schedule && before.schedules.has(named)) {
      const message = `This file is named for Schedule ${named} but changes Schedule ${schedule}`;
      const place = changes.entries.get("schedule")?.key ?? startOf(file);
      findings.push(error("bad-value", place, message, "Correct the number, or rename the file."));
    }
    sources.set(schedule, discontinued ? undefined : mergeNodes(base, changes, findings));
  }
  return sources;
}

/** This tariff and those under it, the first filing's first. */
export function lineageOf(tariff: Tariff): Tariff[] {
  const lineage: Tariff[] = [];
  for (let at: Tariff | undefined = tariff; at?.filing; at = at.before) lineage.push(at);
  return lineage.reverse();
}

/** Every fault in the files and figures that a tariff rests on. */
export function faultsUnder(tariff: Tariff): Finding[] {
  const own = ({ filing, findings }: Tariff): Finding[] => [
    ...(filing ? chainOf(filing) : []).flatMap((each) => each.findings),
    ...findings,
  ];
  return [...tariff.book.findings, ...lineageOf(tariff).flatMap(own)];
}

export const schedulesInOrder: (tariff: Tariff) => Schedule[] = memoize((tariff) =>
  [...tariff.schedules.values()].sort((a, b) => compareNumbers(a.number, b.number)),
);

const riders = memoize((tariff: Tariff) => {
  const bySchedule = new Map<string, Charge[]>();
  for (const charge of schedulesInOrder(tariff).flatMap((schedule) => schedule.charges)) {
    const targets = new Set(charge.terms.applies_to?.map(({ value }) => value));
    for (const number of targets) remember(bySchedule, number, () => []).push(charge);
  }
  return bySchedule;
});

/** Whatever a schedule's customers may pay: its own charges, then the riders on it. One with `rate_from` is there once for each source. */
export function chargesOn(tariff: Tariff, schedule: Schedule): Charge[] {
  const own = schedule.charges.filter((charge) => charge.terms.applies_to === undefined);
  return [...own, ...(riders(tariff).get(schedule.number) ?? [])].flatMap((charge) => {
    const sources = (charge.terms.rate_from ?? []).map((link) => chargeNamed(tariff.schedules, charge.schedule, link));
    return sources.length > 0 ? sources.map(({ tiers, schedule }) => ({ ...charge, tiers, source: schedule })) : charge;
  });
}

/** For formulas outside a schedule, where every name says which schedule it is in, or inside the schedule `home`. */
export function scopeOf(tariff: Tariff, home?: string): Scope {
  return {
    figure({ schedule = home, name }, place) {
      if (schedule === undefined) {
        const owner = schedulesInOrder(tariff).find((each) => each.figures.has(name))?.number ?? "101";
        refuse(
          "unknown-name",
          place,
          `"${name}" does not say which schedule it is in`,
          `Write it like ${owner}!${name}.`,
        );
      }
      return figureNamed(scheduleIn(tariff.schedules, schedule, place), name, place).figure;
    },
  };
}
