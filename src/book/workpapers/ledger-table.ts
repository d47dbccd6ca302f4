import { readGrids } from "../../files/table/table.ts";
import { OTHER_ENTRIES } from "./layouts.ts";
import { type Column, readLaidOut, type Table } from "./table.ts";

const COLUMNS: Column[] = [
  { name: "month", kind: "month" },
  { name: "opening", kind: "money", sparse: true },
  { name: "deferral", kind: "money" },
  { name: "amortization", kind: "money" },
  { name: "annual rate", kind: "share" },
  { name: "sub-account", kind: "text", optional: true },
  ...OTHER_ENTRIES.map((name): Column => ({ name, kind: "money", optional: true })),
  ...["interest", "closing"].map((name): Column => ({ name, kind: "money", optional: true, sparse: true })),
];

/** A balancing account in a file of its own, which needs no book. */
export async function readLedgerTable(bytes: Uint8Array, file: string): Promise<Table> {
  const layout = { title: "Ledger", columns: COLUMNS, key: ["month", "sub-account"] };
  return readLaidOut(await readGrids(bytes, file), layout, { book: "therm" }, []);
}
