import { describe, expect, test } from "vitest";
import { bookAt, copyOf, scratch, smallBook, snapshot } from "../support/books.js";
import { contentsOf, DRAFT, refusal, served, uploadOf, wordsOn } from "./served.js";

const advice = "25-02-G";
const fresh = (fields) => Object.entries(fields).map(([key, value]) => ({ key, was: "", value }));
const totalOf = async (book, schedule, usage) => (await book.json("bill", schedule, "--usage", usage)).total;

/** The small book, without the expected figures that most changes would upset. */
async function opened() {
  const book = smallBook().replace(`${DRAFT}/filing.yaml`, /\nexpect:[\s\S]*/, "");
  return [book, await served(book)];
}

describe("figures", () => {
  const pasted = (total) => [
    { schedule: "150", name: "commodity", was: "$0.41030", figure: "0.4" },
    { schedule: "150", name: "total", was: "=commodity + demand", figure: total },
  ];

  test("a paste is shown first, and leaves a formula that agrees with it", async () => {
    const [book, workbench] = await opened();
    const before = snapshot(book.folder);
    const paste = { advice, figures: pasted("0.5244"), pasted: true };
    const { moved } = await workbench.act("rates/save", { ...paste, preview: true });
    expect(moved).toContainEqual(expect.objectContaining({ schedule: "101", name: "gas", proposed: "$0.52440" }));
    expect(snapshot(book.folder)).toEqual(before);
    await workbench.act("rates/save", paste);
    expect(book.read(`${DRAFT}/schedules/150.yaml`)).toBe(
      "schedule: 150\n\nvalues:\n  commodity: $0.40000\n  demand: $0.12440\n",
    );
  });

  test("a pasted total that disagrees refuses the whole paste", async () => {
    const [book, workbench] = await opened();
    const { message } = await refusal(
      workbench.post("rates/save", { advice, figures: pasted("0.5245"), pasted: true }),
    );
    expect(message).toBe('"total" in Schedule 150 works out to $0.52440, but 0.5245 was pasted');
    expect(book.read(`${DRAFT}/schedules/150.yaml`)).toContain("$0.41030");
  });

  test("a table is taken back only into the book that was shown", async () => {
    const [book, workbench] = await opened();
    const file = uploadOf("rates.csv", "schedule,name,proposed\n101,basic,$10.00\n");
    const { moved, stamp } = await workbench.act("rates/import", { advice, file });
    expect(moved).toMatchObject([{ name: "basic", change: "$0.50" }]);
    expect(book.has(`${DRAFT}/schedules/101.yaml`)).toBe(false);
    await workbench.act("rates/import", { advice, file, stamp });
    expect(await totalOf(book, "101", "0")).toBe("10.00");
    expect((await workbench.post("rates/import", { advice, file, stamp })).status).toBe(409);
  });
});

