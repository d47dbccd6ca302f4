import { describe, expect, test } from "vitest";
import { removeFromYaml, setInYaml } from "../../src/edit/yaml-splice.ts";
import { smallBook, snapshot } from "../support/books.js";
import { twoFilingBook } from "../support/revisions.js";

const FILE = "filings/25-02-G/schedules/150.yaml";

describe("a YAML edit leaves every other byte alone", () => {
  test.each([
    ["a:   1   # why\n\n# more\nb: 2\n", ["a"], "9", "a:   9   # why\n\n# more\nb: 2\n"],
    ['a: "1"\n', ["a"], "9", 'a: "9"\n'],
    ["a:\r\n    b: 1 # one\r\n\r\nc: 2", ["a", "d"], "9", "a:\r\n    b: 1 # one\r\n    d: 9\r\n\r\nc: 2"],
    ["a: # none yet\nc: 2\n", ["a", "b"], "9", "a: # none yet\n  b: 9\nc: 2\n"],
    ["a: { b: 1 }\n", ["a", "c"], "$1,000", 'a: { b: 1, c: "$1,000" }\n'],
    ["a:\n- b: 1\n- b: 2\n", ["a", 1, "b"], "9", "a:\n- b: 1\n- b: 9\n"],
    ["a: | # text\n  one\n\n  two\n\nb: 2\n", ["a"], "x\n\ny\n", "a: | # text\n  x\n\n  y\n\nb: 2\n"],
    ["a:\n  t: |\n    one\n# end\n", ["a", "u"], "Advice #2", 'a:\n  t: |\n    one\n  u: "Advice #2"\n# end\n'],
    ["# empty", ["a"], "9", "# empty\na: 9\n"],
  ])("%j", (source, path, value, expected) => {
    expect(setInYaml(source, path, value, "f")).toBe(expected);
  });

  test("in removing", () => {
    expect(removeFromYaml("a:\r\n  - 1\r\n  - 2\r\n# kept\r\nb: 2\r\n", ["a"], "f")).toBe("# kept\r\nb: 2\r\n");
  });

  test("and refuses a value that another place shares", () => {
    expect(() => setInYaml("a: &x 1\nb: *x\n", ["a"], "2", "f")).toThrow(/shared/);
  });
});

describe("set", () => {
  test("keeps a file's encoding, comments and line ends, and shows what follows", async () => {
    const saved = (rate) =>
      Buffer.from(
        `\uFEFFschedule: 150\r\n\r\nvalues: # from the model\r\n   commodity:  ${rate} # 41¢\r\n   demand: $0.12440\r\n`,
        "utf16le",
      );
    const book = smallBook().write(FILE, saved("$0.41030"));
    const { figures } = await book.json("set", "25-02-g", "150", "commodity", "$0.40000");
    expect(snapshot(book.folder)[FILE]).toBe(saved("$0.40000").toString("latin1"));
    expect(figures).toContainEqual(
      expect.objectContaining({ name: "111!gas", before: "0.53470", after: "0.52440", change: "-0.01030" }),
    );
  });

  test.each([
    ["101", "basic", "10", "$10.00"],
    ["101", "reconnection", "$30", "$30"],
    ["101", "gas.demand", "=150!demand + $0.01", "$0.54470"],
    ["111", "delivery.block3", "0.2", "$0.20000"],
    ["111", "delivery.block1.size", "300", "All over 1,100"],
    ["155", "amortization", "-0.03", "($0.03000)"],
    ["155", "amortization", "-$0.03", "-$0.03"],
  ])("%s %s %s prints %s", async (schedule, name, figure, printed) => {
    const book = smallBook()
      .replace("filings/25-02-G/filing.yaml", /expect:[\s\S]*/, "")
      .remove("filings/25-02-G/determinants.csv");
    await book.json("set", "25-02-G", schedule, name, figure);
    expect((await book.build("--format", "md")).read(`sheets/${schedule}.md`)).toContain(printed);
  });

  test("changes a charge's own date, and a figure beside its blocks", async () => {
    const blocks = [
      { over: "103%", rate: "$1.00" },
      { over: "105%", rate: "$2.00" },
    ];
    const charges = {
      overrun: { label: "Overrun", per: "therm", billed_on: "overrun", blocks, zero_allocation: "$2.00" },
      credit: { label: "Credit", per: "therm", rate: "-$0.01", expires: "2022-10-31" },
    };
    const book = twoFilingBook({ charges, sheets: { 7: "{{charges}}" } }, {});
    await book.json("set", "B", "7", "overrun.zero_allocation", "$3.00");
    await book.json("set", "B", "7", "credit.expires", "10/31/2023");
    expect((await book.build()).read("sheets/7.md")).toMatch(/\$3\.00.*\(I\)[\s\S]*October 31, 2023.*\(C\)/);
  });

  test.each([
    [["150", "demnad", "$0.1"], 'Did you mean "demand"'],
    [["151", "demand", "$0.1"], "no Schedule 151"],
    [["150", "demand", "$0,1"], "bad-figure"],
    [["150", "demand", ".50"], "single quotes"],
    [["150", "demand", "=total"], "cycle"],
    [["101", "gas", "$0.5"], "Set one of those"],
    [["111", "delivery", "$0.5"], "delivery.block1"],
  ])("%j is refused, and nothing is written", async (call, message) => {
    const book = smallBook();
    const before = snapshot(book.folder);
    expect(await book.run("set", "25-02-G", ...call)).toMatchObject({
      status: 1,
      err: expect.stringContaining(message),
    });
    expect(snapshot(book.folder)).toEqual(before);
  });
});

