import type { Exact } from "../core/exact.ts";
import { attempt, type Finding, type Place, refuse } from "../core/finding.ts";
import { cellIn, figureIn, optionalCell, type Row, readTable } from "./input/table.ts";

/** A schedule's customers and usage for a year. */
export interface Determinant {
  schedule: string;
  customers: Exact;
  typicalUse: Exact;
  annualUse: Exact;
  /** The year's use by block; empty for a schedule without blocks. */
  blocks: Exact[];
  /** The same use by the blocks of the present rates, where a filing changes their sizes. */
  presentBlocks: Exact[];
  place: Place;
}

export const DETERMINANT_COLUMNS = {
  required: ["schedule", "customers", "typical use", "annual use"],
  pattern: /^(present )?block \d\d?$/,
};

export async function readDeterminants(bytes: Uint8Array, file: string, findings: Finding[]): Promise<Determinant[]> {
  const determinants = new Map<string, Determinant>();
  for (const row of await readTable(bytes, file, DETERMINANT_COLUMNS)) {
    attempt(findings, () => {
      const schedule = cellIn(row, "schedule").text.replace(/^schedule /i, "");
      const earlier = determinants.get(schedule);
      if (earlier) {
        refuse("duplicate", row.place, `Schedule ${schedule} is also in row ${earlier.place.line}`, "Keep one row.");
      }
      determinants.set(schedule, {
        schedule,
        customers: amountIn(row, "customers"),
        typicalUse: amountIn(row, "typical use"),
        annualUse: amountIn(row, "annual use"),
        blocks: blocksIn(row, "block"),
        presentBlocks: blocksIn(row, "present block"),
        place: row.place,
      });
    });
  }
  return [...determinants.values()];
}

function blocksIn(row: Row, prefix: string): Exact[] {
  const filled = [...row.cells.keys()].filter((name) => name.startsWith(`${prefix} `) && optionalCell(row, name));
  return filled.map((_, at) => amountIn(row, `${prefix} ${at + 1}`));
}

function amountIn(row: Row, column: string): Exact {
  const { unit, value } = figureIn(row, column);
  if (unit === "number" && !value.isNegative()) return value;
  const { text, place } = cellIn(row, column);
  return refuse("bad-determinants", place, `"${text}" cannot be the ${column}`, "Give a plain number, zero or more.");
}
