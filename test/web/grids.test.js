import { expect, test } from "vitest";
import { tryFigure } from "../../src/core/figure.ts";
import { workbookOfTables } from "../../src/edit/table-files.ts";
import { copyOf } from "../support/books.js";
import { DRAFT, refusal, served } from "./served.js";

const [advice, table] = ["25-02-G", "demand_costs.table"];
const PLAN = `${DRAFT}/workpapers.yaml`;
const costs = (...rows) => [["item", "cost"], ...rows.map(([item, cost]) => [item, tryFigure(cost)])];

async function opened() {
  const book = copyOf("test/fixtures/workpapers-book");
  const workbench = await served(book);
  return { book, workbench, grid: (key = table) => workbench.view("grid", { advice, table: key }) };
}

test("a grid is saved as it was typed, and never over a change that it has not seen", async () => {
  const { book, workbench, grid } = await opened();
  const { was } = await grid();
  const cells = [
    ["item", "cost", ""],
    ['Capacity; 6" main', "$1,300,000", ""],
    ["=Refund", "-$30,000", ""],
  ];
  await workbench.act("grid/save", { advice, table, was, cells });
  expect(book.read(`${DRAFT}/workpapers/demand.csv`)).toContain(
    `"Capacity; 6"" main","$1,300,000"\r\n'=Refund,"-$30,000"`,
  );
  expect((await grid()).faults).toEqual([]);
  expect((await refusal(workbench.post("grid/save", { advice, table, was, cells: [] }))).status).toBe(409);
});

test("a table that is read from her workbook instead stays confidential", async () => {
  const { book, workbench, grid } = await opened();
  book.append(PLAN, "\nconfidential: [demand, hedges]\n");
  book.write("model.xlsx", workbookOfTables(new Map([["Pipe costs", costs(["Mainline", "1,234,567"])]])));
  const { link } = await workbench.view("workbook", { advice, file: "model.xlsx" });
  await workbench.act("grid/link", { advice, table, link: `${link}!A1:B2` });
  expect(await grid()).toMatchObject({
    typed: false,
    cells: [
      ["item", "cost"],
      ["Mainline", "1,234,567"],
    ],
  });
  expect(book.has(`${DRAFT}/workpapers/demand.csv`)).toBe(false);
  const { nodes } = await workbench.view("workpapers/form", { advice });
  expect(nodes.find(({ path }) => path[0] === "confidential").value).toBe("hedges\ndemand_costs.table");
});

test("the tables of a plain workbook become grids together, and a workbook with more in it is left alone", async () => {
  const { book, workbench, grid } = await opened();
  const releases = [
    ["deal", "revenue", "revenue at full rate"],
    ["Summer", tryFigure("100"), tryFigure("200")],
  ];
  const tables = [
    ["demand", costs(["Mainline", "1000"])],
    ["expected-releases", releases],
  ];
  for (const [name] of tables) book.remove(`${DRAFT}/workpapers/${name}.csv`);
  const save = async () =>
    workbench.post("grid/save", {
      advice,
      table,
      was: (await grid()).was,
      cells: [
        ["item", "cost"],
        ["Mainline", "2000"],
      ],
    });

  book.write(`${DRAFT}/workpapers/inputs.xlsx`, workbookOfTables(new Map([...tables, ["My notes", [["Keep"]]]])));
  expect((await refusal(save())).code).toBe("cannot-edit");
  book.write(`${DRAFT}/workpapers/inputs.xlsx`, workbookOfTables(new Map(tables)));
  expect((await save()).status).toBe(200);
  expect(book.has(`${DRAFT}/workpapers/inputs.xlsx`)).toBe(false);
  expect((await grid("demand_costs.releases")).cells[1]).toEqual(["Summer", "100", "200"]);
  expect((await grid()).cells[1]).toEqual(["Mainline", "2000"]);
});

test("determinants leave out the schedules that she left blank", async () => {
  const { workbench, grid } = await opened();
  const { was, cells } = await grid("determinants");
  await workbench.act("grid/save", { advice, table: "determinants", was, cells: [...cells.slice(0, 2), ["111", ""]] });
  expect((await workbench.view("tables", { advice })).determinants.map(({ schedule }) => schedule)).toEqual(["101"]);
});

test("no label or hint of the forms has a key of the file in it", async () => {
  const { workbench } = await opened();
  const wordsOf = ({ label, about, options = [], children }) => [
    label,
    about,
    ...options.map(([, each]) => each),
    ...children.flatMap(wordsOf),
  ];
  const words = (await workbench.view("workpapers/form", { advice })).nodes.flatMap(wordsOf);
  const { choices } = await workbench.view("formula/choices", { advice, scope: "workpapers" });
  expect(words.length).toBeGreaterThan(300);
  expect([...words, ...choices.map(({ label }) => label)].filter((each) => /_|\w!\w|\.yaml/.test(each ?? ""))).toEqual(
    [],
  );
});

test("a finding calls a figure by its label", async () => {
  const { workbench } = await opened();
  const stale = (await workbench.view("filing", { advice })).findings.filter(({ code }) => code === "stale-rate");
  expect(stale.map(({ labelled }) => labelled).join()).toContain("Schedule 155, Gas Rate Adjustment");
  expect(stale.filter(({ labelled }) => labelled.includes("!"))).toEqual([]);
});
