import { error, type Finding, refuse, startOf } from "../../core/finding.ts";
import { excerpt, listInWords, nearest, suggest } from "../../core/wording.ts";
import type { Cell, Grid } from "./grid.ts";

/** Column names in lower case, with single spaces. The header may have them in any case, order or spacing. */
export interface Columns {
  /** The first of them is the one in which a row of totals says so. */
  required: readonly string[];
  optional?: readonly string[];
  /** Further columns that mean something, such as `block 1`. */
  pattern?: RegExp;
}

export interface Header {
  grid: Grid;
  /** Its index among the grid's rows. */
  at: number;
  headings: Cell[];
  /** Of each column; empty for one without a heading. */
  names: string[];
}

const TITLE_ROWS = 50;
const LONGEST_HEADING = 200;

/** A column for the author's own remarks, which any table may have. */
export function isRemarks(name: string): boolean {
  return /^(notes?|comments?|remarks?)$/.test(name);
}

function knownIn(columns: Columns): string[] {
  return [...columns.required, ...(columns.optional ?? [])];
}

export function columnName(heading: string, columns: Columns): string {
  const name = heading
    .slice(0, LONGEST_HEADING)
    .toLowerCase()
    .replace(/[\s_‐‑–-]+/g, " ")
    .replace(/(?<=[a-z])(?=\d)/, " ")
    .replace(/:$/, "")
    .trim();
  const squeezed = name.replaceAll(" ", "");
  return knownIn(columns).find((each) => each.replace(/[ _-]/g, "") === squeezed) ?? name;
}

export function headerFaults({ headings, names }: Header, columns: Columns): Finding[] {
  const known = knownIn(columns);
  return headings.flatMap(({ text, place }, at) => {
    const name = names[at] ?? "";
    if (name === "" || isRemarks(name)) return [];
    if (!known.includes(name) && !columns.pattern?.test(name)) {
      const hint = `${suggest(name, known)} A column headed "notes" is passed over.`;
      return [error("bad-table", place, `The column "${excerpt(text)}" is not known`, hint)];
    }
    if (names.indexOf(name) === at) return [];
    return [error("duplicate", place, `The column "${text}" is there twice`, "Keep one of them.")];
  });
}

function lackingIn(header: Header | undefined, columns: Columns): string[] {
  return columns.required.filter((name) => !header?.names.includes(name));
}

/** Of the rows at the top of a grid, the first that lacks the fewest columns. */
function likeliestIn(grid: Grid, columns: Columns): Header[] {
  return grid.rows
    .slice(0, TITLE_ROWS)
    .map((headings, at) => ({ grid, at, headings, names: headings.map(({ text }) => columnName(text, columns)) }))
    .filter(({ names }) => names.some(Boolean))
    .sort((a, b) => lackingIn(a, columns).length - lackingIn(b, columns).length)
    .slice(0, 1);
}

/** The row that names the required columns. If two worksheets in view have one, the choice is not ours. */
export function headerIn(grids: readonly Grid[], columns: Columns): Header {
  const likely = grids
    .flatMap((grid) => likeliestIn(grid, columns))
    .sort((a, b) => lackingIn(a, columns).length - lackingIn(b, columns).length);
  const whole = likely.filter((header) => lackingIn(header, columns).length === 0);
  const [anywhere] = whole;
  if (!anywhere) return noHeader(likely[0], grids, columns);
  const shown = whole.filter(({ grid }) => !grid.hidden);
  const sound = shown.filter((header) => headerFaults(header, columns).length === 0);
  const [first = shown[0], second] = sound;
  if (!first) {
    const message = `The table is on the hidden worksheet "${anywhere.grid.worksheet}"`;
    refuse("bad-table", placeOf(anywhere), message, "Unhide the worksheet if it is the one to read.");
  }
  if (second) {
    const message = `Both "${first.grid.worksheet}" and "${second.grid.worksheet}" hold such a table`;
    refuse("duplicate", placeOf(second), message, "Hide or delete the worksheet that is not to be read.");
  }
  return first;
}

function placeOf({ headings, grid }: Header): Cell["place"] {
  return headings.find(({ text }) => text !== "")?.place ?? startOf(grid.file);
}

function noHeader(likeliest: Header | undefined, grids: readonly Grid[], columns: Columns): never {
  const needs = `It needs: ${columns.required.join(", ")}.`;
  if (!likeliest) refuse("bad-table", startOf(grids[0]?.file ?? ""), "The table is empty", `Add a header. ${needs}`);
  const lacking = lackingIn(likeliest, columns);
  const others = likeliest.names.filter((name) => !knownIn(columns).includes(name));
  const renames = lacking.flatMap((name) => {
    const near = others.find((other) => other.startsWith(`${name} `)) ?? nearest(name, others);
    return near ? [`If "${near}" is "${name}", rename it. `] : [];
  });
  const message = `The header lacks ${listInWords(lacking.map((name) => `"${name}"`))}`;
  return refuse("bad-table", placeOf(likeliest), message, renames.join("") + needs);
}
