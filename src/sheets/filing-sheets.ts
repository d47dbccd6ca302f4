import type { Filing } from "../book/filing.ts";
import { lineageOf, type Tariff, tariffAfter } from "../book/tariff.ts";
import { attempt, type Finding } from "../core/finding.ts";
import { once } from "../core/memo.ts";
import { compareNumbers } from "../core/numbering.ts";
import { deriveRevisions, type PlannedRevision, planRevisions } from "./derive.ts";
import { type Lock, readLock } from "./lock/file.ts";
import { printOf } from "./print.ts";
import type { DerivedRevision, Register, Revision } from "./revision.ts";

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

export function inBookOrder(register: Register): Revision[] {
  return [...register.values()].sort((a, b) => compareNumbers(a.sheet, b.sheet));
}

function entriesOf(revisions: readonly Revision[]): [string, Revision][] {
  return revisions.map((revision) => [revision.sheet, revision]);
}

function sheetsAfter(tariff: Tariff, filing: Filing): FilingSheets {
  const { schedules, reprinted } = printOf(tariff);
  const findings = [...reprinted].flatMap((number) => schedules.get(number)?.findings ?? []);
  const before = registerOf(tariff.before);
  const pending =
    filing.replaces && tariff.before ? sheetsOf(tariffAfter(tariff.before, filing.replaces)).proposed : EMPTY;
  const plan = planRevisions(tariff, filing, before, pending, findings);
  const sources = new Map(plan.planned.map(({ sheet, print }) => [sheet, print.body]));
  const lock = filing.status === "draft" ? undefined : attempt(findings, () => readLock(tariff.book, filing, sources));
  const ofSymbols: Finding[] = [];
  const derived = once(() => deriveRevisions(tariff, plan, ofSymbols));
  const revisions = lock?.revisions ?? plan.planned.map((each, at) => deferred(each, () => derived()[at] as Revision));
  const proposed = new Map(entriesOf([...plan.kept, ...revisions]));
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
    dropped: inBookOrder(pending).filter(({ sheet }) => !proposed.has(sheet)),
    before,
    inForce: new Map([...before, ...proposed]),
    textFindings: findings,
    get findings() {
      if (lock) return findings;
      derived();
      return [...findings, ...ofSymbols];
    },
  };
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
