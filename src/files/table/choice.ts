import { monthNumber, parseMonth, tryMonth } from "../../core/date.ts";
import { type Hint, type Place, refuse, startOf } from "../../core/finding.ts";
import { excerpt, listInWords, nearest, suggest } from "../../core/wording.ts";
import { turnedIn } from "./across.ts";
import { type Body, bodyOf } from "./body.ts";
import type { Caption } from "./captions.ts";
import { type Columns, isRead, knownIn, namer, plainHeading } from "./columns.ts";
import { addressOf, type Grid, isFilled } from "./grid.ts";
import { type Header, type Heading, headersIn, ownHeadings } from "./header.ts";
import { withKeyFound, withWholeKeys } from "./keys.ts";
import { looksLikeFigure } from "./marks.ts";
import { nameOtherColumns } from "./other-columns.ts";
import { spreadOut } from "./spread.ts";

/** A table that has all the required columns. */
export interface Found {
  header: Header;
  body: Body;
  /** What speaks of it besides its own headings, titles and notes. */
  captions: Caption[];
  /** It ran across, or had a row for each figure, and has been set out anew. */
  turned?: boolean;
  /** Where it stands in its grid. */
  source: Header;
  end: number;
  unknown: Heading[];
}

const SAMPLED = 200;

function examine(given: Header, columns: Columns, around: Caption[] = []): Omit<Found, "source" | "end"> {
  const header = withWholeKeys(given, columns);
  let body = bodyOf(header, columns);
  const open = ownHeadings(header).filter(({ name }) => name === "");
  const captions = [...around, ...nameOtherColumns(header, body, columns)];
  if (open.some(({ name }) => name !== "")) body = bodyOf(header, columns);
  return { header, body, captions, unknown: open.filter(({ name, cell }) => name === "" && isFilled(cell)) };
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
  const found: Found[] = [];
  const take = (whole: readonly Header[]): void => {
    for (const header of whole) {
      if (isOutdone(header, whole) || found.some((each) => header.at < each.end && overlap(header, each.source)))
        continue;
      const table = examine(header, columns);
      found.push({ ...table, source: header, end: table.body.end });
    }
  };
  take(headers.filter(({ lacks }) => lacks.length === 0));
  near.push(...headers);
  if (found.some(({ unknown }) => unknown.length === 0)) return found;
  const spread = found.length > 0 ? [] : headers.flatMap((header) => spreadOut(header, columns, nameOf) ?? []);
  for (const { header, captions, ...rest } of [...turnedIn(grid, columns, nameOf), ...spread]) {
    if (header.lacks.length === 0) found.push({ ...examine(header, columns, captions), ...rest, turned: true });
    else near.unshift(header);
  }
  if (found.length === 0) take(headers.flatMap((header) => withKeyFound(header, columns) ?? []));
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

const MEANT_AS_MONTH = /^(\d\d?[-/.]\d\d?[-/.](\d\d){1,2}|\d\d?[- ][a-z]{3})$/i;

/** A row of months that cannot be read is the cause, where it has kept a table from being found. */
function refuseMonthsAcross(grids: readonly Grid[]): void {
  for (const cells of grids.flatMap(({ rows }) => rows.slice(0, SAMPLED))) {
    // Excel's numbers for the same day of each month lie 28 to 31 apart.
    const isDayNumber = (text: string, at: number): boolean =>
      /^[3-5]\d{4}$/.test(text) && Math.abs(Number(cells[at + 1]?.text) - Number(text) - 29.5) < 2;
    const unread = cells.filter(
      ({ text }, at) => !tryMonth(text) && (MEANT_AS_MONTH.test(text) || monthNumber(text) || isDayNumber(text, at)),
    );
    if (unread[0] && unread.length > 2) parseMonth(unread[0].text, unread[0].place);
  }
}

function noHeader(likeliest: Header | undefined, grids: readonly Grid[], columns: Columns): never {
  const needs = `It needs: ${columns.required.join(", ")}.`;
  const [grid] = grids;
  if (columns.required.includes("month") && likeliest?.lacks.includes("month") !== false) refuseMonthsAcross(grids);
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
  const unnamed = ownHeadings(likeliest).flatMap(({ name, cell }) => (name === "" && isFilled(cell) ? cell : []));
  const months = unnamed.filter(({ text }) => tryMonth(text));
  // One month is not the year, and a figure is no heading.
  const others = unnamed.filter((cell) => !months.includes(cell) && !looksLikeFigure(cell)).map(({ text }) => text);
  if (months.length > 1 && others.length === 0)
    refuse(
      "bad-table",
      placeOf(likeliest),
      `The header lacks ${quoted(lacks)}`,
      `${needs} Add a column "Total" that adds up the months.`,
    );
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
