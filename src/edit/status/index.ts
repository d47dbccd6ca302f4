import { type Book, filingNamed } from "../../book/book.ts";
import type { Move } from "../../book/events.ts";
import type { Filing } from "../../book/filing.ts";
import { chainOf } from "../../book/order.ts";
import { tariffAt } from "../../book/tariff.ts";
import { isLive } from "../../book/timeline.ts";
import { check, faultsInTariff } from "../../check/index.ts";
import { errorsBlocking, errorsIn, type Finding, Refusal, refuseOnErrors } from "../../core/finding.ts";
import { compose } from "../../filing/compose.ts";
import { sheetsOf } from "../../sheets/filing-sheets.ts";
import { type Changed, withFiles } from "../change-book.ts";
import { filedLinkRecords } from "../link-records.ts";
import { faultsOfMove, remarksOn } from "./consequences.ts";
import { guardMove, guardParticulars, type Particulars } from "./moves.ts";
import { withDates, withLock, withMove } from "./record.ts";

export interface StatusChanged extends Changed {
  filing: Filing;
  /** What the author should know now: open warnings, and the sheets of other filings that need a substitute. */
  findings: Finding[];
}

/** The warnings that are open on a draft. An error keeps it from being filed. */
async function checkedForFiling(book: Book, draft: Filing): Promise<Finding[]> {
  const findings = (await check(await compose(book, draft))).map(
    (each): Finding => (each.code === "no-sheets" ? { ...each, severity: "error" } : each),
  );
  if (errorsIn(findings).length > 0) throw new Refusal(findings);
  return findings.filter(({ severity, code }) => severity === "warning" && code !== "needs-substitute");
}

/** A new date also falls on the sheets that an amendment left as they were filed. */
function ownersOfSheets(book: Book, filing: Filing): Filing[] {
  const owners = [...sheetsOf(tariffAt(book, filing)).proposed.values()].map((revision) => revision.filing);
  return chainOf(filing).filter((each) => each === filing || owners.includes(each));
}

/** Records what has happened to a filing, or refuses and says what to do instead. */
export async function changeStatus(
  book: Book,
  advice: string,
  move: Move,
  particulars: Particulars = {},
): Promise<StatusChanged> {
  const filing = filingNamed(book, advice);
  guardMove(book, filing, move);
  guardParticulars(filing, move, particulars);
  const locking = move === "filed" || move === "approved";
  const dating = move === "approved" || move === "extended";
  const sending = locking && filing.status === "draft";
  const open = sending ? await checkedForFiling(book, filing) : [];

  // A draft is locked while it is one, so that what is filed is what was checked.
  const records = locking ? filedLinkRecords(book, filing) : new Map();
  let changed = records.size > 0 ? await withFiles(book, records) : book;
  if (sending) changed = await withLock(changed, filing);
  const moved = dating ? ownersOfSheets(book, filing) : [filing];
  changed = await withMove(changed, moved, move, particulars);
  for (const each of dating ? moved : []) changed = await withDates(changed, each);
  for (const each of locking ? moved : []) changed = await withLock(changed, each);

  // Only an order ends a suspension, so an amendment without one is held back too.
  if (sending && filing.replaces?.status === "suspended" && !filing.terms.authority && !filing.compliesWith)
    changed = await withMove(changed, [filingNamed(changed, filing.advice)], "suspended", {});
  const { original, on } = particulars;
  if (original && original !== "pending") {
    const replaced = chainOf(filing).filter((each) => each !== filing && isLive(each) && each.status !== "approved");
    changed = await withMove(changed, replaced, original, { on });
  }

  const after = filingNamed(changed, filing.advice);
  const effects = faultsOfMove(book, changed, filing, move);
  if (locking) refuseOnErrors(errorsBlocking("sheets", faultsInTariff(tariffAt(changed, after))));
  const remarks = remarksOn(changed, filing, after, move, particulars);
  return { book: changed, filing: after, findings: [...open, ...effects, ...remarks] };
}
