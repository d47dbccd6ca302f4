import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { Transform } from "prosemirror-transform";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { expand } from "../../src/document/template/expand.ts";
import { blocksValue } from "../../src/document/template/values.ts";
import { numbered } from "../../src/web/client/editor/markup/numbering.ts";
import { readText } from "../../src/web/client/editor/markup/read.ts";
import { schema } from "../../src/web/client/editor/markup/schema.ts";
import { writeText } from "../../src/web/client/editor/markup/write.ts";
import { ROOT } from "../support/books.js";

const opened = (text) => numbered(readText(text));
const filesIn = (folder, name) =>
  readdirSync(join(ROOT, folder), { recursive: true })
    .filter((file) => name.test(file))
    .map((file) => readFileSync(join(ROOT, folder, file), "utf8"));

/** What the page gets from a text, by the parser that prints it. */
function printed(text) {
  const findings = [];
  const data = { fee: "FEE", charges: blocksValue([{ kind: "rule" }]), yes: true };
  const blocks = expand({ text, place: { file: "a", line: 1, column: 1 } }, { data }, findings);
  return JSON.parse(
    JSON.stringify([blocks, findings.map(({ code }) => code)], (key, value) => (key === "place" ? undefined : value)),
  );
}

/** The same document, as if every block had been typed anew. */
function retyped(node) {
  if (node.isText) return node;
  return node.type.create({ ...node.attrs, source: null, edges: null }, node.children.map(retyped), node.marks);
}

const WORDS = [
  "gas",
  "Rate",
  "{{fee}}",
  "**firm**",
  "*per therm*",
  "_low_",
  "<u>all</u>",
  "m<sup>3</sup>",
  "5*3*2",
  "______",
  "a_b",
  "\\*",
  "\\|",
  "\\{{",
  "&amp;",
  "R&D",
  "<b>",
  "(2)",
  "496.",
  "<br>",
  "[^1]",
  "$5.",
  "§",
  "and:",
  "***so***",
  "{{#if yes}}x{{/if}}",
  "**(a)**,",
];
const words = (gaps) =>
  fc
    .array(fc.tuple(fc.constantFrom(...gaps), fc.constantFrom(...WORDS)), { maxLength: 8 })
    .map((more) => `The${more.flat().join("")}`);
const [line, prose] = [words([" "]), words([" ", " ", "  ", "\n", "\n   "])];
const indent = fc.constantFrom("", "", "", "  ", "   ", "    ", "\t", "        ");
const table = fc
  .tuple(
    fc.constantFrom("| A | B |\n|---|--:|", "| | |\n|:-:|---|", "A | B\n--- | ---", "| A | << |\n| B | C |\n|---|---|"),
    fc.array(
      fc.oneof(
        fc.tuple(line, line).map((cells) => `|  ${cells.join(" |")}|`),
        fc.constant("| Both | << |"),
        fc.constant("| x | y |\n| ^^ | z |"),
      ),
      { minLength: 1, maxLength: 3 },
    ),
  )
  .map(([head, rows]) => [head, ...rows].join("\n"));
const plain = fc.oneof(
  fc.tuple(indent, prose).map((parts) => parts.join("")),
  {
    weight: 3,
    arbitrary: fc
      .tuple(indent, fc.constantFrom("1. ", "2.  ", "3. ", "(a) ", "(b) ", "iv) ", "2.1. ", "- ", "* "), prose)
      .map((parts) => parts.join("")),
  },
  line.map((title) => `## ${title}`),
  prose.map((note) => `[^1]: ${note}`),
  fc.constantFrom("---", "{{charges}}", "{{page_break}}"),
  table,
);
const block = fc.oneof(
  { weight: 6, arbitrary: plain },
  fc
    .tuple(fc.constantFrom("center", "indent 2", 'table rules="all"'), plain)
    .map(([look, inner]) => `{{#${look}}}\n${inner}\n{{/${look.split(" ")[0]}}}`),
  line.map((inner) => `{{#right}}${inner}{{/right}}`),
);
const sheetText = fc
  .array(fc.tuple(fc.constantFrom("\n\n", "\n\n", "\n", "\n \n\n"), block), { minLength: 1, maxLength: 7 })
  .map((all) => all.flat().slice(1).join(""));

