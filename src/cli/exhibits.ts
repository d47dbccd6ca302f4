import { type Exhibit, isQuantity, shownIn } from "../calc/workpapers/exhibit.ts";
import { formatFigure } from "../core/figure.ts";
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
