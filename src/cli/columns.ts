/** Rows as aligned columns. `align` has an `l` or an `r` for each. */
export function columns(align: string, rows: readonly (readonly (string | undefined)[])[]): string[] {
  const widths = [...align].map((_, at) => rows.reduce((width, row) => Math.max(width, row[at]?.length ?? 0), 0));
  return rows.map((row) =>
    widths
      .map((width, at) => (align[at] === "r" ? (row[at] ?? "").padStart(width) : (row[at] ?? "").padEnd(width)))
      .join("  ")
      .trimEnd(),
  );
}
