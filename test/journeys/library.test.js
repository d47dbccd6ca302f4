import { expect, test } from "vitest";
import * as library from "../../src/index.ts";
import { copyOf, smallBook } from "../support/books.js";

test("what the library exports is promised for good", () => {
  expect(Object.keys(library).sort()).toEqual([
    "Refusal",
    "acceptLinks",
    "balanceReport",
    "balancesAsOf",
    "buildPackage",
    "calculateWorkpapers",
    "checkBills",
    "checkFiling",
    "closeMonth",
    "compareFilings",
    "draftNextFiling",
    "filingsOn",
    "followLinks",
    "impactOfFilings",
    "listFilings",
    "listLinks",
    "publishTariff",
    "ratesOn",
    "setHeading",
    "tryWorkpapers",
  ]);
});

test("it checks, builds, compares and publishes a book", async () => {
  const book = smallBook();
  expect((await library.checkFiling(book.folder)).map(({ code }) => code)).toContain("no-lock");
  const { manifest, files } = await library.buildPackage(book.folder, {
    formats: ["md"],
    out: book.path("../package"),
  });
  expect(manifest.sheets.map(({ sheet }) => sheet)).toEqual(["101", "111", "150", "155"]);
  expect(book.read("../package/sheets/101.md")).toBe(Buffer.from(files.get("sheets/101.md")).toString());
  expect((await library.compareFilings(book.folder, "24-01-G", "25-02-G")).sheets).toHaveLength(4);
  expect(Buffer.from(await library.publishTariff(book.folder, "1/1/2025", "md")).toString()).toContain("$0.57085");
});

test("a fault in the book is a Refusal with its findings", async () => {
  const book = smallBook().replace("filings/25-02-G/filing.yaml", "$68.62", "$68.26");
  const thrown = await library.buildPackage(book.folder).catch((fault) => fault);
  expect(thrown).toBeInstanceOf(library.Refusal);
  expect(thrown.findings[0]).toMatchObject({ code: "expected-figure", line: 9 });
});

test("it lists filings, says what is in force, and adds up several", async () => {
  const { folder } = copyOf("tariffs/basalt-id");
  expect((await library.listFilings(folder))[1]).toMatchObject({ status: "suspended", answeredBy: "25-04" });
  expect(await library.filingsOn(folder, "8/1/2025")).toMatchObject({ inForce: ["24-01"], pending: ["25-01"] });
  expect((await library.impactOfFilings(folder, ["25-02", "25-03"])).revenue.change).toBe("-1701000");
});
