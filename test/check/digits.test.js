import { join, relative } from "node:path";
import { expect, test } from "vitest";
import { filingNamed, readBook } from "../../src/book/book.ts";
import { tariffAt } from "../../src/book/tariff.ts";
import { expectedFigures } from "../../src/check/rules/expected-figures.ts";
import { lockFaults } from "../../src/check/rules/locks.ts";
import { bookAt, copyOf, ROOT, snapshot } from "../support/books.js";

/** Every figure typed with a money sign outside a sheet's text, and each percent that is a charge's rate. */
const RATE = /^[ -]*(?!text)[\w]+: *"?(\(?-?\$\(?[\d,.]+|\(?-?[\d.]+¢|(?<=rate: )[\d.]+%)/gm;

function digitsOf(folder, filing) {
  const book = bookAt(folder);
  return Object.keys(snapshot(join(folder, "filings", filing)))
    .filter((file) => file.startsWith("schedules/"))
    .flatMap((name) => {
      const file = `filings/${filing}/${name}`;
      const text = book.read(file);
      return [...text.matchAll(RATE)].flatMap(({ 0: line, 1: rate, index }) =>
        [...rate.matchAll(/\d/g)].map((digit) => {
          const at = index + line.length - rate.length + digit.index;
          const changed = `${text.slice(0, at)}${(Number(digit[0]) + 1) % 10}${text.slice(at + 1)}`;
          return { file, changed, name: `${file}: digit ${digit.index} of ${rate}` };
        }),
      );
    });
}

/** The two rules of the check that guard figures. Setting every page as well would take four times as long. */
async function errorsWith(folder, filing, unsaved) {
  const book = await readBook(folder, unsaved);
  const tariff = tariffAt(book, filingNamed(book, filing));
  const findings = [
    ...expectedFigures({ tariff }),
    ...(tariff.filing.entries.some(({ name }) => name === "filing.lock") ? lockFaults(tariff) : []),
  ];
  return findings.filter(({ severity }) => severity === "error").map(({ code }) => code);
}

const [OREGON, WASHINGTON] = ["avista-or", "avista-wa"].map((name) => join(ROOT, "tariffs", name));

test.each([
  ["06-08-G", OREGON, "lock-mismatch"],
  ["07-07-G", OREGON, "lock-mismatch"],
  ["07-07-G-Supplemental", OREGON, "expected-figure"],
  ...["07-05-G", "08-01-G", "08-01-G-Substitute", "08-09-G", "13-04-G", "14-03-G"].map((filing) => [
    filing,
    WASHINGTON,
    "lock-mismatch",
  ]),
])("no changed digit of a rate gets through in %s", async (filing, folder, code) => {
  expect(await errorsWith(folder, filing)).toEqual([]);
  const digits = digitsOf(folder, filing);
  expect(digits.length).toBeGreaterThan(5);
  const missed = [];
  for (const { file, changed, name } of digits) {
    const codes = await errorsWith(folder, filing, new Map([[file, Buffer.from(changed)]]));
    if (!codes.includes(code)) missed.push(name);
  }
  expect(missed).toEqual([]);

  const { file, changed } = digits.at(-1);
  const errors = await copyOf(relative(ROOT, folder)).write(file, changed).errors(filing);
  expect(errors.map((error) => error.code)).toContain(code);
});
