import { expect, test } from "vitest";
import { newBook, pdf } from "../import/support.js";
import { smallBook } from "../support/books.js";
import { DRAFT, served } from "./served.js";

const advice = "25-02-G";

test("each figure of a page has its own name, even beside an equal one, and leads to the figures typed", async () => {
  const web = await served(smallBook());
  const text = "{{gas.commodity}} equals **{{150!commodity}}** but not $0.41030.";
  const { pages, chips } = await web.act("sheet/preview", { advice, sheet: "101A", text });
  const [{ figures, ink }] = pages;
  expect(figures.map(({ name }) => name)).toEqual(["101!gas.commodity", "150!commodity"]);
  const bold = ink.find(({ face, text }) => face === "bold" && text.startsWith("$0.41030"));
  // In Arial the dollar sign and the six digits are 0.556 em each, and the point is 0.278.
  expect([figures[1].x, figures[1].dx]).toEqual([bold.x, expect.closeTo(7 * 5.56 + 2.78, 1)]);
  expect(chips[1]).toEqual({ code: "{{150!commodity}}", prints: "$0.41030", label: "Schedule 150, Commodity" });

  const { typed, explanation } = await web.view("figure", { advice, name: "101!gas" });
  expect(typed.map(({ label, typed, itself }) => [label, typed, itself])).toEqual([
    ["Schedule 150, Commodity", "$0.41030", false],
    ["Schedule 150, Demand", "$0.12440", false],
  ]);
  expect(explanation).toMatchObject({ label: "Schedule 101, Cost of Gas", working: "$0.41030 + $0.12440" });
  expect((await web.view("figure", { advice, name: "present(150!demand)" })).typed).toEqual([]);
});

test("an imported sheet has its figures where they were filed, before and after one changes", async () => {
  const page = (put) => {
    put("Ridge Gas Company", 72, 40);
    put("First Revised Sheet No. 10", 380, 40);
    put("Canceling Original Sheet No. 10", 380, 52);
    put("Schedule 10", 72, 90, { width: 450, align: "center" });
    put("Basic Charge", 90, 160);
    put("$6.50", 250, 160);
    put("per month", 330, 160);
    put("Another reading of the meter costs $12.00 if the first was right.", 72, 300);
    put("Issued: May 2, 2022", 72, 720);
    put("Effective: June 1, 2022", 380, 720);
  };
  const book = await newBook();
  await book.import({ "a.pdf": await pdf([page]) });
  await book.json("draft", advice, "--issued", "2025-09-01", "--effective", "2025-11-01");
  const web = await served(book);
  const basic = async () => (await web.view("sheet", { advice, sheet: "10" })).preview.pages[0].figures[0];
  const filed = await basic();
  expect(filed).toMatchObject({ text: "$6.50", x: expect.closeTo(250, 0), y: expect.closeTo(159, -1) });
  const [{ schedule, name, typed }] = (await web.view("figure", { advice, name: filed.name })).typed;
  await web.act("rates/save", { advice, figures: [{ schedule, name, was: typed, figure: "7.25" }] });
  expect(await basic()).toMatchObject({ name: filed.name, text: "$7.25", x: expect.closeTo(250, 0), y: filed.y });
});

test("every choice prints what it offers, and only a letter is offered what is present or changes", async () => {
  const web = await served(smallBook());
  const { choices } = await web.view("figure/choices", { advice });
  const gas = choices.find(({ label }) => label === "Cost of Gas");
  expect([gas.present, gas.proposed, gas.change].map(({ prints }) => prints)).toEqual([
    "$0.57085",
    "$0.53470",
    "-$0.03615",
  ]);
  const offered = choices.flatMap(({ present, proposed, change }) => [present, proposed, change].filter(Boolean));
  const { chips, faults } = await web.act("letter/preview", {
    advice,
    text: offered.map(({ name }) => `{{${name}}}`).join("\n\n"),
  });
  expect(faults).toEqual([]);
  const figures = offered.filter(({ kind }) => kind !== "words");
  expect(figures.map(({ name }) => chips.find(({ code }) => code === `{{${name}}}`).prints)).toEqual(
    figures.map(({ prints }) => prints),
  );
  expect(choices.filter(({ label }) => /[_!]/.test(label))).toEqual([]);
  const onSheet = await web.view("figure/choices", { advice, sheet: "101" });
  expect(onSheet.choices.filter(({ present, change }) => present || change)).toEqual([]);
});

test("a title in capitals does not shout in the letter's sentences", async () => {
  const book = smallBook().write(`${DRAFT}/schedules/101.yaml`, "title: FIRM HOME SERVICE\nservice: discontinued\n");
  expect((await book.build(advice)).read("advice-letter.md")).toMatch("A Firm Home Service customer");
});
