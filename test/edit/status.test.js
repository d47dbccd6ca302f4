import { describe, expect, test } from "vitest";
import { smallBook, snapshot } from "../support/books.js";

const DRAFT = "filings/25-02-G";

async function filedBook() {
  const book = smallBook();
  await book.json("status", "24-01-G", "approved");
  await book.json("status", "25-02-G", "filed");
  return book;
}

async function draft(book, advice, issued, effective, ...more) {
  await book.json("draft", advice, "--issued", issued, "--effective", effective, ...more);
}

const designations = async (book, advice) =>
  (await book.build(advice, "--format", "md")).sheets.map(({ designation, cancels }) => `${designation} / ${cancels}`);
const codes = (findings) => [...new Set(findings.map(({ code }) => code))];

describe("the lock", () => {
  test("a filed package is the same as its draft's", async () => {
    const book = smallBook();
    const before = await book.build();
    await book.json("status", "25-02-G", "filed");
    const sheets = ({ files }) => files.filter(({ path }) => /^(sheets|filing)/.test(path));
    expect(sheets(await book.build())).toEqual(sheets(before));
  });

  test("a filing with an error cannot be filed, and nothing is written", async () => {
    const book = smallBook().replace(`${DRAFT}/schedules/150.yaml`, "0.41030", "0.41031");
    const before = snapshot(book.folder);
    expect(await book.run("status", "25-02-G", "filed")).toMatchObject({
      status: 1,
      err: expect.stringContaining("expected-figure"),
    });
    expect(snapshot(book.folder)).toEqual(before);
  });

  test.each([
    ["a rate", `${DRAFT}/schedules/155.yaml`, "0.02350", "0.02351"],
    ["a word", "filings/24-01-G/schedules/101.yaml", "may not sell", "may sell"],
    ["a rider's schedules", "filings/24-01-G/schedules/155.yaml", "[101, 111]", "[101]"],
    ["the date", `${DRAFT}/filing.yaml`, "2025-11-01", "2025-11-02"],
  ])("editing %s that was filed is caught on its line", async (_, file, from, to) => {
    const book = (await filedBook()).replace(file, from, to);
    expect(await book.errors()).toContainEqual(
      expect.objectContaining({ code: "lock-mismatch", file, line: book.lineOf(file, to) }),
    );
    for (const call of [
      ["bill", "101", "--usage", "1"],
      ["publish", "--on", "2026-01-01", "--out", book.path("t.pdf")],
      ["status", "25-02-G", "approved"],
    ]) {
      expect((await book.run(...call)).status).toBe(1);
    }
  });

  test("a filed sheet prints from its lock, whatever becomes of templates and signer", async () => {
    const book = await filedBook();
    const before = (await book.build()).read("sheets/101.md");
    book.write("templates/sheet-footer.hbs", "Another footer").replace("book.yaml", "Manager of Rates", "President");
    expect((await book.build()).read("sheets/101.md")).toBe(before);
  });

  test("an edited lock is reported, and never replaced", async () => {
    const book = (await filedBook()).replace(`${DRAFT}/filing.lock`, "Fifth Revision", "Sixth Revision");
    expect(codes(await book.errors())).toEqual(["lock-damaged"]);
    expect((await book.run("status", "25-02-G", "filed")).status).toBe(1);
  });

  test("only a draft can be changed", async () => {
    const book = await filedBook();
    const before = snapshot(book.folder);
    for (const call of [
      ["set", "25-02-G", "150", "demand", "$0.1"],
      ["reflow", "25-02-G"],
      ["draft", "25-02-G", "--edit", "101"],
    ]) {
      expect(await book.run(...call)).toMatchObject({ status: 1, err: expect.stringContaining("not-a-draft") });
    }
    expect((await book.run("status", "25-02-G", "draft")).err).toContain("bad-status");
    expect(snapshot(book.folder)).toEqual(before);
  });
});

describe("approval", () => {
  test("records the order and its date on the sheets", async () => {
    const book = await filedBook();
    expect((await book.run("status", "25-02-G", "approved", "--effective", "2024-11-15")).err).toContain("bad-date");
    await book.json(
      "status",
      "25-02-G",
      "approved",
      "--effective",
      "2025-11-15",
      "--order",
      "02",
      "--docket",
      "UG-250001",
    );
    const sheet = (await book.build()).read("sheets/101.md");
    expect(sheet).toContain("November 15, 2025\\*");
    expect(sheet).toContain("Order No. 02 in Docket No. UG-250001");
    expect((await book.json("bill", "101", "--usage", "64", "--on", "2025-11-14")).total).toBe("71.67");
    expect((await book.json("bill", "101", "--usage", "64", "--on", "2025-11-15")).total).toBe("68.62");
  });

  test("in Washington, sheets on short notice show full notice until they are approved", async () => {
    const book = smallBook().replace(
      `${DRAFT}/filing.yaml`,
      "issued: 2025-09-15",
      "issued: 2025-10-20\nless_than_statutory_notice: Prices moved.",
    );
    await book.json("status", "25-02-G", "filed");
    expect((await book.build()).read("sheets/101.md")).toContain("November 19, 2025");
    await book.json("status", "25-02-G", "approved");
    expect((await book.build()).read("sheets/101.md")).toContain("November 1, 2025");
  });
});