describe("text", () => {
  const sheet = "101A";
  const save = async (workbench, text, number = sheet) => {
    const { text: was } = await workbench.view("sheet", { advice, sheet: number });
    return workbench.act("sheet/save", { advice, sheet: number, was, text });
  };

  test("the preview has the next revision and its symbol, and writes nothing", async () => {
    const [book, workbench] = await opened();
    const before = snapshot(book.folder);
    const { text } = await workbench.view("sheet", { advice, sheet });
    const { pages } = await workbench.act("sheet/preview", {
      advice,
      sheet,
      text: `${text}\n4. A fee of {{reconnection}} applies.`,
    });
    for (const words of ["First Revision Sheet 101A", "$25.00", "(N)"]) expect(wordsOn(pages)).toContain(words);
    expect(snapshot(book.folder)).toEqual(before);
  });

  test.each([
    ["a draft", { advice: "X", issued: "2008-07-31", effective: "2008-10-01" }],
    [
      "an amendment",
      {
        advice: "X",
        issued: "2007-10-20",
        effective: "2007-11-01",
        replaces: "07-07-G Supplemental",
        onlyChangedSheets: true,
      },
    ],
  ])("the preview in %s is the very page that saving gives", async (_, terms) => {
    const pending = copyOf("tariffs/avista-or").replace(
      "filings/07-07-G-Supplemental/filing.yaml",
      "approved",
      "filed",
    );
    const workbench = await served(pending);
    await workbench.act("filing/start", terms);
    for (const [route, at] of [
      ["sheet", { advice: "X", sheet: "461A" }],
      ["letter", { advice: "X" }],
    ]) {
      const { text: was, preview: before } = await workbench.view(route, at);
      const text = `New words on {{410!usage}} and {{nothing}}.\n\n${was}`;
      const preview = await workbench.act(`${route}/preview`, { ...at, text });
      await workbench.act(`${route}/save`, { ...at, was, text });
      expect(preview).not.toEqual(before);
      expect(preview).toEqual((await workbench.view(route, at)).preview);
    }
  });

  test.each(["3. Not {{closed", "  indented: first\n\ttab # no comment\n---\n- x", "3. “Curly” 5¢ <b>&amp;"])(
    "%j is saved as typed",
    async (text) => {
      const [, workbench] = await opened();
      await save(workbench, text);
      expect((await workbench.view("sheet", { advice, sheet })).text).toBe(text);
    },
  );

  test("text that cannot be set gives its line and no page", async () => {
    const [, workbench] = await opened();
    const preview = await workbench.act("sheet/preview", { advice, sheet, text: "3. Words.\n4. Not {{closed" });
    expect(preview).toMatchObject({ pages: [], faults: [{ code: "template-syntax", textLine: 2 }] });
  });

  test("a letter keeps its file's line ends", async () => {
    const book = smallBook().write(`${DRAFT}/letter.md`, "One.\r\nTwo.\r\n");
    await (await served(book)).act("letter/save", { advice, was: "One.\nTwo.", text: "One.\nThree." });
    expect(book.read(`${DRAFT}/letter.md`)).toBe("One.\r\nThree.\r\n");
  });

  test("a guess is confirmed, changed and taken back with marks", async () => {
    const [, workbench] = await opened();
    await save(workbench, "3. The customer may not sell this gas on to any neighbor.");
    const state = async () => {
      const { guesses, sheets } = await workbench.view("filing", { advice });
      return [guesses, sheets.find((each) => each.sheet === sheet).symbols];
    };
    const [[{ at }], symbols] = await state();
    expect(symbols).toEqual(["C"]);
    for (const symbol of ["C", "T"]) {
      await workbench.act("sheet/mark", { advice, sheet, mark: { symbol, at } });
      expect(await state()).toEqual([[], [symbol]]);
    }
    await workbench.act("sheet/unmark", { advice, sheet, mark: { symbol: "T", at } });
    expect((await state())[0]).toHaveLength(1);
    const wrong = workbench.post("sheet/mark", { advice, sheet: "101", mark: { symbol: "I", at: "$0.53470" } });
    expect(await refusal(wrong)).toMatchObject({ code: "mark-contradicts" });
  });

  test("a stale copy is confirmed", async () => {
    const [book, workbench] = await opened();
    await save(workbench, "3. The customer may not resell this gas.");
    book.replace("filings/24-01-G/schedules/101.yaml", "anyone else", "anybody else");
    const stale = async () =>
      (await workbench.view("filing", { advice })).findings.filter(({ code }) => code === "stale-copy");
    expect(await stale()).toMatchObject([{ target: { tab: "sheets", sheet } }]);
    await workbench.act("sheet/confirm-copy", { advice, sheet, stamp: await workbench.stamp() });
    expect(await stale()).toEqual([]);
  });
});

