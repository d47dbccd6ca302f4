import type { GridRow, GridSchedule } from "../../../../reports/rate-grid.ts";
import { Failed } from "../../state/api.ts";
import { countOf } from "../../state/words.ts";

/** One row of the grid, with its schedule. */
export interface Line {
  schedule: GridSchedule;
  row: GridRow;
}

export interface Pasted extends Line {
  figure: string;
}

/** Excel puts a tab between cells and a line break after each row. */
export function cellsOf(text: string): string[][] {
  return text
    .replace(/(\r\n|\r|\n)+$/, "")
    .split(/\r\n|\r|\n/)
    .map((line) => line.split("\t").map((cell) => cell.trim()));
}

/** The heading of the table that Export writes. */
export function isRatesTable([heading = []]: readonly string[][]): boolean {
  return ["schedule", "name", "proposed"].every((name) => heading.some((cell) => cell.toLowerCase() === name));
}

const fold = (text: string): string =>
  text
    .toLowerCase()
    .replace(/[\s_:]+/g, " ")
    .trim();

function refuse(message: string, hint: string): never {
  throw new Failed([{ message, hint }]);
}

function lineNamed(lead: readonly string[], all: readonly Line[], home: GridSchedule): Line {
  const [name = "", number] = lead.toReversed();
  const [, within = number, figure = name] = /^'?(.+?)'?!(.+)$/.exec(name) ?? [];
  const found = all.filter(
    ({ schedule, row }) =>
      (within ? [schedule.number, schedule.name].map(fold).includes(fold(within)) : schedule === home) &&
      [row.name, row.label].map(fold).includes(fold(figure)),
  );
  const where = within ? `Schedule ${within}` : home.name;
  if (found.length > 1)
    refuse(`"${figure}" could be several figures of ${where}`, "Use the name in place of the label.");
  const hint =
    "Copy one column of figures; or two, with names or labels first; or three, with the schedule before those.";
  return found[0] ?? refuse(`${where} has no figure "${figure}"`, hint);
}

/**
 * One column fills the rows shown, from `at` down. With two or three, the first cells name each figure's row.
 * A blank cell leaves its row alone: it is never taken for zero.
 */
export function placePasted(
  cells: readonly string[][],
  at: Line,
  shown: readonly Line[],
  all: readonly Line[],
): Pasted[] {
  const width = Math.max(...cells.map((row) => row.length));
  if (width > 3) refuse(`${width} columns are too many to tell which is meant`, "Copy only the column of new figures.");
  const below = shown.slice(shown.indexOf(at));
  if (width === 1 && cells.length > below.length)
    refuse(
      `${countOf(cells.length, "row")} do not fit the ${below.length} from here down`,
      "Start higher, or copy fewer.",
    );
  const pasted = cells.flatMap((row, index): Pasted[] => {
    const figure = row[width - 1];
    if (!figure) return [];
    return [{ ...(width === 1 ? (below[index] as Line) : lineNamed(row.slice(0, -1), all, at.schedule)), figure }];
  });
  const twice = pasted.find(({ row }, index) => pasted.findIndex((other) => other.row === row) !== index);
  if (twice) refuse(`${twice.row.label} of ${twice.schedule.name} is there twice`, "Keep one of its rows.");
  return pasted;
}
