import { type Figure, roundFigure } from "../../core/figure.ts";
import { type Quantity, sumOf } from "./quantity.ts";

export const SECTIONS = [
  "Cost of gas",
  "Deferrals",
  "Ledgers",
  "Amortization",
  "Trials",
  "Formulas",
  "Rates",
  "Revenue",
  "Bills",
] as const;
export type Section = (typeof SECTIONS)[number];

export type Entry = string | Quantity | undefined;

/** A table of quantities for people to follow. Where a quantity first stands gives it its name and its cell. */
export interface Exhibit {
  section: Section;
  title: string;
  note?: string;
  /** None for a list of labelled figures. */
  headings?: string[];
  /** Each starts with its label. */
  rows: Entry[][];
  /** The last row is a total. */
  totalled?: boolean;
  /** It gives results and not steps, so it leads its worksheet, and the command of this mechanism shows it. */
  brief?: "gas" | "decoupling";
}

export function isQuantity(entry: Entry): entry is Quantity {
  return typeof entry === "object";
}

export function inBrief(exhibit: Exhibit, mechanism: Exhibit["brief"] = "gas"): Exhibit {
  return { ...exhibit, brief: mechanism };
}

/** Without the lines that a filing has no figure for. */
export function listed(section: Section, title: string, lines: [label: string, Quantity | undefined][]): Exhibit {
  return { section, title, rows: lines.filter(([, figure]) => figure) };
}

/** A heading, what stands under it in a row, and what stands in the total row: `true` for the column's sum. */
export type ColumnOf<Row> = [heading: string, entry: (row: Row) => Entry, total?: Quantity | true];

/** Without the columns that are empty. */
export function tabled<Row>(section: Section, title: string, rows: readonly Row[], all: ColumnOf<Row>[]): Exhibit {
  const columns = all
    .map(([heading, entry, total]) => ({ heading, entries: rows.map(entry), total }))
    .filter(({ entries }) => entries.some((entry) => entry !== undefined));
  const body = rows.map((_, at) => columns.map(({ entries }) => entries[at]));
  const totalled = columns.some(({ total }) => total);
  const totals = columns.map(({ entries, total }, at) =>
    at === 0 ? "Total" : total === true ? sumOf(entries.filter(isQuantity)) : total,
  );
  return {
    section,
    title,
    headings: columns.map(({ heading }) => heading),
    rows: totalled ? [...body, totals] : body,
    totalled,
  };
}

/** What each worked-out quantity is called, from the first place in which it stands. */
export function labelsIn(exhibits: readonly Exhibit[]): Map<Quantity, string> {
  const labels = new Map<Quantity, string>();
  for (const { title, headings, rows } of exhibits) {
    for (const row of rows) {
      const name = row.filter((entry) => typeof entry === "string").join(", ");
      row.forEach((entry, at) => {
        if (!isQuantity(entry) || !entry.operator || labels.has(entry)) return;
        labels.set(entry, entry.label ?? (headings ? `${title}, ${name}: ${headings[at]}` : `${title}: ${name}`));
      });
    }
  }
  return labels;
}

/** Enough places to follow a figure that is never rounded: cents of an amount, six places of a rate. */
function placesToShow({ unit }: Figure, amount: boolean): number {
  if (unit === "percent") return 4;
  if (amount) return unit === "dollars" ? 2 : 0;
  return unit === "cents" ? 4 : 6;
}

const isLarge = ({ value }: Figure): boolean => value.abs().gte(100);

export function shown(figure: Figure, amount = isLarge(figure) || figure.value.isZero()): Figure {
  if (figure.places === undefined) return roundFigure(figure, placesToShow(figure, amount));
  return figure.unit === "dollars" && figure.places < 2 ? roundFigure(figure, 2) : figure;
}

/** An exhibit's figures as they are shown. A column holds amounts if it has a total or any large figure. */
export function shownIn({ rows, headings, totalled }: Omit<Exhibit, "section">): (Figure | undefined)[][] {
  const amounts = headings?.map(
    (_, at) =>
      (totalled === true && isQuantity(rows.at(-1)?.[at])) ||
      rows.map((row) => row[at]).some((entry) => isQuantity(entry) && isLarge(entry.figure)),
  );
  return rows.map((row) =>
    row.map((entry, at) => (isQuantity(entry) ? shown(entry.figure, amounts?.[at]) : undefined)),
  );
}
