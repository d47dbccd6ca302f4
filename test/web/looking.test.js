import { unzipSync } from "fflate";
import { expect, test } from "vitest";
import { copyOf, smallBook } from "../support/books.js";
import { DRAFT, refusal, served, wordsOn } from "./served.js";

const advice = "25-02-G";

test("the tariff of a date is searched, and the words found are boxed", async () => {
  const workbench = await served(smallBook());
  const found = await workbench.view("tariff", { on: "2025-01-01", search: "SHUTOFF $25.00" });
  expect(found).toMatchObject({ advice: "24-01-G", sheets: [{ sheet: "101" }] });
  const { pages } = await workbench.view("tariff/sheet", { advice: "24-01-G", sheet: "101", search: "$25.00" });
  expect(pages[0].found).toHaveLength(1);
  expect(await refusal(workbench.get("tariff", { on: "2020-01-01" }))).toMatchObject({ code: "unknown-filing" });
});

test("a rate's history leaves out drafts", async () => {
  const book = smallBook();
  const workbench = await served(book);
  const gas = async () =>
    (await workbench.view("tariff/rates", { schedule: "101" })).figures
      .find(({ name }) => name === "gas")
      .points.map(({ effective, text }) => [effective, text]);
  expect(await gas()).toEqual([["2024-11-01", "$0.57085"]]);
  await book.json("status", advice, "filed");
  expect(await gas()).toEqual([
    ["2024-11-01", "$0.57085"],
    ["2025-11-01", "$0.53470"],
  ]);
});

test("the grid has present, proposed, change and symbol, and knows what was typed", async () => {
  const { schedules } = await (await served(smallBook())).view("rates", { advice });
  const row = (number, name) =>
    schedules.find((each) => each.number === number).rows.find((each) => each.name === name);
  expect(row("101", "gas")).toMatchObject({
    present: "$0.57085",
    proposed: "$0.53470",
    change: "-$0.03615",
    symbol: "R",
  });
  expect(row("101", "gas").typed).toBeUndefined();
  expect(row("101", "gas.demand")).toMatchObject({ typed: "=150!demand", symbol: "I", own: false });
  expect(row("155", "amortization")).toMatchObject({ typed: "($0.02350)", symbol: "R", own: true });
  expect(row("101", "basic")).toMatchObject({ changed: false });
});

test("the impact and the calculator give the bill", async () => {
  const workbench = await served(smallBook());
  const [residential] = (await workbench.view("impact", { advice })).schedules;
  // 9.50 + 64 × 0.97135 and 9.50 + 64 × 0.92370; 7,680,000 × -0.04765.
  expect(residential.bill).toMatchObject({ present: "$71.67", proposed: "$68.62", change: "-$3.05" });
  expect(residential.revenue.change).toBe("-$365,952");
  const bill = (inputs) => workbench.get("bill", { on: "2025-01-01", schedule: "101", inputs: JSON.stringify(inputs) });
  expect(await (await bill([["usage", "64"]])).json()).toMatchObject({ total: "71.67" });
  expect(await refusal(bill([["usage", "-1"]]))).toMatchObject({ status: 422, code: "bad-bill" });
  expect(await refusal(bill([["useage", "1"]]))).toMatchObject({ status: 400 });
});

test("each finding leads to its screen", async () => {
  const book = smallBook()
    .replace(`${DRAFT}/filing.yaml`, "$0.53470", "$0.53740")
    .append(`${DRAFT}/letter.md`, "{{nothing}}\n")
    .append(`${DRAFT}/schedules/150.yaml`, "  demnad: $0.1\n")
    .write(`${DRAFT}/schedules/101.yaml`, "sheets:\n  101A:\n    text: |\n      3. Words.\n      4. {{nowhere}}\n");
  const { findings } = await (await served(book)).view("filing", { advice });
  const targetOf = (words) => findings.find(({ message }) => message.includes(words)).target;
  expect(targetOf("$0.53740")).toEqual({ tab: "terms", field: "expect" });
  expect(targetOf("nothing")).toEqual({ tab: "letter", line: 3 });
  expect(targetOf("demnad")).toEqual({ tab: "rates", schedule: "150", name: "demnad" });
  expect(targetOf("nowhere")).toEqual({ tab: "sheets", sheet: "101A", line: 2 });
});

