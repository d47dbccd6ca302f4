import { unzipSync } from "fflate";
import { expect, test } from "vitest";
import { tryFigure } from "../../src/core/figure.ts";
import { renderXlsx } from "../../src/render/xlsx.ts";
import { linesOn } from "../import/filed-pages.js";
import { bookAt, copyOf, scratch, smallBook } from "../support/books.js";
import { readPdf } from "../support/pdf-pages.js";
import { twentySheets } from "../web/twenty-sheets.js";
import { visit } from "./user.js";

/** Counts each button pressed, field filled in, choice made and file picked. */
function counting(user) {
  const counter = { actions: 0 };
  const counted =
    (name, cost) =>
    (...given) => {
      counter.actions += cost(...given);
      return user[name](...given);
    };
  const fields = (values = {}) => Object.keys(values).length;
  return Object.assign(counter, {
    press: counted("press", () => 1),
    follow: counted("follow", () => 1),
    download: counted("download", () => 1),
    upload: counted("upload", () => 1),
    choose: counted("choose", () => 1),
    fill: counted("fill", fields),
    answer: counted("answer", (_, values) => 1 + fields(values)),
  });
}

async function sheetIn(zip, sheet) {
  const { pages } = await readPdf(Buffer.from(unzipSync(zip)[`sheets/${sheet}.pdf`]));
  return linesOn(pages[0]).join("\n");
}

const [COMMODITY, DEMAND] = ["New: Schedule 90, Commodity cost", "New: Schedule 90, Demand cost"];
const MAIN = ".filing-head button.primary";

test("from an empty folder to a package in 20 actions, and next year's in 10", async () => {
  const book = bookAt(scratch());
  const user = await visit(book);
  const first = counting(user);
  await first.press("Start a book here");
  await first.choose("Commission", "Any other state");
  await first.answer("Start the book");
  await first.upload("Choose files…", "tariff.pdf", await twentySheets());
  await user.sees("tariff.pdf");
  await first.answer("Read the files");
  await user.audit("20 sheets found");
  await first.answer("Import them");

  await user.audit(/No effective date was found.*As filed.*As we read it/);
  expect(
    await user.page.locator("canvas.page").evaluate((canvas) => {
      const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
      return data.filter((level, at) => at % 4 === 0 && level < 128).length;
    }),
  ).toBeGreaterThan(2000);
  await user.sees("3 questions", ".verdict");
  await first.press("So are all 2 of this kind");
  await user.sees("1 question open");
  await first.press("That is right");

  await user.sees("Link the cost of gas", MAIN);
  await first.press("Link the cost of gas…");
  await user.audit(/Commodity cost.*\$0\.30125.*Demand cost.*\$0\.11125.*LAMP SERVICE/);
  await first.answer("Link it");
  await user.sees("Lock the sheets", MAIN);
  await first.press("Lock the sheets…");
  await first.answer("Lock the sheets");
  await first.press("Start the next gas cost filing…");
  await user.audit("Start from");
  await first.answer("Start the draft", { "Advice number": "31-01" });
  await user.audit("Commodity cost");
  await first.fill({ [COMMODITY]: "0.35" });
  await first.press("Save the figures");
  await user.audit("The filing has 9 sheets");
  await first.press("The same order still stands");
  await user.sees("Give the docket and order", ".steps .done:has-text('docket')");
  const zip = await first.download("Download the package");
  expect(first.actions).toBeLessThanOrEqual(20);
  // 0.35000 + 0.11125, and 0.20013 more for delivery.
  expect(await sheetIn(zip, "1")).toMatch(
    /Fourth Revised Sheet No\. 1\n.*Canceling Third Revised[\s\S]*\$0\.46125.*\(I\)[\s\S]*\$0\.66138[\s\S]*G-112[\s\S]*March 1, 2031/,
  );

  await user.press("Mark as filed…");
  await user.answer("Mark as filed");
  await user.audit("Record what the commission does");
  await user.press("Record approval…");
  await user.answer("Record the approval");
  await user.follow("Filings");
  await user.audit("The one after 31-01");

  const next = counting(user);
  await next.press("Start the next gas cost filing…");
  await next.answer("Start the draft", { "Advice number": "32-01" });
  await next.fill({ [COMMODITY]: "0.28", [DEMAND]: "0.12" });
  await next.press("Save the figures");
  await next.press("Give the docket and order…");
  await user.audit("The sheets now have G-112");
  await next.answer("Save", { Docket: "G-207" });
  const second = await next.download("Download the package");
  expect(next.actions).toBeLessThanOrEqual(10);
  // 0.28000 + 0.12000, and 0.27013 more.
  expect(await sheetIn(second, "8")).toMatch(
    /Fifth Revised[\s\S]*\$0\.40000[\s\S]*\$0\.67013[\s\S]*G-207[\s\S]*March 1, 2032/,
  );
});

