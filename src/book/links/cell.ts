import { type Figure, formatFigure, roundFigure, tryFigure } from "../../core/figure.ts";
import { error, type Place, Refusal } from "../../core/finding.ts";
import type { LinkedFigure } from "../../core/link.ts";
import { excerpt } from "../../core/wording.ts";
import { cellAt, type Grid, isFilled } from "../../files/table/grid.ts";
import { unmarked } from "../../files/table/marks.ts";
import type { UsageUnit } from "../settings.ts";
import { atScale, holdingOf, type Meaning, measureOf, ownStatements, refuseUnsure } from "../tables/measure.ts";
import { statementsOn } from "./cell-statements.ts";
import { columnLabels, rowLabels } from "./cell-words.ts";

export interface CellFigure extends LinkedFigure {
  /** The unit that its words say it is in or for. */
  unit?: UsageUnit;
  /** It shows no digit below this power of ten: 3 for a cell in thousands. */
  tens?: number;
}

/** A cell without a number format has no places of its own beyond these, and so must be rounded. */
const GENERAL_PLACES = 6;

/** The figure of a cell, in the unit and scale that its words state. A fault is told at the link, `asked`. */
export function figureAt(
  grid: Grid,
  row: number,
  column: number,
  meaning: Meaning,
  usual: UsageUnit,
  asked: Place,
): CellFigure {
  const cell = unmarked(cellAt(grid, row, column));
  const fail = (problem: string, hint: string): never => {
    throw new Refusal([
      { ...error("bad-link", asked, `${cell.place.cell} of ${grid.file} ${problem}`, hint), related: cell.place },
    ]);
  };
  if (!isFilled(cell)) fail("is blank", "Check the address. A blank is never taken for zero.");
  if (cell.style?.struck)
    fail("is struck through", "Link to the cell that has taken its place, or clear the strikethrough.");
  const own = ownStatements(cell);
  const typed = tryFigure(own.text);
  // A row that is hidden is no less meant by a link to it.
  if (cell.fault && (!typed || !/hidden/.test(cell.fault.message)))
    fail(`cannot be read. ${cell.fault.message}`, cell.fault.hint);
  if (!typed) return fail(`holds "${excerpt(cell.text)}", which is not a figure`, "Check the address.");

  const statements = [...own.statements, ...statementsOn(grid, row, column, meaning)];
  const [label = "", heading = ""] = [rowLabels, columnLabels].map((labels) =>
    labels(grid, row, column)
      .map(({ text }) => text)
      .join(" "),
  );
  const holding =
    holdingOf(own.text, statements, label, usual) ??
    holdingOf(own.text, statements, `${label} ${heading}`, usual) ??
    refuseUnsure(cell, statements);
  const measure = measureOf(statements, holding, usual);
  const inDollars = statements.some(
    ({ of, role, cell: { text } }) =>
      of === holding && /\$|dollars/i.test(text) && (role !== "title" || measure.tens > 0 || of === "price"),
  );
  const whole = (figure: Figure): Figure => {
    const scaled = tryFigure(atScale(cell, formatFigure(figure), measure)) ?? figure;
    return scaled.unit === "number" && inDollars
      ? { ...scaled, unit: "dollars", notation: { ...scaled.notation, ungrouped: undefined } }
      : scaled;
  };
  const { places, shrinks = 0 } = cell.style ?? {};
  const stored = whole(typed);
  const shown = places === undefined ? stored : whole(roundFigure(typed, shrinks > 0 ? 0 : places));
  const unrounded = places === undefined && (typed.places ?? 0) > GENERAL_PLACES;
  const tens = shrinks > 0 ? 0 : measure.tens - (places ?? typed.places ?? 0);
  return {
    shown: unrounded ? { ...stored, places: undefined } : shown,
    stored,
    place: cell.place,
    unit: measure.unit,
    tens: tens > 0 ? tens : undefined,
  };
}