test("an expected figure that cannot be worked out does not pass for one that agrees", async () => {
  const book = smallBook().replace(`${DRAFT}/schedules/150.yaml`, "$0.41030", "=lost");
  const workbench = await served(book);
  expect((await workbench.view("terms", { advice })).expect.map(({ fault }) => Boolean(fault))).toEqual([true, true]);
  expect((await workbench.get("impact", { advice })).status).toBe(422);
  await workbench.act("rates/save", {
    advice,
    figures: [{ schedule: "150", name: "commodity", was: "=lost", figure: "$0.41030" }],
  });
  expect((await workbench.view("terms", { advice })).expect.map(({ fault }) => Boolean(fault))).toEqual([false, false]);
});

test("the hints of an empty draft and an unlocked filing name screens, not commands or files", async () => {
  const workbench = await served(smallBook());
  await workbench.act("filing/start", { advice: "26-01-G", issued: "2026-10-20", effective: "2026-11-01" });
  const { findings } = await workbench.view("filing", { advice: "26-01-G" });
  expect(findings.map(({ code }) => code)).toEqual(expect.arrayContaining(["no-sheets", "no-lock", "short-notice"]));
  expect(findings.map(({ hint }) => hint).join("\n")).not.toMatch(/tariffwright|--|\.yaml|\.md|_/);
});

test("every file of the zip, and each document alone, has the bytes that build writes", async () => {
  const book = smallBook();
  const [workbench, built] = [await served(book), await book.build(advice, "--format", "pdf,md,docx")];
  const zip = unzipSync(await workbench.file("package/download", { advice, word: true }));
  expect(Object.keys(zip).toSorted()).toEqual([...built.files.map(({ path }) => path), "manifest.json"].toSorted());
  for (const [path, bytes] of Object.entries(zip)) expect(built.bytes(path).equals(bytes), path).toBe(true);
  for (const path of ["sheets/101.pdf", "advice-letter.docx", "rate-summary.xlsx", "workpapers.xlsx"])
    expect((await workbench.file("package/download", { advice, path })).equals(built.bytes(path)), path).toBe(true);
});

test("a filing with an error is only to be had as a proof", async () => {
  const workbench = await served(smallBook().replace(`${DRAFT}/filing.yaml`, "$0.53470", "$0.53740"));
  expect(await refusal(workbench.get("package/download", { advice }))).toMatchObject({ code: "expected-figure" });
  const proof = await workbench.get("package/download", { advice, path: "filing.pdf", proof: true });
  expect(proof.headers.get("content-disposition")).toContain("25-02-G-proof-filing.pdf");
});

test("a comparison boxes the words that differ", async () => {
  const workbench = await served(smallBook());
  const ends = { from: "24-01-G", to: advice };
  expect((await workbench.view("comparison", ends)).sheets.map(({ sheet }) => sheet)).toEqual([
    "101",
    "111",
    "150",
    "155",
  ]);
  const { to, redline } = await workbench.view("comparison/sheet", { ...ends, sheet: "101" });
  const boxed = (words) => {
    const { x, y } = to[0].ink.find(({ text }) => text === words);
    return to[0].found.some((box) => box.x === x && box.y < y && y < box.y + box.dy);
  };
  expect([boxed("$0.53470"), boxed("$0.41250")]).toEqual([true, false]);
  expect(wordsOn(redline)).toMatch(/\$0\.57085\s+\$0\.53470/);
});

test.each(["tariffs/avista-or", "tariffs/avista-wa"])(
  "every screen of every filing of %s has its data",
  async (source) => {
    const workbench = await served(copyOf(source));
    const { filings } = await workbench.view("book");
    expect(filings.length).toBeGreaterThan(2);
    for (const { advice } of filings) {
      for (const route of [
        "filing",
        "terms",
        "rates",
        "letter",
        "tables",
        "workpapers",
        "impact",
        "package",
        "bill/inputs",
      ])
        await workbench.view(route, { advice });
      for (const { sheet } of (await workbench.view("sheets", { advice })).sheets)
        expect(wordsOn((await workbench.view("sheet", { advice, sheet })).preview.pages)).toContain(`Sheet ${sheet}`);
    }
  },
);
