import { describe, expect, test } from "vitest";
import { bodyOf } from "../render/read-docx.js";
import { serialBook } from "../support/serial-book.js";

const BOTH = { "B!gas": "$0.45000", "A!basic": "$6.00" };

describe("serials", () => {
  test("run in page order, and those of a withdrawn, rejected or replaced filing are never used again", async () => {
    const book = await serialBook();
    await book.draft("41", "02-03", BOTH);
    expect(await book.sheets("41")).toEqual([
      "A-1 | Revised 104-G | Original 100-G | I",
      "B-1 | Revised 105-G | Original 103-G | R",
    ]);
    await book.json("status", "41", "filed");
    await book.json("status", "41", "withdrawn");
    await book.draft("42", "03-03", { "B!gas": "$0.55000" });
    await book.json("status", "42", "filed");
    await book.json("status", "42", "rejected");
    await book.draft("43", "04-01", { "B!gas": "$0.56000" });
    await book.json("status", "43", "filed");
    expect(await book.json("draft", "--replaces", "43", "--issued", "2025-04-01")).toMatchObject({ advice: "43-A" });
    await book.json("set", "43-A", "B", "gas", "$0.57000");
    expect(await book.sheets("43-A")).toEqual(["B-1 | Revised 108-G | Original 103-G | I"]);
    await book.json("status", "43-A", "filed");
    expect((await book.json("draft", "--replaces", "43-A", "--issued", "2025-04-01")).advice).toBe("43-B");
    expect((await book.json("draft", "--issued", "2025-05-01", "--effective", "2025-05-01")).advice).toBe("44");
    await book.json("set", "44", "B", "gas", "$0.40000");
    expect(await book.sheets("44")).toEqual(["B-1 | Revised 109-G | Revised 108-G | R"]);
  });

  test("start where --serial says, unless a sheet has had one of them", async () => {
    const book = await serialBook();
    await book.draft("41", "02-03", BOTH, "--serial", "200-G");
    expect((await book.sheets("41"))[1]).toBe("B-1 | Revised 201-G | Original 103-G | R");
    await book.json("status", "41", "filed");
    await book.json("status", "41", "withdrawn");
    await book.draft("42", "03-03", BOTH, "--serial", "199");
    expect(await book.errors("42")).toMatchObject([
      { code: "number-taken", message: "Sheet B-1 would take the serial 200-G, which 41 gave to Sheet A-1" },
    ]);
    book.replace("filings/42/filing.yaml", "serial: 199", "serial: 50");
    expect((await book.errors("42"))[0].message).toContain("lower than the 100-G that it cancels");
  });

  test("a sheet cancels several, and two sheets cancel one", async () => {
    const book = await serialBook();
    await book.draft("41", "02-03");
    book.write(
      "filings/41/schedules/A.yaml",
      `sheets:
  A-2: { text: "Bills are due in twenty days.\\n\\nA deposit may be asked of a new customer." }
  A-3: discontinued
`,
    );
    expect(await book.sheets("41")).toEqual(["A-2 | Revised 104-G | Revised 101-G, 102-G | DL"]);
    const redline = (await book.build("41", "--format", "docx")).bytes("redline.docx");
    const [was, is] = ["reject", "accept"].map((view) => bodyOf(redline, view).join("\n"));
    expect(was).toMatch(/Sheet A-3, which this sheet also cancels[\s\S]*Meters are read each month/);
    expect(is).not.toMatch(/also cancels|Meters are read/);
    book.append("filings/41/schedules/A.yaml", "  A-4: { text: Meters are read each month., also_cancels: [A-3] }\n");
    book.replace("filings/41/schedules/A.yaml", 'customer." }', 'customer.", also_cancels: [102-G] }');
    expect(await book.sheets("41")).toEqual([
      "A-2 | Revised 104-G | Revised 101-G, 102-G | L",
      "A-4 | Revised 105-G | Original 102-G | L",
    ]);
    await book.json("status", "41", "filed");
    await book.draft("42", "03-03", { "A!basic": "$7.00" });
    expect(await book.sheets("42")).toEqual(["A-1 | Revised 106-G | Original 100-G | I"]);
    book.append("filings/42/schedules/A.yaml", "sheets:\n  A-1: { also_cancels: [B-1] }\n");
    expect(await book.errors("42")).toMatchObject([{ code: "bad-cancel" }]);
  });
});

