import { type Book, bookPlace, filingNamed } from "../../book/book.ts";
import type { Filing } from "../../book/filing.ts";
import { faultsUnder, tariffAt } from "../../book/tariff.ts";
import { today } from "../../core/date.ts";
import {
  attempt,
  errorsBlocking,
  errorsIn,
  type Finding,
  refuse,
  refuseOnErrors,
  sortFindings,
} from "../../core/finding.ts";
import { groupBy, remember } from "../../core/memo.ts";
import { countOf, excerpt, namedList, suggest } from "../../core/wording.ts";
import { redrawn } from "../../document/filed/draw.ts";
import { layoutFaults } from "../../document/layout/faults.ts";
import type { SourceFile, SourcePlace } from "../../files/source/lines.ts";
import { type ReviewItem, toReview } from "../../files/source/review.ts";
import { findSheets } from "../../import/index.ts";
import { pairingOf } from "../../import/revised/hunks.ts";
import { keyOfTerms, partsOfBlocks, termsIn } from "../../import/revised/parts.ts";
import type { FoundSheet } from "../../import/sheets/found.ts";
import { leftOut, sheetsInForce } from "../../import/sheets/revisions.ts";
import { type FilingSheets, inBookOrder, sheetsOf } from "../../sheets/filing-sheets.ts";
import { printedTariff } from "../../sheets/print.ts";
import type { Revision } from "../../sheets/revision.ts";
import { samePrint } from "../../sheets/same-print.ts";
import { type Changed, draftNamed } from "../change-book.ts";
import { startDraft } from "../draft.ts";
import { addedChanges, placesOf } from "./added.ts";
import { draftIn, type FileChange, idOf, type PlannedChange, withChanges } from "./changes.ts";
import { figureChanges } from "./figures.ts";
import { matchSheets, standingOf } from "./matching.ts";
import { billingPoints, pointsOn } from "./review.ts";
import { filingChanges, gapChange, newestOf, reissueChange } from "./stamps.ts";
import { compared, type LaterSheet, laterSheet } from "./versions.ts";
import { namesIn, type SheetPair, wordingChanges } from "./wording.ts";

export type { FileChange };

export interface RevisedOptions extends NonNullable<Parameters<typeof findSheets>[2]> {
  /** The draft takes the file's advice number, dates and designations, and is started if the book lacks it. */
  asFiled?: boolean;
  /** The ids of changes that are not to be made. */
  reject?: readonly string[];
}

export interface RevisedSheet {
  sheet: string;
  schedule: string;
  /** What the file does to it. */
  status: "changed" | "unchanged" | "new";
  designation: string;
  /** How the draft prints it, if it is in the draft. */
  prints?: "filed layout" | "typeset";
  source: SourcePlace;
}

/** Plain JSON. `review` is of the draft with every change, whichever were accepted. */
export interface RevisedReport {
  advice: string;
  changes: FileChange[];
  sheets: RevisedSheet[];
  /** Sheets that are not in the file, and change because they print one of its figures. */
  following: string[];
  review: ReviewItem[];
  /** The errors that keep the file's sheets from being built. */
  findings: Finding[];
}

const sheetsAt = (book: Book, draft: Filing): FilingSheets => sheetsOf(tariffAt(book, draftIn(book, draft)));

async function withDraft(book: Book, advice: string, found: readonly FoundSheet[]): Promise<Book> {
  if (attempt([], () => filingNamed(book, advice))) return book;
  const { effective = today(), issued = effective } = newestOf(found)[0]?.stamp ?? {};
  return (await startDraft(book, { advice, issued: [issued, effective].sort()[0] ?? effective, effective })).book;
}

function saysTheSame(later: LaterSheet, revision: Revision): boolean {
  const { steps } = compared(partsOfBlocks(revision.print.body), later, revision);
  return steps.every((step) => {
    const [ours, theirs] = [step.ours, step.theirs].map((parts) => keyOfTerms(termsIn(parts)));
    return ours === theirs && pairingOf(step).hunks.length === 0;
  });
}

/** The sheets that may change the draft. One that is still the sheet in force leaves the draft's own changes alone. */
function pairsIn(
  matches: ReadonlyMap<LaterSheet, Revision>,
  { before }: FilingSheets,
  review: ReviewItem[],
): SheetPair[] {
  return [...matches].flatMap(([later, revision]) => {
    const inForce = before.get(revision.sheet);
    const standing = later.loose ? "same" : standingOf(later, inForce);
    const restyled = later.body.some(({ exported }) => exported) && revision === inForce;
    if (
      revision.discontinued ||
      (later.loose && restyled) ||
      (standing === "same" && inForce && !restyled && saysTheSame(later, inForce))
    )
      return [];
    if (later.loose)
      review.push(leftOut(later, "it is a page of the book, and no sheet", "No filing changes such a page."));
    else if (standing !== "earlier") return [{ later, revision }];
    else
      review.push(
        leftOut(
          later,
          `${inForce?.designation} is later, and in force`,
          "Import a later file, or into an earlier draft.",
        ),
      );
    return [];
  });
}

