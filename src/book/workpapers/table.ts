import { type CalendarMonth, daysIn, formatDate, formatMonth, parseDate, parseMonth } from "../../core/date.ts";
import { ONE } from "../../core/exact.ts";
import { attempt, error, type Finding, type Hint, type Place, refuse } from "../../core/finding.ts";
import { memoize, remember } from "../../core/memo.ts";
import { listInWords } from "../../core/wording.ts";
import { type Cell, type Grid, refuseFaults, summarized } from "../../files/table/grid.ts";
import { cellIn, optionalCell, type Row } from "../../files/table/table.ts";
import type { Book } from "../book.ts";
import type { Filing } from "../filing.ts";
import { type UsageUnit, unitsOf } from "../settings.ts";
import {
  type MeasuredCell,
  type MeasuredTable,
  readMeasured,
  type TableSettings,
  type TableTerms,
  tableSettings,
} from "../tables/read.ts";
import { type FigureKind, figureOf, mixedUnitsIn, type TableFigure } from "./cells.ts";
import { unitsIn } from "./units.ts";

export interface Column {
  name: string;
  kind: FigureKind | "month" | "date" | "year" | "text";
  /** The table may lack the column. */
  optional?: boolean;
  /** A cell may be blank, which then means that there is no such thing. */
  sparse?: boolean;
  /** Its figures are for a whole year. */
  yearly?: boolean;
}

/** What a table must hold. The same layout reads a table and writes a blank one. */
export interface Layout {
  title: string;
  columns: Column[];
  /** The columns that name a row. */
  key: string[];
  /** The months of a blank table, and how strictly a filled one must have them. */
  months?: CalendarMonth[];
  cover?: "exactly" | "at least";
  /** Passes over the columns that it does not name. */
  others?: "ignore";
  /** Rows for which this is false are passed over, blank cells and all. */
  wanted?(row: TableRow): boolean;
}

export interface TableRow {
  label: string;
  place: Place;
  /** Months as `2007-11` and dates as `2007-11-01`. */
  words: Map<string, Cell>;
  figures: Map<string, TableFigure>;
  /** Where its blank cells are. */
  blanks: Map<string, Place>;
}

export interface Table {
  title: string;
  place: Place;
  rows: TableRow[];
  passedOver: TableRow[];
}

export interface Units extends Omit<TableSettings, "unit"> {
  book: UsageUnit;
}

export function unitsFor({ settings }: Book, filing?: Filing, prices?: UsageUnit): Units {
  return { ...tableSettings(settings, filing?.status), book: settings.unit, prices };
}

export function columnKey(name: string): string {
  return name.toLowerCase().replace(/[\s_-]+/g, " ");
}

/** Two headings that come to the same are one column. */
export function folded(heading: string): string {
  return columnKey(heading).replace(/ /g, "");
}

export function wordIn(row: TableRow, column: string): string {
  return row.words.get(column)?.text ?? "";
}

export function termsOf({ columns, others }: Pick<Layout, "columns" | "others">): TableTerms {
  const byKey = new Map(columns.map((column) => [columnKey(column.name), column]));
  const namesOf = (optional: boolean): string[] =>
    columns.filter((column) => Boolean(column.optional) === optional).map(({ name }) => columnKey(name));
  return {
    required: namesOf(false),
    optional: namesOf(true),
    holds: (name) => byKey.get(name)?.kind ?? "text",
    period: (name) => (byKey.get(name)?.yearly ? "year" : undefined),
    others,
    summed: true,
  };
}

function wordOf({ text, place }: Cell, kind: Column["kind"]): string {
  if (kind === "month") return parseMonth(text, place);
  if (kind === "date") return parseDate(text, place);
  if (kind !== "year") return text.replace(/\s+/g, " ");
  const hint = "Write it like 2024, or like 2023-24 for a year that is not the calendar's.";
  return /^(\d{4})([-/–](\d\d){1,2})?$/.exec(text)?.[1] ?? refuse("bad-date", place, `"${text}" is not a year`, hint);
}

function isFigure(column: Column): column is Column & { kind: FigureKind } {
  return ["volume", "money", "price", "share", "count", "figure"].includes(column.kind);
}

const measuredFrom = memoize((_: readonly Grid[]) => new Map<string, { table: MeasuredTable; own: Finding[] }>());

/** Every close reads the earlier months and filings again, so a table is kept for as long as its grids are. */
function measuredOnce(grids: readonly Grid[], layout: Layout, units: Units, findings: Finding[]): MeasuredTable {
  const reading = JSON.stringify([layout.columns, layout.others, units, [...(units.headings ?? [])]]);
  const { table, own } = remember(measuredFrom(grids), reading, () => {
    const own: Finding[] = [];
    return { table: readMeasured(grids, termsOf(layout), { ...units, unit: units.book }, own), own };
  });
  findings.push(...own);
  return table;
}

