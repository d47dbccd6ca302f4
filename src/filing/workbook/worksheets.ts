import type { Secrets } from "../../calc/workpapers/confidential.ts";
import { type Exhibit, isQuantity, SECTIONS, shownIn } from "../../calc/workpapers/exhibit.ts";
import { expressionOf } from "../../calc/workpapers/notation.ts";
import { isInput, type Quantity } from "../../calc/workpapers/quantity.ts";
import { columnLetters } from "../../core/cell-address.ts";
import type { Figure } from "../../core/figure.ts";
import { type Block, inputBlocks } from "./inputs.ts";

export interface Cell {
  value: string | Figure;
  formula?: string;
  look?: "title" | "heading" | "total" | "input" | "protected" | "redacted";
}

export interface Page {
  name: string;
  rows: (Cell | string | undefined)[][];
  widths?: number[];
  mark?: string;
}

interface Address {
  page: string;
  row: number;
  column: number;
}

/** Rows above a page's first block. */
const TOP = 3;

function heightAbove({ note, headings }: Block): number {
  return 1 + Number(note !== undefined) + Number(headings !== undefined);
}

const FIGURE_WIDTH = 18;
const ROOM_FOR_A_NAME = 20;

/** By the public text, so that both versions break into the same pages and no width tells of a name. */
function widthsOf(blocks: readonly Block[], version: Version | undefined): number[] {
  const widths: number[] = [];
  for (const row of blocks.flatMap(({ rows }) => rows)) {
    row.forEach((entry, at) => {
      const text = typeof entry === "string" ? entry : "";
      const shown = version?.redacted(text) ?? text;
      const length = shown.length + (shown === text ? 0 : ROOM_FOR_A_NAME);
      widths[at] = Math.max(widths[at] ?? FIGURE_WIDTH, Math.min(length, 90));
    });
  }
  return widths;
}

function nameOf({ page, row, column }: Address, from: string): string {
  return `${page === from ? "" : `${page.includes(" ") ? `'${page}'` : page}!`}${columnLetters(column)}${row}`;
}

const MOST_ARGUMENTS = 255;

/** Runs of cells one under another become ranges. A sum of more terms than Excel takes is split; quotes to average are one range. */
function listOf(terms: string[], places: (Address | undefined)[]): string {
  const follows = (at: number): boolean => {
    const [above, here] = [places[at - 1], at < terms.length ? places[at] : undefined];
    return Boolean(
      above && here && above.page === here.page && above.column === here.column && above.row + 1 === here.row,
    );
  };
  const parts = terms.map((term, at) => {
    if (!follows(at)) return `,${term}`;
    return follows(at + 1) ? "" : `:${term.replace(/^.*!/, "")}`;
  });
  const list = parts.join("").slice(1);
  if (parts.filter((part) => part.startsWith(",")).length <= MOST_ARGUMENTS) return list;
  const half = terms.length >> 1;
  return [listOf(terms.slice(0, half), places), listOf(terms.slice(half), places.slice(half))]
    .map((each) => `SUM(${each})`)
    .join();
}

/** One of the two versions of workpapers that have confidential figures. Both have the same cells in the same places. */
export interface Version {
  secrets: Pick<Secrets, "withholds" | "states">;
  /** A text with the names from protected rows taken out. */
  redacted(text: string): string;
  /** What the public version shows in place of a figure. The confidential one has none. */
  placeholder?: string;
}

/**
 * Exhibits as worksheets, with the inputs that they rest on. An input has one shaded cell. A worked-out quantity has its
 * formula where it first stands, and every other cell that shows or uses it refers there. `top` gives the three rows that
 * head a worksheet of that name.
 */