describe("an advice letter by tiers", () => {
  test("its papers give the protest deadline, the sheets and the pending letters on them", async () => {
    const book = await serialBook();
    await book.draft("41", "10-29", { "B!gas": "$0.45000" });
    await book.draft("42", "10-30", { "A!basic": "$6.00" });
    for (const advice of ["41", "42"]) await book.json("status", advice, "filed");
    await book.draft("43", "11-05", { "B!gas": "$0.55000" }, "--tier", "1", "--field", "resolution=G-1");
    const { read } = await book.build("43", "--format", "md");
    expect(read("advice-letter.md")).toMatch(/receive it by November 25, 2025, which is 20 days/);
    expect(read("sheet-list.md")).toMatch(/Revised 106-G +\| Schedule B, Gas Cost Recovery, Sheet 1 +\| Revised 104-G/);
    // November 27 is Thanksgiving, so the fifth business day is December 3.
    for (const row of [/same sheets +\| 41 /, /reply to protests is due +\| December 3, 2025/, /\| Resolution G-1/])
      expect(read("summary-form.md")).toMatch(row);
    expect(read("sheets/B-1.md")).toContain("Resolution No. G-1");

    await book.json("status", "41", "approved", "--on", "2025-11-04");
    book.write("templates/protest.hbs", "Write to us by {{protest.due}}.");
    const again = await book.build("43", "--format", "md");
    expect(again.read("summary-form.md")).toMatch(/same sheets +\| None/);
    expect(again.read("advice-letter.md")).toContain("Write to us by November 25, 2025.");
  });

  test("check asks for a tier, its days, keywords, the next letter and a possible date", async () => {
    const book = await serialBook();
    await book.draft("41", "02-03", BOTH);
    const codes = async (advice) => (await book.findings(advice)).map(({ code }) => code);
    expect(await codes("41")).toEqual(expect.arrayContaining(["missing-tier", "summary-omits"]));
    book.append("filings/41/filing.yaml", "tier: 2\nsummary: { keywords: [Core] }\n");
    expect(await codes("41")).not.toContain("summary-omits");
    expect((await book.codes("41", "tier-date"))[0].message).toContain("March 5, 2025 at the earliest");
    book.replace("filings/41/filing.yaml", "issued: 2025", "issued: 2024");
    expect(await codes("41")).toContain("odd-date");
    await book.json("status", "41", "filed");
    await book.json("draft", "41-Supp", "--replaces", "41", "--issued", "2025-02-03");
    expect((await book.codes("41-Supp", "amendment-number"))[0].hint).toBe("Write advice: 41-A.");
  });
});

test("supplements are numbered, mark a decrease with D and need 60 days", async () => {
  const book = await serialBook({}, "pennsylvania");
  const next = async (effective) =>
    (await book.json("draft", "--issued", "2025-03-03", "--effective", effective)).advice;
  expect(await next("2025-05-02")).toBe("Supplement 1");
  await book.json("set", "Supplement 1", "B", "gas", "$0.45000");
  await book.json("status", "Supplement 1", "filed");
  await book.json("status", "Supplement 1", "withdrawn");
  await book.json("draft", "spring", "--issued", "2025-03-03", "--effective", "2025-05-01");
  await book.json("set", "spring", "B", "gas", "$0.44000");
  expect(await book.errors("spring")).toMatchObject([{ code: "short-notice", message: expect.stringContaining("59") }]);
  book.replace("filings/spring/filing.yaml", "2025-05-01", "2025-05-02");
  const { read } = await book.build("spring", "--format", "md");
  for (const text of ["Supplement No. 2 to", "First Revised Page No. B-1", "(D) Decrease"])
    expect(read("sheets/B-1.md")).toContain(text);
  expect(read("advice-letter.md")).toContain("Re: Supplement No. 2");
  book.append("filings/spring/filing.yaml", "fields: { supplement: 1 }\n");
  expect(await book.errors("spring")).toMatchObject([{ code: "number-taken" }]);
});

test("notice that is confirmed for one kind of filing is only a warning for another", async () => {
  const book = await serialBook({}, "ohio");
  await book.draft("41", "02-03", { "A!basic": "$6.00" });
  expect(await book.codes("41", "short-notice")).toMatchObject([{ severity: "warning" }]);
  await book.json("set", "41", "B", "gas", "$0.45000");
  expect(await book.codes("41", "short-notice")).toMatchObject([
    { severity: "error", citation: "OAC 4901:1-14-06(A)" },
  ]);
});
