import { addMonths, type CalendarMonth, formatMonth, parseMonth } from "../../core/date.ts";
import { type Finding, Refusal, refuse, startOf } from "../../core/finding.ts";
import { memoize } from "../../core/memo.ts";
import { compareText } from "../../core/numbering.ts";
import { type Entry, entryNamed } from "../../files/book-files.ts";
import type { Node } from "../../files/yaml/node.ts";
import {
  figure,
  formula,
  listOf,
  located,
  mapOf,
  record,
  required,
  type ShapeOf,
  scalar,
  text,
  whole,
} from "../../files/yaml/shape.ts";
import { parseYaml } from "../../files/yaml/yaml.ts";
import type { Book } from "../book.ts";

export const CLOSES_FOLDER = "closes";
export const CLOSE_FILE = "close.yaml";

const month = scalar("a month", parseMonth);
const amount = required(located(figure));

/** What moves a balance. */
export const MOVEMENTS = ["deferral", "other", "amortization", "interest"] as const;
export type Movement = (typeof MOVEMENTS)[number];

const entryShape = record("an entry", {
  key: required(text),
  title: required(text),
  sub_account: text,
  opening: amount,
  deferral: amount,
  other: amount,
  amortization: amount,
  interest: amount,
  closing: amount,
  annual_rate: located(figure),
  journal: required(mapOf(text)),
});
/** One ledger's month. In an adjustment, each amount is what is added to the amounts booked before. */
export type BookedEntry = ShapeOf<typeof entryShape>;

const costShape = record("a cost", {
  sales: amount,
  embedded: amount,
  actual: amount,
  share: amount,
  /** What the month's rates collect on a normal year's sales. */
  yearly: located(figure),
});
const closeShape = record(CLOSE_FILE, {
  month: required(month),
  adjustment: whole(1, 9999),
  posted: month,
  reason: text,
  filed_before: listOf(text),
  interest: mapOf(formula),
  costs: mapOf(costShape),
  out_of_cycle: record("out_of_cycle", { since: required(month), threshold: amount }),
  entries: required(listOf(entryShape)),
});

/**
 * A month's close, or a later adjustment to that month. Neither is ever rewritten. `filed_before` names the filings
 * that had gone out with other figures for the month, and they keep those.
 */
export interface Close extends ShapeOf<typeof closeShape> {
  folder: string;
  /** Its tables. */
  files: Entry[];
  /** The month in whose journal entry it stands. */
  posted: CalendarMonth;
}

/** By path. Every edit reads the book anew, and years of closes that never change would take most of that time. */
const parsed = new Map<string, { source: string; node: Node }>();

function readClose({ files }: Book, { path }: Entry, findings: Finding[]): Close[] {
  const entries = files.list(path);
  if (entries.length === 0) return [];
  const hint = `Put it back, or move the folder out of ${CLOSES_FOLDER}.`;
  const head =
    entryNamed(entries, CLOSE_FILE) ?? refuse("closed-month", startOf(path), `${path} has no ${CLOSE_FILE}`, hint);
  const source = files.text(head.path) ?? "";
  const known = parsed.get(head.path);
  const node = known?.source === source ? known.node : parseYaml(source, head.path);
  parsed.set(head.path, { source, node });
  const terms = closeShape.read(node, findings);
  return [{ ...terms, folder: path, files: entries, posted: terms.posted ?? terms.month }];
}

/** In the order in which they were made: a month's adjustments come before the close that posts them. */
export const closesOf: (book: Book) => Close[] = memoize((book) => {
  const folder = entryNamed(book.files.list(""), CLOSES_FOLDER);
  const findings: Finding[] = [];
  const closes = (folder?.folder ? book.files.list(folder.path) : [])
    .flatMap((entry) => (entry.folder ? readClose(book, entry, findings) : []))
    .sort((a, b) => compareText(a.posted, b.posted) || (a.adjustment ?? Infinity) - (b.adjustment ?? Infinity) || 0);
  if (findings.length > 0) throw new Refusal(findings);
  closedMonths(closes).forEach((close, at, all) => {
    const before = all[at - 1];
    if (!before || close.month === addMonths(before.month, 1)) return;
    const [message, hint] =
      before.month === close.month
        ? [`${before.folder} also closes ${formatMonth(close.month)}`, "Move the copy out of the book."]
        : [`The close of ${formatMonth(addMonths(before.month, 1))} is missing`, "Put its folder back."];
    refuse("closed-month", close.places.month ?? close.place, message, hint);
  });
  return closes;
});

/** Without the adjustments. */
export function closedMonths(closes: readonly Close[]): Close[] {
  return closes.filter(({ adjustment }) => adjustment === undefined);
}
