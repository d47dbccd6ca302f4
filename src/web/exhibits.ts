import { type Exhibit, isQuantity, shownIn } from "../calc/workpapers/exhibit.ts";
import { formatFigure } from "../core/figure.ts";

/** An exhibit with its figures as they print. */
export type ExhibitView = Omit<Exhibit, "rows"> & { rows: string[][] };

export function exhibitView(exhibit: Exhibit): ExhibitView {
  const figures = shownIn(exhibit);
  const rows = exhibit.rows.map((row, line) =>
    row.map((entry, at) => {
      const figure = figures[line]?.[at];
      return figure ? formatFigure(figure) : isQuantity(entry) ? "" : (entry ?? "");
    }),
  );
  return { ...exhibit, rows };
}
