import type { Book } from "../book/book.ts";
import { requestedDay } from "../book/events.ts";
import type { Filing } from "../book/filing.ts";
import { symbolFor } from "../book/profile.ts";
import type { Tariff } from "../book/tariff.ts";
import { restructuredDirections } from "../calc/restructured.ts";
import type { Finding } from "../core/finding.ts";
import { paragraph, words } from "../document/words.ts";
import type { Change } from "./compare/changes.ts";
import { asOneChange, type Comparison, compareSheets, uncompared } from "./compare/index.ts";
import { inBooksWords, numberingOf } from "./designation.ts";
import { inOwnWords } from "./fields.ts";
import { withSymbols } from "./margin.ts";
import { laterTokens, type MarkedChange, markChanges } from "./marks.ts";
import { cancelingAlso, mergesIn } from "./merged.ts";
import { type PageContent, pageOf, stampOf } from "./page.ts";
import type { PrintedText } from "./printed-text.ts";
import { type DerivedRevision, livePrint, type Register, type Revision } from "./revision.ts";
import { samePrint } from "./same-print.ts";
import type { Selected } from "./selection.ts";
import { type Numbered, numberFaults, seriesOf } from "./series.ts";

/** A revision before its symbols are found. That is enough to hold a source against its lock. */
export interface PlannedRevision extends Omit<Revision, "page" | "symbols">, Selected {
  readFrom: "source";
  /** The book does not hold what it cancels, so its symbols are the author's. */
  afterGap: boolean;
}

export interface RevisionPlan {
  planned: PlannedRevision[];
  /** Sheets of the amended filing that this one leaves as they were filed. */
  kept: Revision[];
  /** The same sheets as the source gives them: text may have moved between one of these and one that is amended. */
  unlisted: Selected[];
}

/** What a filing's sheets follow. */
export interface Standing {
  inForce: Register;
  /** The sheets of the filing that it amends, and those of them that no longer follow the sheet in force. */
  pending: Register;
  outdated: ReadonlySet<string>;
  taken: ReadonlyMap<string, Revision[]>;
  /** Every revision whose serial and supplement number are taken. */
  issued(): readonly Numbered[];
  /** Its own sheets, if it is locked. */
  locked?: Register;
}

/** Gives a filing's sheets their numbers. */
export function planRevisions(
  { book }: Tariff,
  filing: Filing,
  sheets: readonly Selected[],
  { inForce, pending, outdated, taken, issued, locked }: Standing,
  findings: Finding[],
): RevisionPlan {
  const plan: RevisionPlan = { planned: [], kept: [], unlisted: [] };
  const series = seriesOf(filing, issued);
  const merges = mergesIn(sheets, inForce, findings);
  for (const selected of sheets) {
    const { sheet, before, after, notes } = selected;
    if (merges.retired.has(sheet) && !locked?.has(sheet)) {
      plan.unlisted.push(selected);
      continue;
    }
    const filed = pending.get(sheet);
    const pendingHolds = !outdated.has(sheet);
    const untouched = filed && samePrint(livePrint(filed), after) && !notes?.reissue && !notes?.marks;
    const current = locked
      ? !locked.has(sheet)
      : filed && pendingHolds && requestedDay(filed.filing.terms) === requestedDay(filing.terms);
    if (filing.terms.only_changed_sheets && untouched && current) {
      plan.kept.push(filed);
      plan.unlisted.push(selected);
      continue;
    }
    const afterGap = Boolean(filing.terms.opening || notes?.gap);
    const print = after ?? cancellation(before as PrintedText, []);
    const { origin } = print;
    const lender = inForce.has(sheet) ? undefined : origin?.lender;
    const like = (origin?.form.together && lender) || sheet;
    const predecessors = {
      inForce: inForce.get(like),
      pending: filed,
      pendingHolds,
      taken: taken.get(like) ?? [],
      filed: locked?.get(sheet),
    };
    const numbering = cancelingAlso(
      numberingOf(book.profile, filing, sheet, notes, predecessors, findings),
      merges.others.get(sheet) ?? [],
      merges.retired,
    );
    const declared = afterGap ? (notes ?? {}) : undefined;
    const stamp = stampOf(book, filing, declared, Boolean(origin && !origin.lender && filing.terms.opening));
    const model = (filed?.designation === numbering.cancels && filed) || inForce.get(lender ?? sheet);
    const occasion = { filing, stamp, series, declared, model, locked: predecessors.filed };
    plan.planned.push({
      ...selected,
      ...(origin
        ? inOwnWords(book, origin, numbering, occasion)
        : inBooksWords(book.profile, sheet, numbering, occasion, findings)),
      readFrom: "source",
      filing,
      stamp,
      print,
      discontinued: !after,
      afterGap,
    });
  }
  if (!locked) findings.push(...numberFaults(filing, plan.planned, inForce, issued));
  return plan;
}

