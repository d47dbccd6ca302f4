import { type Book, filingNamed } from "../book/book.ts";
import type { Status } from "../book/events.ts";
import type { Filing } from "../book/filing.ts";
import { chainOf } from "../book/order.ts";
import { tariffAt } from "../book/tariff.ts";
import { stands } from "../book/timeline.ts";
import { check, faultsInFigures, faultsInTariff } from "../check/index.ts";
import { type CalendarDate, formatDate } from "../core/date.ts";
import { errorsBlocking, errorsIn, type Finding, Refusal, refuse, refuseOnErrors } from "../core/finding.ts";
import { listInWords } from "../core/wording.ts";
import { layoutFaults } from "../document/layout/faults.ts";
import { compose } from "../filing/compose.ts";
import { sheetsOf } from "../sheets/filing-sheets.ts";
import { lockBytes, lockPath } from "../sheets/lock/file.ts";
import { lockOf, redated } from "../sheets/lock/record.ts";
import { type Changed, withFiles } from "./change-book.ts";
import { editedFiling, type Setting } from "./filing-files.ts";

/** Asking again for `filed` or `approved` writes a missing lock, or records an order. */
const NEXT_STATUSES: Record<Status, readonly Status[]> = {
  draft: ["filed", "withdrawn"],
  filed: ["filed", "approved", "withdrawn", "rejected"],
  suspended: [],
  approved: ["approved"],
  withdrawn: [],
  rejected: [],
};

export interface Approval {
  /** The date granted. */
  effective?: CalendarDate;
  authority?: { order: string; docket: string };
}

export interface StatusChanged extends Changed {
  filing: Filing;
  /** What the author should know now: open warnings, and the sheets of other filings that need a substitute. */
  findings: Finding[];
}

function amendmentOf(book: Book, filing: Filing): Filing | undefined {
  return book.filings.findLast((other) => other !== filing && stands(other) && chainOf(other).includes(filing));
}

/** The steps to offer. An opening filing records what was in force already, so it goes straight to approved. */
export function nextStatuses(book: Book, filing: Filing): Status[] {
  if (amendmentOf(book, filing)) return [];
  if (filing.terms.opening && filing.status === "draft") return ["approved"];
  return NEXT_STATUSES[filing.status].filter((status) => status !== filing.status);
}

function guardMove(book: Book, filing: Filing, status: Status): void {
  const { advice, terms, replaces } = filing;
  const fail = (message: string, hint: string): never =>
    refuse("bad-status", terms.places.status ?? terms.place, message, hint);
  const allowed = terms.opening && filing.status === "draft" ? ["filed", "approved"] : NEXT_STATUSES[filing.status];
  if (!allowed.includes(status)) {
    const others = allowed.filter((each) => each !== filing.status);
    fail(
      `${advice} is ${filing.status}, so it cannot become ${status}`,
      others.length > 0 ? `It can become ${listInWords(others, "or")}.` : "Start a new filing.",
    );
  }
  const amendment = amendmentOf(book, filing);
  if (amendment && status !== filing.status)
    fail(`${amendment.advice} has replaced ${advice}`, `Change the status of ${amendment.advice}.`);
  if (status === "filed" && replaces?.status === "draft")
    fail(`${advice} amends ${replaces.advice}, which is still a draft`, "File that one first.");
}

export async function changeStatus(
  book: Book,
  advice: string,
  status: Status,
  approval: Approval = {},
): Promise<StatusChanged> {
  const filing = filingNamed(book, advice);
  guardMove(book, filing, status);
  if (approval.effective && approval.effective < filing.issued) {
    refuse(
      "bad-date",
      filing.terms.places.issued ?? filing.terms.place,
      `${formatDate(approval.effective)} is before ${filing.advice} was issued`,
      "Check the date, and its year.",
    );
  }
  if (status === "approved" && filing.status === "filed")
    refuseOnErrors(faultsInFigures(tariffAt(book, filing)).filter(({ code }) => code === "needs-substitute"));
  const locking = status === "filed" || status === "approved";
  const earlier = locking && filing.status === "draft" ? await check(await compose(book, filing)) : [];
  const blocking = earlier.map((each): Finding => (each.code === "no-sheets" ? { ...each, severity: "error" } : each));
  if (errorsIn(blocking).length > 0) throw new Refusal(blocking);

  // An order also dates the sheets that an amendment left as they were filed.
  const owners =
    status === "approved"
      ? [...sheetsOf(tariffAt(book, filing)).proposed.values()].map((revision) => revision.filing)
      : [];
  const moved = chainOf(filing).filter((each) => each === filing || owners.includes(each));
  let changed = await withFiles(
    book,
    new Map(moved.map((each) => editedFiling(book, each, settingsFor(each, status, approval)))),
  );
  for (const each of locking ? moved : []) changed = await withLock(changed, each);

  const after = filingNamed(changed, filing.advice);
  if (locking) refuseOnErrors(errorsBlocking("sheets", faultsInTariff(tariffAt(changed, after))));
  const substitutes = (await check(await compose(changed, after))).filter(({ code }) => code === "needs-substitute");
  return {
    book: changed,
    filing: after,
    findings: [
      ...earlier.filter(({ severity, code }) => severity === "warning" && code !== "needs-substitute"),
      ...substitutes,
    ],
  };
}

function settingsFor({ terms }: Filing, status: Status, { effective, authority }: Approval): Setting[] {
  const settings: Setting[] = [[["status"], status]];
  if (effective) settings.push([["approved_effective"], effective === terms.effective ? undefined : effective]);
  if (authority) settings.push([["authority", "order"], authority.order], [["authority", "docket"], authority.docket]);
  return settings;
}

/** A lock that exists is never made anew. Only an approval changes it, and only its dates. */
async function withLock(book: Book, { advice, status: was }: Filing): Promise<Book> {
  const filing = filingNamed(book, advice);
  const sheets = sheetsOf(tariffAt(book, filing));
  const findings = was === "draft" ? [] : [...sheets.findings];
  const kept = was === "draft" ? undefined : sheets.lock;
  const lock = !kept ? lockOf(sheets) : filing.status === "approved" ? redated(sheets, kept, findings) : kept;
  if (!kept) findings.push(...lock.revisions.flatMap(({ page, print }) => layoutFaults(page, print.place)));
  refuseOnErrors(findings);
  return withFiles(book, new Map([[lockPath(filing), lockBytes(lock)]]));
}