describe("schedules", () => {
  const blocks = {
    way: "blocks",
    rows: [
      { key: "100", rate: "$0.50" },
      { key: "", rate: "$0.25" },
    ],
  };

  test("a new schedule gets charges, a value and a second sheet, and bills", async () => {
    const [book, workbench] = await opened();
    const at = { advice, schedule: "120" };
    await workbench.act("schedule/add", { ...at, changes: fresh({ title: "Vehicle Fuel" }), text: "{{charges}}" });
    await workbench.act("schedule/add-charge", {
      ...at,
      name: "fuel",
      changes: fresh({ label: "Fuel", per: "therm" }),
      pricing: blocks,
    });
    await workbench.act("schedule/add-value", { ...at, name: "deposit", figure: "$75.00" });
    await workbench.act("schedule/add-sheet", { ...at, sheet: "120A", text: "The deposit is {{deposit}}." });
    // 100 × 0.50 + 40 × 0.25.
    expect(await totalOf(book, "120", "140")).toBe("60.00");
    expect((await book.build(advice)).read("sheets/120A.md")).toContain("$75.00");
  });

  test("a charge goes from parts to other parts, to blocks, and back to what it was", async () => {
    const [book, workbench] = await opened();
    const [at, before] = [{ advice, schedule: "101" }, snapshot(book.folder)];
    const reprice = async (value) => {
      const { pricing: was } = (await workbench.view("schedule", at)).charges.find(({ name }) => name === "gas");
      await workbench.act("schedule/save-charge", { ...at, name: "gas", changes: [], pricing: { was, value } });
    };
    // Besides the gas, 200 therms cost 9.50 + 200 × (0.41250 - 0.02350) = 87.30.
    await reprice({
      way: "parts",
      rows: [
        { key: "commodity", rate: "$0.40" },
        { key: "storage", rate: "$0.01" },
      ],
    });
    expect(await totalOf(book, "101", "200")).toBe("169.30");
    await reprice(blocks);
    expect(await totalOf(book, "101", "200")).toBe("162.30");
    await workbench.act("schedule/undo", {
      ...at,
      member: { group: "charges", name: "gas" },
      stamp: await workbench.stamp(),
    });
    expect(contentsOf(book.folder)).toEqual(before);
  });

  test.each([
    ["a charge", { schedule: "101", member: { group: "charges", name: "basic" } }, "101"],
    ["a sheet", { schedule: "101", member: { group: "sheets", name: "101A" } }, "101A"],
    ["a schedule", { schedule: "111" }, "111"],
  ])("%s is discontinued, and that is undone", async (_, what, sheet) => {
    const [book, workbench] = await opened();
    const before = snapshot(book.folder);
    await workbench.act("schedule/discontinue", { advice, ...what, stamp: await workbench.stamp() });
    const { sheets } = await workbench.view("sheets", { advice });
    expect(sheets.find((each) => each.sheet === sheet).symbols).toContain("D");
    await workbench.view("rates", { advice });
    await workbench.act("schedule/undo", { advice, ...what, stamp: await workbench.stamp() });
    expect(contentsOf(book.folder)).toEqual(before);
  });

  test.each([
    ["schedule/add", { schedule: "101", changes: fresh({ title: "Again" }), text: "x" }, "duplicate"],
    ["schedule/add", { schedule: "120", changes: [], text: "x" }, "missing-key"],
    ["schedule/add-sheet", { schedule: "150", sheet: "101a", text: "x" }, "duplicate"],
    ["schedule/add-value", { schedule: "101", name: "basic", figure: "$1" }, "duplicate"],
    ["schedule/add-value", { schedule: "101", name: "fee", figure: "1,5" }, "bad-figure"],
    ["schedule/discontinue", { schedule: "150", member: { group: "values", name: "demand" } }, "unknown-name"],
    ["terms/save", { changes: [{ key: "effective", was: "2025-11-01", value: "2025-01-01" }] }, "bad-date"],
    ["terms/save", { changes: [{ key: "issued", was: "2025-09-15", value: "" }] }, "missing-key"],
    ["terms/save", { changes: [{ key: "advice", was: advice, value: "24-01-G" }] }, "duplicate"],
    ["terms/save", { changes: fresh({ "authority.order": "01" }) }, "missing-key"],
    ["terms/expect", { formula: "101!gass", was: "", figure: "$1" }, "unknown-name"],
    ["tables/upload", { kind: "determinants", files: [uploadOf("d.csv", "schedule,customers\n101,5\n")] }, "bad-table"],
    ["tables/upload", { kind: "workpapers", files: [uploadOf("page.html", "<p>")] }, "bad-table"],
  ])("%s of %j is refused", async (route, body, code) => {
    const [book, workbench] = await opened();
    const before = snapshot(book.folder);
    const stamp = /upload|discontinue/.test(route) ? await workbench.stamp() : undefined;
    expect(await refusal(workbench.post(route, { advice, ...body, stamp }))).toMatchObject({ status: 422, code });
    expect(snapshot(book.folder)).toEqual(before);
  });
});