function absentFrom(sheets: FilingSheets, matches: ReadonlyMap<LaterSheet, Revision>): ReviewItem[] {
  const [seen, [first]] = [new Set(matches.values()), matches.keys()];
  const all = inBookOrder(sheets.tariff.book, sheets.inForce).filter(
    (each) => !each.discontinued && !each.print.origin?.loose,
  );
  const absent = all.flatMap((each) => (seen.has(each) ? [] : each.sheet));
  // A filing's own sheets are all later ones, however many they are.
  const whole = [...matches].some(([later, { sheet }]) => standingOf(later, sheets.before.get(sheet)) === "same");
  if (!first || !whole || absent.length === 0 || absent.length * 4 > all.length) return [];
  const message = `The file has most of the tariff, but lacks ${excerpt(namedList("Sheet", absent), 200)}`;
  return [
    toReview(
      "import-set-aside",
      first.place,
      message,
      "The draft keeps such a sheet. If it has been withdrawn, discontinue it.",
    ),
  ];
}

interface ChangePlan {
  /** The book with every change. */
  book: Book;
  changes: PlannedChange[];
  /** The place in the book of each sheet of the file. */
  places: Map<LaterSheet, string>;
  added: Set<LaterSheet>;
}

async function planOf(
  start: Book,
  draft: Filing,
  all: readonly LaterSheet[],
  asFiled: boolean,
  review: ReviewItem[],
): Promise<ChangePlan> {
  const first = sheetsAt(start, draft);
  const guessed = matchSheets(all, first);
  const isLater = (each: LaterSheet): boolean =>
    !each.loose && standingOf(each, first.before.get(guessed.get(each)?.sheet ?? "")) === "later";
  const terms = filingChanges(start, draft, all.filter(isLater), asFiled);

  // A new date may put the draft after other filings, and so change what it revises.
  const dated = await withChanges(start, draft, terms);
  const sheets = sheetsAt(dated, draft);
  const { tariff } = sheets;
  refuseOnErrors([
    ...faultsUnder(tariff),
    ...errorsBlocking(
      "sheets",
      [...printedTariff(tariff).schedules.values()].flatMap(({ findings }) => findings),
    ),
  ]);
  const matches = dated === start ? guessed : matchSheets(all, sheets);
  const pairs = pairsIn(matches, sheets, review);
  const names = new Map<string, Set<string>>();
  const namesOf = (number: string): Set<string> =>
    remember(names, number, () => new Set([tariff.schedules.get(number) ?? []].flat().flatMap(namesIn)));
  const worded = [...groupBy(pairs, ({ revision }) => tariff.schedules.get(revision.print.schedule))].flatMap(
    ([schedule, own]) => (schedule ? [wordingChanges(tariff, schedule, own, namesOf(schedule.number))] : []),
  );
  const added = placesOf(tariff, all, matches, inBookOrder(dated, sheets.inForce));
  const edits = [
    ...figureChanges(
      tariff,
      worded.flatMap(({ sightings }) => sightings),
    ),
    ...worded.flatMap(({ changes }) => changes),
    ...addedChanges(tariff, added, namesOf, review),
  ];
  let book = await withChanges(dated, draft, edits);

  const revised = [...pairs.map(({ later, revision }) => ({ later, sheet: revision.sheet })), ...added];
  const changes = [...terms, ...edits];
  for (const changeOf of asFiled ? [reissueChange, gapChange] : [reissueChange]) {
    const now = sheetsAt(book, draft);
    const more = revised.flatMap(({ later, sheet }) => changeOf(later, now.inForce.get(sheet) as Revision, now));
    changes.push(...more);
    book = await withChanges(book, draft, more);
  }
  const last = sheetsAt(book, draft);
  const touched = new Set(changes.map(({ sheet }) => sheet));
  const doubts = revised.flatMap(({ later, sheet }) =>
    later.review.flatMap((item) =>
      touched.has(sheet) && /^import-(text|differs)$/.test(item.code) ? [{ ...item, sheet }] : [],
    ),
  );
  const strange = all.filter((each) => each.loose && !matches.has(each) && !each.body.some(({ exported }) => exported));
  review.push(
    ...revised.flatMap(({ later, sheet }) => pointsOn(later, last.inForce.get(sheet) as Revision, last)),
    ...billingPoints(tariff, last.tariff, edits),
    ...absentFrom(sheets, matches),
    ...strange
      .slice(0, 1)
      .map(({ place }) =>
        toReview(
          "import-set-aside",
          place,
          `${countOf(strange.length, "page")} had no sheet's header, and changed nothing`,
          "If one is a sheet, give it its designation.",
        ),
      ),
    ...doubts,
  );
  const places = new Map([
    ...[...matches].map(([later, { sheet }]) => [later, sheet] as const),
    ...added.map(({ later, sheet }) => [later, sheet] as const),
  ]);
  return { book, changes, places, added: new Set(added.map(({ later }) => later)) };
}