/** Compares each sheet with the one that it cancels, and sets its page. */
export function deriveRevisions(
  tariff: Tariff,
  { planned, unlisted }: RevisionPlan,
  findings: Finding[],
): DerivedRevision[] {
  const { book } = tariff;
  const changed = [...planned.filter(({ afterGap }) => !afterGap), ...unlisted].filter(
    ({ before, after }) => !samePrint(before, after),
  );
  const isList = ({ before, after }: Selected): boolean => Boolean(before && after?.following === "changes");
  const texts = changed.filter((each) => !isList(each));
  const comparisons = compareSheets(
    texts.flatMap(({ before }) => before ?? []),
    texts.flatMap(({ after }) => after ?? []),
    restructuredDirections(tariff.before, tariff, tariff.touched),
  );
  for (const { sheet, before, after } of changed.filter(isList))
    comparisons.set(sheet, asOneChange(before as PrintedText, after as PrintedText));
  return planned.map((revision) => {
    const { sheet, after, notes } = revision;
    const marks = notes?.marks ?? [];
    const retiredText = (revision.retires ?? []).flatMap((other) => comparisons.get(other) ?? []);
    const lost = retiredText.flatMap(({ changes }) => changes);
    const own = comparisons.get(sheet) ?? (after && marks.length + lost.length > 0 ? uncompared(after) : undefined);
    const comparison = own && withLostText(own, lost);
    const changes = comparison ? markChanges(comparison, marks, book.profile, findings) : [];
    const content = contentOf(book, revision, comparison, changes);
    return {
      ...revision,
      page: pageOf(book, content, revision, findings),
      symbols: content.symbols,
      comparison,
      changes,
      retiredText,
    };
  });
}

/** Text that goes with a retired sheet has its symbol at the end of the sheet that cancels it. */
function withLostText(comparison: Comparison, ofRetired: readonly Change[]): Comparison {
  const before = ofRetired.flatMap((change) => (change.kind === "discontinued" ? change.before : []));
  const beside = before.length > 0 && laterTokens(comparison).at(-1);
  if (!beside) return comparison;
  return { ...comparison, changes: [...comparison.changes, { kind: "discontinued", before, after: [], beside }] };
}

function contentOf(
  { profile }: Book,
  { before, after }: Selected,
  comparison: Comparison | undefined,
  changes: MarkedChange[],
): PageContent {
  const used = new Set([
    ...changes.map(({ symbol }) => symbol),
    after ? undefined : symbolFor(profile, "discontinued"),
  ]);
  const symbols = [...new Set([...profile.legend.keys(), ...used])].filter(
    (symbol): symbol is string => symbol !== undefined && used.has(symbol),
  );
  const print = after ?? cancellation(before as PrintedText, symbols);
  const plain = { title: [...words(print.scheduleName), ...print.title], body: print.body };
  return {
    print,
    changes,
    symbols,
    ...(after && comparison && changes.length > 0 ? withSymbols(comparison, changes) : plain),
  };
}

/** A loose-leaf sheet goes by being replaced with one that says so. */
function cancellation(before: PrintedText, symbols: readonly string[]): PrintedText {
  const marks = symbols.map((symbol) => ({ symbol, change: 0 }));
  const notice = words("This sheet is discontinued.").map((word) => ({ ...word, marks }));
  return { ...before, continued: false, body: [paragraph(notice, { align: "center" })] };
}