describe("terms and settings", () => {
  test("what is added and removed again leaves the file as it was", async () => {
    const [book, workbench] = await opened();
    const file = `${DRAFT}/filing.yaml`;
    const before = book.read(file);
    const added = fresh({
      "authority.order": "01",
      "authority.docket": "UG-1",
      less_than_statutory_notice: "Prices: up #1",
    });
    await workbench.act("terms/save", { advice, changes: added });
    await workbench.act("terms/expect", { advice, formula: "bill(101, 64)", was: "", figure: "$68.62" });
    expect((await book.build(advice)).read("lsn-application.md")).toMatch(/Prices: up \\?#1/);
    await workbench.act("terms/save", {
      advice,
      changes: added.map(({ key, value }) => ({ key, was: value, value: "" })),
    });
    await workbench.act("terms/expect", { advice, formula: "bill(101, 64)", was: "$68.62", figure: "" });
    expect(book.read(file)).toBe(before);
  });

  test("a draft's advice number is corrected", async () => {
    const [book, workbench] = await opened();
    await workbench.act("terms/save", { advice, changes: [{ key: "advice", was: advice, value: "25-03-G" }] });
    expect((await book.json("status")).filings.at(-1).advice).toBe("25-03-G");
  });

  test("a party on the service list gives the package its certificate", async () => {
    const [book, workbench] = await opened();
    const fields = [
      { key: "name", value: "Consumer Counsel" },
      { key: "address", value: "1 Main Street\nOlympia" },
    ];
    await workbench.act("settings/person", { list: "service_list", was: "", fields });
    await workbench.act("settings/save", { changes: fresh({ letterhead: "2 High Street\r\nSpokane" }) });
    const built = await book.build(advice);
    expect(built.read("certificate-of-service.md")).toContain("Consumer Counsel");
    expect(built.read("advice-letter.md")).toContain("2 High Street");
    const { was } = (await workbench.view("settings")).service_list;
    await workbench.act("settings/person", { list: "service_list", was, at: "0", fields: [] });
    expect(book.read("book.yaml")).not.toContain("service_list");
  });
});

describe("workpapers", () => {
  test("determinants take the place of those in another format", async () => {
    const [book, workbench] = await opened();
    const files = [uploadOf("Book1.tsv", "schedule\tcustomers\ttypical use\tannual use\n101\t10\t64\t1,000\n")];
    const { replaced, stamp } = await workbench.act("tables/upload", { advice, kind: "determinants", files });
    expect(replaced).toEqual(["determinants.csv"]);
    await workbench.act("tables/upload", { advice, kind: "determinants", files, stamp });
    expect(book.has(`${DRAFT}/determinants.csv`)).toBe(false);
    // 1,000 × -0.04765.
    expect((await workbench.view("impact", { advice })).revenue.change).toBe("-$48");
  });

  test("the adjustment is shown first, then writes what pga writes", async () => {
    const [book, twin] = [copyOf("test/fixtures/workpapers-book"), copyOf("test/fixtures/workpapers-book")];
    const workbench = await served(book);
    const { moved, stamp } = await workbench.act("pga/apply", { advice });
    expect(moved.length).toBeGreaterThan(4);
    expect(snapshot(book.folder)).toEqual(snapshot(twin.folder));
    await workbench.act("pga/apply", { advice, stamp });
    await twin.json("pga", advice);
    expect(contentsOf(book.folder)).toEqual(snapshot(twin.folder));
  });

  test("settings are started, added to and removed through their outline", async () => {
    const [book, workbench] = await opened();
    await workbench.act("workpapers/start", { advice });
    expect(book.has(`${DRAFT}/workpapers/inputs.xlsx`)).toBe(true);
    const set = (path, value, was = "") => workbench.act("workpapers/set", { advice, path, was, value });
    await set(["rates", "150!commodity"], ["commodity"]);
    await set(["embedded"], []);
    await set(["embedded", "demand"], ["150!demand"]);
    await set(["accounts", "gas", "amortize", "classes"], ["firm", "interruptible"]);
    await set(["cost_of_gas", "hedges"], undefined, "hedges");
    const { settings } = await workbench.view("workpapers", { advice });
    const rows = new Map(settings.map((row) => [row.path.join("/"), row]));
    expect(rows.get("rates/150!commodity").value).toBe("commodity");
    expect(rows.get("embedded").lacking.map(({ key }) => key)).toEqual(["commodity"]);
    expect(rows.get("accounts/gas/amortize/classes")).toMatchObject({ takes: "list", value: "firm\ninterruptible" });
    expect(rows.has("cost_of_gas/hedges")).toBe(false);
  });
});

test("a folder becomes a book, and a sheet is imported once it has been shown", async () => {
  const book = bookAt(`${scratch()}/new`);
  const workbench = await served(book);
  await workbench.act("book/start", { jurisdiction: "oregon", utility: "Valley Gas" });
  const text = "Second Revision Sheet 7\n\nSCHEDULE 7\nGENERAL SERVICE\n\nCustomer Charge: $8.00 per month\n";
  const input = { files: [uploadOf("7.txt", text)], advice: "20-1", issued: "2020-01-02", effective: "2020-02-03" };
  const before = snapshot(book.folder);
  const { sheets, stamp } = await workbench.act("book/import", input);
  expect(sheets).toMatchObject([{ designation: "Second Revision Sheet 7" }]);
  expect(snapshot(book.folder)).toEqual(before);
  await workbench.act("book/import", { ...input, stamp });
  expect((await workbench.view("tariff", { on: "2020-02-03" })).sheets).toMatchObject([{ sheet: "7" }]);

  const { advice } = (await workbench.view("book")).filings[0];
  await workbench.act("filing/reopen", { advice });
  await workbench.act("sheet/notes", { advice, sheet: "7", changes: [{ key: "revision", was: "2", value: "3" }] });
  await workbench.act("filing/status", { advice, status: "approved", stamp: await workbench.stamp() });
  expect((await book.json("history", "7")).revisions[0].designation).toBe("Third Revision Sheet 7");
  expect(await refusal(workbench.post("filing/reopen", { advice }))).toMatchObject({ code: "bad-status" });
});

test("no filing is reopened that has been filed, or that another builds on", async () => {
  const [book, workbench] = await opened();
  await book.json("status", advice, "filed");
  book.remove(`${DRAFT}/filing.lock`);
  for (const each of ["24-01-G", advice])
    expect(await refusal(workbench.post("filing/reopen", { advice: each }))).toMatchObject({ code: "bad-status" });
});
