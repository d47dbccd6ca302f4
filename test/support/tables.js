import { readGrids, tableIn } from "../../src/files/table/table.ts";

/** The rows of the table with these columns in a file. */
export async function readTable(bytes, file, columns) {
  return tableIn(await readGrids(bytes, file), columns).rows;
}
