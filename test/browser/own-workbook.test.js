import { expect, test } from "vitest";
import { modelOf } from "../files/models.js";
import { smallBook } from "../support/books.js";
import { visit } from "./user.js";

const rates = (...rows) => modelOf({ Rates: rows.map(([label, value]) => [label, { value, format: "$0.00000" }]) });

test("an open workbench shows what a new saving of the workbook has changed, and what has moved", async () => {
  const book = smallBook().write("models/model.xlsx", rates(["Commodity", 0.4103]));
  book.replace("filings/25-02-G/schedules/150.yaml", "$0.41030", "=models/model.xlsx!Rates!B1");
  const user = await visit(book, "#/filing?advice=25-02-G&tab=review");
  await user.sees(/25-02-G/);
  book.write("models/model.xlsx", rates(["Commodity", 0.42]));
  await user.sees(/from Rates!B1 of model.xlsx, was \$0.41030, and is now \$0.42000/);
  book.write("models/model.xlsx", rates(["Losses", 0.005], ["Commodity", 0.42]));
  await user.sees(/was "Commodity", and is now "Losses"/);
  expect(await user.page.locator("main").textContent()).not.toMatch(/models\/|\?\?\?/);
  await user.press("Follow it");
  await user.sees("but the filing expects");
  expect(book.read("filings/25-02-G/schedules/150.yaml")).toContain("Rates!B2");
});

test("a heading is explained where its fault is shown, even in a dialog", async () => {
  const user = await visit(smallBook(), "#/filing?advice=25-02-G&tab=workpapers");
  const table = "schedule,meters,typical use,annual use\n101,1234,64,768000\n";
  await user.upload("Upload determinants…", "determinants.csv", table);
  await user.fill({ "The column that “meters” is": "customers" });
  await user.press("It is that column");
  await user.audit("choose the file again");
  await user.press("Close");
  await user.upload("Upload determinants…", "determinants.csv", table);
  await user.answer("Replace");
  await user.sees("1,234");
});
