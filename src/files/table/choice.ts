import { tryMonth } from "../../core/date.ts";
import { ZERO } from "../../core/exact.ts";
import { type Hint, type Place, refuse, startOf } from "../../core/finding.ts";
import { excerpt, listInWords, nearest, suggest } from "../../core/wording.ts";
import { turnedIn } from "./across.ts";
import { type Body, bodyOf } from "./body.ts";
import type { Caption } from "./captions.ts";
import { type Columns, holdsFigures, IGNORED, isRead, knownIn, namer, plainHeading, REMARKS } from "./columns.ts";
import { addressOf, type Cell, type Grid, isFilled } from "./grid.ts";
import { describing, type Header, type Heading, headersIn, ownHeadings } from "./header.ts";
import { leadingMark, looksLikeFigure } from "./marks.ts";
import { addsUp, amountIn, termsOf } from "./sums.ts";

/** A table that has all the required columns. */
export interface Found {
  header: Header;
  body: Body;
  /** Of a table that ran across, what stood around it. */
  captions?: Caption[];
  /** Where it stands in its grid. */
  source: Header;
  end: number;
  unknown: Heading[];
}

const SAMPLED = 200;

/** Whether a column is, in every row, the sum of a run of the columns beside it. */
function isSumAcross(column: number, parts: readonly number[], { entries }: Body): boolean {
  const rows = entries.slice(0, SAMPLED).filter(({ cells }) => isFilled(cells[column]));
  const nearestFirst = parts.toSorted((a, b) => Math.abs(a - column) - Math.abs(b - column));
  const runs = [nearestFirst.filter((each) => each < column), nearestFirst.filter((each) => each > column)].flatMap(
    (side) => side.slice(0, 30).map((_, count) => side.slice(0, count + 1)),
  );
  const isSumOf = (run: readonly number[]): boolean =>
    rows.every(({ cells }) => {
      const total = amountIn(cells[column]);
      const sum = run.reduce((so, each) => so.plus(amountIn(cells[each])?.value ?? 0), ZERO);
      return total && addsUp(total, sum, run.length);
    });
  const byFormula = ({ cells }: (typeof rows)[number]): boolean =>
    termsOf(
      cells[column] as Cell,
      parts.map((each) => cells[each]),
    ).added.length > 1;
  return rows.length > 0 && (rows.every(byFormula) || runs.some((run) => run.length > 1 && isSumOf(run)));
}

/** Names the columns that can be passed over for what they hold: line numbers, descriptions, totals, or nothing. */
function nameTheRest(header: Header, body: Body, columns: Columns): void {
  const { headings, left, right } = header;
  const span = headings.map((_, at) => at).slice(left, right + 1);
  const figures = span.filter((at) => holdsFigures(columns, headings[at]?.name ?? ""));
  const months = span.filter((at) => headings[at]?.name === "" && tryMonth(headings[at].cell.text));
  const split = months.length > 1 && figures.length === 1 && isSumAcross(figures[0] ?? 0, months, body);
  for (const at of span) {
    const heading = headings[at] as Heading;
    if (heading.name !== "") continue;
    const cells = body.entries
      .slice(0, SAMPLED)
      .map((entry) => entry.cells[at])
      .filter(isFilled);
    const total =
      /^(grand |system |annual )?total\b|\btotal$/.test(plainHeading(heading.cell.text)) && figures.length > 1;
    if (!isFilled(heading.cell)) {
      const marks = cells.length > 0 && cells.every(({ text }) => leadingMark(text) === text || text === "$");
      if (marks || isSumAcross(at, figures, body)) heading.name = marks ? REMARKS : IGNORED;
    } else if (columns.others === "ignore" || (split && months.includes(at)) || total || isSumAcross(at, figures, body))
      heading.name = IGNORED;
    else if (cells.every((cell) => !looksLikeFigure(cell) || /^\d[\d.]{0,11}$/.test(cell.text)))
      heading.name = describing(heading) ?? "";
  }
}

function examine(header: Header, columns: Columns): Omit<Found, "source" | "end"> {
  let body = bodyOf(header, columns);
  const open = ownHeadings(header).filter(({ name }) => name === "");
  nameTheRest(header, body, columns);
  if (open.some(({ name }) => name !== "")) body = bodyOf(header, columns);
  return { header, body, unknown: open.filter(({ name, cell }) => name === "" && isFilled(cell)) };
}

/** Two rows of one heading may each seem whole. The one that names more columns is the header. */
function isOutdone(header: Header, others: readonly Header[]): boolean {
  const named = (each: Header): number => ownHeadings(each).filter(({ name }) => isRead(name)).length;
  return others.some(
    (other) =>
      other.at > header.at && other.at - header.at <= 2 && overlap(header, other) && named(other) > named(header),
  );
}

function overlap(a: Header, b: Header): boolean {
  return a.left <= b.right && b.left <= a.right;
}

function tablesIn(grid: Grid, columns: Columns, near: Header[]): Found[] {
  const nameOf = namer(columns);
  const headers = headersIn(grid, columns, nameOf);
  const whole = headers.filter(({ lacks }) => lacks.length === 0);
  const found: Found[] = [];
  for (const header of whole) {
    if (isOutdone(header, whole) || found.some((each) => header.at < each.end && overlap(header, each.source)))
      continue;
    const table = examine(header, columns);
    found.push({ ...table, source: header, end: table.body.end });
  }
  near.push(...headers);
  if (found.some(({ unknown }) => unknown.length === 0)) return found;
  for (const { header, ...rest } of turnedIn(grid, columns, nameOf)) {
    if (header.lacks.length === 0) found.push({ ...examine(header, columns), ...rest });
    else near.unshift(header);
  }
  return found;
}

