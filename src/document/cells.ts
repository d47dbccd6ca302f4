import type { Row, Table, Word } from "./model.ts";
import { rowsOf } from "./words.ts";

/** A table's cell as it prints, with the columns and rows that it takes. */
export interface Cell {
  words: Word[];
  column: number;
  columns: number;
  /** 0 for the room that a cell of a row above takes up. */
  rows: number;
  /** The row below has more of it. */
  goesOn: boolean;
}

export function isHeadingRow(table: Table, row: Row): boolean {
  return row === table.header || row.heading === true;
}

/** The cells of each row, the header's too. A redline may put words in a joined cell, and they still print. */
export function cellsOf(table: Table): Cell[][] {
  let above: { cell: Cell; first: Cell }[] = [];
  return rowsOf(table).map((row) => {
    const cells: Cell[] = [];
    table.align.forEach((_, column) => {
      const [words, last] = [row.cells[column] ?? [], cells.at(-1)];
      if (last && row.joins?.[column] === "left")
        Object.assign(last, { words: [...last.words, ...words], columns: last.columns + 1 });
      else cells.push({ words, column, columns: 1, rows: 1, goesOn: false });
    });
    above = cells.map((cell) => {
      const joined = row.joins?.[cell.column] === "above" && cell.words.length === 0;
      const over =
        joined && above.find((each) => each.cell.column === cell.column && each.cell.columns === cell.columns);
      if (!over) return { cell, first: cell };
      [over.cell.goesOn, cell.rows] = [true, 0];
      over.first.rows += 1;
      return { cell, first: over.first };
    });
    return cells;
  });
}

/** For each column, the headings that stand over it, from the top down. */
export function columnHeadings(table: Table): Word[][][] {
  const headings = cellsOf({ ...table, rows: table.rows.filter((row) => row.heading) }).flat();
  return table.align.map((_, at) =>
    headings.flatMap(({ words, column, columns }) =>
      words.length > 0 && column <= at && at < column + columns ? [words] : [],
    ),
  );
}