test.each(["withdrawn", "rejected"])("the revision numbers of a %s filing come free", async (status) => {
  const book = await filedBook();
  await draft(book, "26-01-G", "2026-09-15", "2026-11-01");
  await book.json("set", "26-01-G", "101", "basic", "$10.00");
  expect(await designations(book, "26-01-G")).toEqual(["Sixth Revision Sheet 101 / Fifth Revision Sheet 101"]);
  await book.json("status", "25-02-G", status);
  expect(await designations(book, "26-01-G")).toEqual(["Fifth Revision Sheet 101 / Fourth Revision Sheet 101"]);
  const { revisions } = await book.json("history", "101");
  expect(revisions.map(({ advice, status }) => `${advice} ${status}`)).toEqual([
    "24-01-G approved",
    `25-02-G ${status}`,
    "26-01-G draft",
  ]);
});

describe("amendments", () => {
  async function amend(book, advice, replaces, rate, ...more) {
    await book.json("draft", advice, "--issued", "2025-09-22", "--replaces", replaces, ...more);
    await book.json("set", advice, "155", "amortization", rate);
  }

  test.each([
    [
      "washington",
      "Substitute Second Revision Sheet 155 / First Revision Sheet 155",
      "Second Substitute Second Revision Sheet 155 / First Revision Sheet 155",
    ],
    [
      "idaho",
      "Substitute Second Revision Sheet 155 / First Revision Sheet 155",
      "Second Substitute Second Revision Sheet 155 / First Revision Sheet 155",
    ],
    [
      "oregon",
      "Supplemental Second Revision Sheet 155 / Second Revision Sheet 155",
      "Second Supplemental Second Revision Sheet 155 / Supplemental Second Revision Sheet 155",
    ],
  ])("twice over, in the wording of %s", async (jurisdiction, first, second) => {
    const book = smallBook().replace("book.yaml", "washington", jurisdiction);
    await book.json("status", "25-02-G", "filed");
    await amend(book, "S1", "25-02-G", "($0.02000)");
    const { sheets } = await book.build("S1");
    expect(sheets.map(({ sheet }) => sheet)).toEqual(["101", "111", "150", "155"]);
    // Against the tariff before, the credit still grew, although it is smaller than the one first filed.
    expect(sheets.at(-1).symbols).toEqual(["R"]);
    expect((await designations(book, "S1")).at(-1)).toBe(first);
    await book.json("status", "S1", "filed");
    await amend(book, "S2", "S1", "($0.02100)");
    expect((await designations(book, "S2")).at(-1)).toBe(second);

    await book.json("status", "S2", "filed");
    await draft(book, "26-01-G", "2026-08-03", "2026-11-01");
    await book.json("set", "26-01-G", "155", "amortization", "($0.02200)");
    expect(await designations(book, "26-01-G")).toEqual([`Third Revision Sheet 155 / ${second.split(" / ")[0]}`]);
  });

  test("for only some of the sheets, the others stand as filed and are dated by the same order", async () => {
    const book = await filedBook();
    await amend(book, "S1", "25-02-G", "($0.02000)", "--only-changed-sheets");
    expect(await designations(book, "S1")).toEqual(["Substitute Second Revision Sheet 155 / First Revision Sheet 155"]);
    await book.json("status", "S1", "filed");
    await book.json("status", "S1", "approved", "--effective", "2025-12-01");
    const { sheets } = await book.json("publish", "--on", "2025-12-01", "--out", book.path("t.md"));
    expect(sheets.filter(({ effective }) => effective === "2025-12-01").map(({ designation }) => designation)).toEqual([
      "Fifth Revision Sheet 101",
      "Twelfth Revision Sheet 111",
      "Twenty-First Revision Sheet 150",
      "Substitute Second Revision Sheet 155",
    ]);
  });

  test("a sheet put back as it was drops out, and the letter says so", async () => {
    const book = await filedBook();
    await amend(book, "S1", "25-02-G", "($0.01200)");
    const built = await book.build("S1");
    expect(built.sheets.map(({ sheet }) => sheet)).toEqual(["101", "111", "150"]);
    expect(built.read("advice-letter.md")).toContain("no longer proposed: Second Revision Sheet 155");
  });
});