test("new workpapers are forms and grids, with formulas by label, a workbook's cell and trials", async () => {
  const model = [[{ value: "Therms sold" }, { value: tryFigure("20,000") }]];
  const book = smallBook()
    .replace("filings/25-02-G/filing.yaml", /\nexpect:[\s\S]*/, "")
    .write("model.xlsx", renderXlsx([{ name: "Summary", rows: model }]));
  const user = await visit(book, "#/filing?advice=25-02-G&tab=workpapers&page=settings");
  const { page } = user;
  await user.press("Start the workpapers…");
  await user.answer("Start");
  await user.audit("Customer classes");
  await user.sees("6 tables to finish", ".verdict");
  expect(await page.locator(".verdict").textContent()).not.toContain("error");
  expect(await page.locator("main").textContent()).not.toMatch(/\w_\w|\.yaml|filings\//);

  await user.press("Undo");
  await user.press("Start the workpapers…");
  await user.choose("Start from", "Nothing: I will write my own formulas");
  await user.answer("Start");
  await user.press("New table…");
  await user.answer("Add", { Name: "Supplies" });
  await user.follow("Open the table");
  await user.paste("Supplies: heading 1", "supply\tvolume\tprice\r\nBase\t15,000\t$0.40\r\nSpot\t5,000\t$0.52\r\n");
  await user.audit("Discard changes");
  await user.press("Save the table");
  await user.sees("Saved");

  const pick = async (words) => {
    await page.keyboard.type(words);
    await user.sees(new RegExp(words.split(" ").at(-1), "i"), "[role=option][aria-selected=true]");
    await page.keyboard.press("Enter");
  };
  await user.press("Formulas");
  await user.press("New formula…");
  await user.press("Point at a cell for Figure or formula");
  await user.audit("Therms sold");
  await page.getByRole("button", { name: "B1 20,000" }).click();
  await user.answer("Add", { Name: "Sales" });
  await user.press("New formula…");
  await user.answer("Add", { Name: "Storage cost", "Figure or formula": "$400" });
  await user.press("New formula…");
  await user.fill({ Name: "Gas cost rate", "Figure or formula": "=(sum(" });
  await pick("supplies volume");
  await page.keyboard.type(" * ");
  await pick("supplies price");
  await page.keyboard.type(") + ");
  await pick("storage");
  await page.keyboard.type(") / ");
  await page.keyboard.type("sale");
  await user.audit("Sales");
  await page.keyboard.press("Enter");
  await user.answer("Add");
  await user.audit("$0.45");

  await user.press("Rates to set");
  await user.press("New rate…");
  await user.fill({ "Figure of the tariff": "" });
  await pick("150 commodity");
  await user.fill({ Takes: "" });
  await pick("gas cost rate");
  await user.answer("Add");

  await user.press("Trials");
  await user.choose("Setting to try", "Storage cost: $400");
  await user.fill({ "Value 1": "$0", "Value 2": "1400" });
  await user.press("Work them out");
  // 15,000 × 0.40 + 5,000 × 0.52 is 8,600, and the three storage costs are added to it, over 20,000 therms.
  await user.audit(/Schedule 150, Commodity\$[\d.]+\$0\.45000\$0\.43000\$0\.50000/);
  await user.press("Use trial 2");
  await user.sees("The settings have those values now");
  await user.press("Apply the workpapers…");
  await user.answer("Apply to the draft");
  expect(book.read("filings/25-02-G/schedules/150.yaml")).toContain("$0.50000");
  await user.press("Workbook links");
  await user.audit("Summary!B1");
});

test("a month is closed in grids, and the next filing has last year's tables beside its own", async () => {
  const book = copyOf("tariffs/avista-or");
  await book.json("status", "08-06-G", "filed");
  const user = await visit(book);
  await user.audit("No month is closed yet");
  await user.press("Close August 2008");
  await user.press("Show the entries…");
  await user.audit("still to be filled in");
  const actuals =
    "month\tgeneral\tlarge\tinterruptible\tcommodity cost\tdemand cost\n2008-08\t2,000,000\t290,000\t210,000\t2,000,000\t2,045,000";
  await user.paste("Actual sales and costs: heading 1", actuals);
  await user.paste(
    "Capacity releases: heading 1",
    "month\tdeal\trevenue\trevenue at full rate\n2008-08\tSummer\t40000\t60000",
  );
  await user.paste(/^Entries to .*: heading 1/, "month\tdeferral\n2008-08\t60000");
  await user.press("Show the entries…");
  // Rates collected 0.76414 × 2,500,000 therms, and 90% of the rest of the cost is deferred.
  await user.audit("$80,685.00");
  await user.answer("Close the month");
  await user.audit(/Balances for August 2008.*Journal entry/);

  await user.follow("Filings");
  await user.press("Start the next gas cost filing…");
  await user.answer("Start the draft", { "Advice number": "09-06-G" });
  await user.page.keyboard.press("Escape");
  await user.audit(/\d+ tables to fill in/);
  await user.press("Fill in the workpapers");
  await user.audit("Last time, in 08-06-G");
  for (const section of [
    "Classes and sales",
    "Cost of gas",
    "Deferrals and accounts",
    "Rates to set",
    "Confidential",
  ]) {
    await user.press(section);
    await user.sees(section, "h2.title");
    await user.audit(section);
  }
});
