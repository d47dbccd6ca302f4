import { type Caption, footnotes, tabOf } from "../../files/table/captions.ts";
import { type Cell, cellAt, type Grid, isFilled } from "../../files/table/grid.ts";
import { isNote } from "../../files/table/marks.ts";
import { type Meaning, type StatedClaim, statementsIn } from "../tables/measure.ts";
import { columnLabels, isFigure, isWords, rowLabels } from "./cell-words.ts";

/** Titles and notes are looked for this far from the cell, and at the top of the worksheet. */
const REACH = 200;

function isData(cells: readonly Cell[]): boolean {
  return (
    cells.some(isFigure) &&
    !/:$|^(test )?year$|^(prepared|date|docket|as of|line)\b/i.test(cells.find(isFilled)?.text ?? "")
  );
}

function standsOverFigures({ rows }: Grid, { place }: Cell, columns: number): boolean {
  return rows
    .slice(place.line, place.line + 3)
    .some((cells) => cells.slice(place.column - 1, place.column - 1 + columns).some(isFigure));
}

/** The titles and section headings above a cell, a row at a time and nearest first. `left` is where its own labels start. */
function titlesAbove(grid: Grid, row: number, left: number): Caption[][] {
  const first = grid.rows.findIndex(isData);
  const titles: Caption[][] = [];
  let [parted, own] = [false, true];
  for (let at = row - 1; at >= 0; at = row - at > REACH ? Math.min(at, first) - 1 : at - 1) {
    const cells = grid.rows[at] ?? [];
    // Figures above a blank row and a title are another table's, and so is what stands over them.
    if (isData(cells)) own &&= !parted || titles.length === 0;
    parted ||= !cells.some(isFilled);
    if (isData(cells)) continue;
    const words = cells.filter((cell) => isWords(cell) && !isNote(cell.text));
    const lone = words.length === 1 && (words[0] as Cell).place.column <= left + 1;
    const free = words.filter((cell) => lone || !standsOverFigures(grid, cell, 1));
    const beside = free.some(({ place }) => place.column > left)
      ? free.filter(({ place }) => place.column > left)
      : free;
    const role = own || at < first ? "title" : "distant";
    if (words.length > 0) titles.push(beside.map((cell) => ({ cell, role })));
  }
  return [...titles, tabOf(grid)];
}

/** The notes below a cell, and the lines there that stand over no figures. */
function notesBelow(grid: Grid, row: number): Caption[] {
  return grid.rows.slice(row + 1, row + REACH).flatMap((cells): Caption[] => {
    const filled = cells.filter(isFilled);
    const [first] = filled;
    if (!first || filled.length > 2 || filled.some(isFigure)) return [];
    if (isNote(first.text))
      return [{ cell: { ...first, text: filled.map(({ text }) => text).join(" ") }, role: "note" }];
    return standsOverFigures(grid, first, grid.rows[row]?.length ?? 0)
      ? []
      : [{ cell: first, role: "note", stray: true }];
  });
}

/** What a worksheet says of one cell: its labels, the unit to its right, its section, the titles, and the notes. */
export function statementsOn(grid: Grid, row: number, column: number, meaning: Meaning): StatedClaim[] {
  const stated = (captions: readonly Caption[]): StatedClaim[] => statementsIn(captions, [], meaning);
  const named = rowLabels(grid, row, column);
  const labels = [...named, ...columnLabels(grid, row, column)];
  const notes = footnotes(notesBelow(grid, row));
  const right = (grid.rows[row] ?? []).slice(column + 1);
  const after = right.findIndex(isWords);
  const unit = right[after] && !isFigure(right[after + 1]) ? right[after] : undefined;
  const near = [
    ...stated(labels.map((cell) => ({ cell, role: "title" }))),
    ...stated([cellAt(grid, row, column), ...labels].flatMap((each) => notes.of(each, []))),
    ...stated(unit ? [{ cell: unit, role: "label", stray: after > 0 }] : []).filter(({ doubtful }) => !doubtful),
  ].map((each): StatedClaim => ({ ...each, role: "label" }));

  // A section's unit stands in for the worksheet's, kind by kind.
  const far: StatedClaim[] = [];
  for (const captions of titlesAbove(grid, row, (named[0]?.place.column ?? column + 1) - 1)) {
    const found = stated(captions.filter(({ cell }) => !labels.includes(cell)));
    far.push(...found.filter(({ of }) => !far.some((nearer) => nearer.of === of && !nearer.doubtful)));
  }
  // A marked note is about the cells that have its mark.
  far.push(...stated(notes.rest().filter(({ cell, stray }) => stray || /^notes?\b/i.test(cell.text))));
  // A worksheet of prices per Dth often ends in a rate per therm, and says so in that row.
  const isOverruled = ({ of, unit }: StatedClaim): boolean =>
    near.some((own) => own.of === of && own.unit && unit && own.unit !== unit);
  return [...near, ...far.filter((each) => !isOverruled(each))];
}