export function worksheetsOf(
  exhibits: readonly Exhibit[],
  top: (name: string) => Page["rows"],
  version?: Version,
): Page[] {
  const { figures, tables } = inputBlocks(exhibits);
  const resultsFirst = exhibits.toSorted((a, b) => Number(!a.brief) - Number(!b.brief));
  const pages: [string, Block[]][] = [
    ["Inputs", figures],
    ["Input tables", tables],
    ...SECTIONS.map((name): [string, Block[]] => [name, resultsFirst.filter(({ section }) => section === name)]),
  ];
  return laidOut(pages, [...figures, ...tables, ...exhibits], top, version);
}

/** Blocks on the worksheets given. A quantity's own cell is in the first block of `order` that shows it. */
export function laidOut(
  pages: readonly [name: string, readonly Block[]][],
  order: readonly Block[],
  top: (name: string) => Page["rows"],
  version?: Version,
): Page[] {
  const isStated = (quantity: Quantity): boolean =>
    version?.placeholder !== undefined && version.secrets.states(quantity);
  const starts = new Map<Block, Omit<Address, "column">>();
  for (const [page, blocks] of pages) {
    let row = TOP + 1;
    for (const block of blocks) {
      starts.set(block, { page, row: row + heightAbove(block) });
      row += heightAbove(block) + block.rows.length + 1;
    }
  }
  const homes = new Map<Quantity, Address>();
  const addressIn = (block: Block, row: number, at: number): Address => {
    const start = starts.get(block) as Address;
    return { page: start.page, row: start.row + row, column: at + 1 };
  };
  for (const block of order) {
    block.rows.forEach((entries, row) => {
      entries.forEach((entry, at) => {
        if (isQuantity(entry) && !homes.has(entry) && (entry.operator || isInput(entry)))
          homes.set(entry, addressIn(block, row, at));
      });
    });
  }

  function formulaAt(quantity: Quantity, { page, row, column }: Address): string | undefined {
    const home = homes.get(quantity);
    if (home && (home.page !== page || home.row !== row || home.column !== column)) return nameOf(home, page);
    if (!quantity.operator || isStated(quantity)) return undefined;
    return expressionOf(quantity, {
      term(each) {
        const address = homes.get(each);
        return address
          ? nameOf(address, page)
          : each.operator && !isStated(each)
            ? undefined
            : each.figure.value.toSignificantDigits(17).toFixed();
      },
      list: (terms, all) =>
        listOf(
          terms,
          all.map((each) => homes.get(each)),
        ),
      spreadsheet: true,
    });
  }

  function textCell(value: string, look?: Cell["look"]): Cell {
    const redacted = version?.redacted(value) ?? value;
    if (redacted === value) return { value, look };
    return version?.placeholder === undefined ? { value, look: "protected" } : { value: redacted, look };
  }

  function rowsOf(block: Block): Page["rows"] {
    const { title, note, headings, rows, totalled } = block;
    const figuresShown = shownIn(block);
    const body = rows.map((entries, row) =>
      entries.map((entry, at): Cell | undefined => {
        const look = totalled && row === rows.length - 1 ? "total" : undefined;
        if (!isQuantity(entry)) return entry ? textCell(entry, look) : undefined;
        const withheld = version?.secrets.withholds(entry);
        if (withheld && version?.placeholder !== undefined) return { value: version.placeholder, look: "redacted" };
        const formula = formulaAt(entry, addressIn(block, row, at));
        const value = { ...(figuresShown[row]?.[at] as Figure), notation: {} };
        const shade = withheld ? "protected" : !formula && isInput(entry) ? "input" : look;
        return { value: !formula && entry.figure.places === undefined ? entry.figure : value, formula, look: shade };
      }),
    );
    const head = headings?.map((value) => textCell(value, "heading"));
    return [
      [textCell(title, "total")],
      ...(note === undefined ? [] : [[textCell(note)]]),
      ...(head ? [head] : []),
      ...body,
      [],
    ];
  }

  return pages
    .filter(([, blocks]) => blocks.length > 0)
    .map(([name, blocks]) => ({
      name,
      widths: widthsOf(blocks, version),
      rows: [...top(name), ...blocks.flatMap(rowsOf)],
    }));
}
