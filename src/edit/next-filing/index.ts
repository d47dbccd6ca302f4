import { type Book, filingNamed } from "../../book/book.ts";
import { lastDayToFile } from "../../book/business-days.ts";
import type { Filing } from "../../book/filing.ts";
import { figuresSetBy, followedBy, namesSetBy } from "../../book/follows.ts";
import { leadDays, listingOf } from "../../book/listing.ts";
import { chainOf } from "../../book/order.ts";
import { filingsBefore, standingFilings } from "../../book/timeline.ts";
import { earlierFilings, workedOutIn } from "../../book/workpapers/earlier.ts";
import { planEntry, readPlan } from "../../book/workpapers/plan.ts";
import { TABLES_FOLDER } from "../../book/workpapers/sources.ts";
import { addDays, addMonths, type CalendarDate, daysBetween, formatDate, formatMonth } from "../../core/date.ts";
import { fileNameOf } from "../../core/file-name.ts";
import { type Finding, refuse, warning } from "../../core/finding.ts";
import { monthsBetween } from "../../core/months.ts";
import { entryNamed } from "../../files/book-files.ts";
import { nodeAt } from "../../files/yaml/node.ts";
import { nextPeriod } from "../../filing/next-period.ts";
import { tablesOf } from "../attachments.ts";
import { withFiles } from "../change-book.ts";
import { type Drafted, type NewDraft, startDraft } from "../draft.ts";
import { editedFiling, editedYaml, type Setting } from "../filing-files.ts";
import { carryLinks } from "../links.ts";
import { csvOf, workbookOfTables } from "../table-files.ts";
import { yamlIn } from "../terms.ts";
import { valueOfNode } from "../yaml-splice.ts";
import { movedDay, type Renewal, renewTerms } from "./renewals.ts";
import { nextTables } from "./tables.ts";

export interface NextDraft
  extends Pick<NewDraft, "advice" | "subject" | "serial" | "tier">,
    Partial<Pick<NewDraft, "issued" | "effective">> {
  from: string;
}

export interface NextFiling extends Drafted {
  /** The advice number of the filing that it carries on from. */
  follows: string;
  /** The figures that it is expected to set, by their full names. */
  figures: string[];
  /** The files that have blank cells. */
  toFill: string[];
  renewals: Renewal[];
  findings: Finding[];
}

/** What holds from one filing to the next. Accepted warnings, expected figures and orders do not. */
const KEPT_TERMS = ["subject", "signer", "rounding", "determinants", "tier", "summary"];

/** The amendment that stands in a filing's place, if there is one. A compliance filing leads to the workpapers of its case. */
function lastFiling(book: Book, from: string): Filing {
  const named = filingNamed(book, from);
  const last = standingFilings(book.filings).findLast((each) => chainOf(each).includes(named)) ?? named;
  if (last.status !== "withdrawn" && last.status !== "rejected") return workedOutIn(last) ?? last;
  const hint = "Start from the last filing that took effect.";
  return refuse("bad-status", last.terms.places.status ?? last.terms.place, `${last.advice} was ${last.status}`, hint);
}

function setsAny(book: Book, filing: Filing, names: readonly string[]): boolean {
  return namesSetBy(book, filing).some((name) => names.includes(name));
}

/** What a filing's summary may say of how often it is filed, in months. */
const FREQUENCIES = new Map(Object.entries({ monthly: 1, quarterly: 3, semiannual: 6, "semi-annual": 6 }));

/** The next adjustment date, or else as often as the last filing says, or as long after it as it came after the one before. */
export function nextEffective(book: Book, last: Filing): CalendarDate {
  const { effective } = last.terms;
  const day = planEntry(last) && readPlan(book, last).terms.out_of_cycle?.adjustment_date;
  const sameYear = `${effective.slice(0, 4)}-${day}`;
  if (day) return movedDay(sameYear, sameYear > effective ? 0 : 12);
  const said = chainOf(last).findLast(({ terms }) => terms.summary?.frequency)?.terms.summary?.frequency;
  const stated = FREQUENCIES.get(said?.trim().toLowerCase() ?? "");
  if (stated) return movedDay(effective, stated);
  const names = namesSetBy(book, last);
  const before =
    followedBy(book, last) ?? filingsBefore(book.filings, last).findLast((each) => setsAny(book, each, names));
  const months = before ? monthsBetween(before.terms.effective, effective) : 12;
  return movedDay(effective, [1, 3, 6].includes(months) ? months : 12);
}

function copiedFiles(book: Book, last: Filing, draft: Filing): Map<string, Uint8Array | undefined> {
  const chain = chainOf(last);
  // An amendment's letter speaks of the amendment, so the first letter is the one to start from.
  const letter = last.terms.opening
    ? undefined
    : chain.flatMap(({ entries }) => entryNamed(entries, "letter.md") ?? [])[0];
  const determinants = chain.flatMap((each) => tablesOf(book, each, "determinants")).at(-1);
  const copies = [letter, determinants, planEntry(last)].flatMap((entry) => entry ?? []);
  return new Map(copies.map(({ name, path }) => [`${draft.folder}/${name.toLowerCase()}`, book.files.bytes(path)]));
}

function keptTerms(book: Book, last: Filing, draft: Filing): Setting[] {
  const nodes = chainOf(last).map(({ terms }) => yamlIn(book, terms.place.file));
  return KEPT_TERMS.flatMap((key): Setting[] => {
    const given = nodes.flatMap((node) => nodeAt(node, key) ?? []);
    const node = key !== "subject" ? given.at(-1) : draft.terms.subject || last.terms.opening ? undefined : given[0];
    if (!node || (key === "tier" && draft.terms.tier)) return [];
    // That the last filing took a withdrawn one's place says nothing of this one.
    const isLasting = ([name]: [string, unknown]): boolean => !["refiles", "differences"].includes(name);
    const kept = node.kind === "map" ? { ...node, entries: new Map([...node.entries].filter(isLasting)) } : node;
    return [[[key], valueOfNode(kept)]];
  });
}

