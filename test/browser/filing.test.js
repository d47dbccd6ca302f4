import { readFileSync } from "node:fs";
import { unzipSync } from "fflate";
import { expect, test } from "vitest";
import { bookAt, copyOf, scratch, smallBook } from "../support/books.js";
import { visit } from "./user.js";

const PREVIEW = "[aria-label=Preview]";

test("a whole filing, from the draft to the comparison", async () => {
  const book = copyOf("tariffs/avista-or");
  const user = await visit(book);
  const { page } = user;
  await user.audit("07-07-G Supplemental");

  await user.press("New filing");
  await user.audit("Issue date");
  const dates = { "Issue date": "2008-07-31", "Effective date": "2008-10-01" };
  await user.answer("Start the draft", { "Advice number": "08-05-G", Subject: "Lower cost of gas", ...dates });
  await user.audit("Change rates or wording");
  await user.press("Change rates");

  // 0.70000 × 1.02887 is 0.72021, and the other parts of the rate come to 0.31009 + 0.22654 + 0.07000.
  await user.cell("Schedule 461, Commodity cost, before the revenue factor").fill("0.7");
  await page.keyboard.press("Enter");
  const rate = user.cell("Schedule 410, Commodity Charge");
  await expect.poll(() => rate.inputValue()).toBe("$1.32684");
  expect(await page.locator("tr", { has: rate }).textContent()).toMatch(/\$1\.39283.*-\$0\.06599.*R$/);
  await rate.click();
  await user.audit("round($0.70000 × 1.02887, 5)");

  await user.follow("Sheets");
  await user.sees("(R)", PREVIEW);
  expect(await page.locator(PREVIEW).textContent()).not.toContain("(N)");
  await user.append("");
  await page.keyboard.type("\n5. A household that moves keeps its credit of {{low_i");
  await user.sees("$.00438", "[role=listbox] [aria-selected]");
  await page.getByRole("option").first().click();
  await page.keyboard.type(" per therm. See Rule 41.");
  await user.sees(/credit of\s*\$\.00438.*Rule 41.*\(N\)/, PREVIEW);
  await user.save();
  await user.audit("Fourteenth Revision Sheet 410");

  await user.follow("Review");
  await user.audit("Rule 41");
  await page.getByRole("link", { name: /Go to Sheet 410, line/ }).click();
  await user.sees("Rule 41", ".cm-focused .cm-activeLine");
  await page.keyboard.press("Control+End");
  for (const _ of "41.") await page.keyboard.press("Backspace");
  await page.keyboard.type("20.");
  await user.save();

  await user.follow("Letter");
  await user.append("\nGas costs less, so the rate falls to {{410!usage}}.");
  await user.sees(/falls to\s*\$1\.32684/, PREVIEW);
  await user.save();
  await user.audit("Lower cost of gas");

  await user.follow("Impact");
  await user.audit("The filing has no determinants");
  await user.follow("Workpapers");
  await user.upload("Upload determinants…", "use.csv", book.read("filings/07-07-G/determinants.csv"));
  await user.audit("83,300");
  await user.follow("Impact");
  // 5.00 + 51 × (1.32684 + 0.03494).
  await user.audit(/\$77\.82\$74\.45-\$3\.37/);

  await user.follow("Terms");
  await user.press("Add a figure");
  await user.answer("Save", { "What to check": "bill(410, 51)", "Expected figure": "$74.45" });
  await user.audit("Agrees");

  await user.follow("Review");
  await page.locator("li", { hasText: "determinants" }).getByRole("button", { name: "Accept…" }).first().click();
  await user.answer("Accept", { "Why it stands": "No customer takes that service." });
  await user.sees("No customer takes that service.");
  expect(await page.locator("main").textContent()).not.toContain("Rule 41");

  await user.follow("Package");
  await user.audit("Tie-out");
  const zip = unzipSync(await user.download("Download the package (zip)"));
  await user.press("The whole filing");
  const pdf = await user.download("Download PDF");
  const built = await book.build("08-05-G");
  expect(pdf.equals(built.bytes("filing.pdf"))).toBe(true);
  expect(pdf.equals(zip["filing.pdf"])).toBe(true);
  expect(built.sheets.find(({ sheet }) => sheet === "410").symbols).toEqual(["R", "N"]);

  await user.press("Mark as filed…");
  await user.audit("This cannot be undone");
  await user.answer("Mark as filed");
  expect(book.has("filings/08-05-G/filing.lock")).toBe(true);
  await user.follow("Sheets");
  await user.append("No more.");
  expect(await page.locator(".editor").textContent()).toMatch(/Read-only(?!.*No more)/);

  await user.press("Compare");
  await user.sees("$1.39283", "[aria-label='The sheet before']");
  await user.sees("$1.32684", "[aria-label='The sheet after']");
  await user.audit("sheets changed");
  await user.press("Redline");
  await user.sees(/\$1\.39283\s*\$1\.32684/, "section[aria-label=Redline]");

  await page.goBack();
  await user.press("Record approval…");
  await user.answer("Record the approval", { "Order number": "08-400", "Docket number": "UG 180" });
  await user.follow("Tariff");
  await user.fill({ "In force on": "2008-10-01", "Search the sheets": "household moves" });
  await user.audit("1 sheet found");
  await user.press("Rates over time");
  await user.audit(/08-05-G\$1\.32684.*\$1\.39283/);
  await user.press("Bill");
  await user.fill({ "Usage (therms)": "51" });
  await user.audit("Total$74.45");
  await book.json("publish", "--on", "2008-10-01", "--out", book.path("../tariff.pdf"));
  expect((await user.download("Download as PDF")).equals(readFileSync(book.path("../tariff.pdf")))).toBe(true);

  await user.follow("Settings");
  await user.audit("Service list");
});

