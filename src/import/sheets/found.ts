import type { FormLine } from "../../book/forms.ts";
import type { Profile } from "../../book/profile.ts";
import type { CalendarDate } from "../../core/date.ts";
import { commonest } from "../../core/memo.ts";
import { familyOf } from "../../document/layout/fonts.ts";
import { TYPE_SIZES } from "../../document/layout/line.ts";
import type { PlacedPicture, SheetLook } from "../../document/model.ts";
import { type Line, type SourcePlace, wordsOfLine } from "../../files/source/lines.ts";
import { usualSize } from "../../files/source/pdf/index.ts";
import { linesOf } from "../../files/source/pdf/lines.ts";
import type { Piece } from "../../files/source/pdf/page.ts";
import { type ReviewItem, toReview } from "../../files/source/review.ts";
import { type Habits, marginSymbolsOn, type SourceSlot } from "../pages/layout.ts";
import type { PageParts } from "../pages/parts.ts";
import { piecesOf } from "../pages/rows.ts";
import { dateWritten } from "./dates.ts";
import { type Designation, designationsIn } from "./designation.ts";
import { formatChooser, formLineOf, type Placeholder, slotsOf } from "./form.ts";
import { claim, type Field, fieldText } from "./frame.ts";
import type { Identity } from "./identity.ts";
import { claimNames, namesOn } from "./names.ts";
import type { SourcePage } from "./pages.ts";
import { keyOf, type Part, type PlacedPage, placeSheets } from "./places.ts";
import { questionsOn, questionsOnLoose } from "./questions.ts";
import type { Ways } from "./ways.ts";
import { type Wording, wordingChooser } from "./wording.ts";
import { frameText, isContinuedLine } from "./zones.ts";

/** What a sheet's header and footer say of its filing. */
export interface SourceStamp {
  advice?: string;
  issued?: CalendarDate;
  effective?: CalendarDate;
  authority?: { order: string; docket: string };
  /** The job title. */
  signer?: string;
}

/** A form, before it has a name in the book. */
export interface NewForm extends Omit<Wording, "addsCancelLine"> {
  header?: FormLine[];
  footer?: FormLine[];
  logo?: PlacedPicture;
  supplement?: string;
  together?: boolean;
  symbol_key?: string;
  look?: SheetLook;
}

/** A page of a source as the book is to have it. */
export interface FoundSheet extends Pick<Identity, "own" | "cancels"> {
  sheet: string;
  part: Part;
  place: SourcePlace;
  loose: boolean;
  /** The number that it prints. */
  number: string;
  stamp: SourceStamp;
  form: NewForm;
  /** What each placeholder of the form stood for. */
  filed: Map<string, string>;
  body: Line[];
  header: Line[];
  /** The lines that its text does not hold. */
  lifted: Line[];
  /** In the book's own frame: it says "(continued)" at its foot. */
  continued: boolean;
  /** Old symbols that stood beside no line of the text. */
  symbols: string[];
  pdf?: { parts: PageParts; pieces: Piece[]; slots: SourceSlot[]; habits: Habits };
  review: ReviewItem[];
}

const NAMES = /^(utility|dba|tariff|signer|signer_title)$/;
const SUPPLEMENT_LINE = "{{supplement_line}}";
const CANCEL_LINE = "{{cancel_line}}";

/** What the pages of one file have in common. */
interface Common {
  placeholder: Placeholder;
  wording(page: SourcePage): Wording;
  size: number;
  look: SheetLook;
  habits: Habits;
  key?: string;
  /** The line that heads each revised sheet with its supplement. */
  supplement?: string;
  /** The designations in a letter's table of sheets, each with the one that it cancels. */
  listed: Map<string, Designation[]>;
}

function supplementLineOf(sheets: readonly SourcePage[]): string | undefined {
  const revised = sheets.filter(({ own }) => own?.edition?.revision);
  const lines = revised.flatMap(({ header: [first], frame }) => {
    const [field, other] = frame.fields.filter(({ line }) => line === first);
    const text = first && frameText(first);
    const alone = text && field?.name === "supplement" && !other && !text.includes("\t");
    return alone ? `${text.slice(0, field.from)}{{supplement}}${text.slice(field.to)}` : [];
  });
  return lines.length * 2 > revised.length ? commonest(lines) : undefined;
}