/** Reads every cell, and refuses with all the faults at once. `findings` gets the warnings. */
export function readLaidOut(grids: readonly Grid[], layout: Layout, units: Units, findings: Finding[]): Table {
  const { title, columns, key } = layout;
  const read = measuredOnce(grids, layout, units, findings);
  const typed = read.rows;
  const faults: Finding[] = [];
  const cellOf = (row: Row, { name, sparse }: Column): Cell | undefined =>
    sparse || !row.cells.has(columnKey(name)) ? optionalCell(row, columnKey(name)) : cellIn(row, columnKey(name));

  const readingOf = (
    cell: MeasuredCell,
    { name, kind: given }: Column & { kind: FigureKind },
    month: string,
  ): TableFigure => {
    const { place, measure } = cell;
    const headings = read.captions.filter(
      ({ role, columns }) => role === "heading" && columns?.includes(columnKey(name)),
    );
    const heading = headings[0]?.cell ?? { text: name, place };
    // A figure that is stated in a unit, or per one, is restated like any volume or price.
    const kind = given === "figure" && measure?.unit ? (measure.holding as FigureKind) : given;
    const unit =
      kind === "volume"
        ? (measure?.unit ?? units.book)
        : kind === "price"
          ? (measure?.unit ?? units.prices)
          : undefined;
    if (kind === "price" && !unit) {
      const hint = `Head it "${name} per Dth" or "${name} per ${units.book}", or set prices_per under cost_of_gas.`;
      refuse("mixed-units", heading.place, `The column "${name}" does not say what unit its prices are for`, hint);
    }
    const signed = headings.some(({ cell: { text } }) => /%|percent/i.test(text));
    const [figure, asTyped] = figureOf(cell, kind === "share" && signed ? `${name} (%)` : name, kind);
    const converted =
      unit && unit !== units.book ? unitsIn(unit, units.book, (measure?.source ?? heading).place) : undefined;
    const daily = measure?.per === "day" && month !== "";
    const scale = daily ? (converted ?? ONE).times(daysIn(month)) : converted;
    return {
      figure,
      typed: asTyped,
      kind,
      place,
      scale,
      daily,
      heading: `${headingOf({ name, kind }, unit)}${daily ? " per day" : ""}`,
    };
  };

  const table: Table = { title, place: typed[0]?.place ?? read.place, rows: [], passedOver: [] };
  const seen = new Map<string, TableRow>();
  let named = true;
  for (const source of typed) {
    const row: TableRow = { label: "", place: source.place, words: new Map(), figures: new Map(), blanks: new Map() };
    for (const { name } of columns) {
      const cell = source.cells.get(columnKey(name));
      if (cell?.text === "") row.blanks.set(name, cell.place);
    }
    const known = faults.length;
    for (const column of columns.filter((each) => !isFigure(each))) {
      attempt(faults, () => {
        const cell = cellOf(source, column);
        if (cell) row.words.set(column.name, { ...cell, text: wordOf(cell, column.kind) });
      });
    }
    named &&= faults.length === known;
    row.label = labelOf(row, layout);
    if (faults.length === known && layout.wanted?.(row) === false) {
      table.passedOver.push(row);
      continue;
    }
    const twin = seen.get(row.label.toLowerCase());
    if (twin && faults.length === known) {
      const place = row.words.get(key[0] ?? "")?.place ?? row.place;
      const hint = `Keep one row for it${key.includes("deal") ? ', or give each its own name under "deal"' : ""}.`;
      faults.push(error("duplicate", place, `${row.label} is also in row ${twin.place.line}`, hint));
    }
    seen.set(row.label.toLowerCase(), row);
    for (const column of columns.filter(isFigure)) {
      attempt(faults, () => {
        const cell = cellOf(source, column);
        if (cell) row.figures.set(column.name, readingOf(cell, column, wordIn(row, "month")));
      });
    }
    table.rows.push(row);
  }
  for (const { name } of columns) {
    const found = mixedUnitsIn(table.rows.flatMap(({ figures }) => figures.get(name) ?? []));
    for (const finding of found) (finding.severity === "error" ? faults : findings).push(finding);
  }
  if (named && layout.months && layout.cover) faults.push(...monthFaults(table, layout.months, layout.cover));
  const once = new Map(faults.map((fault) => [`${fault.line} ${fault.column} ${fault.message}`, fault]));
  // Blank cells are told one by one, or as a table that is still to be filled in.
  const isBlank = ({ message }: Finding): boolean => /^Row \d+ has no "/.test(message);
  refuseFaults([...summarized([...once.values()].filter((fault) => !isBlank(fault))), ...faults.filter(isBlank)]);
  return table;
}

export function headingOf({ name, kind }: Column, unit: UsageUnit | undefined): string {
  if (kind === "price") return `${name} per ${unit}`;
  return kind === "volume" ? `${name} (${unitsOf(unit ?? "")})` : name;
}

function labelOf(row: TableRow, { key, columns }: Layout): string {
  const shown = key.flatMap((name) => {
    const { kind } = columns.find((column) => column.name === name) ?? {};
    const text = wordIn(row, name);
    return text === "" ? [] : kind === "month" ? formatMonth(text) : kind === "date" ? formatDate(text) : text;
  });
  return shown.join(", ");
}

/** A missing month is reported at the row that follows where it belongs. */
export function monthFaults(
  { title, rows, place }: Pick<Table, "title" | "rows" | "place">,
  months: readonly CalendarMonth[],
  cover: Layout["cover"],
): Finding[] {
  const cells = rows.flatMap(({ words }) => words.get("month") ?? []);
  const [has, wanted] = [new Set(cells.map(({ text }) => text)), new Set(months)];
  const span = `${formatMonth(months[0] ?? "")} to ${formatMonth(months.at(-1) ?? "")}`;
  const faults = (cover === "exactly" ? cells.filter(({ text }) => !wanted.has(text)) : []).map((cell) => {
    const hint: Hint = ["Correct the month, or set from and through in ", { step: "workpapers" }, "."];
    return error("missing-month", cell.place, `${formatMonth(cell.text)} is outside ${span}`, hint);
  });
  const missing = months.filter((month) => !has.has(month));
  if (missing[0] === undefined) return faults;
  const first = missing[0];
  const listed =
    missing.length > 4 ? [...missing.slice(0, 3).map(formatMonth), "later months"] : missing.map(formatMonth);
  const at = (cells.find(({ text }) => text > first) ?? cells.at(-1))?.place ?? place;
  const hint = `It needs a row for each month from ${span}.`;
  return [...faults, error("missing-month", at, `${title}: there is no row for ${listInWords(listed)}`, hint)];
}
