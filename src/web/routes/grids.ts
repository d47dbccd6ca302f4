import type { Book } from "../../book/book.ts";
import type { Filing } from "../../book/filing.ts";
import { sha256 } from "../../core/digest.ts";
import { type Finding, keepRefusal, refuse } from "../../core/finding.ts";
import { draftNamed } from "../../edit/change-book.ts";
import {
  canBeTyped,
  cellsOfGrid,
  type FilingTable,
  lastTable,
  linkTable,
  MOST_GRID_ROWS,
  saveTable,
  tableKeyed,
  workpaperTables,
} from "../../edit/table-grids.ts";
import { checked } from "../checked.ts";
import { Conflict } from "../conflict.ts";
import { cells, filled, optional, prose } from "../request.ts";
import { action, view } from "../route.ts";
import { inFormWords } from "../workpaper-words.ts";

const ofTable = { advice: filled, table: filled };

function faultsIn({ grids = [], faults }: FilingTable, findings: readonly Finding[]): Finding[] {
  const isIn = ({ file, cell }: Finding): boolean =>
    grids.some((grid) => grid.file === file && (!cell || cell.includes(grid.worksheet ?? "")));
  return [...faults, ...findings.filter(isIn)];
}

function cellsIn({ grids = [] }: FilingTable): string[][] | undefined {
  return grids.map(cellsOfGrid).find((rows) => rows.length > 0);
}

function versionOf(table: FilingTable): string {
  return sha256(JSON.stringify([table.name, cellsIn(table)])).slice(0, 16);
}

async function tableOf(book: Book, filing: Filing, key: string): Promise<FilingTable> {
  const table = await tableKeyed(book, filing, key);
  return (
    table ?? refuse("unknown-name", filing.terms.place, "The settings name no such table", "Choose one from the list.")
  );
}

export const GRID_ROUTES = {
  /** The tables that the workpapers name. There are none while `faults` keep the settings from being read. */
  grids: view({ advice: filled }, async (bookFolder, { advice }) => {
    const [{ book, filing }, findings] = await checked(await bookFolder.book(), advice);
    const faults: Finding[] = [];
    const all = (await workpaperTables(book, filing).catch((thrown) => keepRefusal(faults, thrown))) ?? [];
    const tables = all.map((table) => ({
      table: table.key,
      title: table.title,
      unfinished: !table.grids || faultsIn(table, findings).some(({ severity }) => severity === "error"),
    }));
    return { tables, faults: faults.map(inFormWords) };
  }),

  grid: view(ofTable, async (bookFolder, { advice, table: key }) => {
    const [{ book, filing }, findings] = await checked(await bookFolder.book(), advice);
    const [table, last] = [await tableOf(book, filing, key), await lastTable(book, filing, key)];
    const [rows, [grid]] = [cellsIn(table), table.grids ?? []];
    return {
      title: table.title,
      cells: (rows ?? table.blank).slice(0, MOST_GRID_ROWS),
      rows: rows?.length ?? 0,
      was: versionOf(table),
      missing: !table.grids,
      typed: canBeTyped(table),
      link: table.linked ? table.name : undefined,
      /** The name of the workbook that it is a worksheet of. */
      workbook: grid?.worksheet && grid.file.replace(/^.*\//, ""),
      faults: faultsIn(table, findings).map(inFormWords),
      last: last && { advice: last.advice, cells: (cellsIn(last.table) ?? []).slice(0, MOST_GRID_ROWS) },
    };
  }),

  "grid/save": action({ ...ofTable, was: prose, cells }, async (bookFolder, { advice, table: key, was, cells }) => {
    await bookFolder.change(async (book) => {
      const filing = draftNamed(book, advice);
      const now = versionOf(await tableOf(book, filing, key));
      const hint = "Nothing was overwritten. Save again to replace it, or discard your changes to see it.";
      if (now !== was) throw new Conflict("The table", filing.terms.place, now, hint);
      return saveTable(book, advice, key, cells);
    });
  }),

  "grid/link": action({ ...ofTable, link: optional(filled) }, async (bookFolder, { advice, table, link }) => {
    await bookFolder.change((book) => linkTable(book, advice, table, link));
  }),
};
