import { expect, test } from "vitest";
import { copyOf } from "../../support/books.js";
import { filedAccount } from "../../support/gas-account.js";

const ORDER = ["--order", "7", "--docket", "G-7"];
const comply = (book, held, effective) =>
  book.json("draft", "C", "--complies-with", held, "--issued", effective, "--effective", effective, ...ORDER);

test("the books go on through a suspension, and the next filing carries on from the case", async () => {
  const { book, close } = await filedAccount();
  await book.json("status", "25-02-G", "suspended");
  // The old $0.50000 still holds: 90% of $150,000, less $10,000 of demand costs.
  expect((await close("2025-11")).accounts[0].months).toMatchObject([{ opening: "102211.50", deferral: "125000.00" }]);
  await comply(book, "25-02-G", "2025-12-01");
  await book.json("status", "C", "filed");
  // 102,211.50 + 115,000 + 1% of (102,211.50 + 57,500)
  expect((await close("2025-12")).accounts[0].months[1]).toMatchObject({ opening: "218808.62", deferral: "80000.00" });
  expect(await book.json("draft", "N", "--from", "C")).toMatchObject({
    follows: "25-02-G",
    effective: "2026-11-03",
    findings: [],
  });
  expect(book.read("filings/N/workpapers.yaml")).toContain("opening: carried");
});

test.each([
  ["as asked", undefined, []],
  ["with another figure", "$0.0100", ["This reads the workpapers of 25-03, but C set another 9!gas.actual"]],
])("prior reads a suspended quarter that was allowed %s", async (_, figure, warnings) => {
  const book = copyOf("tariffs/quarterly");
  const { results } = await book.json("pga", "25-03");
  await book.json("status", "25-03", "filed");
  await book.json("status", "25-03", "suspended");
  await comply(book, "25-03", "2025-10-15");
  if (figure) await book.json("set", "C", "9", "gas.actual", figure);
  await book.json("status", "C", "filed");
  await book.json("draft", "N", "--issued", "2025-12-01", "--effective", "2026-01-01");
  book.write(
    "filings/N/workpapers.yaml",
    "formulas:\n  actual_0: =prior(actual_0)\nrates:\n  9!gas.actual: actual_0\n",
  );
  const next = await book.json("pga", "N", "--show");
  expect(next.results.actual_0).toBe(results.actual_0);
  expect(next.findings.filter(({ code }) => code === "prior-result").map(({ message }) => message)).toEqual(warnings);
});
