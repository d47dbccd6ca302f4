import type { Body, BodyRow } from "./body.ts";
import { type Columns, holdsFigures, isRead, REMARKS } from "./columns.ts";
import { type Cell, type Grid, isFilled } from "./grid.ts";
import { type Header, ownHeadings } from "./header.ts";
import { isNote, leadingMark, looksLikeFigure, markOf, unmarked } from "./marks.ts";

/** Words on or around a table that may state the unit or scale of its figures. */
export interface Caption {
  cell: Cell;
  /** What is `distant` may belong to another table or column, and what is a `label` names its row. */
  role: "heading" | "title" | "note" | "label" | "distant";
  /** All of them, unless given. */
  columns?: readonly string[];
  /** It stands away from the table, and counts only if it says nothing but a unit or scale. */
  stray?: boolean;
}

/** Titles and notes are looked for this far from the table. */
const REACH = 200;

function isData(cells: readonly Cell[]): boolean {
  return (
    cells.length > 1 &&
    cells.some(looksLikeFigure) &&
    !/:$|^(test )?year$|^(prepared|date|docket|as of)\b/i.test(cells[0]?.text ?? "")
  );
}

/** The words above a header and its upper rows: its own titles, and those of the whole worksheet. */
export function titlesOver(header: Header, used: ReadonlySet<Cell>): Caption[] {
  const { grid, at, headings, left, right } = header;
  const [before, after] = [headings.slice(0, left), headings.slice(right + 1)].map((some) =>
    some.some(({ cell }) => isFilled(cell)),
  );
  const wordsIn = (row: number): Cell[] =>
    (grid.rows[row] ?? []).filter((cell, column) => isFilled(cell) && !used.has(cell) && !(after && column > right));
  const isBeside = ({ place }: Cell): boolean => Boolean(before) && place.column <= left;

  const own: Cell[][] = [];
  let row = at - 1;
  for (; row >= 0 && at - row < REACH && !isData(wordsIn(row).filter((cell) => !isBeside(cell))); row--)
    own.unshift(wordsIn(row));
  // Under another table, the lines that touch it and not this one, or are marked as notes, are that table's.
  const gap = row < 0 ? -1 : own.findIndex((cells) => cells.length === 0);
  const titles = own.flatMap((cells, index) =>
    cells.map((cell): Caption => {
      const other = isBeside(cell) || (row >= 0 && (index < gap || isNote(cell.text)));
      return { cell, role: other ? "distant" : isNote(cell.text) ? "note" : "title" };
    }),
  );
  for (let top = 0; top < Math.min(row, REACH) && wordsIn(top).length < 2; top++)
    titles.push(...wordsIn(top).map((cell): Caption => ({ cell, role: "distant" })));
  return [...tabOf(grid), ...titles];
}

/** A worksheet's own name may state its unit. */
export function tabOf({ file, worksheet }: Grid): Caption[] {
  const place = { file, line: 1, column: 1, cell: `${worksheet}!A1` };
  return worksheet === undefined ? [] : [{ cell: { text: worksheet, place }, role: "title" }];
}

/** A column's own heading, those above and below it, and the titles above them all. */
export function headingCaptions(header: Header, body: Body, columns: Columns): Caption[] {
  const read = ownHeadings(header).filter(({ name }) => isRead(name));
  const figures = read.filter(({ name }) => holdsFigures(columns, name));
  const first = ownHeadings(header)[0];
  const captions = read.map(({ cell, name }): Caption => ({ cell, role: "heading", columns: [name] }));
  // `Month (Dth)` in the corner is about the figures.
  const corner = read.find(({ name }) => name === columns.required[0] && !holdsFigures(columns, name));
  if (corner) captions.push({ cell: corner.cell, role: "title" });
  for (const cells of body.lower) {
    for (const { name } of figures) {
      const own = cells[header.headings.findIndex((heading) => heading.name === name)];
      const cell = own?.merged ?? own;
      if (isFilled(cell)) captions.push({ cell, role: "heading", columns: [name] });
    }
    const stated = captions.filter(({ cell }) => cells.includes(cell));
    const silent = figures.filter(({ name }) => !stated.some((caption) => caption.columns?.includes(name)));
    captions.push(
      ...stated.map(({ cell }): Caption => ({ cell, role: "distant", columns: silent.map(({ name }) => name) })),
    );
  }
  const uppers = new Set(ownHeadings(header).flatMap(({ upper }) => upper));
  const used = new Set(ownHeadings(header).map(({ cell }) => cell));
  const rowOf = (cell: Cell): number =>
    [1, 2].find((up) => header.grid.rows[header.at - up]?.some((each) => (each.merged ?? each) === cell)) ?? 0;
  for (const cell of uppers) {
    const row = [...uppers].filter((each) => rowOf(each) === rowOf(cell));
    const under = ownHeadings(header).filter(({ upper }) => upper.includes(cell));
    const isLine =
      row.length === 1 && under.length === 1 && /^(?!in |thousands |millions )\p{L}\S* \S+ \S/iu.test(cell.text);
    used.add(cell);
    if (isLine || (first && under.includes(first) && !(row.length > 1 && figures.includes(first)))) {
      captions.push({ cell, role: isNote(cell.text) ? "note" : "title" });
      continue;
    }
    captions.push({ cell, role: "heading", columns: under.map(({ name }) => name) });
    // A heading that is not merged may still be meant for the columns beside it.
    const bare = figures.filter(({ upper }) => !upper.some((each) => row.includes(each)));
    if (under.length === 1) captions.push({ cell, role: "distant", columns: bare.map(({ name }) => name) });
  }
  return [...captions, ...titlesOver(header, used)];
}