function commonTo(ways: Ways, pages: readonly SourcePage[], profile: Profile): Common {
  const sheets = pages.filter(({ kind }) => kind === "sheet");
  const parts = sheets.flatMap((page) => page.parts ?? []);
  const symbols = parts.flatMap((page) => page.symbols.filter(({ letters }) => letters.length > 0));
  const most = (holds: (symbol: (typeof symbols)[number]) => boolean): boolean =>
    symbols.filter(holds).length * 2 > symbols.length;
  const margins = parts
    .filter(({ pdf }) => pdf.paper.width < pdf.paper.height)
    .flatMap(marginSymbolsOn)
    .sort((a, b) => a - b);
  const formatOf = formatChooser(sheets.flatMap(({ frame }) => frame.fields));
  const rows = pages
    .flatMap(({ kind, body }) => (kind === "letter" ? body.filter(({ row }) => row) : []))
    .map((line) => designationsIn(ways, frameText(line)));
  const listed = rows.filter(
    ([own, cancels, more]) => own?.edition && own.sheet && !more && (cancels ?? own).sheet === own.sheet,
  );
  return {
    placeholder: (field) =>
      `${field.name} ${NAMES.test(field.name) ? field.text : /(issued|effective)$/.test(field.name) ? formatOf(field) : ""}`.trim(),
    wording: wordingChooser(sheets, profile),
    size: usualSize(parts.flatMap(({ pdf }) => pdf.pieces)),
    look: {
      ...(most(({ brackets }) => !brackets) && { brackets: false }),
      ...(most(({ beside }) => beside) && { symbols: "figure" }),
    },
    habits: { margin: margins[margins.length >> 1], key: parts.findLast(({ key }) => key)?.key?.pieces[0] },
    key: commonest(parts.flatMap(({ key }) => key?.template ?? [])),
    supplement: supplementLineOf(sheets),
    listed: new Map(listed.toReversed().map((row) => [keyOf(row[0]?.sheet ?? ""), row])),
  };
}

function stampOf({ frame }: SourcePage): SourceStamp {
  const [order, docket] = [fieldText(frame, "order"), fieldText(frame, "docket")];
  return {
    advice: fieldText(frame, "advice") || undefined,
    issued: dateWritten(fieldText(frame, "issued") ?? ""),
    effective: dateWritten(fieldText(frame, "effective") ?? ""),
    authority: order && docket ? { order, docket } : undefined,
    signer: fieldText(frame, "signer_title"),
  };
}

function lookOf({ pdf, body }: PageParts, usual: number): SheetLook {
  const pieces = body.flatMap(piecesOf);
  const size = Math.min(Math.max(pieces.length > 30 ? usualSize(pieces) : usual, TYPE_SIZES.least), 12);
  const type = commonest((pieces.length > 0 ? pieces : pdf.pieces).map(({ face }) => familyOf(face)));
  return { type, size, ...(pdf.paper.width > pdf.paper.height && { landscape: true }) };
}

/** The text of a PDF's page, with each old symbol noted on the word that it stood level with. */
function bodyOf(
  { pdf, symbols }: PageParts,
  pieces: Piece[],
  usual: number,
  place: SourcePlace,
): { body: Line[]; oldSymbols: string[] } {
  const body = linesOf(pieces, usual, place, pdf.art);
  const words = new Map(
    body.flatMap(wordsOfLine).flatMap((word) => (word.pieces ?? []).map((piece) => [piece, word] as const)),
  );
  const oldSymbols = symbols.flatMap(({ letters, at }) => {
    const word = at && words.get(at);
    if (word && letters.length > 0) word.symbols = [...(word.symbols ?? []), ...letters];
    return word ? [] : letters;
  });
  return { body, oldSymbols };
}

function ownFrame(
  page: PlacedPage,
  { addsCancelLine }: Wording,
  { placeholder, supplement }: Common,
): { form: NewForm; fields: Field[]; slots: SourceSlot[] } {
  const { frame, header, footer, parts, part, sheet } = page;
  const { heading } = page.title;
  if (
    heading &&
    header.includes(heading.line) &&
    heading.number === part.number &&
    !frame.fields.some(({ line, from, to }) => line === heading.line && from < heading.at.to && heading.at.from < to)
  )
    claim(frame, heading.line, "schedule", heading.at);
  const fields = frame.fields.filter(({ name, text }) => name !== "page" || sheet.endsWith(`-${text}`));
  const named = fields.findLast(({ name }) => name === "designation" || name === "edition");
  const slots = parts ? slotsOf(frame.lines, fields, placeholder) : [];
  const under = slots.findLast(({ template }) => template.includes(`{{${named?.name}}}`))?.pieces;
  const formLines = (lines: readonly Line[]): FormLine[] =>
    lines.flatMap((line) => {
      const own = formLineOf(line, fields, placeholder, parts?.pdf.paper.width);
      const side = (["left", "center", "right"] as const).find((each) => own[each]?.includes(`{{${named?.name}}}`));
      const added =
        addsCancelLine && side && line === named?.line
          ? [{ [side]: own[side]?.startsWith("**") ? `**${CANCEL_LINE}**` : CANCEL_LINE }]
          : [];
      return Object.keys(own).length > 0 ? [own, ...added] : [];
    });
  if (addsCancelLine && under) slots.push({ template: CANCEL_LINE, pieces: [], under });
  const form = { header: formLines(header), footer: formLines(footer), logo: page.logo };
  const [first, top] = [form.header[0], header[0]?.cells.at(-1)];
  if (!supplement || !first || !top || fieldText(frame, "supplement")) return { form, fields, slots };
  if (parts) slots.push({ template: SUPPLEMENT_LINE, pieces: [], over: piecesOf({ cells: [top] }) });
  const line = { [Object.keys(first).at(-1) ?? "right"]: SUPPLEMENT_LINE };
  return { form: { ...form, header: [line, ...form.header], supplement }, fields, slots };
}

