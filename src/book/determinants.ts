import type { Exact } from "../core/exact.ts";
import { attempt, type Finding, type Place, refuse } from "../core/finding.ts";
import type { Cell, Grid } from "../files/table/grid.ts";
import { cellIn, figureIn, optionalCell, type Row } from "../files/table/table.ts";
import type { Located } from "../files/yaml/shape.ts";
import { determinantTerms } from "./determinant-columns.ts";
import { scheduleNumber } from "./tables/headings.ts";
import { readMeasured, type TableSettings } from "./tables/read.ts";

/** A schedule's customers and usage for a year. */
export interface Determinant {
  schedule: string;
  /** The schedule that these customers are on before the filing, if they move. */
  presentSchedule?: string;
  customers: Exact;
  typicalUse: Exact;
  annualUse: Exact;
  /** The year's use by block; empty for a schedule without blocks. */
  blocks: Exact[];
  /** The same use by the blocks of the present rates, where a filing changes their sizes. */
  presentBlocks: Exact[];
  /** For charges that are not billed on the year's use, by the start of their columns' names: `winter`, `present winter`. */
  quantities: Map<string, Located<Exact[]>>;
  /** What else the typical bill needs, by the rest of the column's name: `month`, `contract demand`. */
  typical: Map<string, Cell>;
  place: Place;
}

export function readDeterminants(grids: readonly Grid[], settings: TableSettings, findings: Finding[]): Determinant[] {
  const determinants = new Map<string, Determinant>();
  for (const row of readMeasured(grids, determinantTerms(settings), settings, findings).rows) {
    attempt(findings, () => {
      const schedule = scheduleNumber(cellIn(row, "schedule").text);
      const present = scheduleNumber(optionalCell(row, "present schedule")?.text ?? schedule);
      const key = `${schedule}\n${present}`;
      const earlier = determinants.get(key);
      if (earlier) {
        refuse("duplicate", row.place, `Schedule ${schedule} is also in row ${earlier.place.line}`, "Keep one row.");
      }
      determinants.set(key, {
        schedule,
        presentSchedule: present.toLowerCase() === schedule.toLowerCase() ? undefined : present,
        customers: amountIn(row, "customers"),
        typicalUse: amountIn(row, "typical use"),
        annualUse: amountIn(row, "annual use"),
        blocks: blocksIn(row, "block"),
        presentBlocks: blocksIn(row, "present block"),
        quantities: quantitiesIn(row),
        typical: typicalIn(row),
        place: row.place,
      });
    });
  }
  return [...determinants.values()];
}

function filledIn(row: Row): [column: string, cell: Cell][] {
  return [...row.cells].filter(([column]) => optionalCell(row, column));
}

function blocksIn(row: Row, prefix: string): Exact[] {
  const filled = filledIn(row).filter(([column]) => column.replace(/ \d+$/, "") === prefix);
  return filled.map((_, at) => amountIn(row, `${prefix} ${at + 1}`));
}

function quantitiesIn(row: Row): Determinant["quantities"] {
  const quantities: Determinant["quantities"] = new Map();
  for (const [column, { place }] of filledIn(row)) {
    const [, charge, kind] = /^(.+) (quantity|block)(?: \d+)?$/.exec(column) ?? [];
    if (charge === undefined || charge === "present") continue;
    if (kind === "block" && optionalCell(row, `${charge} quantity`))
      refuse("duplicate", place, `"${charge}" has both a quantity and blocks`, "Keep one or the other.");
    const value = kind === "block" ? blocksIn(row, `${charge} block`) : [amountIn(row, column)];
    quantities.set(charge, { value, place });
  }
  return quantities;
}

function typicalIn(row: Row): Determinant["typical"] {
  const given = filledIn(row).filter(([column]) => column.startsWith("typical ") && column !== "typical use");
  return new Map(given.map(([column, cell]) => [column.slice("typical ".length), cell]));
}

function amountIn(row: Row, column: string): Exact {
  const { unit, value } = figureIn(row, column);
  if (unit === "number" && !value.isNegative()) return value;
  const { text, place } = cellIn(row, column);
  return refuse("bad-determinants", place, `"${text}" cannot be the ${column}`, "Give a plain number, zero or more.");
}