describe("draft", () => {
  test("copied text puts no sheet in the filing until it is changed", async () => {
    const book = smallBook();
    await book.json(
      "draft",
      "Advice #7/2026",
      "--issued",
      "9/15/2026",
      "--effective",
      "November 1, 2026",
      "--edit",
      "101",
      "150",
    );
    expect((await book.findings("advice #7/2026")).map(({ code }) => code)).toContain("no-sheets");
    expect((await book.run("status", "Advice-7-2026", "filed")).status).toBe(1);
    book.replace("filings/Advice-7-2026/schedules/101.yaml", "may not", "must not");
    expect((await book.build()).sheets).toEqual([
      { sheet: "101A", designation: "First Revision Sheet 101A", cancels: "Original Sheet 101A", symbols: ["C"] },
    ]);
  });

  test.each([
    [["25-02-g", "--issued", "2026-01-05", "--effective", "2026-03-01"], 1],
    [["26", "--issued", "2026-03-02", "--effective", "2026-03-01"], 1],
    [["26", "--issued", "2026-01-05", "--effective", "2026-03-01", "--edit", "999"], 1],
    [["26", "--issued", "2026-01-05", "--replaces", "24-01-G"], 1],
    [["26", "--issued", "2026-02-30", "--effective", "2026-03-01"], 2],
    [["26"], 2],
  ])("%j ends with %i and leaves nothing behind", async (call, status) => {
    const book = smallBook();
    const before = snapshot(book.folder);
    expect((await book.run("draft", ...call)).status).toBe(status);
    expect(snapshot(book.folder)).toEqual(before);
  });
});

describe("reflow", () => {
  const conditions = (from, count) =>
    Array.from({ length: count }, (_, at) => `${from + at}. Condition ${from + at} holds for every customer.`).join(
      "\n",
    );
  const draftText = (book) => book.read("filings/B/schedules/7.yaml");

  test("adds a sheet when the last one is full, and carries the numbering on", async () => {
    const book = twoFilingBook(
      { sheets: { 7: "First sheet.", "7A": conditions(1, 25) } },
      { sheets: { "7A": conditions(1, 40) } },
    );
    expect((await book.json("reflow", "B")).moves).toEqual([{ from: "7A", to: "7B", added: true }]);
    const built = await book.build();
    expect(built.sheets.map(({ designation, symbols }) => [designation, symbols])).toEqual([
      ["First Revision Sheet 7A", ["N"]],
      ["Original Sheet 7B", ["N"]],
    ]);
    const numbers = ["7A", "7B"].flatMap((sheet) =>
      [...built.read(`sheets/${sheet}.md`).matchAll(/^(\d+)\. Condition \1 /gm)].map(([, number]) => Number(number)),
    );
    expect(numbers).toEqual(Array.from({ length: 40 }, (_, at) => at + 1));
  });

  test("touches no sheet that it need not", async () => {
    const book = twoFilingBook(
      { sheets: { 7: conditions(1, 25), "7A": "Second.", "7B": "Third." } },
      { sheets: { 7: conditions(1, 32) } },
    );
    await book.json("reflow", "B");
    expect((await book.build()).sheets.map(({ sheet }) => sheet)).toEqual(["7", "7A"]);
    expect(draftText(book)).not.toContain("7B");
  });

  test("a footnote, a mark and a table's header follow their words", async () => {
    const rows = Array.from({ length: 45 }, (_, at) => `| Town ${at} | Zone ${at} |`).join("\n");
    const text = `| Town | Zone |\n|---|---|\n${rows}\n\nPrices include tax.[^1]\n\n[^1]: At the state's rate.\n`;
    const book = twoFilingBook(
      { sheets: { 7: "Towns." } },
      { sheets: { 7: { text, marks: [{ symbol: "C", at: "include tax" }] } } },
    );
    await book.json("reflow", "B");
    const built = await book.build();
    expect(built.read("sheets/7A.md")).toMatch(
      /\| Town \| Zone \|[\s\S]*Town 44[\s\S]*include tax.*\(C\)[\s\S]*At the state's rate/,
    );
    expect(built.read("sheets/7.md")).not.toContain("state's rate");
  });
});
