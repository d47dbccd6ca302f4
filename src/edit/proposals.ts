import { type Book, bookPlace, filingNamed } from "../book/book.ts";
import type { Filing } from "../book/filing.ts";
import { ANSWERS_FILE, type Answer } from "../book/proposal-answers.ts";
import { type Tariff, tariffAt } from "../book/tariff.ts";
import { changedFigures, type FigureRow } from "../calc/rate-changes.ts";
import { figuresLeftBehind, formulasTypedOver } from "../check/rules/left-behind.ts";
import { type Finding, refuse, refuseOnErrors } from "../core/finding.ts";
import { groupBy } from "../core/memo.ts";
import { namedList } from "../core/wording.ts";
import { gasCostAmendments } from "../reports/proposals/gas-cost.ts";
import { type NumberedProposal, openOpening, proposalsOf, tariffToLink } from "../reports/proposals/index.ts";
import type { Amendment } from "../reports/proposals/proposal.ts";
import { printedTariff } from "../sheets/print.ts";
import { samePrint } from "../sheets/same-print.ts";
import { type Changed, draftNamed, withFiles } from "./change-book.ts";
import { editedSchedule, editedYaml, type Setting } from "./filing-files.ts";
import { openingOf } from "./opening/open.ts";
import { type FiguresSet, newFaults, withFigures } from "./set.ts";

/** Proposals by number, or all that are likely. */
export type Choice = readonly number[] | "all";

export interface Answered extends Linked {
  proposals: NumberedProposal[];
}

function chosenFrom(book: Book, proposals: readonly NumberedProposal[], choice: Choice): NumberedProposal[] {
  if (choice === "all") return proposals.filter(({ likely }) => likely);
  return [...new Set(choice)].map(
    (wanted) =>
      proposals.find(({ number }) => number === wanted) ??
      refuse("unknown-name", bookPlace(book), `No proposal has the number ${wanted}`, [
        "It may have been answered already. The open ones are listed by ",
        { step: "list-proposals" },
        ".",
      ]),
  );
}

function recorded(book: Book, answer: Answer, proposals: readonly NumberedProposal[]): [string, Uint8Array] {
  return editedYaml(
    book,
    ANSWERS_FILE,
    proposals.map(({ number, key }): Setting => [[answer, String(number)], key]),
  );
}

function sheetsThatDiffer(before: Tariff, after: Tariff): string[] {
  const printed = printedTariff(after).schedules;
  return [...printedTariff(before).schedules].flatMap(([number, { sheets }]) =>
    sheets.flatMap((print, at) => (samePrint(print, printed.get(number)?.sheets[at]) ? [] : print.sheet)),
  );
}

/** Links go into the opening filing while that is open, or else into the draft named. */
export function filingToLink(book: Book, advice?: string, numbers = "all"): Filing {
  const filing = tariffToLink(book, advice).filing as Filing;
  if (filing === openOpening(book)) return filing;
  if (advice === undefined)
    refuse("opening-closed", bookPlace(book), "The opening filing is closed, so links are confirmed in a draft", [
      "Name the draft, as in: ",
      { step: "confirm-proposal", number: numbers, advice: filing.status === "draft" ? filing.advice : "ADVICE" },
    ]);
  return draftNamed(book, advice);
}

export interface Linked extends Changed {
  filing: Filing;
  /** Figures that now follow what a draft had changed already. */
  followed: { advice: string; changed: FigureRow[] }[];
}

/**
 * Every sheet must print as before, except in a draft that has already changed a figure which others now follow.
 * `behind` says that `filing` itself is such a draft.
 */
