import { expect, test } from "vitest";
import { smallBook } from "../support/books.js";
import { DRAFT } from "../web/served.js";
import { visit } from "./user.js";

const SHEET = "#/filing?advice=25-02-G&tab=sheets&sheet=101A";
const SCHEDULE = `${DRAFT}/schedules/101.yaml`;

test("typing outlasts text that cannot be read, a stopped server and a reload", async () => {
  const book = smallBook();
  const user = await visit(book, SHEET);
  await user.append("\n4. A fee of {{reconnection");
  await user.sees("is not closed");
  await user.sees("anyone else", "[aria-label=Preview]");
  await user.stop();
  await user.page.keyboard.insertText("}} applies.");
  await user.page.keyboard.press("Control+s");
  await user.sees("What you typed is still here");
  await user.answer("Close");
  await user.audit("The workbench has stopped");

  await user.restart();
  await user.page.reload();
  await user.sees("{{reconnection}} applies.", ".cm-content");
  await user.press("Mark as filed…");
  await user.sees("Save or discard your typing first: Sheet 101A");
  await user.answer("Cancel");
  await user.save();
  expect(book.read(SCHEDULE)).toContain("4. A fee of {{reconnection}} applies.");
});

test("a save in another tab shows, and a conflicting one keeps both versions", async () => {
  const book = smallBook();
  const [first, onlooker] = await visit(book, SHEET).then(async (user) => [user, await user.another()]);
  const second = await first.another();
  await second.sees("anyone else", ".text");
  await first.append(" Mine.");
  await second.append(" Theirs.");
  await second.save();
  await onlooker.sees("Theirs.", ".text");

  await first.sees("changed elsewhere while you were typing");
  await first.page.keyboard.press("Control+s");
  await first.sees("Theirs.", "[aria-label='Saved elsewhere']");
  await first.sees("Mine.", "[aria-label=Yours]");
  await first.audit("Nothing was overwritten");
  expect(book.read(SCHEDULE)).toContain("else. Theirs.\n");
  await first.answer("Go on with mine");
  await first.save();
  expect(book.read(SCHEDULE)).toContain("else. Mine.\n");
  await first.page.locator(".cm-content").press("Control+z");
  await first.sees("Theirs.", ".cm-content");
});

test("a figure changed on disk shows, and is not overwritten unseen", async () => {
  const book = smallBook();
  const file = `${DRAFT}/schedules/150.yaml`;
  const user = await visit(book, "#/filing?advice=25-02-G&tab=rates");
  const cell = user.cell("Schedule 150, Commodity");
  await cell.fill("0.3");
  book.replace(file, "$0.41030", "$0.50000");
  await expect.poll(() => user.cell("Schedule 150, Total").inputValue()).toBe("$0.62440");
  await cell.press("Enter");
  await user.sees('It is now "$0.50000"');
  expect([await cell.inputValue(), book.read(file).includes("$0.50000")]).toEqual(["0.3", true]);
  await cell.press("Enter");
  await expect.poll(() => book.read(file)).toContain("$0.30000");

  // The focus has moved down to the demand. What is typed replaces its new figure too.
  book.replace(file, "$0.12440", "$0.20000");
  await expect.poll(() => user.cell("Schedule 150, Demand").inputValue()).toBe("$0.20000");
  await user.page.keyboard.type("0.1\n");
  await expect.poll(() => book.read(file)).toContain("demand: $0.10000");
});

test("the terms keep their typing from tab to tab, and a book that breaks and mends is followed", async () => {
  const book = smallBook();
  const user = await visit(book, "#/filing?advice=25-02-G&tab=terms");
  await user.fill({ "Effective date": "2025-10-01", "Reason for less than statutory notice": "Prices fell." });
  const settings = book.read("book.yaml");
  book.write("book.yaml", `${settings}\tbroken: [`);
  await user.audit("The book cannot be read");
  book.write("book.yaml", settings);
  await user.follow("Package");
  await user.sees("The package lacks your unsaved typing");
  await user.follow("Terms");
  await user.press("Save");
  await user.sees("Effective Oct 1, 2025");
  await user.follow("Package");
  await user.sees("Application for less than statutory notice");
});

test("the book's text stays text on every screen", async () => {
  const markup = "<img src=x onerror=document.title=1>";
  const book = smallBook()
    .replace("book.yaml", "Sample Gas Company", markup)
    .replace(`${DRAFT}/filing.yaml`, "Yearly change in the cost of gas", markup)
    .append(`${DRAFT}/letter.md`, `${markup}\n`)
    .write(SCHEDULE, `title: ${markup}\ncharges:\n  basic:\n    label: ${markup}\nsheets:\n  101A: ${markup}\n`);
  const user = await visit(book, "#/filing?advice=25-02-G");
  for (const screen of [
    "Steps",
    "Rates",
    "Sheets",
    "Letter",
    "Terms",
    "Review",
    "Package",
    "Compare",
    "Tariff",
    "Filings",
  ]) {
    await user.follow(screen);
    await user.sees(screen, `a[aria-current=page]:text-is("${screen}")`);
    await user.sees(markup, "main");
    await expect.poll(() => user.page.getByText("Loading…").count()).toBe(0);
    expect(await user.page.locator("[onerror]").count()).toBe(0);
  }
});

test("the browser sets each piece of a sheet as wide as the PDF does", async () => {
  const { widthOf } = await import("../../src/document/layout/fonts.ts");
  const user = await visit(smallBook(), SHEET);
  await user.append("\n4. AVAILABLE To office fittings 11111, **WAVY Tariff** and *Yearly Average*.");
  await user.sees("Yearly Average", "[aria-label=Preview]");
  const pieces = await user.page.evaluate(async () => {
    await document.fonts.ready;
    return [...document.querySelectorAll(".page text")].map((piece) => [
      [piece.textContent, piece.getAttribute("class"), Number(piece.getAttribute("font-size"))],
      piece.getComputedTextLength(),
    ]);
  });
  expect(pieces.length).toBeGreaterThan(10);
  expect(pieces.filter(([piece, width]) => Math.abs(widthOf(...piece) - width) > 0.3)).toEqual([]);
});
