import type { Book } from "../book/book.ts";
import { exceptedIn } from "../book/events.ts";
import type { Filing } from "../book/filing.ts";
import { startOfTariff, startsTariff } from "../book/issuer.ts";
import { chainOf, sameChain } from "../book/order.ts";
import { lineageOf, type Tariff, tariffAfter, tariffAt } from "../book/tariff.ts";
import { isLive } from "../book/timeline.ts";
import { attempt, type Finding } from "../core/finding.ts";
import { groupBy, once } from "../core/memo.ts";
import { deriveRevisions, type PlannedRevision, planRevisions } from "./derive.ts";
import { followingIn, settledPlan } from "./following/settle.ts";
import { type Lock, readLock } from "./lock/file.ts";
import { printedTariff } from "./print.ts";
import type { DerivedRevision, Register, Revision } from "./revision.ts";
import { selectSheets } from "./selection.ts";
import { type Numbered, numbersFiled } from "./series.ts";

/** A filing's sheets, and the tariff's once it is in force. */
export interface FilingSheets {
  tariff: Tariff;
  filing: Filing;
  /** As they print, in book order: from the lock where there is one. */
  revisions: Revision[];
  /** As the source gives them, without symbols or pages. */
  planned: PlannedRevision[];
  /** The same with both. They are worked out only when asked for, which keeps a long history quick. */
  readonly derived: DerivedRevision[];
  lock?: Lock;
  /** Its revisions, and those that it keeps of the filing that it amends. */
  proposed: Register;
  /** Sheets of the amended filing that are no longer proposed. */
  dropped: Revision[];
  /** The filed sheets whose number or cancel line no longer follows the sheet in force. */
  outdated: ReadonlySet<string>;
  before: Register;
  inForce: Register;
  /** Faults in the text, numbers and lock of its own sheets. */
  textFindings: Finding[];
  /** Those, and the faults in its marks and pages. */
  readonly findings: Finding[];
}

const worked = new WeakMap<Tariff, FilingSheets>();
const EMPTY: Register = new Map();

export function sheetsOf(tariff: Tariff): FilingSheets {
  // From the first filing on, so that a long history does not recurse.
  for (const each of worked.has(tariff) ? [] : lineageOf(tariff)) {
    if (each.filing && !worked.has(each)) worked.set(each, sheetsAfter(each, each.filing));
  }
  const sheets = worked.get(tariff);
  if (!sheets) throw new Error("The tariff before the first filing has no sheets");
  return sheets;
}

/** The sheets in force under a tariff. */
export function registerOf(tariff: Tariff | undefined): Register {
  return tariff?.filing ? sheetsOf(tariff).inForce : EMPTY;
}

export function inBookOrder({ order }: Book, register: Register): Revision[] {
  return [...register.values()].sort((a, b) => order.compare(a.sheet, b.sheet));
}

function entriesOf(revisions: readonly Revision[]): [string, Revision][] {
  return revisions.map((revision) => [revision.sheet, revision]);
}