describe("filings that cross", () => {
  test("two drafts on one sheet are reported", async () => {
    const book = smallBook();
    await draft(book, "25-03-G", "2025-09-16", "2025-12-01");
    await book.json("set", "25-03-G", "101", "basic", "$10.00");
    const crossing = (await book.findings("25-03-G")).filter(({ code }) => code === "crossing-filings");
    expect(crossing.map(({ message }) => message)).toEqual(["The draft 25-02-G also revises Sheet 101"]);
  });

  test("a copy of text that another filing has since changed cannot undo that change", async () => {
    const book = smallBook();
    await draft(book, "25-03-G", "2025-09-16", "2025-12-01", "--edit", "101");
    book.replace("filings/25-03-G/schedules/101.yaml", "one meter", "a meter");
    await book.json("draft", "25-02-G", "--edit", "101");
    book
      .replace(`${DRAFT}/schedules/101.yaml`, "within a year", "within a month")
      .replace(`${DRAFT}/schedules/101.yaml`, "may not sell", "must not sell");
    await book.json("status", "25-02-G", "filed");
    expect((await book.errors("25-03-G")).map(({ code }) => code)).toEqual(["stale-copy", "stale-copy"]);

    // Copying again renews the sheet that nobody touched, and leaves the edited one to its author.
    await book.json("draft", "25-03-G", "--edit", "101");
    const [left, ...more] = await book.errors("25-03-G");
    expect([left.message, more]).toEqual([expect.stringContaining("Sheet 101 has changed"), []]);
    book
      .replace("filings/25-03-G/schedules/101.yaml", "within a year", "within a month")
      .replace("filings/25-03-G/schedules/101.yaml", /based_on: \w+/, left.hint.match(/based_on: \w+/)[0]);
    expect(await book.errors("25-03-G")).toEqual([]);
  });

  test("setting one block leaves the others to a filing that comes between", async () => {
    const book = await filedBook();
    await draft(book, "26-02-G", "2026-09-15", "2026-11-01");
    await book.json("set", "26-02-G", "111", "delivery.block1", "$0.46000");
    await draft(book, "26-01-G", "2026-03-02", "2026-05-01");
    await book.json("set", "26-01-G", "111", "delivery.block3", "$0.28000");
    await book.json("status", "26-01-G", "filed");
    expect((await book.build("26-02-G")).read("sheets/111.md")).toMatch(
      /\$0\.46000 \| per therm \| \*\*\(I\)[\s\S]*\$0\.28000 \| per therm \| {2}\|/,
    );
  });

  async function laterFiled() {
    const book = await filedBook();
    await draft(book, "26-01-G", "2025-10-01", "2026-01-01");
    await book.json("set", "26-01-G", "101", "basic", "$10.00");
    await book.json("status", "26-01-G", "filed");
    return book;
  }
  const substitutes = (findings) =>
    findings
      .filter(({ code }) => code === "needs-substitute")
      .map(({ message }) => message.match(/Sheet \w+ of \S+/)[0]);

  test("a withdrawal names the later sheets that need a substitute, and the substitute clears it", async () => {
    const book = await laterFiled();
    expect(substitutes((await book.json("status", "25-02-G", "withdrawn")).findings)).toEqual(["Sheet 101 of 26-01-G"]);
    expect(substitutes(await book.errors())).toEqual(["Sheet 101 of 26-01-G"]);
    expect((await book.run("status", "26-01-G", "approved")).status).toBe(1);
    await book.json("draft", "26-01-G Sub", "--issued", "2025-10-15", "--replaces", "26-01-G");
    expect(await designations(book, "26-01-G Sub")).toEqual([
      "Substitute Fifth Revision Sheet 101 / Fourth Revision Sheet 101",
    ]);
  });

  test("a new date that would put a filing behind one built on it is refused, and nothing is written", async () => {
    const book = await laterFiled();
    const before = snapshot(book.folder);
    const { status, err } = await book.run("status", "25-02-G", "approved", "--effective", "2026-02-01");
    expect([status, snapshot(book.folder)]).toEqual([1, before]);
    expect(err).toContain('draft NEW --complies-with "25-02-G"');
  });

  test("a filing that is slipped in before names the substitutes too, and only where sheets meet", async () => {
    const book = await laterFiled();
    await draft(book, "25-09-G", "2025-10-02", "2025-12-01");
    await book.json("set", "25-09-G", "111", "basic", "$96.00");
    expect(substitutes(await book.findings("25-09-G"))).toEqual([]);
    await book.json("set", "25-09-G", "101", "delivery", "$0.42000");
    expect(substitutes(await book.findings("25-09-G"))).toEqual(["Sheet 101 of 26-01-G"]);
    await book.json("status", "25-09-G", "filed");
    expect(substitutes(await book.errors("26-01-G"))).toEqual(["Sheet 101 of 26-01-G"]);
  });
});
