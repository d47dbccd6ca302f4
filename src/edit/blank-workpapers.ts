import { readFileSync } from "node:fs";
import { join } from "node:path";
import { type Book, filingNamed } from "../book/book.ts";
import { formulaLayouts } from "../book/workpapers/formula-tables.ts";
import { layoutsOf } from "../book/workpapers/layouts.ts";
import { planEntry, readPlan, type WorkpaperPlan } from "../book/workpapers/plan.ts";
import { sourcesOf, TABLES_FOLDER } from "../book/workpapers/sources.ts";
import type { Layout } from "../book/workpapers/table.ts";
import { refuse, startOf } from "../core/finding.ts";
import { INSTALLATION } from "../core/installation.ts";
import { entryNamed } from "../files/book-files.ts";
import { type Changed, draftNamed, withFiles } from "./change-book.ts";
import { type Cells, csvOf, tableCells, workbookOfTables } from "./table-files.ts";

export type BlankFormat = "csv" | "xlsx";

export interface BlankWorkpapers extends Changed {
  /** The paths of the new files. */
  written: string[];
}

function usualPlan(): Uint8Array {
  return readFileSync(join(INSTALLATION, "templates", "workpapers.yaml"));
}

/** Gives a draft the usual settings, or with `bare` none but room for formulas. It writes no table. */
export async function beginWorkpapers(book: Book, advice: string, bare: boolean): Promise<Changed> {
  const draft = draftNamed(book, advice);
  if (planEntry(draft))
    refuse("cannot-write", draft.terms.place, `${draft.advice} has workpapers already`, "Change those.");
  const plan = bare ? Buffer.from("formulas:\n\nrates:\n") : usualPlan();
  return { book: await withFiles(book, new Map([[`${draft.folder}/workpapers.yaml`, plan]])) };
}

/** The headings, and a row for each month that the table must have. */
export function blankRows(layout: Layout, book: Book, plan: WorkpaperPlan): Cells {
  const listed = layout.cover || layout.key.length === 1 ? (layout.months ?? []) : [];
  const rows = listed.map((month) => new Map([["month", month]]));
  return tableCells(book, layout, rows, [], plan.terms.cost_of_gas?.prices_per);
}

/**
 * Writes the tables that workpapers.yaml names and the draft lacks, and first a workpapers.yaml if there is none.
 * It never touches a table that is there.
 */
export async function blankWorkpapers(
  book: Book,
  advice: string | undefined,
  format: BlankFormat = "csv",
): Promise<BlankWorkpapers> {
  const draft = draftNamed(book, advice);
  const files = new Map<string, Uint8Array>();
  if (!planEntry(draft)) files.set(`${draft.folder}/workpapers.yaml`, usualPlan());
  const started = files.size > 0 ? await withFiles(book, files) : book;
  const filing = filingNamed(started, draft.advice);
  const plan = readPlan(started, filing);
  const sources = sourcesOf(started, filing);
  const folder = entryNamed(filing.entries, TABLES_FOLDER)?.path ?? `${filing.folder}/${TABLES_FOLDER}`;

  const tables = new Map<string, Cells>();
  for (const [name, layout] of [...layoutsOf(plan), ...formulaLayouts(plan)]) {
    if (await sources.find(name)) continue;
    if (!/^[\p{L}\d][\p{L}\d _-]{0,30}$/u.test(name.value)) {
      const hint = "Give it a plain name of up to 31 letters, digits and hyphens, without .csv or .xlsx.";
      refuse("cannot-write", name.place, `A blank table cannot be named "${name.value}"`, hint);
    }
    tables.set(name.value, blankRows(layout, started, plan));
  }
  if (format === "csv") for (const [name, rows] of tables) files.set(`${folder}/${name}.csv`, csvOf(rows));
  else if (tables.size > 0) {
    const path = `${folder}/inputs.xlsx`;
    if (entryNamed(started.files.list(folder), "inputs.xlsx"))
      refuse("cannot-write", startOf(path), "inputs.xlsx is there already", "Write the missing tables as CSV instead.");
    files.set(path, workbookOfTables(tables));
  }
  return { book: await withFiles(book, files), written: [...files.keys()] };
}
