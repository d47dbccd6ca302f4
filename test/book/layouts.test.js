import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { filingNamed, readBook } from "../../src/book/book.ts";
import { readDeterminants } from "../../src/book/determinants.ts";
import { layoutsOf } from "../../src/book/workpapers/layouts.ts";
import { readPlan } from "../../src/book/workpapers/plan.ts";
import { readLaidOut } from "../../src/book/workpapers/table.ts";
import { Exact } from "../../src/core/exact.ts";
import { errorsIn, Refusal } from "../../src/core/finding.ts";
import { readGrids } from "../../src/files/table/table.ts";
import { modelOf } from "../files/models.js";
import { ROOT } from "../support/books.js";
import { chance, laidOut } from "./random-layouts.js";

const BOOK = join(ROOT, "test/fixtures/workpapers-book");
const TRIES = Number(process.env.LAYOUT_TRIES ?? 40);
const book = await readBook(BOOK);

function csvAt(path) {
  const lines = readFileSync(join(BOOK, "filings/25-02-G", path), "utf8")
    .trim()
    .split(/\r?\n/);
  return lines.map((line) => line.split(","));
}

/** Each table of the workpapers as its CSV file has it, with volumes in therms, and how to read it back in those terms. */
const workpapers = [...layoutsOf(readPlan(book, filingNamed(book, "25-02-G")))].map(([{ value }, whole]) => {
  const layout = { ...whole, wanted: undefined, cover: undefined };
  const [headings, ...typed] = csvAt(`workpapers/${value}.csv`);
  const columns = headings.map((heading) =>
    layout.columns.find(({ name }) => name === heading.replace(/ (per Dth|\(Dth\))$/, "")),
  );
  const rows = typed
    .slice(0, 12)
    .map((row) => row.map((text, at) => (headings[at].endsWith("(Dth)") ? `${text}0` : text)));
  const read = (grids) =>
    readLaidOut(grids, layout, { book: "therm" }, []).rows.map(({ words, figures }) =>
      columns.map(({ name, kind }) => {
        const { figure, scale = 1 } = figures.get(name) ?? {};
        // A price is compared per Dth, of which a therm is a tenth.
        return figure
          ? (kind === "price" ? figure.value.times(10).div(scale) : figure.value.times(scale)).toFixed()
          : (words.get(name)?.text ?? "");
      }),
    );
  return { name: value, title: layout.title, columns, rows, read };
});

const determinants = {
  name: "determinants",
  title: "Billing determinants",
  columns: [
    { name: "schedule", kind: "text" },
    { name: "customers", kind: "count" },
    { name: "typical use", kind: "volume", typical: true },
    ...["annual use", "block 1", "block 2"].map((name) => ({ name, kind: "volume" })),
  ],
  rows: [
    ["101", "10000", "64", "7680000", "", ""],
    ["111", "200", "1500", "3600000", "480000", "3120000"],
    ["121", "12", "18000", "2592000", "72000", "2520000"],
    ["132", "2", "30000", "720000", "", ""],
  ],
  read(grids) {
    const findings = [];
    const rows = readDeterminants(grids, { unit: "therm" }, findings);
    if (errorsIn(findings).length > 0) throw new Refusal(findings);
    return rows.map(({ schedule, customers, typicalUse, annualUse, blocks }) => [
      schedule,
      ...[customers, typicalUse, annualUse, blocks[0], blocks[1]].map((value) => value?.toFixed() ?? ""),
    ]);
  },
};

function plain(text, { kind }) {
  if (text === "" || ["text", "month", "date", "year"].includes(kind)) return text;
  return new Exact(text.endsWith("%") ? `${text.slice(0, -1)}e-2` : text).toFixed();
}

test.each([...workpapers, determinants].map((table, at) => [table.name, table, at]))(
  "%s, laid out at random, gives its own figures nine times in ten, and never others",
  async (name, table, at) => {
    const clean = table.rows.map((row) => row.map((text, column) => plain(text, table.columns[column])));
    const refused = [];
    for (let seed = 1; seed <= TRIES; seed++) {
      const { rows, used } = laidOut(table, chance(Math.imul(seed + 1_000 * at, 2_654_435_761) >>> 0));
      const grids = await readGrids(modelOf({ Data: rows }), "model.xlsx");
      try {
        expect(table.read(grids), `seed ${seed}: ${used.join(", ")}`).toEqual(clean);
      } catch (thrown) {
        if (!(thrown instanceof Refusal)) throw thrown;
        refused.push(`seed ${seed}: ${used.join(", ")}: ${thrown.message}`);
      }
    }
    if (process.env.LAYOUT_TRIES)
      console.log(`${name}: ${refused.length} of ${TRIES} refused\n${refused.slice(0, 5).join("\n")}`);
    expect(refused.length, refused.join("\n")).toBeLessThanOrEqual(TRIES / 10);
  },
);