test("cells are pasted, a schedule is added, a guess is confirmed and a long sheet reflows", async () => {
  const book = smallBook().replace("filings/25-02-G/filing.yaml", /\nexpect:[\s\S]*/, "");
  const user = await visit(book, "#/filing?advice=25-02-G&tab=rates");
  const { page } = user;
  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await user.cell("Schedule 150, Commodity").click();
  await page.evaluate(() => navigator.clipboard.writeText("0.4\r\n0.125\r\n0.525\r\n"));
  await page.keyboard.press("Control+v");
  await user.audit("Paste 3 figures");
  await user.answer("Apply to the draft");
  expect(await user.cell("Schedule 101, Cost of Gas").inputValue()).toBe("$0.52500");

  await user.cell("Schedule 101, Basic Charge").fill("9,5");
  await page.keyboard.press("Enter");
  await user.audit("A comma only separates thousands");
  await user.cell("Schedule 101, Basic Charge").press("Escape");
  await user.cell("Schedule 150, Total").fill("0.6");
  await page.keyboard.press("Enter");
  await user.sees("Replace the formula?");
  await user.answer("Cancel");
  expect(await user.cell("Schedule 150, Total").inputValue()).toBe("$0.52500");

  await user.press("New schedule");
  await user.answer("Add the schedule", { "Schedule number": "120", Title: "Vehicle Fuel" });
  await user.sees("Original Sheet 120", PREVIEW);
  await page.keyboard.press("Alt+1");
  await user.press("Schedule 120 Vehicle Fuel");
  await user.press("Add a charge…");
  await user.press("Blocks of use");
  await user.audit("All further therms");
  await user.answer("Add the charge", {
    Label: "Fuel Charge",
    "Size of block 1": "100",
    "Rate 1": "$0.50",
    "Rate 2": "$0.25",
  });
  expect((await book.json("bill", "120", "--usage", "140")).total).toBe("60.00");

  await page.keyboard.press("Alt+2");
  await page.getByRole("button", { name: /^101A/ }).click();
  await user.showMarkup();
  await user.sees("anyone else", ".cm-content");
  await page.locator(".cm-content").fill("3. The customer may not sell this gas on to any neighbor.");
  await user.save();
  await user.press("Make it (T)");
  await user.sees("(T)", PREVIEW);
  await user.append(Array.from({ length: 50 }, (_, at) => `\n${at + 4}. Condition ${at + 4} holds.`).join(""));
  await user.audit("too long");
  await user.press("Reflow");
  await user.sees("to a new Sheet 101B");
  await expect.poll(() => page.locator(".editor").textContent()).not.toMatch(/too long|Condition 53|Not saved/);
  expect((await book.build("25-02-G")).read("sheets/101B.md")).toContain("Condition 53 holds.");

  await user.press("Withdraw…");
  await user.answer("Record the withdrawal");
  expect((await book.json("status", "25-02-G")).filings[0].status).toBe("withdrawn");
});

test("workpapers are changed, shown and applied, and the filing is amended and rejected", async () => {
  const book = copyOf("test/fixtures/workpapers-book");
  const user = await visit(book, "#/filing?advice=25-02-G&tab=workpapers&page=tables");
  await user.press("Files");
  await user.audit("hedges.csv");
  await user.press("Cost of gas");
  await user.audit("Supply basins");
  await user.page.getByLabel("Variable transportation", { exact: true }).first().fill("$0.00400");
  await user.page.keyboard.press("Enter");
  await expect.poll(() => book.read("filings/25-02-G/workpapers.yaml")).toContain("transport: $0.00400");
  await user.press("Result");
  await user.audit("Differs");
  await user.press("Review and apply…");
  await user.answer("Apply to the draft");
  expect(await book.errors("25-02-G")).toEqual([]);

  await user.press("Mark as filed…");
  await user.answer("Mark as filed");
  await user.press("Amend…");
  await user.answer("Start the draft", { "Advice number": "25-02-G Sub", "Issue date": "2025-09-30" });
  await user.sees("Amends 25-02-G");
  await user.page.goBack();
  await user.sees("Record approval", ".filing-head");
  await user.follow("Steps");
  await user.press("Record rejection…");
  await user.answer("Record the rejection");
  expect((await book.json("status")).filings.map(({ status }) => status)).toEqual(["approved", "rejected", "draft"]);
});

test("an empty folder becomes a book of imported sheets", async () => {
  const book = bookAt(scratch());
  const user = await visit(book);
  await user.audit("no tariff book yet");
  await user.press("Start a book here");
  await user.page.getByLabel("Commission").selectOption("oregon");
  await user.answer("Start the book", { "The utility's legal name": "Valley Gas" });
  const sheet = "Second Revision Sheet 7\n\nSCHEDULE 7\nGENERAL SERVICE\n\nCustomer Charge: $8.00 per month\n";
  await user.upload("Choose files…", "sheet-7.txt", sheet);
  await user.audit("sheet-7.txt");
  await user.answer("Read the files", {
    "Advice number": "20-1",
    "Issue date": "2020-01-02",
    "Effective date": "2020-02-03",
  });
  await user.audit("1 sheet found");
  await user.answer("Import them");
  await user.follow("Sheets");
  await user.sees("Second Revision Sheet 7", PREVIEW);
  await user.press("Correct the sheets");
  await user.sees("Discard typing");
  await user.append("\n\nBills are due in 20 days.");
  await user.save();
  await user.follow("Import");
  await user.audit(/As filed.*As we read it.*Bills are due/);
  await user.press("Lock the sheets…");
  await user.audit(/The import still has \d+ open question/);
  await user.answer("Lock the sheets");
  expect((await book.json("status")).filings).toMatchObject([{ status: "approved", locked: true }]);
});
