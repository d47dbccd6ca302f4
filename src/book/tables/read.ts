import { attempt, type Finding, Refusal, refuse } from "../../core/finding.ts";
import { remember } from "../../core/memo.ts";
import { excerpt } from "../../core/wording.ts";
import { type ColumnKind, type Columns, plainHeading } from "../../files/table/columns.ts";
import { type Cell, type Grid, refuseFaults, summarized } from "../../files/table/grid.ts";
import { type Row, type Table, tableIn } from "../../files/table/table.ts";
import type { Settings, UsageUnit } from "../settings.ts";
import { guessedColumn, type Holding } from "./headings.ts";
import {
  atScale,
  holdingOf,
  type Meaning,
  type Measure,
  measureOf,
  ownStatements,
  refuseUnsure,
  type StatedClaim,
  statementsIn,
} from "./measure.ts";

/** What a table must hold. */
export interface TableTerms extends Pick<Columns, "required" | "optional" | "pattern" | "others"> {
  /** With a row, where a column holds different things in different rows. */
  holds(name: string, row?: Row): Holding;
  /** The time that a column's figures are for, where the table has no months. */
  period?(name: string): "year" | "month" | undefined;
  /** A row may be the sum of others without being called a total. */
  summed?: boolean;
  /** Converts the units of a row, or refuses them. */
  restate?(row: MeasuredRow): void;
}

/** How a book reads its tables. */
export interface TableSettings {
  unit?: UsageUnit;
  /** The unit of prices for which none is stated. */
  prices?: UsageUnit;
  /** What its author has said that headings mean. */
  headings?: ReadonlyMap<string, string>;
  /** What has been filed is never refused for a title, a note or a row that earlier releases passed over. */
  filed?: boolean;
}

/** A figure in whole dollars or units. Its unit is still the caller's to convert. */
export interface MeasuredCell extends Cell {
  measure?: Measure;
}

export interface MeasuredRow extends Row {
  cells: Map<string, MeasuredCell>;
}

export interface MeasuredTable extends Table {
  rows: MeasuredRow[];
}

export function tableSettings({ unit, headings }: Settings, status = "draft"): TableSettings {
  return { unit, headings, filed: status !== "draft" };
}

export function meaningIn(headings: TableSettings["headings"]): Meaning {
  if (!headings?.size) return () => undefined;
  const meanings = new Map([...headings].map(([heading, meaning]) => [plainHeading(heading), meaning]));
  return (text) => meanings.get(plainHeading(text))?.replace(/^(ignore|total|item)$/i, (word) => word.toLowerCase());
}

/** Reads a table, and honours every unit and scale that is stated on or around it. */
export function readMeasured(
  grids: readonly Grid[],
  terms: TableTerms,
  settings: TableSettings,
  warnings?: Finding[],
): MeasuredTable {
  const own: Finding[] = [];
  try {
    const table = measured(grids, terms, settings, false, warnings && own);
    warnings?.push(...own);
    return table;
  } catch (thrown) {
    const table =
      thrown instanceof Refusal && settings.filed && attempt([], () => measured(grids, terms, settings, true, []));
    if (!table) throw thrown;
    warnings?.push(...thrown.findings.map((finding): Finding => ({ ...finding, severity: "warning" })));
    return table;
  }
}

const FIGURES: readonly Holding[] = ["volume", "money", "price", "share", "count", "figure"];

function kindOf(name: string, { holds, period, summed }: TableTerms): ColumnKind {
  const holding = holds(name);
  if (!FIGURES.includes(holding)) return holding as ColumnKind;
  return summed && holding !== "price" && holding !== "share" && period?.(name) !== "month" ? "amount" : "figure";
}

export function columnsOf(terms: TableTerms, { headings }: TableSettings): Columns {
  const kinds = new Map<string, ColumnKind>();
  const columns: Columns = {
    ...terms,
    meaning: meaningIn(headings),
    kindOf: (name) => remember(kinds, name, () => kindOf(name, terms)),
    guess: (heading) => guessedColumn(heading, columns, terms.holds),
  };
  return columns;
}

