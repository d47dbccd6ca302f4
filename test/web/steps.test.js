import { expect, test } from "vitest";
import { BODY, builtPage, DRAFT, filedPdf, linesOn, setPrinted } from "../import/filed-pages.js";
import { bookAt, copyOf, scratch } from "../support/books.js";
import { refusal, served, uploadOf } from "./served.js";

async function imported(pages, options = {}) {
  const book = bookAt(scratch());
  const workbench = await served(book);
  await workbench.act("book/start", { jurisdiction: "general", utility: "Ridge Gas", tariff: "No. 4" });
  const files = [uploadOf("tariff.pdf", await filedPdf(pages))];
  await workbench.act("book/import", { files, ...options, stamp: await workbench.stamp() });
  return { book, workbench };
}

const nextOf = ({ steps }) => steps.find(({ state }) => state === "open")?.name;
const FOOTER = ["Issued: January 15, 2030||Effective: March 1, 2030"];

test("one example of a designation settles every question about it", async () => {
  const { workbench } = await imported(
    [12, 13, 14].map((number) => ({ header: [`Ridge Gas||Folio ${number} Issue 3`], footer: FOOTER })),
  );
  const asked = async () =>
    (await workbench.view("import/questions")).questions.filter(({ code }) => code === "import-designation");
  const before = await asked();
  expect(before.map(({ page, kind }) => [page, kind])).toEqual([1, 2, 3].map((page) => [page, 0]));
  expect(before[0].hint).not.toContain("--designation");
  const { source } = before[0];

  const twice = { source, printed: "Folio 3 Issue 3", sheet: "3", revision: "3" };
  expect((await refusal(workbench.post("import/designation", twice))).message).toContain("stands twice");
  const sample = { source, printed: "Folio 13 Issue 3", sheet: "13", revision: "3" };
  expect(await workbench.act("import/designation", sample)).toEqual({ sheets: 3, numbered: 3 });
  expect(await asked()).toEqual([]);
  expect((await refusal(workbench.get("import/source", { source: "book.yaml" }))).code).toBe("unreadable-file");
});

test("one answer places a date on every sheet, and the file is read again as it was first asked for", async () => {
  const { book, workbench } = await imported(
    [1, 2, 3].map((number) => ({
      header: [`Ridge Gas||Third Revised Sheet No. ${number}`],
      footer: [`Issued: January 15, 2030||Bills rendered from 03/0${number}/2030`],
    })),
    { pages: "1-2" },
  );
  const asked = () => workbench.view("import/questions");
  const [{ id, date }] = (await asked()).questions;
  expect(date).toBe("03/01/2030");
  expect((await refusal(workbench.post("import/date", { id, kind: "issued" }))).message).toContain("another date");
  await workbench.act("import/date", { id, kind: "effective" });
  const { questions, sheets } = await asked();
  expect(sheets.map(({ sheet }) => sheet)).toEqual(["1", "2"]);
  expect(questions.filter(({ code }) => code === "import-dates")).toEqual([]);
  expect((await workbench.view("filing", { advice: "Opening" })).effective).toBe("2030-03-02");

  await book.json(...DRAFT);
  await setPrinted(book, "31-04", "$0.41250", "$0.45000");
  expect(linesOn((await builtPage(book, "31-04")).page)).toContain(
    "Issued: January 15, 2031 Bills rendered from 03/01/2031",
  );
});

test("a monthly filing is followed a month later, and its copied workpapers are still to be filled in", async () => {
  const workbench = await served(copyOf("tariffs/california"));
  expect((await workbench.view("agenda")).last).toMatchObject({ advice: "412-G", next: "2025-12-10" });
  await workbench.act("filing/next", { advice: "413-G", from: "412-G" });
  expect(nextOf(await workbench.view("filing", { advice: "413-G" }))).toBe("workpapers");
  expect((await workbench.view("filing/choices", { replaces: "412-G" })).advice).toBe("412-G-A");
});

test("open questions are counted until they are answered, and charges wait for a bill that they give", async () => {
  const body = [...BODY, "Winter surcharge, November to March||$0.10000 per therm"];
  const { book, workbench } = await imported([{ header: ["Ridge Gas||Third Revised Sheet No. 7"], body }]);
  const opening = () => workbench.view("filing", { advice: "Opening" });
  const { questions } = await workbench.view("import/questions");
  expect([(await opening()).questions, nextOf(await opening())]).toEqual([questions.length, "questions"]);
  await workbench.act("import/answer", { ids: questions.map(({ id }) => id) });
  expect([(await opening()).questions, nextOf(await opening())]).toEqual([0, "gas-cost"]);

  // 9.50 + 100 × (0.41250 + 0.10000).
  const { schedule } = await workbench.view("charges");
  const known = { schedule, usage: "100", month: "2031-01", total: "60.75" };
  const [rates] = (await workbench.act("charges/find", known)).ways;
  expect((await refusal(workbench.post("charges/confirm", { ...known, total: "60.76", rates }))).code).toBe("bad-bill");
  await workbench.act("charges/confirm", { ...known, rates });
  expect((await book.json("bill", schedule, "--usage", "100", "--month", "2031-01")).total).toBe("60.75");
});

