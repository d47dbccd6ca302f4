import { groupBy } from "../../core/memo.ts";
import { isAmount } from "../../files/source/amounts.ts";
import type { Fragment } from "../../files/source/lines.ts";
import type { Difference, Run, Spot } from "./spots.ts";

/** These checks look only at a Word or text file's own runs, tabs and cells, and at where their letters print. */

interface Seen extends Fragment {
  spot: Spot;
  /** Its place in print. */
  order: number;
  /** Counts the file's lines, and the rows of its tables. */
  line: number;
}

/** In points. */
const HALF_LINE = 6;

const isSign = ({ text }: Fragment): boolean => /^[(-]?\$$/.test(text);
/** As against the number of a section, such as 2.1. */
const isRate = ({ text }: Fragment): boolean => isAmount(text) && /[$¢%]|\.\d{3}/.test(text);
const inOneRow = (a: Fragment, b: Fragment): boolean =>
  a.cell !== undefined && a.cell.table === b.cell?.table && a.cell.row === b.cell.row;

/** What is wrong between two fragments that follow one another in the file. */
function faultBetween(before: Seen, next: Seen): Difference["kind"] | undefined {
  const [{ run }, { spot }] = [before.spot, next];
  const sameRun = spot.run === run;
  const inHeader = run.heading && spot.run.heading;
  // The lines of a table's row may be read cell by cell, and a cell that lists several figures row by row.
  const regrouped =
    next.after === "break" &&
    run.table !== undefined &&
    spot.run.table === run.table &&
    (spot.run.row === run.row || inOneRow(before, next));
  if (next.order < before.order && !regrouped && !inHeader) return "order";
  if (spot.after === "none" && sameRun && next.after !== "none" && !isSign(before) && !before.text.endsWith("-"))
    return "space";
  if (next.after === "none" && next.order === before.order + 1 && spot.after !== "none" && !before.spot.label)
    return "space";
  if (next.after === "none" && next.raised && !before.raised && !spot.raised && /^\d/.test(next.text)) return "space";
  const apart = next.after === "tab" || (inOneRow(before, next) && before.cell?.column !== next.cell?.column);
  if (apart && sameRun && (isRate(next) || isSign(next)) && !isSign(before) && !before.spot.label) return "column";
  return next.after === "tab" && isAmount(next.text) && spot.run.row !== run.row ? "row" : undefined;
}

/** A paragraph that comes back to a tab stop has wrapped, so the figures at that stop are in different rows. */
function atTabStops(all: readonly Seen[]): Seen[] {
  const rows = groupBy(
    all.filter(({ stop, text }) => stop !== undefined && isAmount(text)),
    ({ spot }) => spot.run.row,
  );
  return [...rows.values()].flatMap((own) =>
    own.filter((each, at) => at > 0 && (each.stop ?? 0) <= (own[at - 1]?.stop ?? 0)),
  );
}

/** A figure prints in a row with the first words of its own, and with no figure of another. */
function inRows(all: readonly Seen[], figures: readonly Seen[]): Seen[] {
  const lines = groupBy(all, ({ line }) => line);
  return figures.filter((figure, at) => {
    const [above, { row, heading }] = [figures[at - 1], figure.spot.run];
    const own = lines.get(figure.line) ?? [];
    const labels = own.filter(({ cell }) => cell?.column === own[0]?.cell?.column);
    const { top = 0 } = figure;
    const level = labels.filter((each) => top > HALF_LINE && Math.abs((each.top ?? 0) - top) < HALF_LINE);
    const isCell = own.filter(({ spot }) => spot.run === figure.spot.run).length < 5;
    const joined = isCell && above && above.line !== figure.line && above.spot.run.row >= row;
    return !heading && (joined || !(level.length > 0 ? level : labels).some(({ spot }) => spot.run.row === row));
  });
}

/** Where two things stand across the file's page: -1 if the first is on the left, 0 if one is over the other. */
function sideOf(a: Seen, b: Seen): number | undefined {
  if (a.cell || b.cell)
    return a.cell?.table === b.cell?.table ? Math.sign((a.cell?.column ?? 0) - (b.cell?.column ?? 0)) : undefined;
  if (!a.span || !b.span) return a.stop !== undefined && a.stop === b.stop ? 0 : undefined;
  const shared = Math.min(a.span[1], b.span[1]) - Math.max(a.span[0], b.span[0]);
  return shared * 2 > Math.max(a.span[1] - a.span[0], b.span[1] - b.span[0]) ? 0 : undefined;
}

/** A figure prints under the heading and the figures that it stands under, in one table with them. */
function inColumns(all: readonly Seen[], figures: readonly Seen[]): Seen[] {
  const opens = ({ spot, after }: Seen): boolean => spot.after === "start" && after !== "space" && after !== "none";
  const witnesses = all.filter((each) => opens(each) && (each.spot.run.heading || figures.includes(each)));
  const goesOn = ({ line, spot: { run } }: Seen, table: Run["table"]): boolean =>
    !run.table?.header &&
    figures.filter((each) => each.line === line).length > 1 &&
    figures.some(({ spot }) => spot.run.table === table && run.row - spot.run.row < 4);
  return figures.filter(opens).filter((figure) =>
    witnesses.some((other) => {
      const [{ run }, side] = [figure.spot, other.order < figure.order ? sideOf(other, figure) : undefined];
      const { table, from, to, heading } = other.spot.run;
      if (table !== run.table) return side === 0 && heading && (figure.cell !== undefined || goesOn(figure, table));
      const printed = to < run.from ? -1 : from > run.to ? 1 : 0;
      // A heading over several columns starts to the left of all but the first.
      return side !== undefined && side !== printed && !(heading && side < 0 && printed === 0) && run.from > 0;
    }),
  );
}

export function differencesInFile(spots: ReadonlyMap<Fragment, Spot>, fragments: readonly Fragment[]): Difference[] {
  const orders = new Map([...spots.keys()].map((fragment, at) => [fragment, at]));
  let line = 0;
  const all = fragments.flatMap((fragment, at): Seen[] => {
    const [spot, before] = [spots.get(fragment), fragments[at - 1]];
    if (fragment.after === "break" && !(before && inOneRow(before, fragment))) line++;
    return spot ? [{ ...fragment, spot, line, order: orders.get(fragment) ?? 0 }] : [];
  });
  const faults = all.slice(1).flatMap((next, at): Difference[] => {
    const kind = faultBetween(all[at] as Seen, next);
    return kind ? [{ kind, text: `${all[at]?.text} ${next.text}` }] : [];
  });
  const figures = all.filter(({ text, spot }) => isAmount(text) && spot.run.table && !spot.run.heading);
  return [
    ...faults,
    ...[...atTabStops(all), ...inRows(all, figures)].map(({ text }): Difference => ({ kind: "row", text })),
    ...inColumns(all, figures).map(({ text }): Difference => ({ kind: "column", text })),
  ];
}
