import { expect, test } from "vitest";
import { OPENING, serialBook } from "../support/serial-book.js";

const CONTENTS = {
  [`${OPENING}/TOC.yaml`]: `title: Contents
sheets:
  TOC-1: { serial: 104-G, text: '{{contents through="A-3"}}' }
  TOC-2: { serial: 105-G, text: '{{contents from="B-1" through="B-9"}}' }
  TOC-3: { serial: 106-G, text: '{{contents from="TOC-1"}}' }
`,
};
const textOf = async (book, advice, sheet) =>
  (await book.build(advice, "--format", "md")).read(`sheets/${sheet}.md`).replace(/\s+/g, " ");

test("a contents sheet is revised with what it cites, and one that cites itself settles", async () => {
  const book = await serialBook(CONTENTS);
  await book.draft("41", "02-03");
  expect(await book.codes("41", "no-sheets")).toHaveLength(1);
  await book.json("set", "41", "B", "gas", "$0.45000");
  expect(await book.sheets("41")).toEqual([
    "B-1 | Revised 107-G | Original 103-G | R",
    "TOC-2 | Revised 108-G | Original 105-G | T",
    "TOC-3 | Revised 109-G | Original 106-G | T",
  ]);
  expect(await textOf(book, "41", "TOC-3")).toContain("104-G, 108-G, 109-G");
  expect(await book.codes("41", "symbol-guessed")).toEqual([]);

  // What was filed stands, whatever becomes of the template.
  await book.json("status", "41", "filed");
  book.write("templates/contents.hbs", "{{#each sheets}}{{serial}}; {{/each}}");
  expect(await book.errors("41")).toEqual([]);
  book.remove("templates");

  await book.json("draft", "41-A", "--replaces", "41", "--issued", "2025-02-03", "--only-changed-sheets");
  await book.json("set", "41-A", "A", "basic", "$6.00");
  expect(await book.sheets("41-A")).toEqual([
    "A-1 | Revised 110-G | Original 100-G | I",
    "TOC-1 | Revised 111-G | Original 104-G | T",
    "TOC-3 | Revised 112-G | Original 106-G | T",
  ]);
  expect(await textOf(book, "41-A", "TOC-3")).toContain("111-G, 108-G, 112-G");
});

test("contents that were filed on top of a withdrawn filing need a substitute", async () => {
  const book = await serialBook(CONTENTS);
  await book.draft("41", "02-03", { "B!gas": "$0.45000" });
  await book.json("status", "41", "filed");
  await book.draft("42", "03-03", { "A!basic": "$6.00" });
  await book.json("status", "42", "filed");
  await book.json("status", "41", "withdrawn");
  expect(await book.errors("42")).toMatchObject([
    { code: "needs-substitute", message: expect.stringContaining("TOC-3") },
  ]);
});

test("typed citations are held against the book", async () => {
  const text = `'Homes {{cite "A-1" "serial"}}, {{cite "A-2" "serial" "99-G"}}, {{cite "A-3" "serial"}}'`;
  const book = await serialBook({ [`${OPENING}/TOC.yaml`]: `title: Contents\nsheets:\n  TOC-1: { text: ${text} }\n` });
  expect(await book.codes("40", "stale-contents")).toMatchObject([
    { message: 'Sheet TOC-1 cites Sheet A-2 as "99-G" where it is "101-G"' },
  ]);
  await book.draft("41", "02-03");
  book.write("filings/41/schedules/A.yaml", "sheets:\n  A-2: Bills are due at once.\n  A-4: Pay by mail.\n");
  expect(await textOf(book, "41", "TOC-1")).toContain("Homes 100-G, 105-G, 102-G");
  expect((await book.codes("41", "stale-contents")).map(({ message }) => message)).toEqual([
    "The filing adds Sheet A-4, but the table of contents has no entry there",
  ]);
  book.append("filings/41/schedules/A.yaml", "  A-3: discontinued\n");
  expect(await book.errors("41")).toMatchObject([{ code: "bad-citation", file: `${OPENING}/TOC.yaml` }]);
});

