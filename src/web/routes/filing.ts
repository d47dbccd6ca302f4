import { MOVES, type Move, type Status } from "../../book/events.ts";
import { type FilingListing, listingOf } from "../../book/listing.ts";
import { chainOf } from "../../book/order.ts";
import { symbolFor } from "../../book/profile.ts";
import { adviceName } from "../../book/series.ts";
import { QUESTIONS_FILE } from "../../book/sources/questions.ts";
import { parseDate, today } from "../../core/date.ts";
import { errorsIn, type Finding, refuse, startOf } from "../../core/finding.ts";
import { excerpt } from "../../core/wording.ts";
import { startCompliance } from "../../edit/compliance.ts";
import { type Drafted, type NewDraft, startDraft } from "../../edit/draft.ts";
import { changeStatus } from "../../edit/status/index.ts";
import { nextStatuses } from "../../edit/status/moves.ts";
import { reopenOpening } from "../../edit/terms.ts";
import type { Composed } from "../../filing/compose.ts";
import { type Dated, timelineOf } from "../../reports/agenda.ts";
import { type FilingStep, isUnfinishedTable, openQuestions, stepsOf, unfinishedTables } from "../../reports/steps.ts";
import { textOfTokens } from "../../sheets/compare/passages.ts";
import { guessesIn } from "../../sheets/guesses.ts";
import { checked } from "../checked.ts";
import { guardFingerprint } from "../conflict.ts";
import { dateIn, filled, flag, line, listOf, oneOf, optional, serialIn } from "../request.ts";
import { action, view } from "../route.ts";
import { type PlacedFinding, placed } from "../targets.ts";

export interface GuessView {
  sheet: string;
  symbol: string;
  before: string;
  after: string;
  /** The words for a mark, if any name this place alone. */
  at?: string;
}

export interface FilingView extends FilingListing {
  /** `Advice No. 25-02-G`. */
  name: string;
  opening: boolean;
  /** The state of the book that this shows. */
  stamp: string;
  next: Status[];
  sheets: { sheet: string; designation: string; symbols: string[] }[];
  findings: PlacedFinding[];
  guesses: GuessView[];
  /** The letters that a guess chooses between. */
  choices: string[];
  /** The files in which imports have listed what they were unsure of. */
  importReviews: string[];
  /** Whether the book has those points as questions, and how many of them are open. */
  asksQuestions: boolean;
  questions: number;
  steps: FilingStep[];
  timeline: Dated[];
  /** The schedules that it changes. */
  schedules: string[];
  /** The tables of its workpapers that are still to be filled in or mended, and the count of its other errors. */
  unfinished: { tables: number; errors: number };
}

function authorityOf({ order, docket }: { order?: string; docket?: string }): NewDraft["authority"] {
  if (!order !== !docket)
    refuse("missing-key", startOf(""), "An order needs both its number and its docket", "Give both, or neither.");
  return order && docket ? { order, docket } : undefined;
}

function guessesOf({ filing, tariff, sheets }: Composed): GuessView[] {
  // A figure that cannot be worked out leaves a gap in its sheet, which is no change of wording.
  const whole = errorsIn([...tariff.findings, ...sheets.textFindings]).length === 0;
  return (filing.status === "draft" && whole ? sheets.derived : []).flatMap((revision) =>
    guessesIn(revision).map(({ change, at }) => ({
      sheet: revision.sheet,
      symbol: change.symbol ?? "",
      before: excerpt(textOfTokens(change.before), 200),
      after: excerpt(textOfTokens(change.after), 200),
      at,
    })),
  );
}

export const FILING_ROUTES = {
  filing: view({ advice: filled }, async (bookFolder, { advice }): Promise<FilingView> => {
    const stamp = bookFolder.fingerprint();
    const [composed, findings] = await checked(await bookFolder.book(), advice);
    const { book, filing, tariff, sheets } = composed;
    const listing = listingOf(book, filing);
    const opening = Boolean(filing.terms.opening);
    // Guesses have a list of their own.
    const open = findings.filter(({ code }) => code !== "symbol-guessed");
    return {
      ...listing,
      name: opening && !/\d/.test(filing.advice) ? "Opening sheets" : adviceName(filing.advice),
      opening,
      stamp,
      next: nextStatuses(book, filing),
      sheets: sheets.revisions.map(({ sheet, designation, symbols }) => ({ sheet, designation, symbols })),
      findings: placed(tariff, filing, open),
      guesses: guessesOf(composed),
      importReviews: filing.entries.flatMap(({ name, path }) => (/^import-review.*\.txt$/.test(name) ? [path] : [])),
      asksQuestions: opening && book.files.text(QUESTIONS_FILE) !== undefined,
      questions: openQuestions(composed),
      steps: stepsOf(composed, findings),
      timeline: timelineOf(book, filing, today()),
      schedules: [...new Set(chainOf(filing).flatMap(({ layers }) => layers.map(({ schedule }) => schedule)))],
      unfinished: {
        tables: unfinishedTables(findings),
        errors: errorsIn(findings).filter((each) => !isUnfinishedTable(each)).length,
      },
      choices: (["changed", "text"] as const).flatMap((kind) => symbolFor(book.profile, kind) ?? []),
    };
  }),

  "filing/start": action(
    {
      advice: line,
      issued: line,
      effective: line,
      subject: optional(line),
      replaces: optional(filled),
      onlyChangedSheets: optional(flag),
      ...{ compliesWith: optional(filled), order: optional(line), docket: optional(line) },
      ...{ tier: optional(filled), serial: optional(line) },
      ...{ tariff: optional(line), utility: optional(line), dba: optional(line), reissue: optional(flag) },
    },
    async (bookFolder, input) => {
      const dates = {
        issued: parseDate(input.issued, startOf("")),
        effective: parseDate(input.effective, startOf("")),
      };
      const terms = { ...input, ...dates, authority: authorityOf(input), serial: serialIn(input.serial) };
      const { filing, findings = [] } = await bookFolder.change<Drafted & { findings?: Finding[] }>((book) =>
        input.compliesWith ? startCompliance(book, terms, input.compliesWith) : startDraft(book, terms),
      );
      return { advice: filing.advice, findings };
    },
  ),

  "filing/reopen": action({ advice: filled }, async (bookFolder, { advice }) => {
    await bookFolder.change((book) => reopenOpening(book, advice));
  }),

  "filing/status": action(
    {
      advice: filled,
      status: oneOf(MOVES),
      stamp: filled,
      effective: optional(line),
      through: optional(line),
      order: optional(line),
      docket: optional(line),
      on: optional(line),
      except: optional(listOf(filled)),
      subjectToRefund: optional(flag),
      original: optional(oneOf(["pending", "withdrawn", "rejected"])),
    },
    async (bookFolder, input) => {
      const { advice, status, stamp } = input;
      const during = <T>(moves: readonly Move[], value: T): T | undefined =>
        moves.includes(status) ? value : undefined;
      const particulars = {
        on: dateIn(input.on),
        effective: dateIn(during(["approved", "extended"], input.effective)),
        through: dateIn(during(["suspended"], input.through)),
        authority: during(["approved", "extended", "suspended", "rejected"], authorityOf(input)),
        except: during(["approved"], input.except),
        subjectToRefund: during(["filed", "approved"], input.subjectToRefund),
        original: during(["withdrawn", "rejected"], input.original),
      };
      const { findings } = await bookFolder.change((book) => {
        guardFingerprint(bookFolder, stamp);
        return changeStatus(book, advice, status, particulars);
      });
      return { findings };
    },
  ),
};
