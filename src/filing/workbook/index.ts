import type { Filing } from "../../book/filing.ts";
import type { Tariff } from "../../book/tariff.ts";
import { isQuantity, SECTIONS, shownIn } from "../../calc/workpapers/exhibit.ts";
import { expressionOf } from "../../calc/workpapers/notation.ts";
import { isInput, type Quantity } from "../../calc/workpapers/quantity.ts";
import { columnLetters } from "../../core/cell-address.ts";
import { formatDate } from "../../core/date.ts";
import type { Figure } from "../../core/figure.ts";
import { type Block, inputBlocks } from "./inputs.ts";
import { tracedFiling } from "./traced-filing.ts";

export interface Cell {
  value: string | Figure;
  formula?: string;
  look?: "title" | "heading" | "total" | "input";
}

export interface Page {
  name: string;
  rows: (Cell | string | undefined)[][];
  widths?: number[];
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

function widthsOf(blocks: readonly Block[]): number[] {
  const widths: number[] = [];
  for (const row of blocks.flatMap(({ rows }) => rows)) {
    row.forEach((entry, at) => {
      widths[at] = Math.max(widths[at] ?? FIGURE_WIDTH, typeof entry === "string" ? Math.min(entry.length, 90) : 0);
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

/**
 * The worksheets of workpapers.xlsx. An input has one shaded cell. A worked-out quantity has its formula where it
 * first stands, and every other cell that shows or uses it refers there.
 */
export async function workbookOf(tariff: Tariff): Promise<Page[]> {
  const { exhibits, failure } = await tracedFiling(tariff);
  if (failure) throw failure;
  const { figures, tables } = inputBlocks(exhibits);
  const resultsFirst = exhibits.toSorted((a, b) => Number(!a.brief) - Number(!b.brief));
  const pages: [string, Block[]][] = [
    ["Inputs", figures],
    ["Input tables", tables],
    ...SECTIONS.map((name): [string, Block[]] => [name, resultsFirst.filter(({ section }) => section === name)]),
  ];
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
  for (const block of [...figures, ...tables, ...exhibits]) {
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
    if (!quantity.operator) return undefined;
    return expressionOf(quantity, {
      term(each) {
        const address = homes.get(each);
        return address
          ? nameOf(address, page)
          : each.operator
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

  function rowsOf(block: Block): Page["rows"] {
    const { title, note, headings, rows, totalled } = block;
    const figuresShown = shownIn(block);
    const body = rows.map((entries, row) =>
      entries.map((entry, at): Cell | undefined => {
        const look = totalled && row === rows.length - 1 ? "total" : undefined;
        if (!isQuantity(entry)) return entry ? { value: entry, look } : undefined;
        const formula = formulaAt(entry, addressIn(block, row, at));
        const value = { ...(figuresShown[row]?.[at] as Figure), notation: {} };
        return formula
          ? { value, formula, look }
          : { value: entry.figure.places === undefined ? entry.figure : value, look: isInput(entry) ? "input" : look };
      }),
    );
    const head = headings?.map((value): Cell => ({ value, look: "heading" }));
    return [
      [{ value: title, look: "total" }],
      ...(note === undefined ? [] : [[note]]),
      ...(head ? [head] : []),
      ...body,
      [],
    ];
  }

  const { settings } = tariff.book;
  const { advice, effective } = tariff.filing as Filing;
  const top = (name: string, words = ""): Page["rows"] => [
    [{ value: `${settings.dba ?? settings.utility}, Advice No. ${advice}: ${name}`, look: "title" }],
    [`Effective ${formatDate(effective)}. ${words}${settings.disclaimer ?? ""}`.trim()],
    [],
  ];
  const filled = pages.filter(([, blocks]) => blocks.length > 0);
  if (filled.length === 0)
    return [{ name: "Inputs", rows: [...top("Inputs"), ["This filing changes no figure and has no determinants."]] }];
  return filled.map(([name, blocks]) => ({
    name,
    widths: widthsOf(blocks),
    rows: [
      ...top(name, name.startsWith("Input") ? "Change a shaded cell, and the other worksheets follow. " : ""),
      ...blocks.flatMap(rowsOf),
    ],
  }));
}
