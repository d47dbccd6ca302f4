import type { Book } from "../book/book.ts";
import { CITED_FIELDS, type FormLine, fieldNamed, frameDigest, kindOfField, OPTIONAL } from "../book/forms.ts";
import { filedLayout, type StoredPage, sourcePdf } from "../book/sources/pages.ts";
import type { CalendarDate } from "../core/date.ts";
import { dateIn } from "../core/date-format.ts";
import { attempt, type Finding } from "../core/finding.ts";
import { BLANK, type FiledPage, filled } from "../document/filed/layout.ts";
import type { Align, Block, SheetPage, Word } from "../document/model.ts";
import { expand } from "../document/template/expand.ts";
import { paragraph, words } from "../document/words.ts";
import { type Fields, placeholdersOf } from "./fields.ts";
import type { Origin } from "./origin.ts";
import type { PrintedText } from "./printed-text.ts";
import { type Numbering, type Stamp, shownOf } from "./revision.ts";

/** The type of a reworded sheet may go down to this share of its filed size, since we set text more loosely than some. */
const LEAST_TYPE = 0.8;

/** What each placeholder of a form prints. After its name may stand a date's format, or the name that was filed. */
export function valuesOf({ sheet, schedule }: PrintedText, { form }: Origin, fields: Fields, stamp: Stamp): Fields {
  const shown = shownOf(stamp);
  const textOf = (placeholder: string): string => {
    const name = fieldNamed(placeholder);
    const filed = placeholder.slice(name.length + 1);
    const given = Object.hasOwn(fields, name) ? fields[name] : undefined;
    if (name === "issued" || name === "effective") return given ?? (shown[name] ? dateIn(filed, shown[name]) : "");
    if (name === "canceled_issued" || name === "canceled_effective")
      return /^\d{4}-\d\d-\d\d$/.test(given ?? "") ? dateIn(filed, given as CalendarDate) : (given ?? "");
    if (given !== undefined)
      return /^(utility|dba)$/.test(name) && filed === filed.toUpperCase() ? given.toUpperCase() : given;
    const derived: Record<string, string | undefined> = {
      advice: shown.advice,
      schedule,
      page: sheet.replace(/^.*-/, ""),
      ...stamp.authority,
    };
    const otherwise = CITED_FIELDS.includes(kindOfField(name)) ? (filed === OPTIONAL ? "" : BLANK) : filed;
    return (Object.hasOwn(derived, name) ? derived[name] : undefined) ?? otherwise;
  };
  return Object.fromEntries(placeholdersOf(form).map((placeholder) => [placeholder, textOf(placeholder)]));
}

const COLUMNS: readonly Align[] = ["left", "center", "right"];

/** Text between `**` is bold. Nothing else is markup, and no value ever is. */
function cellWords(template: string, values: Fields): Word[] {
  const [, bold] = /^\*\*(.*)\*\*$/.exec(template) ?? [];
  return words(filled(bold ?? template, values), bold === undefined ? undefined : { bold: true });
}

/** Lines that are only centered make a paragraph, and the others a table without rules. */
function frameBlocks(lines: readonly FormLine[], values: Fields): Block[] {
  const rows = lines
    .map((line) => COLUMNS.map((column) => cellWords(line[column] ?? "", values)))
    .filter((cells) => cells.flat().length > 0);
  const isCentered = ([left, , right]: Word[][]): boolean => left?.length === 0 && right?.length === 0;
  const runs: Word[][][][] = [];
  for (const [at, cells] of rows.entries()) {
    if (at > 0 && isCentered(cells) === isCentered(rows[at - 1] ?? [])) runs.at(-1)?.push(cells);
    else runs.push([cells]);
  }
  return runs.map((run): Block => {
    const column = (at: number): Word[] =>
      run.flatMap((cells, line) =>
        (cells[at] ?? []).map((word, index) => (line > 0 && index === 0 ? { ...word, join: "break" as const } : word)),
      );
    const used = COLUMNS.flatMap((_, at) => (column(at).length > 0 ? [at] : []));
    const [only = 0] = used;
    if (used.length === 1) return paragraph(column(only), { align: only === 0 ? undefined : COLUMNS[only] });
    const shown = used.includes(1) ? [0, 1, 2] : used;
    const rows = run.map((cells) => ({ cells: shown.map((at) => cells[at] ?? []) }));
    return { kind: "table", look: "columns", depth: 0, align: shown.map((at) => COLUMNS[at] as Align), rows };
  });
}

/** The files behind a filed page are read only when it is drawn. */
export function filedPageOf(
  { files }: Book,
  source: StoredPage,
  terms: Omit<FiledPage, keyof StoredPage | "layout" | "pdf">,
): FiledPage {
  return { ...source, ...terms, layout: () => filedLayout(files, source), pdf: () => sourcePdf(files, source) };
}

/** `(I) - Increase, (D) - Decrease`, where the utility explains a page's symbols on the page. */
function keyOf({ profile }: Book, { form }: Origin, symbols: readonly string[]): string | undefined {
  const { symbol_key: template } = form;
  return (
    (template &&
      symbols.map((symbol) => filled(template, { symbol, meaning: profile.legend.get(symbol) })).join(", ")) ||
    undefined
  );
}

export interface Issue {
  numbering: Numbering;
  stamp: Stamp;
  symbols: readonly string[];
  /** No filing has revised the sheet. */
  asFiled: boolean;
}

/** The header and footer of a sheet that has its own, and the filed page that they stand on. */
export function ownFrame(
  book: Book,
  print: PrintedText,
  origin: Origin,
  { numbering, stamp, symbols, asFiled }: Issue,
  findings: Finding[],
): Pick<SheetPage, "header" | "footer" | "filed"> {
  const { form, source, lender } = origin;
  const values = valuesOf(print, origin, numbering.fields ?? {}, stamp);
  const key = keyOf(book, origin, symbols);
  const logo =
    form.logo &&
    attempt(findings, () => expand(form.logo as NonNullable<typeof form.logo>, { file: book.files.bytes }, findings));
  const way = lender ? "frame" : asFiled ? "page" : "layout";
  const least = print.sized ? 1 : LEAST_TYPE;
  return {
    header: [...(logo ?? []), ...frameBlocks(form.header ?? [], values)],
    footer: [...(key ? [paragraph(key)] : []), ...frameBlocks(form.footer ?? [], values)],
    filed: source && filedPageOf(book, source, { way, fields: values, form: frameDigest(form), key, least }),
  };
}