async function withWorkpapers(
  book: Book,
  advice: string,
  lastAdvice: string,
): Promise<{ book: Book; toFill: string[] }> {
  const [draft, filing] = [filingNamed(book, advice), filingNamed(book, lastAdvice)];
  const file = planEntry(draft)?.path;
  if (!file) return { book, toFill: [] };
  const start = addMonths(readPlan(book, filing).start, monthsBetween(filing.terms.effective, draft.effective));
  const { last, changes } = await nextPeriod(book, filing, start);
  if (start <= last.start) {
    const message = `The rates of ${filing.advice} start in ${formatMonth(last.start)}, and these would start no later`;
    refuse("bad-date", filing.terms.places.effective ?? filing.terms.place, message, [
      "Give a later effective date. To change a pending filing, use ",
      { step: "replace" },
      ".",
    ]);
  }
  const window = last.terms.cost_of_gas?.forwards?.window;
  const quoted = window && addDays(draft.issued, Math.min(daysBetween(filing.issued, window.through), 0));
  if (quoted) changes.push([["cost_of_gas", "forwards", "window", "through"], quoted]);
  const planned = await withFiles(book, new Map([editedYaml(book, file, changes)]));

  const next = readPlan(planned, filingNamed(planned, advice));
  const { tables, inWorkbook } = await nextTables({ book, last, next });
  const pathOf = (name: string): string =>
    `${draft.folder}/${TABLES_FOLDER}/${inWorkbook ? "inputs.xlsx" : `${fileNameOf(name)}.csv`}`;
  const files = new Map(
    [...tables].map(([name, cells]) => [pathOf(name), inWorkbook ? workbookOfTables(tables) : csvOf(cells)]),
  );
  // A large customer's opening is blank because it is carried.
  const blank = [...tables].filter(
    ([, [headings, ...rows]]) =>
      !headings?.includes("settlement") &&
      rows.some((row) => row.includes("") && row.every((cell) => typeof cell === "string")),
  );
  return { book: await withFiles(planned, files), toFill: [...new Set(blank.map(([name]) => pathOf(name)))] };
}

function doubts(book: Book, last: Filing, draft: Filing, figures: readonly string[]): Finding[] {
  const place = draft.terms.places.follows ?? draft.terms.place;
  const counted = new Set([...filingsBefore(book.filings, draft), ...earlierFilings(book, draft)]);
  const before = book.filings.filter((each) => counted.has(each));
  if (!before.includes(last)) {
    const message = `${last.advice} is ${last.status === "draft" ? "still a draft" : "not in force before this filing"}, so its rates and balances do not count yet`;
    return [warning("opening-balance", place, message, "Bring its status up to date before you work out this filing.")];
  }
  const later = before
    .slice(before.indexOf(last) + 1)
    .findLast((each) => planEntry(each) && setsAny(book, each, figures));
  if (!later) return [];
  const message = `${later.advice}, effective ${formatDate(later.effective)}, set some of the same figures after ${last.advice}`;
  return [
    warning(
      "opening-balance",
      place,
      message,
      `Unless it left the accounts alone, start from ${later.advice} instead.`,
    ),
  ];
}

/** Starts the next filing from the last one. With no dates, it keeps the cycle and is issued on the last day to file. */
export async function startNextFiling(book: Book, { from, issued, ...given }: NextDraft): Promise<NextFiling> {
  const last = lastFiling(book, from);
  const effective = given.effective ?? nextEffective(book, last);
  const started = await startDraft(book, { ...given, effective, issued: issued ?? effective });
  const { advice } = started.filing;
  const terms: Setting[] = [[["follows"], last.advice], ...keptTerms(book, last, started.filing)];
  let current = await withFiles(
    started.book,
    new Map([...copiedFiles(book, last, started.filing), editedFiling(started.book, started.filing, terms)]),
  );
  const { book: linked, copied } = await carryLinks(current, advice, last.advice);
  current = linked;
  if (!issued) {
    const draft = filingNamed(current, advice);
    const day = lastDayToFile(current.profile, effective, leadDays(current, draft));
    current = await withFiles(current, new Map([editedFiling(current, draft, [[["issued"], day]])]));
  }
  const { book: filled, toFill } = await withWorkpapers(current, advice, last.advice);
  const { book: result, renewals } = await renewTerms(filled, advice, last.advice, figuresSetBy(book, last));
  const [filing, figures] = [filingNamed(result, advice), namesSetBy(book, last)];
  const findings = doubts(result, filingNamed(result, last.advice), filing, figures);
  return { book: result, filing, follows: last.advice, figures, toFill: [...toFill, ...copied], renewals, findings };
}

export interface NextFilingSummary
  extends Omit<NextFiling, keyof Drafted>,
    Pick<Filing, "advice" | "folder" | "issued" | "effective"> {
  lastDayToFile: CalendarDate | null;
}

/** As plain data. */
export function summaryOf({
  book,
  filing,
  follows,
  figures,
  toFill,
  renewals,
  findings,
}: NextFiling): NextFilingSummary {
  const { advice, folder, issued, effective } = filing;
  const { lastDayToFile } = listingOf(book, filing);
  return { advice, folder, lastDayToFile, follows, issued, effective, figures, toFill, renewals, findings };
}