export async function withAmendments(
  book: Book,
  filing: Filing,
  amendments: readonly Amendment[],
  behind = false,
): Promise<Linked> {
  const keys = amendments.flatMap((each) => ("path" in each ? [each] : []));
  const files = [...groupBy(keys, ({ schedule }) => schedule)].map(([schedule, own]) =>
    editedSchedule(
      book,
      filing,
      schedule,
      own.map(({ path, value }) => [path, value]),
    ),
  );
  const keyed = files.length > 0 ? await withFiles(book, new Map(files)) : book;
  const figures = amendments.flatMap((each) =>
    "formula" in each ? [{ schedule: each.schedule, name: each.figure, figure: each.formula }] : [],
  );
  const linked =
    figures.length > 0 ? (await withFigures(keyed, filingNamed(keyed, filing.advice), figures)).book : keyed;
  const followed = book.filings.flatMap((each) => {
    const [before, after] = [tariffAt(book, each), tariffAt(linked, filingNamed(linked, each.advice))];
    refuseOnErrors(newFaults(before, after));
    const sheets = sheetsThatDiffer(before, after);
    if (sheets.length === 0) return [];
    if (each.status !== "draft" || (each === filing && !behind)) {
      const message = `Confirming would change what ${namedList("Sheet", sheets)} of ${each.advice} prints`;
      refuse("cannot-edit", each.terms.place, message, "Confirm the links one at a time, and leave that one out.");
    }
    return [{ advice: each.advice, changed: changedFigures(before, after).filter(({ present }) => present) }];
  });
  return { book: linked, filing: filingNamed(linked, filing.advice), followed };
}

export async function confirmProposals(book: Book, choice: Choice, advice?: string): Promise<Answered> {
  const filing = filingToLink(book, advice, choice === "all" ? choice : choice.join(" "));
  const proposals = chosenFrom(book, proposalsOf(book, advice).proposals, choice);
  if (proposals.length === 0) return { book, filing, proposals, followed: [] };
  const amendments = proposals.flatMap((each) => each.amendments);
  const linked = await withAmendments(
    book,
    filing,
    amendments,
    proposals.some(({ behind }) => behind),
  );
  const answered = await withFiles(linked.book, new Map([recorded(book, "confirmed", proposals)]));
  return { ...linked, book: answered, filing: filingNamed(answered, filing.advice), proposals };
}

/** Makes these schedules follow the parts of the cost of gas, which are given by their ids. With none named, all that can. */
export async function linkGasCost(
  book: Book,
  { parts, schedules }: { parts: readonly string[]; schedules?: readonly string[] },
  advice?: string,
): Promise<Linked> {
  const filing = filingToLink(book, advice);
  const linked = await withAmendments(book, filing, gasCostAmendments(tariffAt(book, filing), parts, schedules));
  const noted = await withFiles(
    linked.book,
    new Map([editedYaml(book, ANSWERS_FILE, [[["cost_of_gas"], [...parts]]])]),
  );
  return { ...linked, book: noted, filing: filingNamed(noted, filing.advice) };
}

/** The proposals of an import: those confirmed with it, and those left open. */
export interface LinkCounts {
  confirmed: number;
  likely: number;
  doubtful: number;
}

export async function linksOnImport(book: Book, confirm = false): Promise<Changed & { links: LinkCounts }> {
  const { advice } = openingOf(book);
  const { proposals } = proposalsOf(book, advice);
  const likely = proposals.filter((each) => each.likely).length;
  const doubtful = proposals.length - likely;
  if (!confirm) return { book, links: { confirmed: 0, likely, doubtful } };
  return {
    book: (await confirmProposals(book, "all", advice)).book,
    links: { confirmed: likely, likely: 0, doubtful },
  };
}

/** Remembers that these proposals are not to be made again. */
export async function rejectProposals(book: Book, choice: readonly number[], advice?: string): Promise<Answered> {
  const { filing, proposals } = proposalsOf(book, advice);
  const chosen = chosenFrom(book, proposals, choice);
  return {
    book: await withFiles(book, new Map([recorded(book, "rejected", chosen)])),
    filing,
    proposals: chosen,
    followed: [],
  };
}

/** What to tell whoever has just set a figure that is a copy or a total, or that has copies which do not follow it. */
export function remarksOnSetting(before: Book, { book, filing }: FiguresSet): Finding[] {
  const [was, is] = [tariffAt(before, filingNamed(before, filing.advice)), tariffAt(book, filing)];
  return [...formulasTypedOver(was, is), ...figuresLeftBehind({ tariff: is })];
}
