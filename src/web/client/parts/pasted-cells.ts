export type Cells = readonly (readonly string[])[];

/** Excel puts a tab between cells, a line break after each row, and quotes around a cell of several lines. */
export function cellsIn(text: string): string[][] {
  const unwrapped = text.replace(/(?<=^|[\t\r\n])"((?:[^"]|"")*)"(?=$|[\t\r\n])/g, (whole, inner: string) =>
    /[\r\n]/.test(inner) ? inner.replaceAll('""', '"').replace(/\s+/g, " ") : whole,
  );
  return unwrapped
    .replace(/(\r\n|\r|\n)+$/, "")
    .split(/\r\n|\r|\n/)
    .map((line) => line.split("\t").map((cell) => cell.trim()));
}

/** With every row as long as the longest. */
export function squared(cells: Cells, height = 0, width = 0): string[][] {
  const length = cells.reduce((most, row) => Math.max(most, row.length), width);
  return Array.from({ length: Math.max(cells.length, height) }, (_, row) =>
    Array.from({ length }, (_, column) => cells[row]?.[column] ?? ""),
  );
}

/** The table grows to take a block. Rows and columns at its first heading are a whole table, and leave no old row. */
export function withPasted(cells: Cells, block: Cells, top: number, left: number): string[][] {
  const pasted = squared(block);
  const width = pasted[0]?.length ?? 0;
  if (top + left === 0 && pasted.length > 1 && width > 1) return pasted;
  return squared(cells, top + pasted.length, left + width).map((row, line) =>
    row.map((cell, column) => pasted[line - top]?.[column - left] ?? cell),
  );
}
