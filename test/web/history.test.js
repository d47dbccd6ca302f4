import { renameSync } from "node:fs";
import { userInfo } from "node:os";
import { expect, test } from "vitest";
import { parseFigure } from "../../src/core/figure.ts";
import { renderXlsx } from "../../src/render/xlsx.ts";
import { smallBook } from "../support/books.js";
import { contentsOf, DRAFT, refusal, served, uploadOf } from "./served.js";

const advice = "25-02-G";

async function open() {
  const book = smallBook().replace(`${DRAFT}/filing.yaml`, /\nexpect:[\s\S]*/, "\n");
  const web = await served(book);
  const stamped = async (route, more) => web.act(route, { advice, stamp: await web.stamp(), ...more });
  return {
    book,
    web,
    stamped,
    history: () => web.view("history", { advice }),
    setCommodity: (was, figure) =>
      web.act("rates/save", { advice, figures: [{ schedule: "150", name: "commodity", was, figure }] }),
    signOff: () => stamped("history/sign-off", { reviewer: "Director of Rates" }),
    refused: async (route, more) => refusal(web.post(route, { advice, stamp: await web.stamp(), ...more })),
  };
}

test("changes of every kind are listed, undone and redone byte for byte", async () => {
  const { book, web, stamped, history, setCommodity, refused } = await open();
  const states = [contentsOf(book.folder)];
  const { text } = await web.view("sheet", { advice, sheet: "101A" });
  const table = uploadOf("use.tsv", book.read(`${DRAFT}/determinants.csv`));
  for (const change of [
    () => setCommodity("$0.41030", "0.4"),
    () => web.act("sheet/save", { advice, sheet: "101A", was: text, text: `${text}\n\nBills are due monthly.` }),
    () => stamped("tables/upload", { kind: "workpapers", files: [table] }),
    () => web.act("terms/save", { advice, changes: [{ key: "docket", was: "", value: "UG 7" }] }),
  ]) {
    await change();
    states.push(contentsOf(book.folder));
  }
  const { steps } = await history();
  expect(steps.map(({ what }) => what)).toEqual([
    ["Terms: docket set to UG 7"],
    ["use.tsv added"],
    ["Sheet 101A: text changed"],
    ["Schedule 150: Commodity from $0.41030 to $0.40000"],
  ]);
  expect(steps[0].who).toBe(userInfo().username);
  expect(Math.abs(Date.parse(steps[0].when) - Date.now())).toBeLessThan(600_000);

  for (const [route, order] of [
    ["history/undo", [3, 2, 1, 0]],
    ["history/redo", [1, 2, 3, 4]],
  ]) {
    for (const at of order) {
      await stamped(route);
      expect(contentsOf(book.folder)).toEqual(states[at]);
    }
    expect((await refused(route)).message).toMatch(/has nothing to (un|re)do/);
  }
  await stamped("history/undo");
  await setCommodity("$0.40000", "0.3");
  expect((await history()).redo).toBeUndefined();
});

test("a change made by a command is a step of its own, and is never undone unseen", async () => {
  const { book, web, stamped, history, setCommodity } = await open();
  await setCommodity("$0.41030", "0.4");
  const [stamp, before] = [await web.stamp(), contentsOf(book.folder)];
  await book.json("set", advice, "150", "demand", "$0.20000");
  const after = contentsOf(book.folder);
  expect((await refusal(web.post("history/undo", { advice, stamp }))).status).toBe(409);
  const [step] = (await history()).steps;
  expect([step.who, step.what]).toEqual([undefined, ["Schedule 150: values, demand from $0.12440 to $0.20000"]]);
  await stamped("history/undo");
  expect(contentsOf(book.folder)).toEqual(before);
  await stamped("history/redo");
  expect(contentsOf(book.folder)).toEqual(after);
});

test("a link to a workbook and its record are one step", async () => {
  const { book, stamped, history, setCommodity } = await open();
  const rows = [[{ value: "Commodity" }, { value: parseFigure("$0.40000", {}) }]];
  book.write(`${DRAFT}/model.xlsx`, renderXlsx([{ name: "Summary", widths: [12, 12], rows }]));
  const before = contentsOf(book.folder);
  await setCommodity("$0.41030", "=model.xlsx!Summary!B1");
  expect(Object.keys(contentsOf(book.folder))).toHaveLength(Object.keys(before).length + 1);
  expect((await history()).steps).toHaveLength(1);
  await stamped("history/undo");
  expect(contentsOf(book.folder)).toEqual(before);
});

test("any later change clears a sign-off, and one that stands is kept when the filing is filed", async () => {
  const { book, stamped, history, setCommodity, signOff, refused } = await open();
  const cleared = async () => (await history()).steps.find(({ kind }) => kind === "sign-off").cleared;
  await signOff();
  expect(await cleared()).toBe(false);
  await setCommodity("$0.41030", "0.4");
  await stamped("history/undo");
  expect(await cleared()).toBe(true);

  await signOff();
  book.replace("book.yaml", "Sample Gas Company", "Other Gas Company");
  expect(await cleared()).toBe(true);

  await signOff();
  await stamped("filing/status", { status: "filed" });
  expect(await cleared()).toBe(false);
  expect((await refused("history/undo")).code).toBe("not-a-draft");
  expect((await history()).steps[0].what).toEqual(["Recorded as filed"]);
});

test("a filing with errors cannot be signed off", async () => {
  const { book, refused } = await open();
  book.append(`${DRAFT}/letter.md`, "\n{{nothing}}\n");
  expect((await refused("history/sign-off", { reviewer: "Counsel" })).message).toMatch("has errors");
});

test("a damaged or moved history stops no work, and undoes nothing wrongly", async () => {
  const { book, history, setCommodity, refused } = await open();
  await setCommodity("$0.41030", "0.4");
  book.write(`${DRAFT}/.history/log.json`, "<<<<<<< HEAD");
  expect((await refused("history/undo")).message).toMatch("damaged");
  await setCommodity("$0.40000", "0.3");
  expect((await history()).steps).toHaveLength(1);
  renameSync(book.path(DRAFT), book.path("filings/winter"));
  expect((await refused("history/undo")).message).toMatch("nothing to undo");
});
