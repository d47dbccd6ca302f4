import { error, type Finding, Refusal } from "../../core/finding.ts";
import type { Grid } from "../../files/table/grid.ts";
import { type Layout, readLaidOut, type Table, type Units } from "./table.ts";

/** Up to this many blank cells are slips, and each is shown. More are a table that nobody has filled in yet. */
const MOST_SLIPS = 2;

function isAtBlank(grids: readonly Grid[], { code, line, column, cell: address }: Finding): boolean {
  const cells = grids
    .filter(({ worksheet }) => !address || address.includes(worksheet ?? ""))
    .flatMap(({ rows }) => rows.find((row) => row[0]?.place.line === line) ?? []);
  const cell = cells.find(({ place }) => place.column === column);
  return code === "bad-table" && cells.length > 0 && !cell?.text && !cell?.fault;
}

/** Reads a table, with one finding for all its blank cells. */
export function readFilled(grids: readonly Grid[], layout: Layout, units: Units, findings: Finding[]): Table {
  try {
    return readLaidOut(grids, layout, units, findings);
  } catch (thrown) {
    const blanks = thrown instanceof Refusal ? thrown.findings.filter((each) => isAtBlank(grids, each)) : [];
    const [first] = blanks;
    if (!first || blanks.length <= MOST_SLIPS) throw thrown;
    const { file, line, column, cell } = first;
    const message = `${layout.title}: the table is still to be filled in, from row ${line}`;
    throw new Refusal([
      error("bad-table", { file, line, column, ...(cell ? { cell } : {}) }, message, first.remedy ?? first.hint),
      ...(thrown as Refusal).findings.filter((each) => !blanks.includes(each)),
    ]);
  }
}
