import { unzipSync } from "fflate";
import { expect, test } from "vitest";
import { readBook } from "../../src/book/book.ts";
import { acceptLinks, checkFiling, followLinks, listLinks } from "../../src/index.ts";
import { workbookContents, workbooksFor, worksheetCells } from "../../src/reports/workbooks.ts";
import { modelOf } from "../files/models.js";
import { copyOf, smallBook, snapshot } from "../support/books.js";
import { served } from "../web/served.js";

const DRAFT = "filings/25-02-G";
const [GAS, PLAN] = ["schedules/150.yaml", "workpapers.yaml"].map((name) => `${DRAFT}/${name}`);
const rate = (value) => ({ value, format: "$0.00000" });
const LOSSES = ["Losses", rate(0.005)];
const rates = (...rows) => modelOf({ "Gas & Demand": rows }, { names: { WACOG: "'Gas & Demand'!$B$1" } });
const LINK = "='my model.xlsx'!'Gas & Demand'!B1";

function linked(path = "my model.xlsx") {
  const book = smallBook().write(path, rates(["Commodity", rate(0.410304)]));
  return book.replace(GAS, "$0.41030", LINK);
}

test("a cell that is chosen from the list of workbooks can be set as it is given", async () => {
  const book = smallBook().write("2025 models/my model.xlsx", rates(["Commodity", rate(0.420004)]));
  const read = await readBook(book.folder);
  const [{ file }] = workbooksFor(read);
  const { worksheets, names } = workbookContents(read, undefined, file);
  const [label, cell] = worksheetCells(read, undefined, file, worksheets[0].name).rows[0].cells;
  expect([label, cell.text]).toEqual([{ address: "A1", text: "Commodity" }, "$0.42000"]);
  for (const link of [cell.link, names[0].link]) {
    await book.json("set", "25-02-G", "150", "commodity", link);
    expect((await book.json("explain", "101!gas")).text).toBe("$0.54440");
  }
});

test("the workbench shows what a new saving changed, and a row inserted after it first saw the link", async () => {
  const book = linked();
  const workbench = await served(book);
  const row = async () =>
    (await workbench.view("rates", { advice: "25-02-G" })).schedules
      .find(({ number }) => number === "101")
      .rows.find(({ name }) => name === "gas");
  expect((await row()).proposed).toBe("$0.53470");
  book.write("my model.xlsx", rates(["Commodity", rate(0.42)]));
  expect((await row()).proposed).toBe("$0.54440");
  expect(await listLinks(book.folder)).toMatchObject([{ change: "was $0.41030, and is now $0.42000" }]);
  book.write("my model.xlsx", rates(LOSSES, ["Commodity", rate(0.42)]));
  expect((await checkFiling(book.folder))[0].code).toBe("link-moved");
  expect(await followLinks(book.folder)).toMatchObject([{ cells: "Gas & Demand!B2", state: "changed" }]);
  expect(await acceptLinks(book.folder)).toMatchObject([{ figure: "$0.42000", state: "same" }]);
});

test("a table of rates that goes out and comes back leaves a link as it was", async () => {
  const book = linked();
  await book.json("rates", "25-02-G", "--out", book.path("../rates.xlsx"));
  await book.json("rates", "25-02-G", "--from", book.path("../rates.xlsx"));
  expect(book.read(GAS)).toContain(LINK);
});

test("a filing whose status was typed stops reading the workbook once it is locked", async () => {
  const book = linked().replace(`${DRAFT}/filing.yaml`, "status: draft", "status: filed");
  await book.json("status", "25-02-G", "filed");
  expect(await book.remove("my model.xlsx").errors()).toEqual([]);
});

test.each(["my model.xlsx", `${DRAFT}/my model.xlsx`])(
  "a compliance filing notices a row inserted in %s since the case began",
  async (path) => {
    const book = linked(path);
    await book.json("status", "25-02-G", "filed");
    await book.json("status", "25-02-G", "suspended");
    book.write(path, rates(LOSSES, ["Commodity", rate(0.4103)]));
    await book.json(
      "draft",
      "26-01-G",
      "--complies-with",
      "25-02-G",
      "--issued",
      "2026-01-02",
      "--effective",
      "2026-03-01",
    );
    expect(await followLinks(book.folder, "26-01-G")).toMatchObject([{ figure: "$0.41030", cells: "Gas & Demand!B2" }]);
  },
);

const withTransport = (path) =>
  copyOf("test/fixtures/workpapers-book")
    .write(path, modelOf({ Inputs: [["Transport", rate(0.00317)]] }))
    .replace(PLAN, "$0.00300", "=model.xlsx!Inputs!B1");

test("an amendment and the next filing notice a row inserted since the filing", async () => {
  const book = withTransport(`${DRAFT}/model.xlsx`);
  await book.json("pga", "25-02-G");
  await book.json("status", "25-02-G", "filed");
  const next = await book.json("draft", "26-02-G", "--from", "25-02-G");
  expect(next.toFill).toContain("filings/26-02-G/model.xlsx");
  await book.json(
    "draft",
    "25-02-G-Sub",
    "--replaces",
    "25-02-G",
    "--issued",
    "2025-10-01",
    "--effective",
    "2025-11-01",
  );
  for (const folder of [DRAFT, "filings/26-02-G"])
    book.write(`${folder}/model.xlsx`, modelOf({ Inputs: [LOSSES, ["Transport", rate(0.00317)]] }));
  for (const advice of ["25-02-G-Sub", "26-02-G"])
    expect(await listLinks(book.folder, advice)).toMatchObject([{ state: "moved", follows: "model.xlsx!Inputs!B2" }]);
});

test.each(["=model.xlsx!Inputs!B1", "=round(model.xlsx!Inputs!B1, 5)"])(
  "a confidential setting that is %s stays out of the public workbook",
  async (value) => {
    const book = withTransport("model.xlsx").replace(PLAN, "=model.xlsx!Inputs!B1", value);
    await book.append(PLAN, "confidential: [transport]\n").json("pga", "25-02-G");
    const built = await book.build("--format", "md");
    const holds = (path) =>
      Object.values(unzipSync(built.bytes(path))).some((part) => Buffer.from(part).includes("<v>0.00317</v>"));
    const workbooks = Object.keys(snapshot(built.folder)).filter((path) => /workpapers.*\.xlsx$/.test(path));
    expect(workbooks.map((path) => [/^confidential/.test(path), holds(path)]).sort()).toEqual([
      [false, false],
      [true, true],
    ]);
  },
);
