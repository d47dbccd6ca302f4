import { expect, test } from "vitest";
import { withoutSingleQuotes } from "../../src/cli/quotes.ts";
import { smallBook } from "../support/books.js";

test.each([
  [["'$0.41030'"], ["$0.41030"]],
  [
    ["'($0.02000)'", "--json"],
    ["($0.02000)", "--json"],
  ],
  [
    ["'=150!total", "+", "$0.01'", "'101!gas'"],
    ["=150!total + $0.01", "101!gas"],
  ],
  [
    ["--try", "cost_of_gas.transport='$0.01300'"],
    ["--try", "cost_of_gas.transport=$0.01300"],
  ],
  [
    ["--subject", "'Yearly", "change'"],
    ["--subject", "Yearly change"],
  ],
])("from Command Prompt, %j means %j", (passed, meant) => {
  expect(withoutSingleQuotes(passed, true)).toEqual(meant);
});

test.each([
  [["=model.xlsx!'Sales'!D14"]],
  [["='Gas Cost'!D14"]],
  [["--reason", "'As ordered'"]],
  [["--subject", "'26 rates", "--utility", "Growers'"]],
  [["--subject", "'26", "--utility", "Growers'"]],
  [["Customers'", "'"]],
])("the apostrophes of %j are text", (passed) => {
  expect(withoutSingleQuotes(passed, true)).toEqual(passed);
});

test("elsewhere, a plain word keeps the quotes that reached us", () => {
  expect(withoutSingleQuotes(["'yes'"], false)).toEqual(["'yes'"]);
});

test("a figure is set from Command Prompt as it is from PowerShell", async () => {
  const book = smallBook();
  await book.json("set", "25-02-G", "150", "commodity", "'$0.41031'");
  expect(book.read("filings/25-02-G/schedules/150.yaml")).toMatch(/commodity: \$0\.41031\n/);
});
