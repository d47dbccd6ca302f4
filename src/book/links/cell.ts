import { type Figure, formatFigure, roundFigure, tryFigure } from "../../core/figure.ts";
import { error, type Place, Refusal } from "../../core/finding.ts";
import type { LinkedFigure } from "../../core/link.ts";
import { excerpt } from "../../core/wording.ts";
import { type Caption, footnotes } from "../../files/table/captions.ts";
import { type Cell, cellAt, type Grid, isFilled } from "../../files/table/grid.ts";
import { isNote, looksLikeFigure, unmarked } from "../../files/table/marks.ts";
import type { UsageUnit } from "../settings.ts";
import {
  atScale,
  holdingOf,
  type Meaning,
  measureOf,
  ownStatements,
  refuseUnsure,
  type Statement,
  statementsIn,
} from "../tables/measure.ts";
import { columnLabels, rowLabels, sectionOf } from "./labels.ts";

export interface CellFigure extends LinkedFigure {
  /** The unit that its words say it is in or for. */
  unit?: UsageUnit;
  /** It shows no digit below this power of ten: 3 for a cell in thousands. */
  tens?: number;
}

/** A cell without a number format has no places of its own beyond these, and so must be rounded. */
const GENERAL_PLACES = 6;
const TITLE_ROWS = 12;

/** What a worksheet says of one cell: its labels, its section, the titles, and the notes. */
function statementsOn(grid: Grid, row: number, column: number, meaning: Meaning): Statement[] {
  const cell = cellAt(grid, row, column);
  const labels = [...rowLabels(grid, row, column), ...columnLabels(grid, row, column)];
  const lines = grid.rows
    .map((cells) => cells.filter(isFilled))
    .map((cells) => (cells.length < 3 && !cells.some(looksLikeFigure) ? cells : undefined));
  const top = lines.slice(0, Math.min(row, TITLE_ROWS));
  const titles = top
    .slice(0, top.includes(undefined) ? top.indexOf(undefined) : undefined)
    .flatMap((cells) => (cells?.length === 1 ? cells : []));
  const section = sectionOf(grid, row, column);
  const notes = footnotes(
    lines
      .slice(row)
      .flatMap((cells): Caption[] =>
        cells?.[0] && isNote(cells[0].text)
          ? [{ cell: { ...cells[0], text: cells.map(({ text }) => text).join(" ") }, role: "note" }]
          : [],
      ),
  );
  const asTitles = (cells: readonly Cell[]): Statement[] =>
    statementsIn(
      cells.map((each) => ({ cell: each, role: "title" })),
      [],
      meaning,
    );
  const beside = grid.rows[row]?.[column + 1];
  const near = [
    ...asTitles(labels),
    ...statementsIn(
      [cell, ...labels].flatMap((each) => notes.of(each, [])),
      [],
      meaning,
    ),
    ...(isFilled(beside) && !looksLikeFigure(beside)
      ? statementsIn([{ cell: beside, role: "label" }], [], meaning).filter(({ doubtful }) => !doubtful)
      : []),
  ];
  const own = section && !titles.includes(section) && !isNote(section.text) ? asTitles([section]) : [];
  // A marked note is about the cells that have its mark.
  const general = notes.rest().filter(({ cell: { text } }) => /^notes?\b/i.test(text));
  const far =
    own.length > 0
      ? own
      : [...asTitles(titles.filter((each) => !labels.includes(each))), ...statementsIn(general, [], meaning)];
  return [...near.map((each): Statement => ({ ...each, role: "label" })), ...far];
}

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
  const label = rowLabels(grid, row, column)
    .map(({ text }) => text)
    .join(" ");
  const holding = holdingOf(own.text, statements, label, usual) ?? refuseUnsure(cell, statements);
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
