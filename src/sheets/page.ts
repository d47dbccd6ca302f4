import type { Book } from "../book/book.ts";
import { fullNoticeDate } from "../book/business-days.ts";
import type { Filing } from "../book/filing.ts";
import { GIVEN_FIELDS, hasOwnFrame } from "../book/forms.ts";
import { issuerOf } from "../book/issuer.ts";
import type { SheetNotes } from "../book/schedule.ts";
import type { CalendarDate } from "../core/date.ts";
import { type Finding, type Place, refuse } from "../core/finding.ts";
import { namedList, suggest } from "../core/wording.ts";
import type { Block, SheetPage, Word } from "../document/model.ts";
import { expand, expandLine } from "../document/template/expand.ts";
import { type Data, dateValue, type Source } from "../document/template/values.ts";
import { paragraph, words } from "../document/words.ts";
import type { MarkedChange } from "./marks.ts";
import { ownFrame } from "./own-frame.ts";
import type { PrintedText } from "./printed-text.ts";
import type { Numbering, Stamp } from "./revision.ts";
import { type Revision, shownOf } from "./revision.ts";

export function templateNamed({ templates }: Book, name: string, place: Place): Source {
  const known = (): string[] => templates.names().flatMap((each) => (each.endsWith(".hbs") ? [each.slice(0, -4)] : []));
  return (
    templates.find(`${name.toLowerCase()}.hbs`) ??
    refuse("unknown-name", place, `There is no template "${name}"`, suggest(name, known()))
  );
}

/** One of the book's templates as blocks. It may include the others. */
export function expandTemplate(book: Book, name: string, place: Place, data: Data, findings: Finding[]): Block[] {
  const partial = (each: string, at: Place): Source => templateNamed(book, each, at);
  return expand(partial(name, place), { data, partial, file: book.files.bytes }, findings);
}

/** Where sheets must show full notice, they do so until an order or the approval gives them the earlier date. */
export function dateOnSheets({ profile }: Book, { terms, status, issued, effective }: Filing): CalendarDate {
  const waiting = terms.less_than_statutory_notice && !terms.authority && status !== "approved";
  const full =
    waiting && profile.notice.short_notice_sheets_show === "full_notice_date"
      ? fullNoticeDate(profile, issued)
      : effective;
  return full > effective ? full : effective;
}

/** `own` are the sheet's notes in an opening filing or after a gap. An `imported` sheet prints only what they give. */
export function stampOf(book: Book, filing: Filing, own?: Partial<SheetNotes>, imported = false): Stamp {
  const authority = own?.authority ?? (own?.effective ? undefined : filing.terms.authority);
  const signer = own?.signer ?? filing.terms.signer ?? book.settings.signer;
  return {
    advice: own?.advice ?? filing.advice,
    issued: own?.issued ?? filing.issued,
    effective: own?.effective ?? dateOnSheets(book, filing),
    authority: authority && { order: authority.order, docket: authority.docket },
    signer: signer && { name: signer.name, title: signer.title },
    issuer: issuerOf(book, filing),
    lacks: imported ? (["advice", "issued", "effective"] as const).filter((key) => !own?.[key]) : undefined,
  };
}

/** A sheet's header or footer, from its template. */
function templateFrame(
  book: Book,
  which: "header" | "footer",
  sheet: string,
  numbering: Numbering,
  stamp: Stamp,
  symbols: readonly string[],
  findings: Finding[],
): Block[] {
  const { utility, dba, tariff } = stamp.issuer ?? book.settings;
  const { advice, issued, effective } = shownOf(stamp);
  const data: Data = {
    utility,
    dba,
    tariff,
    utility_number: book.settings.utility_number,
    sheet,
    page: sheet.replace(/^.*-/, ""),
    ...Object.fromEntries(["serial", ...GIVEN_FIELDS].map((name) => [name, numbering.fields?.[name]])),
    symbols: symbols.map((symbol) => ({ symbol, meaning: book.profile.legend.get(symbol) })),
    designation: numbering.designation,
    cancels: numbering.cancels,
    advice,
    issued: issued && dateValue(issued, "issued"),
    effective: effective && dateValue(effective, "effective"),
    authority: stamp.authority,
    signer: { name: stamp.signer?.name, title: stamp.signer?.title },
  };
  return expandTemplate(book, `sheet-${which}`, book.settings.place, data, findings);
}

type Issued = Pick<Revision, keyof Numbering | "filing" | "stamp" | "print">;

/** A sheet's own header and footer if it was imported with them, and otherwise the book's. */
export function frameOf(
  book: Book,
  revision: Issued,
  symbols: readonly string[],
  findings: Finding[],
): Pick<SheetPage, "header" | "footer" | "filed"> {
  const { print, stamp, filing } = revision;
  const issue = { numbering: revision, stamp, symbols, asFiled: Boolean(filing.terms.opening) };
  if (print.origin && hasOwnFrame(print.origin.form)) return ownFrame(book, print, print.origin, issue, findings);
  const [header = [], footer = []] = (["header", "footer"] as const).map((which) =>
    templateFrame(book, which, print.sheet, revision, stamp, symbols, findings),
  );
  return { header, footer };
}

/** `marked` are the schedule's name and its title, with their symbols. */
function titleOf(print: PrintedText, marked: readonly Word[]): Block[] {
  const count = words(print.scheduleName).length;
  const name = marked
    .slice(0, count)
    .map((word) => ({ ...word, text: word.text === print.schedule ? word.text : word.text.toUpperCase() }));
  const title = marked.slice(count).map((word, at): Word => (at === 0 ? { ...word, join: "break" } : word));
  return [
    {
      kind: "heading",
      level: 1,
      align: "center",
      words: [...name, ...words(print.follows ? "(continued)" : ""), ...title],
    },
  ];
}

function moveNotes({ profile }: Book, changes: readonly MarkedChange[], findings: Finding[]): Block[] {
  const notes = (["moved_out", "moved_in"] as const).flatMap((kind) => {
    const moves = changes.filter((change) => change.kind === kind && change.symbol && change.otherSheet);
    const sheets = [...new Set(moves.map(({ otherSheet }) => otherSheet ?? ""))];
    const template = profile.move_notes?.[kind];
    const data = { symbol: moves[0]?.symbol, sheets: namedList("Sheet", sheets) };
    return template && moves.length > 0 ? [expandLine(template, data, findings)] : [];
  });
  return notes.length > 0 ? [paragraph(notes.join(" "), { small: true })] : [];
}

export interface PageContent {
  print: PrintedText;
  title: readonly Word[];
  body: Block[];
  changes: readonly MarkedChange[];
  symbols: string[];
}

export function pageOf(
  book: Book,
  { print, title, body, changes, symbols }: PageContent,
  revision: Issued,
  findings: Finding[],
): SheetPage {
  const { page } = book.profile;
  const own = hasOwnFrame(print.origin?.form);
  return {
    kind: "sheet",
    name: `Sheet ${print.sheet}`,
    ...frameOf(book, revision, symbols, findings),
    title: print.untitled ? [] : titleOf(print, title),
    body,
    notes: moveNotes(book, changes, findings),
    continued: !own && print.continued && Boolean(page.continued_at_foot),
    symbols,
    fontSize: print.look?.size ?? page.font_size,
    look: print.look,
    blankCorner: !own && Boolean(page.blank_corner),
    disclaimer: book.settings.disclaimer,
  };
}