test("a rate that moved with the others in the last filing, and now does not, is questioned", async () => {
  const names = ["a", "b", "c", "d", "e"];
  const book = await serialBook({
    [`${OPENING}/S.yaml`]: `title: Summary
values: { cost: $0.50, ${names.map((name, at) => `${name}: ${at < 4 ? `=cost + $${at}.00` : "$9.50"}`).join(", ")} }
sheets:
  S-1:
    marks: [${names.map((name) => `{ symbol: I, at: Class ${name} }`).join(", ")}]
    text: "${names.map((name) => `Class ${name} pays {{${name}}}.`).join("\\n\\n")}"
`,
  });
  await book.draft("41", "02-03", { "S!a": "$0.70" });
  expect(await book.codes("41", "left-behind")).toEqual([]);
  await book.json("set", "41", "S", "cost", "$0.60");
  expect(await book.codes("41", "left-behind")).toMatchObject([
    { message: expect.stringMatching(/^\$9\.50 on Sheet S-1/) },
  ]);
});

const FRONT = {
  [`${OPENING}/1.yaml`]: `title: Front Pages
sheets:
  1: { every_filing: true, text: 'In force from {{cite "1" "effective"}}.' }
  2: "{{#if changes}}{{changes}}{{else}}No changes yet.{{/if}}"
  3: "{{#if changes}}{{changes}}{{else}}Left blank.{{/if}}"
  4: "{{check_list}}"
  5: "{{rate_summary}}"
`,
};

test("a supplement revises its title page, list of changes, check list and summary of rates", async () => {
  const book = await serialBook(FRONT, "pennsylvania");
  await book.json("draft", "41", "--issued", "2025-03-03", "--effective", "2025-06-01");
  expect(await book.codes("41", "no-sheets")).toHaveLength(1);
  await book.json("set", "41", "B", "gas", "$0.45000");
  expect((await book.sheets("41")).map((line) => line.replace(/ \|.*\| /, " "))).toEqual([
    "1 C",
    "2 C",
    "4 C",
    "5 D",
    "B-1 D",
  ]);
  const { read } = await book.build("41", "--format", "md");
  expect(read("sheets/1.md")).toContain("In force from June 1, 2025.");
  expect(read("sheets/2.md")).toMatch(/\(Page No\. B-1\).*\s*Cost of Gas decreases from \$0\.50000 to \$0\.45000\./);
  expect(read("sheets/4.md")).toMatch(/\| 3 +\| Original .*\n\| 4 +\| First Revised +\| June 1, 2025/);
  // 0.40 + 0.45
  expect(read("sheets/5.md")).toMatch(/Total +\| +\$0\.85000/);
  expect((await book.findings("41")).map(({ code }) => code)).not.toContain("stale-figure");

  await book.json("status", "41", "filed");
  await book.json("draft", "42", "--issued", "2025-06-02", "--effective", "2025-09-01");
  await book.json("set", "42", "A", "basic", "$6.00");
  const second = await textOf(book, "42", "2");
  expect(second).toContain("Customer Charge increases from $5.00 to $6.00.");
  expect(second).not.toContain("Cost of Gas");
});

test("a long list of changes goes on to the next sheet, which is blank again afterwards", async () => {
  const book = await serialBook(FRONT, "pennsylvania");
  await book.json("draft", "41", "--issued", "2025-03-03", "--effective", "2025-06-01");
  book.write("filings/41/schedules/1.yaml", "sheets:\n  4: discontinued\n");
  for (let at = 101; at <= 124; at++)
    book.write(`filings/41/schedules/${at}.yaml`, `title: Rule ${at}\nsheets:\n  ${at}: Text of rule ${at}.\n`);
  const { read } = await book.build("41", "--format", "md");
  const listed = ["2", "3"].map((sheet) => read(`sheets/${sheet}.md`).match(/New: Page No\. \d+/g).length);
  expect([listed[0] + listed[1], listed[1] < listed[0]]).toEqual([24, true]);
  await book.json("status", "41", "filed");
  await book.json("draft", "42", "--issued", "2025-06-02", "--effective", "2025-09-01");
  await book.json("set", "42", "A", "basic", "$6.00");
  expect(await textOf(book, "42", "3")).toContain("Left blank.");
});