function sheetsAfter(tariff: Tariff, filing: Filing): FilingSheets {
  const { schedules, reprinted } = printedTariff(tariff);
  const findings = [...reprinted].flatMap((number) => schedules.get(number)?.findings ?? []);
  const before = registerOf(tariff.before);
  const amended = filing.replaces && tariff.before && sheetsOf(tariffAfter(tariff.before, filing.replaces));
  const pending = amended?.proposed ?? EMPTY;
  const following = followingIn(tariff);
  const selected = selectSheets(tariff, filing, before, following.length > 0 ? [] : findings);
  const sources = new Map(selected.map(({ sheet, after }) => [sheet, after?.body ?? []]));
  const lock = filing.status === "draft" ? undefined : attempt(findings, () => readLock(tariff.book, filing, sources));
  const taken = lock ? new Map<string, Revision[]>() : revisionsTaken(tariff, filing);
  const standing = {
    inForce: startsTariff(filing) ? EMPTY : before,
    pending,
    outdated: amended?.outdated ?? new Set<string>(),
    taken,
    issued: once(() => [...numbersTaken(tariff, filing), ...pending.values(), ...[...taken.values()].flat()]),
    locked: lock && new Map(entriesOf(lock.revisions)),
  };
  const plan =
    following.length > 0
      ? settledPlan({ tariff, filing, following, before, standing, lock }, findings)
      : planRevisions(tariff, filing, selected, standing, findings);
  const excepted = exceptedIn(filing.terms);
  const granted = ({ print }: Revision): boolean => !excepted.includes(print.schedule);
  const outdated = plan.planned.filter(({ sheet, number, cancels, afterGap }) => {
    const filed = standing.locked?.get(sheet);
    return filed && !afterGap && (filed.number !== number || filed.cancels !== cancels);
  });
  const ofSymbols: Finding[] = [];
  const derived = once(() => deriveRevisions(tariff, plan, ofSymbols));
  const revisions =
    lock?.revisions.filter(granted) ?? plan.planned.map((each, at) => deferred(each, () => derived()[at] as Revision));
  const proposed = new Map(entriesOf([...plan.kept.filter(granted), ...revisions]));
  const inForce = new Map([...standing.inForce, ...proposed]);
  for (const { retires = [] } of proposed.values()) for (const sheet of retires) inForce.delete(sheet);
  return {
    tariff,
    filing,
    revisions,
    planned: plan.planned,
    get derived() {
      return derived();
    },
    lock,
    proposed,
    dropped: inBookOrder(tariff.book, pending).filter(({ sheet }) => !proposed.has(sheet)),
    outdated: new Set(
      [...outdated, ...plan.kept.filter(({ sheet }) => standing.outdated.has(sheet))].map(({ sheet }) => sheet),
    ),
    before: standing.inForce,
    inForce,
    textFindings: findings,
    get findings() {
      if (lock) return findings;
      derived();
      return [...findings, ...ofSymbols];
    },
  };
}

/**
 * The filed revisions that are not in force under a filing, by sheet. A draft keeps clear of them all. A filing that was
 * never locked may have later ones built on it, so it keeps clear only of its own chain and of suspended ones before it.
 */
function revisionsTaken(tariff: Tariff, filing: Filing): Map<string, Revision[]> {
  const { book } = tariff;
  const under = new Set(lineageOf(tariff).map((each) => each.filing));
  const earlier = book.filings.slice(0, book.filings.indexOf(filing));
  const counts = (other: Filing): boolean =>
    filing.status === "draft" || (other.status === "suspended" && earlier.includes(other) && !sameChain(other, filing));
  const others = book.filings.filter(
    (other) =>
      isLive(other) &&
      (!under.has(other) || exceptedIn(other.terms).length > 0) &&
      other !== filing &&
      counts(other) &&
      !chainOf(other).some(({ status }) => status === "draft") &&
      startOfTariff(book, other) === startOfTariff(book, filing),
  );
  const amended = chainOf(filing).slice(0, -1).filter(isLive);
  const sheets = [
    ...others.flatMap((other) => (amended.includes(other) ? [] : sheetsOf(tariffAt(book, other)))),
    ...amended.map((other) => sheetsOf(tariffAfter(tariff.before ?? tariff, other))),
  ];
  return groupBy(
    sheets.flatMap(({ lock, revisions }) => lock?.revisions ?? revisions),
    ({ sheet }) => sheet,
  );
}

/**
 * The revisions under a filing, and those of every other that was sent, whatever became of it. A filing that was never
 * locked may have later ones built on it, so it looks only at those before it.
 */
function numbersTaken({ book, before }: Tariff, filing: Filing): Numbered[] {
  const under = before ? lineageOf(before) : [];
  const known = filing.status === "draft" ? book.filings : book.filings.slice(0, book.filings.indexOf(filing));
  const others = known.filter((other) => other !== filing && !under.some((each) => each.filing === other));
  return [
    ...under.flatMap((each) => sheetsOf(each).lock?.revisions ?? sheetsOf(each).revisions),
    ...others.flatMap((other) => numbersFiled(book, other)),
  ];
}

/** A revision whose symbols and page are worked out when they are first asked for. */
function deferred(planned: PlannedRevision, whole: () => Revision): Revision {
  return {
    ...planned,
    get page() {
      return whole().page;
    },
    get symbols() {
      return whole().symbols;
    },
  };
}
