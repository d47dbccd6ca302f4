import { Exact } from "../../core/exact.ts";
import { type Figure, formatFigure, parseFigure, tryFigure } from "../../core/figure.ts";
import { type Hint, type Place, refuse } from "../../core/finding.ts";
import { countOf, excerpt } from "../../core/wording.ts";
import { optionalCell, type Row } from "../../files/table/table.ts";
import { type Stated, statedInWords, tidied, tryExported, unguarded } from "./cells.ts";

/** What a row asks for, judged against the figure as it was exported. */
export type Request =
  | { kind: "none" }
  /** A figure or a formula to put in the draft. With a formula, `result` is what the row says it comes to. */
  | { kind: "set"; typed: string; place: Place; result?: Typed }
  /** Another figure beside the same formula, which is right only if the formula now gives it. */
  | { kind: "follow"; result: Typed };

export interface Typed {
  figure: Figure;
  place: Place;
}

export function placeIn(row: Row, column: string): Place {
  return row.cells.get(column)?.place ?? row.place;
}

export function textIn(row: Row, column: string): string {
  return unguarded(row.cells.get(column)?.text ?? "");
}

/** A spreadsheet keeps neither a figure's places nor its $, so only the amount counts. */
export function shows(text: string, { value, unit }: Figure): boolean {
  if (/^-?\d(\.\d+)?e-\d\d?$/i.test(text)) return value.eq(new Exact(text));
  const figure = tryFigure(text);
  return Boolean(figure?.value.eq(value) && (figure.unit !== "percent" || unit === "percent"));
}

export function exportedIn(row: Row): Stated | undefined {
  const cell = optionalCell(row, "exported");
  if (!cell) return undefined;
  const hint = "It records the figure as it was exported. Undo your change to it, or export a new table.";
  return tryExported(cell.text) ?? refuse("bad-table", cell.place, `"${excerpt(cell.text)}" cannot be read`, hint);
}

/** The typed amount with the places and notation of the figure that it replaces. */
function inFormOf(old: Figure, typed: Figure, place: Place): string {
  const [shown, was] = [formatFigure(typed), formatFigure(old)];
  const bare = typed.unit === "number";
  if (bare && (old.unit === "cents" || old.unit === "percent")) {
    const hint = `Type it with its ${old.unit === "cents" ? "¢ sign, or the word cents" : "% sign"}.`;
    refuse("bad-figure", place, `${shown} has no unit, and the figure it replaces is ${was}`, hint);
  }
  if (!bare && typed.unit !== old.unit) return shown;

  const [places = 0, given = 0] = [old.places, typed.places];
  const signed = old.unit === "dollars" || old.unit === "percent";
  if (!place.cell && !bare && signed && given === 2 && places > 2) {
    const hint = `Excel saves such a cell of a CSV file with two places. Type all ${places}, after an apostrophe: '${was}`;
    refuse("bad-figure", place, `${shown} may have been rounded, for the figure it replaces is ${was}`, hint);
  }
  // A cell may hold more digits than it shows, and all of them would be printed.
  const mayHide = bare || (old.unit === "percent" && place.cell !== undefined);
  const needed = mayHide ? typed.value.times(old.unit === "percent" ? 100 : 1).decimalPlaces() : given;
  const most = old.unit === "dollars" ? Math.max(places, 2) : places;
  if (mayHide && needed > most) {
    const hint: Hint = [
      `Round it to ${countOf(most, "place")}, as ROUND does. To print more places, use `,
      { step: "set" },
      ".",
    ];
    refuse("bad-figure", place, `${shown} has more places than ${was}, which it replaces`, hint);
  }
  const negative = old.notation.negative ?? typed.notation.negative;
  const kept = needed <= places ? places : Math.max(needed, most);
  return formatFigure({ ...old, value: typed.value, places: kept, notation: { ...old.notation, negative } });
}

/** A table without the column says nothing about formulas. */
function formulaIn(row: Row, base: Stated): string | undefined {
  if (!row.cells.has("formula")) return base.formula;
  const text = tidied(textIn(row, "formula"));
  if (text === "" || text.startsWith("=")) return text || undefined;
  const hint = "Type an apostrophe before the =, so that Excel does not work it out. A figure goes under Proposed.";
  return refuse("bad-formula", placeIn(row, "formula"), `"${excerpt(text)}" is not a formula`, hint);
}

export function isSameFormula(a: string | undefined, b: string | undefined): boolean {
  return a?.replace(/ /g, "") === b?.replace(/ /g, "");
}

export function requestIn(row: Row, base: Stated): Request {
  const [text, place] = [textIn(row, "proposed"), placeIn(row, "proposed")];
  const formula = formulaIn(row, base);
  const rewritten = !isSameFormula(formula, base.formula);
  if (text.startsWith("=")) refuse("bad-figure", place, "This is a formula", "Put it in the Formula column.");
  const untouched = shows(text, base.figure) || (text === "" && formula !== undefined);
  const result = untouched ? undefined : { figure: parseFigure(text, place), place };

  if (formula && rewritten) return { kind: "set", typed: formula, place: placeIn(row, "formula"), result };
  if (formula) return result ? { kind: "follow", result } : { kind: "none" };
  if (result) return { kind: "set", typed: inFormOf(base.figure, result.figure, place), place };
  if (!rewritten) return { kind: "none" };
  const hint: Hint = [
    "Put the formula back, or type a new figure under Proposed. To fix it at this value, use ",
    { step: "set" },
    ".",
  ];
  return refuse("cannot-edit", placeIn(row, "formula"), `The formula ${statedInWords(base)} has been cleared`, hint);
}
