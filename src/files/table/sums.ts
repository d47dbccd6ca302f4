import { Exact, ZERO } from "../../core/exact.ts";
import { type Figure, formatFigure, tryFigure } from "../../core/figure.ts";
import type { BodyRow } from "./body.ts";
import { areaOf, type Cell, isFilled } from "./grid.ts";
import { unmarked } from "./marks.ts";

/** A subtotal is looked for over no more rows than this. */
export const LOOK_BACK = 40;

export function amountIn(cell: Cell | undefined): Figure | undefined {
  return isFilled(cell) ? tryFigure(/^\$? ?[-–]$/.test(cell.text) ? "0" : unmarked(cell).text) : undefined;
}

/** Each part may have been rounded by half of its last place. */
export function addsUp(total: Figure, sum: Exact, parts: number): boolean {
  const slack = new Exact(`1e-${total.places ?? 0}`).times(Math.floor((parts + 1) / 2));
  const gap = total.value.minus(sum).abs();
  return gap.isZero() || (gap.lte(slack) && gap.times(200).lt(sum.abs()));
}

/** Those of some cells that lie in a range such as `B2:B4`. */
function cellsIn(range: string, cells: readonly (Cell | undefined)[]): Cell[] {
  const area = areaOf(range.replace("-", ""));
  return cells.filter((cell): cell is Cell => {
    if (!area || !isFilled(cell)) return false;
    const [row, column] = [cell.place.line - 1, cell.place.column - 1];
    return row >= area.top && row <= area.bottom && column >= area.left && column <= area.right;
  });
}

/** The cells among `others` that a cell's formula adds, and those that it takes away. */
export function termsOf({ adds }: Cell, others: readonly (Cell | undefined)[]): { added: Cell[]; taken: Cell[] } {
  const terms = { added: [] as Cell[], taken: [] as Cell[] };
  for (const range of adds?.split(",") ?? []) {
    const cells = cellsIn(range, others);
    // A formula that also reads cells outside the table is more than a sum of its rows.
    if (cells.length === 0) return { added: [], taken: [] };
    for (const cell of cells) terms[range.startsWith("-") ? "taken" : "added"].push(cell);
  }
  return terms;
}

/** The cells among `others` that a cell's formula reads, whatever it does with them. */
export function inputsOf(cell: Cell | undefined, others: readonly (Cell | undefined)[]): Cell[] {
  return (cell?.adds ?? cell?.reads)?.split(",").flatMap((range) => cellsIn(range, others)) ?? [];
}

/** A row's figure in each column of amounts. */
export type Amounts = (Figure | undefined)[];

/** The rows of data so far, with their running sums. */
export interface Tally {
  rows: readonly BodyRow[];
  add(entry: BodyRow): void;
  amountsOf(entry: BodyRow): Amounts;
  /** Whether these are the sums of the rows from the index `start` on. */
  isSumFrom(amounts: Amounts, start: number): boolean;
  /** In a table with one column of amounts: the row that must be taken away for the rows to come to this. */
  takenFor(amounts: Amounts, start: number): BodyRow | undefined;
  /** Gives that row's amount the other sign. */
  takeAway(entry: BodyRow): void;
}

export function tallyOf(columns: readonly number[]): Tally {
  const rows: BodyRow[] = [];
  const sums: Exact[][] = [columns.map(() => ZERO)];
  const amountsOf = ({ cells }: BodyRow): Amounts => columns.map((column) => amountIn(cells[column]));
  const sumsTo = (count: number): Exact[] => {
    for (let at = sums.length; at <= count; at++)
      sums.push(
        amountsOf(rows[at - 1] as BodyRow).map((each, index) => (sums[at - 1]?.[index] ?? ZERO).plus(each?.value ?? 0)),
      );
    return sums[count] ?? [];
  };
  const sumFrom = (start: number, at: number): Exact =>
    (sumsTo(rows.length)[at] ?? ZERO).minus(sumsTo(start)[at] ?? ZERO);
  return {
    rows,
    add: (entry) => void rows.push(entry),
    amountsOf,
    isSumFrom: (amounts, start) =>
      amounts.every((each, at) => !each || addsUp(each, sumFrom(start, at), rows.length - start)),
    takenFor([total, other], start) {
      if (!total || other || columns.length > 1 || rows.length - start < 2) return undefined;
      const excess = sumFrom(start, 0).minus(total.value);
      const [row, second] = rows
        .slice(Math.max(start, rows.length - LOOK_BACK))
        .filter((each) => amountsOf(each)[0]?.value.times(2).eq(excess));
      return second || excess.isZero() ? undefined : row;
    },
    takeAway(entry) {
      const [at, column = 0] = [rows.indexOf(entry), columns[0]];
      const [cell, figure] = [entry.cells[column], amountIn(entry.cells[column])];
      if (!cell || !figure) return;
      const text = formatFigure({ ...figure, value: figure.value.neg() });
      rows[at] = { ...entry, cells: entry.cells.with(column, { ...unmarked(cell), text }) };
      sums.length = Math.min(sums.length, at + 1);
    },
  };
}
