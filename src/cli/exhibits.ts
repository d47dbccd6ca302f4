import { type Entry, type Exhibit, isQuantity, shownIn } from "../calc/workpapers/exhibit.ts";
import { decimalOf, type Figure, formatFigure } from "../core/figure.ts";
import { columns } from "./columns.ts";

/** Each exhibit under its title, with a blank line after it. */
export function exhibitLines(exhibits: readonly Exhibit[]): string[] {
  return exhibits.flatMap((exhibit) => {
    const { title, note, headings, rows } = exhibit;
    const figures = shownIn(exhibit);
    const cells = rows.map((row, line) =>
      row.map((entry, at) => {
        const figure = figures[line]?.[at];
        return isQuantity(entry) ? figure && formatFigure(figure) : entry;
      }),
    );
    const align = (headings ?? rows[0] ?? [])
      .map((_, at) => (rows.some((row) => isQuantity(row[at])) ? "r" : "l"))
      .join("");
    return [title, ...(note ? [note] : []), ...columns(align, headings ? [headings, ...cells] : cells), ""];
  });
}

/** An exhibit as JSON, with its figures as decimal strings at the places shown. */
export function exhibitData(exhibit: Exhibit): Record<string, unknown> {
  const { section, title, headings = null, rows } = exhibit;
  const figures = shownIn(exhibit);
  const cell = (entry: Entry, figure: Figure | undefined): string | null =>
    figure ? decimalOf(figure) : typeof entry === "string" ? entry : null;
  return {
    section,
    title,
    headings,
    rows: rows.map((row, line) => row.map((entry, at) => cell(entry, figures[line]?.[at]))),
  };
}