/** The notes under a table, and those at the foot of the worksheet beyond other tables. */
export function notesUnder({ grid }: Header, { notes, end }: Body): Caption[] {
  const far = grid.rows.slice(Math.max(end, grid.rows.length - REACH)).flatMap((row) => {
    const cells = row.filter(isFilled);
    const [first] = cells;
    if (!first || cells.length > 2 || !isNote(first.text) || isData(cells)) return [];
    return [{ ...first, text: cells.map(({ text }) => text).join(" ") }];
  });
  return [
    ...notes.map((cell): Caption => ({ cell, role: "note" })),
    ...far.map((cell): Caption => ({ cell, role: "distant" })),
  ];
}

const MOST_OUTLYING = 2_000;

/** The words anywhere else on the worksheet that neither head nor label some other figures. `end` is the row after the table. */
export function straysAround(
  { grid: { rows }, at, left, right }: Header,
  end: number,
  known: readonly Caption[],
): Caption[] {
  const told = new Set(known.map(({ cell }) => cell.place));
  const isFigure = (cell: Cell | undefined): boolean => isFilled(cell) && looksLikeFigure(cell);
  const outlying: Caption[] = [];
  let alone = true;
  for (
    let row = Math.max(at - REACH, 0);
    row < Math.min(end + REACH, rows.length) && outlying.length < MOST_OUTLYING;
    row++
  ) {
    const [cells = [], within] = [rows[row], row >= at && row < end];
    for (const [column, cell] of within && left === 0 && cells.length <= right + 2 ? [] : cells.entries()) {
      if (!isFilled(cell) || told.has(cell.place) || (within && column >= left && column <= right + 1)) continue;
      if (/^(units?|uom|scale)\b/i.test(cells[column - 1]?.text ?? "") && row < at)
        outlying.push({ cell, role: "distant" });
      else if (isFigure(cell)) alone = false;
      // In the margin of the table itself, with no other table to belong to.
      else if (within && column < left && !cells.slice(0, left).some(isFigure))
        outlying.push({ cell, role: "distant", stray: true });
      else {
        const under = rows.slice(row + 1, row + 5).flatMap((each) => each.slice(column, column + 3));
        if (!cells.slice(column + 1, column + 3).some(isFigure) && under.filter(isFigure).length < 2)
          outlying.push({ cell, role: "note", stray: true });
      }
    }
  }
  return alone ? outlying : outlying.map((each) => ({ ...each, role: "distant" }));
}

/** Sorts the notes of a table into those for marked cells and those for all of it. */
export function footnotes(notes: readonly Caption[]): {
  has(mark: string): boolean;
  /** The notes to which a cell's marks point. */
  of(cell: Cell, columns?: readonly string[]): Caption[];
  /** Those to which nothing has pointed. */
  rest(): Caption[];
} {
  const byMark = new Map<string, Caption>();
  for (const note of notes) {
    const mark = markOf(leadingMark(note.cell.text) ?? /^notes? (\w)\b/i.exec(note.cell.text)?.[1] ?? "");
    if (mark && !byMark.has(mark)) byMark.set(mark, note);
  }
  const pointed = new Set<Caption>();
  return {
    has: (mark) => byMark.has(markOf(mark)),
    of: (cell, columns) =>
      (byMark.size === 0 ? [] : (unmarked(cell).marks ?? [])).flatMap((mark): Caption[] => {
        const note = byMark.get(markOf(mark));
        if (note) pointed.add(note);
        return note ? [{ cell: note.cell, role: "note", columns }] : [];
      }),
    rest: () => notes.filter((note) => !pointed.has(note)),
  };
}

/** What a row says of itself: its section's heading, its label, and its remarks. */
export function rowCaptions({ cells, section, first }: BodyRow, { headings, left, right }: Header): Caption[] {
  const captions: Caption[] = section ? [{ cell: section, role: "title" }] : [];
  if (/[($]/.test(first.text) && !looksLikeFigure(first)) captions.push({ cell: first, role: "label" });
  for (let at = left; at <= right; at++) {
    const cell = cells[at];
    if (headings[at]?.name === REMARKS && isFilled(cell)) captions.push({ cell, role: "label" });
  }
  return captions;
}
