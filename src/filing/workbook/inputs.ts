import type { Table, TableRow } from "../../book/workpapers/table.ts";
import { type Entry, type Exhibit, isQuantity } from "../../calc/workpapers/exhibit.ts";
import { isInput, type Quantity, quantitiesUnder } from "../../calc/workpapers/quantity.ts";
import { type Place, showPlace } from "../../core/finding.ts";
import { groupBy } from "../../core/memo.ts";
import { compareNumbers } from "../../core/numbering.ts";

export type Block = Omit<Exhibit, "section">;

function listOfInputs(title: string, inputs: readonly Quantity[]): Block[] {
  const rows = inputs.map((each): Entry[] => [each.label, showPlace(each.place as Place), each]);
  return rows.length > 0 ? [{ title, headings: ["Input", "Source", "Figure"], rows }] : [];
}

function tableOfInputs(table: Table, inputs: readonly Quantity[]): Block {
  const headings = [
    ...new Set(table.rows.flatMap(({ figures }) => [...figures.values()].map(({ heading }) => heading))),
  ];
  const byRow = groupBy(inputs, ({ cell }) => cell?.row as TableRow);
  // By month and then by date, so that the quotes of one average stand together.
  const keyOf = ({ words }: TableRow): string => ["month", "year", "date"].map((name) => words.get(name)?.text).join();
  const rows = table.rows.filter((row) => byRow.has(row)).sort((a, b) => compareNumbers(keyOf(a), keyOf(b)));
  const { file, cell } = table.place;
  return {
    title: table.title,
    note: `From ${file}${cell ? `, worksheet ${cell.replace(/![^!]*$/, "")}` : ""}`,
    headings: ["", "Source", ...headings],
    rows: rows.map((row) => [
      row.label,
      row.place.file === file ? `row ${row.place.line}` : showPlace(row.place),
      ...headings.map((heading) => byRow.get(row)?.find(({ cell }) => cell?.heading === heading)),
    ]),
  };
}

/** Every input that the exhibits rest on, each once: single figures with their sources, and tables, the longest last. */
export function inputBlocks(exhibits: readonly Exhibit[]): { figures: Block[]; tables: Block[] } {
  const inputs = [...quantitiesUnder(exhibits.flatMap(({ rows }) => rows.flat().filter(isQuantity)))].filter(isInput);
  const single = inputs.filter(({ cell }) => !cell);
  const kindOf = ({ place }: Quantity): string =>
    /\/schedules\/[^/]+$/i.test(place?.file ?? "")
      ? "tariff"
      : /\.ya?ml$/i.test(place?.file ?? "")
        ? "settings"
        : "determinants";
  const kinds = groupBy(single, kindOf);
  const inOrder = (kind: string, keyOf: (each: Quantity) => string): Quantity[] =>
    (kinds.get(kind) ?? []).sort((a, b) => compareNumbers(keyOf(a), keyOf(b)));
  const tables = [
    ...groupBy(
      inputs.filter(({ cell }) => cell),
      ({ cell }) => cell?.table as Table,
    ),
  ].map(([table, own]) => tableOfInputs(table, own));
  return {
    figures: [
      ...listOfInputs(
        "Settings of the workpapers",
        inOrder("settings", ({ place }) => `${place?.line}`),
      ),
      ...listOfInputs(
        "Figures of the tariff",
        inOrder("tariff", ({ label, place }) => `${label} ${place?.file}`),
      ),
      ...listOfInputs(
        "Determinants",
        inOrder("determinants", ({ place }) => `${place?.line}`),
      ),
    ],
    tables: [...tables.filter(({ rows }) => rows.length <= 100), ...tables.filter(({ rows }) => rows.length > 100)],
  };
}