/** A Word or text sheet that opens with its schedule's number and does not name the utility has no frame of its own. */
function isBare(page: PlacedPage): boolean {
  const { heading } = page.title;
  const titled = heading !== undefined && /^(Schedule|Rule)$/.test(heading.kind) && page.kind === "sheet";
  const names = page.frame.fields.some(({ name }) => name === "utility" || name === "dba");
  const running = page.header.some(({ zone }) => zone);
  return !page.parts && titled && !page.logo && (!names || !(page.own || running));
}

function foundOf(read: PlacedPage, common: Common): FoundSheet {
  const [inList, cancelsInList] = (!read.parts && common.listed.get(keyOf(read.sheet))) || [];
  const [listed, own] = [inList?.edition, read.own?.edition];
  const fromList =
    listed && (!read.own || (!read.cancels && own?.revision === listed.revision && own.amendment < listed.amendment));
  const bare = isBare(read) || Boolean(fromList);
  const page = fromList
    ? { ...read, own: inList, cancels: cancelsInList ? { ...cancelsInList, serials: [] } : read.cancels }
    : read;
  const { sheet, part, place, parts, header, footer } = page;
  const { addsCancelLine: _, ...wording } = common.wording(page);
  const frame = bare ? undefined : ownFrame(page, common.wording(page), common);
  const pieces = page.body.flatMap(piecesOf);
  const text = parts ? bodyOf(parts, pieces, common.size, place) : { body: page.body, oldSymbols: page.oldSymbols };
  const lifted = bare ? text.body.filter((line) => page.title.lines.includes(line) || isContinuedLine(line)) : [];
  const loose = page.kind === "loose";
  const review = [...page.review, ...(loose ? [] : questionsOn(page, bare))];
  if (fromList)
    review.push(
      toReview(
        "import-designation",
        place,
        "Its designation was taken from the list of sheets in the same file",
        "Compare it with the sheet.",
      ),
    );
  const look = { ...(parts ? lookOf(parts, common.size) : page.look), ...common.look, box: false };
  const designation = wording.designation ?? (bare ? undefined : `${page.folio || loose ? "Page" : "Sheet"} {{sheet}}`);
  return {
    ...{ sheet, part, place, loose, header, review, own: page.own, cancels: page.cancels },
    number: page.own?.sheet ?? page.folio ?? (loose ? String(place.page ?? sheet) : sheet),
    stamp: stampOf(page),
    form: {
      ...frame?.form,
      ...wording,
      designation,
      together: page.own?.wholeSchedule || undefined,
      ...(frame && { symbol_key: common.key, look }),
    },
    filed: new Map((frame?.fields ?? []).map((field) => [common.placeholder(field), field.text])),
    body: text.body.filter((line) => !lifted.includes(line)),
    lifted: [...header, ...lifted, ...footer],
    continued: bare && [...lifted.slice(page.title.lines.length), ...footer].some(isContinuedLine),
    symbols: text.oldSymbols,
    pdf: parts && frame && { parts, pieces, slots: frame.slots, habits: common.habits },
  };
}

/** The schedule that holds a book's title pages, maps and the like. */
export const LOOSE_PAGES: Part = { number: "pages", kind: "Part", title: "Pages that are no sheets", named: true };

/** The sheets and loose pages of a file, in its order. */
export function sheetsAmong(ways: Ways, pages: readonly SourcePage[], profile: Profile): FoundSheet[] {
  const sheets = pages.filter(({ kind }) => kind === "sheet");
  const names = namesOn(sheets);
  for (const page of sheets) claimNames(page, names);
  const common = commonTo(ways, pages, profile);
  const placed = placeSheets(sheets);
  let next = 0;
  return pages.flatMap((page, at) => {
    if (page.kind === "letter") return [];
    if (page.kind === "sheet") return foundOf(placed[next++] as PlacedPage, common);
    // No filing dates a page that is no sheet, so all of it is text.
    const body = [...page.header, ...page.body, ...page.footer];
    const whole = { header: [], body, footer: [] };
    const parts = page.parts && { ...page.parts, ...whole };
    const plain = {
      ...page,
      ...whole,
      parts,
      own: undefined,
      cancels: undefined,
      folio: undefined,
      review: [...page.review, ...questionsOnLoose(page)],
      frame: { lines: [], fields: [] },
    };
    return foundOf({ ...plain, sheet: `page-${page.place.page ?? at + 1}`, part: LOOSE_PAGES }, common);
  });
}