/** The one table that has the required columns. If there are two, the choice is not ours. */
export function chooseTable(grids: readonly Grid[], columns: Columns): Found {
  const near: Header[] = [];
  const all = grids.flatMap((grid) => tablesIn(grid, columns, near));
  const [anywhere] = all;
  if (!anywhere) return noHeader(near.toSorted((a, b) => a.lacks.length - b.lacks.length)[0], grids, columns);
  // A worksheet that was asked for by name is read, hidden or not.
  const shown = all.filter(({ source: { grid } }) => !grid.hidden || grids.length === 1);
  const [first, second] = shown.toSorted((a, b) => a.unknown.length - b.unknown.length);
  if (!first) {
    const message = `The table is on the hidden worksheet "${anywhere.source.grid.worksheet}"`;
    refuse("bad-table", placeOf(anywhere.source), message, "Unhide the worksheet if it is the one to read.");
  }
  if (first.unknown.length > 0) unknownColumns(first.unknown, columns);
  const together = second?.source.grid === first.source.grid;
  if (second && second.unknown.length < (together ? 2 : 1)) {
    const [one, other] = [first, second].map((each) => (together ? rangeOf(each) : `"${each.source.grid.worksheet}"`));
    const hint = !together
      ? "Hide or delete the worksheet that is not to be read, or name the other one."
      : first.source.grid.worksheet === undefined
        ? "Keep one of them."
        : `Name the one to read by its range, as in ${first.source.grid.file.replace(/.*\//, "")}!${first.source.grid.worksheet}!${one}.`;
    refuse("duplicate", placeOf(second.source), `Both ${one} and ${other} hold such a table`, hint);
  }
  const twice = ownHeadings(first.header).find(
    ({ name }, at, own) => isRead(name) && own.findIndex((each) => each.name === name) < at,
  );
  if (!twice) return first;
  const group = twice.upper[0]?.text;
  const hint: Hint = group
    ? ["Say which not to read, as in: ", { step: "heading", heading: group, meanings: ["ignore"] }]
    : "Keep one of them.";
  return refuse("duplicate", twice.cell.place, `The column "${twice.cell.text}" is there twice`, hint);
}

function rangeOf({ source: { grid, at, left, right }, end }: Found): string {
  let bottom = end - 1;
  while (bottom > at && (grid.rows[bottom] ?? []).slice(left, right + 1).filter(isFilled).length < 2) bottom--;
  return addressOf({ top: at, left, bottom, right });
}

function placeOf(header: Header): Place {
  return ownHeadings(header).find(({ cell }) => isFilled(cell))?.cell.place ?? startOf(header.grid.file);
}

function quoted(texts: readonly string[]): string {
  const shown = texts.slice(0, 4).map((text) => `"${excerpt(text)}"`);
  return listInWords(texts.length > 4 ? [...shown, `${texts.length - 4} more`] : shown);
}

function unknownColumns(unknown: readonly Heading[], columns: Columns): never {
  const { text, place } = (unknown[0] as Heading).cell;
  const names = quoted(unknown.map(({ cell }) => cell.text));
  const message = unknown.length > 1 ? `The columns ${names} are not known` : `The column ${names} is not known`;
  const hint: Hint = [
    `${suggest(plainHeading(text), knownIn(columns))} Say once what a heading means, or that it is not to be read: `,
    { step: "heading", heading: text, meanings: ["COLUMN", "ignore"] },
  ];
  return refuse("bad-table", place, message, hint);
}

function noHeader(likeliest: Header | undefined, grids: readonly Grid[], columns: Columns): never {
  const needs = `It needs: ${columns.required.join(", ")}.`;
  const [grid] = grids;
  if (!likeliest) {
    const { top = 0, bottom, left = 0, right } = grid?.area ?? {};
    const rows = grid?.area
      ? grid.rows.slice(top, (bottom ?? 0) + 1)
      : grids.flatMap((each) => each.rows.slice(0, SAMPLED));
    const filled = rows.map((row) => row.slice(left, right === undefined ? undefined : right + 1).filter(isFilled));
    const [first] = filled.find((cells) => cells.length > 1) ?? filled.flat();
    if (!first) refuse("bad-table", startOf(grid?.file ?? ""), "The table is empty", `Add a header. ${needs}`);
    const hint: Hint = [
      `${needs} Say once what a heading means: `,
      { step: "heading", heading: first.text, meanings: ["COLUMN"] },
    ];
    refuse("bad-table", first.place, `The header lacks ${quoted(columns.required)}`, hint);
  }
  const { lacks } = likeliest;
  const others = ownHeadings(likeliest).flatMap(({ name, cell }) => (name === "" && isFilled(cell) ? cell.text : []));
  const [name = ""] = lacks;
  const likely = others.find((other) => plainHeading(other).includes(name)) ?? nearest(name, others);
  const heading = likely ?? others[0];
  // The heading is never to be renamed, for its other words may be a unit or a scale.
  const hint: Hint = heading
    ? [
        `${needs} If "${excerpt(heading)}" is ${likely ? `"${name}"` : "one of them"}, say so once: `,
        { step: "heading", heading, meanings: [likely ? name : "COLUMN"] },
      ]
    : needs;
  return refuse("bad-table", placeOf(likeliest), `The header lacks ${quoted(lacks)}`, hint);
}
