import { groupBy } from "../../core/memo.ts";
import { isAmount } from "../../files/source/amounts.ts";
import type { Fragment } from "../../files/source/lines.ts";
import type { Difference, Spot } from "./spots.ts";

/** These checks look only at a Word or text file's own runs, tabs and cells, and at where their letters print. */

type Seen = Fragment & { spot: Spot; order: number };

/** What is wrong between two fragments that follow one another in the file. */
function faultBetween(before: Seen, next: Seen): Difference["kind"] | undefined {
  const [{ run }, { spot }] = [before.spot, next];
  const sameRun = spot.run === run;
  const inHeader = run.heading && spot.run.heading;
  // The lines of a table's row may be read cell by cell, and a cell that lists several figures row by row.
  const regrouped = next.after === "break" && run.table !== undefined && spot.run.table === run.table;
  if (next.order < before.order && !regrouped && !inHeader) return "order";
  if (spot.after === "none" && sameRun && next.after !== "none" && !/^[(-]?\$$|-$/.test(before.text)) return "space";
  if (next.after === "none" && next.order === before.order + 1 && spot.after !== "none" && !before.spot.label)
    return "space";
  if (next.after === "none" && next.raised && !before.raised && !spot.raised && /^\d/.test(next.text)) return "space";
  if (next.after !== "tab" || !isAmount(next.text)) return undefined;
  return spot.run.row !== run.row ? "row" : undefined;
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

/** The figures of one row of a Word table print side by side in their order, and those of one column under one another. */
function inCells(all: readonly Seen[]): Difference[] {
  const figures = all.filter(({ cell, text, spot }) => cell && isAmount(text) && spot.run.table);
  return [...groupBy(figures, ({ spot }) => spot.run.table).values()].flatMap((own) =>
    own.flatMap(({ cell, spot: { run }, text }): Difference[] => {
      const others = own.filter((other) => other.cell?.table === cell?.table);
      if (others.some((other) => other.spot.run.row === run.row && other.cell?.row !== cell?.row && !run.heading))
        return [{ kind: "row", text }];
      const moved = others.some((other) => {
        const [filed, printed] = [(other.cell?.column ?? 0) - (cell?.column ?? 0), other.spot.run.from - run.from];
        return other.after === "break" && Math.sign(filed) !== Math.sign(printed);
      });
      return moved && own.find((each) => each.spot.run === run)?.after === "break" ? [{ kind: "column", text }] : [];
    }),
  );
}

export function differencesInFile(spots: ReadonlyMap<Fragment, Spot>, fragments: readonly Fragment[]): Difference[] {
  const orders = new Map([...spots.keys()].map((fragment, at) => [fragment, at]));
  const all = fragments.flatMap((fragment): Seen[] => {
    const spot = spots.get(fragment);
    return spot ? [{ ...fragment, spot, order: orders.get(fragment) ?? 0 }] : [];
  });
  const faults = all.slice(1).flatMap((next, at): Difference[] => {
    const kind = faultBetween(all[at] as Seen, next);
    return kind ? [{ kind, text: `${all[at]?.text} ${next.text}` }] : [];
  });
  return [...faults, ...atTabStops(all).map(({ text }): Difference => ({ kind: "row", text })), ...inCells(all)];
}
