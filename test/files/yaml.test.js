import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { decode, encode, textOf } from "../../src/files/text.ts";
import { parseYaml } from "../../src/files/yaml/yaml.ts";
import { refusal } from "../core/refusals.js";
import { smallBook } from "../support/books.js";

function plain(node) {
  if (node.kind === "text") return node.text;
  return node.kind === "list"
    ? node.items.map(plain)
    : [...node.entries].map(([key, { value }]) => [key, plain(value)]);
}
const read = (typed) => plain(parseYaml(`key: ${typed}\n`, "a.yaml"))[0][1];

test.each([
  ["0.15780", "0.15780"],
  ["no", "no"],
  ["$0.41 # 2024 rate", "$0.41"],
  ['"Advice #12"', "Advice #12"],
  ["“Residential”", "Residential"],
  ["[101,111]", ["101", "111"]],
  ['["1,000", 2]', ["1,000", "2"]],
  ["[&a x, *a]", ["x", "x"]],
  [`|\n  ${"- ".repeat(80)}x`, `${"- ".repeat(80)}x\n`],
  ["{ 410: a, 159.10: b, __proto__: c }", Object.entries({ 410: "a", "159.10": "b", ["__proto__"]: "c" })],
])("%j is read as typed", (typed, value) => {
  expect(read(typed)).toEqual(value);
});

test.each([
  ["subject: Advice #12", 2, /from the # on would be dropped/],
  ["subject: Advice No. # 12", 2, /from the # on would be dropped/],
  ["advice: #12", 2, /from the # on would be dropped/],
  ["sizes: [1,000]", 2, /comma of a figure/],
  ["blocks:\n  - { size: 10,000, rate: $0.4 }", 3, /comma of a figure/],
  ["text: {{rate}}", 2, /starts with \{\{/],
  ["text: {{rate}} a therm", 2, /starts with \{\{/],
  ["note: * By order", 2, /starts with \*/],
  ["note: *By", 2, /starts with \*/],
  ["note: **Bold** text", 2, /starts with \*/],
  ["charges:\n\tbasic: 1", 3, /indented with a tab/],
  ["text: |\n  one\n\ttwo", 4, /indented with a tab/],
  ["title: &Co rates", 2, /starts with &/],
  ["title: !Important rates", 2, /starts with !/],
  ["title: @home", 2, /cannot start with/],
  ["title: Rates: firm", 2, /colon inside this value/],
  ['title: "Firm" service', 2, /goes on after its closing quote/],
  ['path: "S:\\Rates"', 2, /backslash/],
  ["rate:$0.41\nper: therm", 2, /needs a space/],
  ["'G-1'!rate: $1", 2, /quotes of its own/],
  ["text:\n  ## RATES\n  Gas is sold by the therm.", 2, /Without a \|/],
  ["<<<<<<< HEAD\na: 1\n=======\na: 2\n>>>>>>> theirs", 2, /conflict that git left/],
  ["---\nschedule: 111", 2, /line of dashes/],
  ["schedule: 111", 2, /given twice; it is also on line 1/],
])("%j has a message of its own", (typed, line, message) => {
  const finding = refusal(() => parseYaml(`schedule: 101\n${typed}\n`, "a.yaml"));
  expect(finding).toMatchObject({ line, message: expect.stringMatching(message) });
});

const SAVED = {
  "a byte-order mark": (text) => `\uFEFF${text}`,
  CRLF: (text) => text.replaceAll("\n", "\r\n"),
  "UTF-16": (text) => iconv.encode(text.replaceAll("\n", "\r\n"), "utf-16le", { addBOM: true }),
  "big-endian UTF-16 with no mark": (text) => iconv.encode(text, "utf-16be"),
  "Windows-1252": (text) => iconv.encode(text, "windows-1252"),
  "non-breaking spaces": (text) => text.replaceAll(" ", "\u00A0"),
  "separate accents": (text) => text.normalize("NFD"),
  "spaces at the ends of lines": (text) => text.replaceAll("\n", "  \n"),
};

test.each(Object.keys(SAVED))("a book saved with %s gives the same package", async (way) => {
  const [clean, book] = [smallBook(), smallBook()];
  const letter = "filings/25-02-G/letter.md";
  for (const each of [clean, book]) each.append(letter, "\nThe café’s “firm” rate — per therm, in ¢.\n");
  const files = ["filing.yaml", "letter.md", "determinants.csv", "schedules/155.yaml", "../24-01-G/schedules/101.yaml"];
  for (const file of ["book.yaml", ...files.map((name) => `filings/25-02-G/${name}`)])
    book.write(file, SAVED[way](book.read(file)));
  const digests = async (each) => (await each.build("--format", "md")).files.filter(({ path }) => path.endsWith(".md"));
  expect(await digests(book)).toEqual(await digests(clean));
});

test.each(Object.keys(SAVED))("a file with %s is written back byte for byte", (way) => {
  const bytes = Buffer.from(SAVED[way]("title: Café “rates”\n"));
  expect(Buffer.from(encode(decode(bytes, "a.yaml")))).toEqual(bytes);
});

test.each([
  ["a lost character", Buffer.from("a\r\n9.221\uFFFD"), 2],
  ["text that was converted twice", Buffer.from("a\nb\n9.221Â¢"), 3],
  ["two encodings in one file", Buffer.concat([Buffer.from("é\n"), Buffer.from([0xa2])]), 2],
  ["a byte that Windows-1252 lacks", Buffer.from([0x61, 0x81]), 1],
  ["rich text", Buffer.from("{\\rtf1 Dear}"), 1],
  ["a Word file", Buffer.from("PK\x03\x04\x14\0\0\0"), 1],
])("%s is refused", (_, bytes, line) => {
  expect(refusal(() => textOf(bytes, "letter.md"))).toMatchObject({ code: "encoding", line });
});

test(".yml is read, and lock and backup files are not", async () => {
  const book = smallBook();
  const folder = "filings/25-02-G";
  for (const file of ["book", `${folder}/filing`, `${folder}/schedules/150`])
    book.write(`${file}.YML`, book.read(`${file}.yaml`)).remove(`${file}.yaml`);
  for (const name of [
    "~$150.yaml",
    "150.yaml~",
    "150.yaml.bak",
    ".150.yaml.swp",
    "._150.yaml",
    "Thumbs.db",
    "#150.yaml#",
  ])
    book.write(`${folder}/schedules/${name}`, "\0");
  book.write(`${folder}/~$determinants.xlsx`, "\0").write(`${folder}/.~lock.determinants.csv#`, "\0");
  expect(await book.errors()).toEqual([]);
  expect((await book.json("bill", "101", "--usage", "64", "--advice", "25-02-G")).total).toBe("68.62");
});