function measured(
  grids: readonly Grid[],
  terms: TableTerms,
  settings: TableSettings,
  literal: boolean,
  warnings?: Finding[],
): MeasuredTable {
  const meaning = meaningIn(settings.headings);
  const table = tableIn(grids, { ...columnsOf(terms, settings), literal }, warnings);
  const figures = [...(table.rows[0]?.cells.keys() ?? [])].filter((name) => FIGURES.includes(terms.holds(name)));
  const heard = literal
    ? figures.flatMap((name) => table.captions.find(({ columns }) => columns?.includes(name)) ?? [])
    : table.captions;
  const general = statementsIn(heard, figures, meaning);
  const ofRow = new Map<Row, StatedClaim[]>();
  const faults: Finding[] = [];

  for (const name of figures) {
    const isFor = ({ columns }: StatedClaim): boolean => !columns || columns.includes(name);
    const stated = general.filter(isFor);
    const known = new Map<string, Measure>();
    const formatted = new Map<boolean, MeasuredCell>();
    const measureIn = (row: MeasuredRow, cell: MeasuredCell): void => {
      const typed = /[a-z]/i.test(cell.text) || (!literal && cell.style?.words) ? ownStatements(cell) : undefined;
      const noted =
        row.captions && !literal ? remember(ofRow, row, () => statementsIn(row.captions ?? [], figures, meaning)) : [];
      const near = [...(typed?.statements ?? []), ...noted.filter(isFor)];
      const text = typed?.text ?? cell.text;
      if (!formatted.has(Boolean(typed?.statements.length)) && /[1-9]/.test(text) && noted.length === 0)
        formatted.set(Boolean(typed?.statements.length), cell);
      if (near.length + stated.length === 0) return;
      const all = [...near, ...stated];
      const given = terms.holds(name, row);
      const holding =
        given === "figure" ? (holdingOf(text, all, name, settings.unit) ?? refuseUnsure(cell, all)) : given;
      const key = JSON.stringify([holding, near.map(({ cell: _, ...claim }) => claim)]);
      const measure = remember(known, key, () => {
        const found = measureOf(all, holding, holding === "price" ? settings.prices : settings.unit);
        refuseOtherPeriod(name, found, all, row, terms);
        return found;
      });
      if (!measure.source) return;
      const made = { ...cell, text: atScale(cell, text, measure), measure };
      if (formatted.get(true) === cell || formatted.get(false) === cell)
        formatted.set(formatted.get(true) === cell, made);
      row.cells.set(name, made);
    };
    // One fault in a column's unit would be told again for each of its cells.
    attempt(faults, () => {
      for (const row of table.rows) {
        const cell = row.cells.get(name);
        if (cell?.text) measureIn(row, cell);
      }
      if (terms.holds(name) !== "figure")
        refuseHalfStated(formatted.get(true), formatted.get(false), settings.unit, terms.holds(name));
    });
  }
  if (faults.length === 0) attempt(faults, () => table.rows.forEach(terms.restate ?? (() => {})));
  const once = new Map(faults.map((fault) => [`${fault.line} ${fault.column} ${fault.message}`, fault]));
  refuseFaults(summarized([...once.values()]));
  return table;
}

/** Where one cell says `Dth` and the next says nothing, the next may be in either unit. */
function refuseHalfStated(
  stated: MeasuredCell | undefined,
  bare: MeasuredCell | undefined,
  usual: UsageUnit | undefined,
  holding: Holding,
): void {
  if (!stated?.measure || !bare) return;
  const [one, other] = [stated.measure, bare.measure];
  const unit = holding === "price" ? one.unit : usual;
  if (
    (one.unit ?? unit) === (other?.unit ?? unit) &&
    (one.tens === (other?.tens ?? 0) || stated.style?.shrinks) &&
    one.per === other?.per
  )
    return;
  const message = `"${excerpt(one.source?.text ?? stated.text)}" states a unit or scale, and ${bare.text} in row ${bare.place.line} of the same column does not`;
  refuse(
    "mixed-units",
    stated.place,
    message,
    "Restate it like the rest, or state the unit of the whole column in its heading.",
  );
}

/** A volume per day can be turned into a month's. Nothing else can be turned from one time into another. */
function refuseOtherPeriod(
  name: string,
  { per }: Measure,
  all: readonly StatedClaim[],
  row: Row,
  terms: TableTerms,
): void {
  const period = terms.period?.(name);
  const yearly =
    period === "year" &&
    !/^annual /.test(name) &&
    !all.some(({ role, cell }) => role === "heading" && /annual/i.test(cell.text));
  const said =
    all.find((each) => each.per && each.per === per && !each.doubtful) ??
    (yearly
      ? all.find((each) => each.per === "month" && each.role === "title" && terms.holds(name) === "money")
      : undefined);
  if (!said || (said.per === "month" && period !== "year")) return;
  if (said.per === "day" && terms.holds(name) === "volume" && row.cells.has("month")) return;
  const wanted = period === "year" ? "the whole year" : "a whole month";
  const message = `"${excerpt(said.cell.text)}" gives figures by the ${said.per}, and "${name}" must be for ${wanted}`;
  refuse("mixed-units", said.cell.place, message, `Add a column with the figures for ${wanted}, and read that one.`);
}
