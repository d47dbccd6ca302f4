import { readFileSync } from "node:fs";
import { join } from "node:path";
import { type Book, filingNamed } from "../book/book.ts";
import { formulaLayouts } from "../book/workpapers/formula-tables.ts";
import { layoutsOf } from "../book/workpapers/layouts.ts";
import { type Plan, planEntry, readPlan } from "../book/workpapers/plan.ts";
import { sourcesOf, TABLES_FOLDER } from "../book/workpapers/sources.ts";
import { headingOf, type Layout } from "../book/workpapers/table.ts";
import { refuse, startOf } from "../core/finding.ts";
import { INSTALLATION } from "../core/installation.ts";
import { entryNamed } from "../files/book-files.ts";
import { renderCsv } from "../render/csv.ts";
import { renderXlsx } from "../render/xlsx.ts";
import { type Changed, draftNamed, withFiles } from "./change-book.ts";

export type BlankFormat = "csv" | "xlsx";

export interface BlankWorkpapers extends Changed {
  /** The paths of the new files. */
  written: string[];
}

/** The headings, and a row for each month that the table must have. */
function blankRows({ columns, months, cover, key }: Layout, book: Book, plan: Plan): string[][] {
  const { unit } = book.settings;
  const prices = plan.terms.cost_of_gas?.prices_per ?? (unit === "therm" ? "Dth" : unit);
  const offered = columns.filter(({ optional, sparse }) => !optional || sparse);
  const listed = cover || key.length === 1 ? (months ?? []) : [];
  return [
    offered.map((column) => headingOf(column, column.kind === "price" ? prices : unit)),
    ...listed.map((month) => offered.map(({ name }) => (name === "month" ? month : ""))),
  ];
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
  if (!planEntry(draft))
    files.set(`${draft.folder}/workpapers.yaml`, readFileSync(join(INSTALLATION, "templates", "workpapers.yaml")));
  const started = files.size > 0 ? await withFiles(book, files) : book;
  const filing = filingNamed(started, draft.advice);
  const plan = readPlan(started, filing);
  const sources = sourcesOf(started, filing);
  const folder = entryNamed(filing.entries, TABLES_FOLDER)?.path ?? `${filing.folder}/${TABLES_FOLDER}`;

  const tables = new Map<string, string[][]>();
  for (const [name, layout] of [...layoutsOf(plan), ...formulaLayouts(plan)]) {
    if (await sources.find(name)) continue;
    if (!/^[\p{L}\d][\p{L}\d _-]{0,30}$/u.test(name.value)) {
      const hint = "Give it a plain name of up to 31 letters, digits and hyphens, without .csv or .xlsx.";
      refuse("cannot-write", name.place, `A blank table cannot be named "${name.value}"`, hint);
    }
    tables.set(name.value, blankRows(layout, started, plan));
  }
  if (format === "csv") for (const [name, rows] of tables) files.set(`${folder}/${name}.csv`, renderCsv(rows));
  else if (tables.size > 0) {
    const path = `${folder}/inputs.xlsx`;
    if (entryNamed(started.files.list(folder), "inputs.xlsx"))
      refuse("cannot-write", startOf(path), "inputs.xlsx is there already", "Write the missing tables as CSV instead.");
    const worksheets = [...tables].map(([name, [headings = [], ...rows]]) => ({
      name,
      frozenRows: 1,
      widths: headings.map(({ length }) => Math.max(length + 2, 14)),
      rows: [
        headings.map((value) => ({ value, look: "heading" as const })),
        ...rows.map((row) => row.map((text) => text || undefined)),
      ],
    }));
    files.set(path, renderXlsx(worksheets));
  }
  return { book: await withFiles(book, files), written: [...files.keys()] };
}
