import { differenceIn, type FigureRow, presentFigure } from "../calc/rate-changes.ts";
import { decimalOf, type Figure, formatFigure } from "../core/figure.ts";
import { fullName } from "../core/formula.ts";
import { columns } from "./columns.ts";

function figuresOf(row: FigureRow): (Figure | undefined)[] {
  const { change, percent } = differenceIn(row);
  return [presentFigure(row), row.proposed?.figure, change, percent];
}

/** Figures before and after, with their change. */
export function figureLines(rows: readonly FigureRow[], before = "Before", after = "After"): string[] {
  const cells = rows.map((row) => [
    fullName(row.schedule.number, row.name),
    ...figuresOf(row).map((figure) => figure && formatFigure(figure)),
  ]);
  return rows.length > 0 ? columns("lrrrr", [["Figure", before, after, "Change", "Percent"], ...cells]) : [];
}

export function figureData(row: FigureRow): Record<string, string | null> {
  const [before = null, after = null, change = null, percent = null] = figuresOf(row).map(
    (figure) => figure && decimalOf(figure),
  );
  return { name: fullName(row.schedule.number, row.name), before, after, change, percent };
}
