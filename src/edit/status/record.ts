import { type Book, filingNamed } from "../../book/book.ts";
import type { Move } from "../../book/events.ts";
import type { Filing } from "../../book/filing.ts";
import { tariffAt } from "../../book/tariff.ts";
import { refuseOnErrors } from "../../core/finding.ts";
import { layoutFaults } from "../../document/layout/faults.ts";
import { sheetsOf } from "../../sheets/filing-sheets.ts";
import { lockBytes, lockPath } from "../../sheets/lock/file.ts";
import { lockOf, redated } from "../../sheets/lock/record.ts";
import { editedFile, withFiles } from "../change-book.ts";
import { editedFiling, type Setting } from "../filing-files.ts";
import { appendInYaml, type YamlValue } from "../yaml-splice.ts";
import type { Particulars } from "./moves.ts";

function settingsFor({ terms }: Filing, move: Move, { effective, authority }: Particulars): Setting[] {
  if (move === "extended") return [];
  const settings: Setting[] = [[["status"], move]];
  if (move !== "approved") return settings;
  if (effective) settings.push([["approved_effective"], effective === terms.effective ? undefined : effective]);
  if (authority) settings.push([["authority", "order"], authority.order], [["authority", "docket"], authority.docket]);
  return settings;
}

/** None where the move says nothing new: a status asked for again, or an opening filing's, which has no life of its own. */
function eventFor(filing: Filing, move: Move, particulars: Particulars): YamlValue | undefined {
  const { on, effective, through, authority, except, subjectToRefund } = particulars;
  const given = Object.entries({
    on,
    effective: move === "extended" || effective !== filing.effective ? effective : undefined,
    through,
    ...authority,
    except,
    subject_to_refund: subjectToRefund === undefined ? undefined : String(subjectToRefund),
  }).flatMap(([key, value]): [string, YamlValue][] => (value === undefined ? [] : [[key, value]]));
  if (move === filing.status ? given.length === 0 : filing.terms.opening) return undefined;
  // A `filed` event says that ended riders were read as nothing, so it is written once, with the lock.
  return new Map([["event", move === "filed" && filing.status === "filed" ? "noted" : move], ...given]);
}

/** The book with a move written into these filings' filing.yaml. */
export async function withMove(
  book: Book,
  filings: readonly Filing[],
  move: Move,
  particulars: Particulars,
): Promise<Book> {
  const set = await withFiles(
    book,
    new Map(filings.map((each) => editedFiling(book, each, settingsFor(each, move, particulars)))),
  );
  const files = filings.flatMap((each): [string, Uint8Array][] => {
    const [event, { file }] = [eventFor(each, move, particulars), each.terms.place];
    return event ? [[file, editedFile(set, file, (text) => appendInYaml(text, ["events"], event, file))]] : [];
  });
  return files.length > 0 ? withFiles(set, new Map(files)) : set;
}

/** Locks a filing's sheets as they print now. A lock that exists is never made anew. */
export async function withLock(book: Book, { advice }: Filing): Promise<Book> {
  const filing = filingNamed(book, advice);
  const sheets = sheetsOf(tariffAt(book, filing));
  if (sheets.lock) return book;
  const lock = lockOf(sheets);
  refuseOnErrors([...sheets.findings, ...lock.revisions.flatMap(({ page, print }) => layoutFaults(page, print.place))]);
  return withFiles(book, new Map([[lockPath(filing), lockBytes(lock)]]));
}

/** Gives a filing's locked sheets the date and order that it has now. */
export async function withDates(book: Book, { advice }: Filing): Promise<Book> {
  const filing = filingNamed(book, advice);
  const sheets = sheetsOf(tariffAt(book, filing));
  if (!sheets.lock) return book;
  const findings = [...sheets.findings];
  const lock = redated(sheets, sheets.lock, findings);
  refuseOnErrors(findings);
  return withFiles(book, new Map([[lockPath(filing), lockBytes(lock)]]));
}
