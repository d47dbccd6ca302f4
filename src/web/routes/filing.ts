import { MOVES, type Status } from "../../book/events.ts";
import { type FilingListing, listingOf } from "../../book/listing.ts";
import { symbolFor } from "../../book/profile.ts";
import { parseDate } from "../../core/date.ts";
import { refuse, startOf } from "../../core/finding.ts";
import { excerpt } from "../../core/wording.ts";
import { startDraft } from "../../edit/draft.ts";
import { changeStatus } from "../../edit/status/index.ts";
import { nextStatuses } from "../../edit/status/moves.ts";
import { reopenOpening } from "../../edit/terms.ts";
import type { Composed } from "../../filing/compose.ts";
import { textOfTokens } from "../../sheets/compare/passages.ts";
import { guessesIn } from "../../sheets/guesses.ts";
import { checked } from "../checked.ts";
import { guardStamp } from "../conflict.ts";
import { filled, flag, line, oneOf, optional } from "../request.ts";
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
}

function guessesOf({ filing, sheets }: Composed): GuessView[] {
  return (filing.status === "draft" ? sheets.derived : []).flatMap((revision) =>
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
  filing: view({ advice: filled }, async (desk, { advice }): Promise<FilingView> => {
    const stamp = desk.stamp();
    const [composed, findings] = await checked(await desk.book(), advice);
    const { book, filing, tariff, sheets } = composed;
    const listing = listingOf(book, filing);
    const opening = Boolean(filing.terms.opening);
    // Guesses have a list of their own.
    const open = findings.filter(({ code }) => code !== "symbol-guessed");
    return {
      ...listing,
      opening,
      stamp,
      next: nextStatuses(book, filing),
      sheets: sheets.revisions.map(({ sheet, designation, symbols }) => ({ sheet, designation, symbols })),
      findings: placed(tariff, filing, open),
      guesses: guessesOf(composed),
      importReviews: filing.entries.flatMap(({ name, path }) => (/^import-review.*\.txt$/.test(name) ? [path] : [])),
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
    },
    async (desk, input) => {
      const dates = {
        issued: parseDate(input.issued, startOf("")),
        effective: parseDate(input.effective, startOf("")),
      };
      const { filing } = await desk.change((book) => startDraft(book, { ...input, ...dates }));
      return { advice: filing.advice };
    },
  ),

  "filing/reopen": action({ advice: filled }, async (desk, { advice }) => {
    await desk.change((book) => reopenOpening(book, advice));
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
    },
    async (desk, { advice, status, stamp, effective, through, order, docket }) => {
      if (!order !== !docket)
        refuse("missing-key", startOf(""), "An order needs both its number and its docket", "Give both, or neither.");
      const dating = status === "approved" || status === "extended";
      const particulars = {
        effective: effective && dating ? parseDate(effective, startOf("")) : undefined,
        through: through && status === "suspended" ? parseDate(through, startOf("")) : undefined,
        authority: order && docket && (dating || status === "suspended") ? { order, docket } : undefined,
      };
      const { findings } = await desk.change((book) => {
        guardStamp(desk, stamp);
        return changeStatus(book, advice, status, particulars);
      });
      return { findings };
    },
  ),
};