test("a filing's steps and timeline follow what the commission does", async () => {
  const book = copyOf("tariffs/basalt-id");
  await book.json("draft", "26-01", "--issued", "2026-02-02", "--effective", "2026-03-16");
  const workbench = await served(book);
  const advice = "26-01";
  const filing = (own = advice) => workbench.view("filing", { advice: own });
  const record = async (status, more) =>
    workbench.act("filing/status", { advice, status, stamp: await workbench.stamp(), ...more });
  expect(nextOf(await filing())).toBe("changes");
  await book.json("set", advice, "101", "basic", "$12.00");
  await record("filed");
  expect(nextOf(await filing())).toBe("commission");
  await record("extended", { effective: "2026-04-01", on: "2026-03-02" });
  await record("suspended", { through: "2026-09-30", on: "2026-03-24", order: "88", docket: "G-1" });
  expect(nextOf(await filing())).toBe("comply");
  expect((await filing()).timeline.slice(-3).map(({ day, what }) => `${day} ${what}`)).toEqual([
    "2026-03-02 Extended, to take effect on April 1, 2026",
    "2026-03-24 Suspended by Order 88, through September 30, 2026",
    "2026-09-30 Last day of the suspension",
  ]);
  const dates = { issued: "2026-08-20", effective: "2026-09-01" };
  await workbench.act("filing/start", { advice: "26-03", compliesWith: advice, order: "120", docket: "G-1", ...dates });
  expect((await filing("26-03")).steps[0]).toMatchObject({ name: "changes", state: "done" });
});

test("filings of one day show their shares, and the one on the cost of gas is the one to follow", async () => {
  const workbench = await served(copyOf("tariffs/basalt-id"));
  const { advices, rows } = await workbench.view("impact/together", { advice: "25-03" });
  const cents = (text) => Number(text.replace(/[$.,]/g, ""));
  const [present, first, second, change, proposed] = rows[0].slice(1).map(cents);
  expect(advices).toEqual(["25-02", "25-03"]);
  expect([first + second, present + change]).toEqual([change, proposed]);
  expect(first).toBeLessThan(0);
  expect((await workbench.view("agenda")).last.advice).toBe("25-02");
});

const numbered = (number, edition, body) => ({
  header: [`Ridge Gas||${edition} Revised Page No. ${number}`],
  body,
  footer: FOOTER,
});

test("an order that a title page cites in its text can be let stand", async () => {
  const title = ["|GAS SERVICE TARIFF|", "These rates apply from March 1, 2030 under Docket No. R-2030-17.||"];
  const supplement = (page) => ({ ...page, header: ["||Supplement No. 12 to", ...page.header] });
  const { workbench } = await imported([numbered(1, "Twelfth", title), numbered(2, "Third")].map(supplement));
  const { chosen } = await workbench.view("gas-cost");
  await workbench.act("gas-cost/link", { parts: chosen, schedules: [] });
  const { advice } = await workbench.act("filing/next", { advice: "Supplement 13", from: "Opening" });
  const [{ schedule, name, typed }] = (await workbench.view("filing/figures", { advice })).figures;
  await workbench.act("rates/save", { advice, figures: [{ schedule, name, was: typed, figure: "0.45" }] });
  const stateOf = async () =>
    (await workbench.view("filing", { advice })).steps.find((each) => each.name === "fields").state;
  const { fields, stamp } = await workbench.view("filing/fields", { advice });
  expect([fields.find((each) => each.name === "docket").before, await stateOf()]).toEqual([["R-2030-17"], "open"]);
  await workbench.act("filing/give-fields", {
    advice,
    stamp,
    keepOrders: true,
    fields: [{ name: "docket", value: "" }],
  });
  expect(await stateOf()).toBe("done");
});

test("some pages of a later PDF are taken as they were filed", async () => {
  const { workbench } = await imported([numbered(2, "Third")]);
  await workbench.act("filing/start", { advice: "later", issued: "2032-01-02", effective: "2032-02-02" });
  const page = (edition, rate, year) => ({
    ...numbered(
      2,
      edition,
      BODY.map((line) => line.replace("0.41250", rate)),
    ),
    footer: FOOTER.map((line) => line.replaceAll("2030", year)),
  });
  const files = [
    uploadOf("later.pdf", await filedPdf([page("Fourth", "0.45000", "2031"), page("Fifth", "0.50000", "2032")])),
  ];
  const { advice } = await workbench.act("sheets/revised", {
    advice: "later",
    files,
    asFiled: true,
    pages: "1",
    stamp: await workbench.stamp(),
  });
  expect((await workbench.view("filing", { advice })).effective).toBe("2031-03-01");
  const rows = (await workbench.view("rates", { advice })).schedules.flatMap((each) => each.rows);
  expect(rows.filter(({ changed }) => changed).map(({ proposed }) => proposed)).toEqual(["$0.45000"]);
});

test("a closed month is corrected from one grid", async () => {
  const book = copyOf("tariffs/avista-or");
  await book.json("status", "08-06-G", "filed");
  const workbench = await served(book);
  const month = "2008-08";
  const actuals = (demand) => ({
    name: "actuals",
    cells: [
      "month,general,large,interruptible,commodity cost,demand cost",
      `${month},2000000,290000,210000,2000000,${demand}`,
    ].map((row) => row.split(",")),
  });
  const others = [
    { name: "releases", cells: [["month", "deal", "revenue", "revenue at full rate"]] },
    {
      name: "margin-reduction",
      cells: [
        ["month", "deferral"],
        [month, "-$60,000"],
      ],
    },
  ];
  await workbench.act("close/book", {
    month,
    tables: [actuals(2045000), ...others],
    files: [],
    stamp: await workbench.stamp(),
  });
  const { exhibits } = await workbench.act("close/book", {
    month,
    tables: [actuals(2093000)],
    files: [],
    adjust: "Rebilled",
  });
  // All of a difference in demand costs is deferred.
  expect(exhibits[0].rows.flat()).toContain("$48,000.00");
  expect(await workbench.view("closes")).toEqual({ closed: [month], next: "2008-09" });
});