test("any text at all comes out of the editor as it went in", () => {
  const scrap = fc.constantFrom(
    ...WORDS,
    ..."\n\n\n  \t|-#*_\\{}<>:.1\uE000",
    "{{#center}}",
    "{{/center}}",
    "|---|",
    "^^",
    "<<",
    "{{! a\nb }}",
    "{{continued}}",
  );
  const any = fc.oneof(
    sheetText,
    fc.array(scrap, { maxLength: 40, size: "max" }).map((all) => all.join("")),
    fc.string({ unit: "binary" }),
  );
  fc.assert(
    fc.property(any, (text) => void expect(writeText(opened(text))).toBe(text)),
    { seed: 16, numRuns: 1500 },
  );
});

test("a text is held as blocks, which print the same when every one of them is written anew", () => {
  fc.assert(
    fc.property(sheetText, (text) => {
      fc.pre(printed(text)[1].length === 0);
      const doc = opened(text);
      doc.check();
      expect(doc.attrs.edges).not.toBeNull();
      expect(printed(writeText(retyped(doc)))).toEqual(printed(text));
    }),
    { seed: 16, numRuns: 500 },
  );
});

test("every sheet and letter that ships is held without raw markup, and every template comes out unchanged", () => {
  const sheets = filesIn("tariffs", /schedules.*\.yaml$/).flatMap((file) =>
    Object.values(parse(file, { schema: "failsafe" }).sheets ?? {}).flatMap((sheet) => sheet.text ?? []),
  );
  expect(sheets.length).toBeGreaterThan(30);
  for (const text of sheets) expect(JSON.stringify(opened(text).toJSON())).not.toContain('"raw"');
  for (const text of [...sheets, ...filesIn("tariffs", /letter\.md$/), ...filesIn("templates", /\.hbs$/)]) {
    expect(opened(text).attrs.edges).not.toBeNull();
    expect(writeText(opened(text))).toBe(text);
  }
});

test("whatever is typed, in any style and at any depth, prints as it was typed", () => {
  const typed = fc.array(fc.constantFrom(..."ab1 .)(*_\\|<>{}[]^&;#-:•$", "<u>", "&amp;", "{{fee}}", "____"), {
    minLength: 1,
    maxLength: 6,
  });
  const piece = fc.tuple(
    fc.oneof({ weight: 4, arbitrary: typed.map((all) => all.join("")) }, fc.constant(undefined)),
    fc.subarray(["bold", "italic", "underline", "raised"]),
  );
  const paragraph = fc.tuple(
    fc.array(piece, { minLength: 1, maxLength: 4 }),
    fc.constantFrom(null, "-", "(a)"),
    fc.integer({ min: 1, max: 4 }),
  );
  const letters = (text, styles) => [...text.replaceAll(" ", "")].map((letter) => `${letter} ${styles.toSorted()}`);
  fc.assert(
    fc.property(fc.array(paragraph, { minLength: 1, maxLength: 3 }), (all) => {
      const expected = all.map(([pieces, label, depth]) => [
        Boolean(label),
        depth,
        pieces.flatMap(([text = "FEE", styles]) => letters(text, styles)),
      ]);
      fc.pre(expected.every(([, , each]) => each.length > 0));
      const nodes = all.map(([pieces, label, depth]) => {
        const content = pieces.map(([text, styles]) => {
          const marks = styles.map((name) => schema.mark(name));
          return text ? schema.text(text, marks) : schema.node("chip", { code: "{{fee}}" }, [], marks);
        });
        return schema.node("paragraph", { label, depth }, content);
      });
      const [blocks, faults] = printed(writeText(schema.node("doc", null, nodes)));
      expect(faults).toEqual([]);
      expect(
        blocks.map(({ label, depth, words }) => [
          Boolean(label),
          depth,
          words.flatMap(({ text, style }) => letters(text, Object.keys(style ?? {}))),
        ]),
      ).toEqual(expected);
    }),
    { seed: 16, numRuns: 1500 },
  );
});

test.each([
  ["a wrapped item", "1.  Bills are _due_ in\n    twenty days,  by mail.\n2.  No \\{{more}}."],
  ["a table", "|Item   |   Terms|\n|-------|-------:|\n| Due   | twenty |\n| Late  |  _none_|"],
  ["a centered block", "{{#center}}\nOne\n\n\n_Two_ and twenty\n{{/center}}\n\n\n* End"],
])("a word changed in %s changes no other byte", (_, text) => {
  const doc = opened(text);
  let at;
  doc.descendants((node, start) => {
    if (node.text?.includes("twenty")) at = start + node.text.indexOf("twenty");
  });
  const changed = new Transform(doc).replaceWith(at, at + 6, schema.text("thirty")).doc;
  expect(writeText(changed)).toBe(text.replace("twenty", "thirty"));
});
