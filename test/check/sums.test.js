import { expect, test } from "vitest";
import { filingNamed } from "../../src/book/book.ts";
import { check } from "../../src/check/index.ts";
import { compose } from "../../src/filing/compose.ts";
import { bookInMemory, twoFilings } from "../support/revisions.js";

const table = (...rows) => {
  const [head, ...rest] = rows.map((row) => `| ${row.replaceAll(", ", " | ")} |`);
  return [head, head.replace(/[^|]+/g, "---"), ...rest].join("\n");
};
const CODES = ["wrong-total", "wrong-difference", "near-miss", "stale-figure", "expected-figure"];

async function findingsOn(before, after, advice = "B", more = {}) {
  const files = twoFilings(
    { values: { fee: "$12.345" }, sheets: { 7: `{{fee}}\n\n${before}` } },
    { sheets: { 7: `{{fee}}\n\n${after}` } },
  );
  for (const [file, text] of Object.entries(more)) files[file] += text;
  const book = await bookInMemory(files);
  const findings = await check(await compose(book, filingNamed(book, advice)));
  return findings.filter(({ code }) => CODES.includes(code)).map(({ severity, message }) => `${severity}: ${message}`);
}

const [HOME, SHOP] = ["Home, $0.41, $0.03, $0.44", "Shop, $0.35, $0.03, $0.38"];

test.each([
  [
    "any heading, where the other rows add up",
    ["Class, Base, Rider, You pay", HOME, SHOP, "Mill, $0.22, $0.03, $0.29"],
    "$0.25",
  ],
  [
    "a heading that stands first",
    ["Class, You pay, Base, Rider", "A, $0.44, $0.41, $0.03", "B, $0.38, $0.35, $0.03", "C, $0.29, $0.22, $0.03"],
    "$0.25",
  ],
  [
    "any label of a row",
    ["Part, A, B, C", "Base, $0.41, $0.35, $0.22", "Rider, $0.03, $0.03, $0.03", "Price, $0.44, $0.38, $0.29"],
    "$0.25",
  ],
  ["Billing rate, in the only row", ["Class, Base, Rider, Billing rate", "Mill, $0.22, $0.03, $0.29"], "$0.25"],
  ["Change", ["Class, Present, Proposed, Change", "Mill, $0.22, $0.29, $0.09"], "$0.07"],
])("a wrong sum is found under %s", async (_, rows, right) => {
  expect(await findingsOn("None.", table(...rows))).toEqual([
    expect.stringMatching(new RegExp(`^warning.*\\${right}$`)),
  ]);
});

test.each([
  [
    "columns that add up once, by chance",
    ["Size, A, B, C", "Small, $10.00, $15.00, $25.00", "Large, $20.00, $30.00, $45.00"],
  ],
  ["a credit without its sign", ["Class, Base, Credit, Billing rate", "Mill, $0.22, $0.03, $0.19"]],
  [
    "an average under Total",
    ["Schedule, Change, Percent", "111, $0.021, 1.9%", "112, $0.025, 2.3%", "Total, $0.022, 2.1%"],
  ],
  [
    "totals both ways",
    ["Year, Gas, Pipe, Total", "2013, $410, $120, $530", "2014, $400, $125, $525", "Total, $810, $245, $1055"],
  ],
])("no finding for %s", async (_, rows) => {
  expect(await findingsOn("None.", table(...rows))).toEqual([]);
});

test("a sum that held as filed must go on holding, though every row is left behind", async () => {
  const rows = (gas) =>
    table("Class, Base, Gas, You pay", `Home, $0.412, ${gas}, $0.923`, `Shop, $0.356, ${gas}, $0.867`);
  expect(await findingsOn(rows("$0.511"), rows("$0.611"))).toEqual([
    expect.stringMatching(/\$0\.923.*\$1\.023/),
    expect.stringMatching(/\$0\.867.*\$0\.967/),
  ]);
});

test("what was so as filed is no warning, in the opening filing or later", async () => {
  const filed = (base, total) =>
    `${table("Class, Base, Rider, Total", `Mill, ${base}, $0.03, ${total}`)}\n\nA visit is $12.354.\n\n${table("Use, Fee", "First 20, $9", "Over 30, $8")}`;
  const before = filed("$0.22", "$0.26");
  expect(await findingsOn(before, `${before}\n\nMore.`, "A")).toEqual([]);
  expect(await findingsOn(before, `${before}\n\nMore.`)).toEqual([]);
  expect(await findingsOn(before, filed("$0.32", "$0.36"))).toEqual([]);
  expect(await findingsOn(before, filed("$0.32", "$0.26"))).toEqual([expect.stringMatching(/^warning.*\$0\.35/)]);
  expect(await findingsOn("None.", before)).toHaveLength(3);
});

test.each([
  ["7!fee", "$12.345", 0],
  ["7!fee", "-$12.345", 1],
  ["-7!fee", "($12.345)", 0],
  ["-7!fee", "$12.345", 1],
])("expect holds the sign: %s against %s", async (formula, figure, count) => {
  const more = { "filings/B/filing.yaml": `expect:\n  "${formula}": "${figure}"\n` };
  expect(await findingsOn("None.", "Some.", "B", more)).toEqual(
    Array(count).fill(expect.stringContaining("but the filing expects")),
  );
});