function described(
  later: LaterSheet,
  revision: Revision,
  status: RevisedSheet["status"],
  { proposed }: FilingSheets,
): RevisedSheet {
  const { sheet, print, designation } = revision;
  const page = proposed.has(sheet) ? revision.page : undefined;
  const prints = page && (page.filed?.way === "layout" && redrawn(page, page.filed) ? "filed layout" : "typeset");
  return { sheet, schedule: print.schedule, status, designation, prints, source: later.place };
}

/**
 * Makes a later version of some sheets, as PDF, Word or text, the changes of a draft. Names and formulas stay.
 * Each change can be rejected by its id, and the others are made all the same.
 */
export async function importRevised(
  given: Book,
  advice: string,
  files: readonly SourceFile[],
  { asFiled = false, reject = [], ...reading }: RevisedOptions = {},
): Promise<Changed & RevisedReport> {
  if (files.length === 0)
    refuse("no-sheet-found", bookPlace(given), "No file was given", "Choose the file that holds the later sheets.");
  if (!asFiled) draftNamed(given, advice);
  const { sheets: found, review } = await findSheets(given, files, { ...reading, acceptChanges: true });
  const kept = sheetsInForce(found, review);
  const start = asFiled ? await withDraft(given, advice, kept) : given;
  const draft = draftNamed(start, advice);
  refuseOnErrors(faultsUnder(tariffAt(start, draft)));
  const beside = [...sheetsAt(start, draft).inForce.values()].some(({ print }) => print.look?.symbols === "figure");
  const all = kept.map((each) => laterSheet(each, start.profile.legend, beside));
  const plan = await planOf(start, draft, all, asFiled, review);

  const ids = plan.changes.map((change) => idOf(change, plan.changes));
  const unknown = reject.find((id) => !ids.includes(id));
  if (unknown !== undefined)
    refuse("unknown-name", draft.terms.place, `The file makes no change "${unknown}"`, suggest(unknown, ids));
  const refused = plan.changes.filter((_, at) => reject.includes(ids[at] ?? ""));
  // A designation is of no use without the sheet that it belongs to.
  const gone = new Set(
    refused.flatMap(({ kind, work }) =>
      kind === "new-sheet"
        ? (work.settings ?? []).flatMap(([[group, sheet]]) => (group === "sheets" ? sheet : []))
        : [],
    ),
  );
  const accepted = plan.changes.filter((change) => !refused.includes(change) && !gone.has(change.sheet ?? ""));
  const book = refused.length > 0 ? await withChanges(start, draft, accepted) : plan.book;

  const [was, is] = [sheetsAt(start, draft), sheetsAt(book, draft)];
  const moved = ({ sheet, print }: Revision): boolean => !samePrint(was.inForce.get(sheet)?.print, print);
  const sheets = all.flatMap((later) => {
    const revision = later.loose ? undefined : is.inForce.get(plan.places.get(later) ?? "");
    if (!revision) return [];
    const changed = moved(revision) || accepted.some(({ sheet }) => sheet === revision.sheet);
    return [described(later, revision, plan.added.has(later) ? "new" : changed ? "changed" : "unchanged", is)];
  });
  const affected = is.revisions.filter(moved);
  return {
    book,
    advice: draftIn(book, draft).advice,
    changes: plan.changes.map((change, at) => {
      const { work: _, ...shown } = change;
      return { id: ids[at] ?? "", ...shown, accepted: accepted.includes(change) };
    }),
    sheets,
    following: affected.flatMap(({ sheet }) => (sheets.some((each) => each.sheet === sheet) ? [] : sheet)),
    review,
    findings: sortFindings([
      ...errorsIn(is.findings),
      ...affected.flatMap(({ page, print }) => layoutFaults(page, print.place)),
    ]),
  };
}
