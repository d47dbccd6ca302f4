import fc from "fast-check";
import { expect, test } from "vitest";
import { parseDate, parseMonth } from "../../../src/core/date.ts";
import { evaluate } from "../../../src/core/evaluate.ts";
import { formatFigure, parseFigure, tryFigure } from "../../../src/core/figure.ts";
import { parseFormula } from "../../../src/core/formula.ts";
import { readCsv } from "../../../src/files/table/csv.ts";
import { tableIn } from "../../../src/files/table/table.ts";
import { readXlsx } from "../../../src/files/table/xlsx.ts";
import { textOf } from "../../../src/files/text.ts";
import { parseYaml } from "../../../src/files/yaml/yaml.ts";
import { PLACE, unlessRefused } from "../../core/refusals.js";
import { expanded } from "../../document/texts.js";
import { row, workbookOf } from "../../files/workbooks.js";

/** FUZZ_RUNS=100000 makes a long search. */
const RUNS = Number(process.env.FUZZ_RUNS ?? 2000);

/** Gives `parse` strings made of these pieces. It may refuse them, but not all of them, and throw nothing else. */
function fuzz(pieces, most, parse, runs = RUNS) {
  let results = 0;
  fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom(...pieces), maxLength: most, size: "max" }), (typed) => {
      if (unlessRefused(() => parse(typed)) !== undefined) results++;
    }),
    { seed: 8, numRuns: runs },
  );
  expect(results).toBeGreaterThan(0);
}

test("figures, and what is read prints as the same value", () => {
  fuzz([..."0159$¢%().,-+− e", "000", "cents"], 7, (typed) => {
    const figure = parseFigure(typed, PLACE);
    expect(tryFigure(formatFigure(figure))).toMatchObject({ value: figure.value, places: figure.places });
    return figure;
  });
});

test("dates and months", () => {
  const pieces = ["2007-", "2007", "11/", "1/", "02-", "29", "0", "Nov-", "May ", "1, ", "07", "Monday, ", "9999"];
  fuzz(pieces, 3, (typed) => expect(parseDate(typed, PLACE)).toMatch(/^\d{4}-\d\d-\d\d$/) ?? typed);
  fuzz(pieces, 3, (typed) => expect(parseMonth(typed, PLACE)).toMatch(/^\d{4}-\d\d$/) ?? typed);
});

test("formulas", () => {
  const pieces = [
    ..."+-*/(),'!. a0",
    "round(",
    "max(",
    "cents(",
    "$1.5",
    "2%",
    "3¢",
    ", -30)",
    "9".repeat(29),
    "150!b",
  ];
  const scope = { figure: () => tryFigure("7") };
  fuzz(pieces, 7, (typed) => formatFigure(evaluate(parseFormula(`=${typed}`, PLACE).expression, scope, PLACE)));
});

test("sheet text and templates", () => {
  const tags =
    "rate|#if rate|/if|#each rows|/each|#center|/center|else|^|> row|> 5|continued|this|../x|(a)|signature|null";
  const loose = [
    ..."{}()#/!~@.'\"[]=|*\\ \n\uE000",
    "{{",
    "}}",
    "1.",
    "|-|",
    "<u>",
    "[^1]",
    "eq ",
    "round ",
    "5",
    "rate",
  ];
  fuzz([...tags.split("|").map((tag) => `{{${tag}}}`), ...loose], 12, expanded);
  fuzz(loose, 6, (typed) => expanded(`{{${typed}}}`));
  fuzz(loose, 4, (typed) => expanded(`{{#${typed}}}a{{/${typed}}}`));
});

test("YAML", () => {
  const pieces = [..."[]{},?:#|>'\"!%\t\n", "a: ", "\n  ", "- ", "&a ", "*a", "1,000", "---", "b", "? "];
  fuzz(pieces, 10, (typed) => parseYaml(typed, "a.yaml"));
});

test("bytes as text", () => {
  const pieces = ["00", "61", "0d", "ff", "fe", "efbbbf", "c3", "a9", "d8", "81"];
  fuzz(pieces, 6, (hex) => textOf(Buffer.from(hex, "hex"), "a.txt"));
});

const COLUMNS = { required: ["a", "b"] };

test("CSV tables", () => {
  const pieces = [...',;\t"\n =.', "a,b\n", "a;b\n", "1", "500", "Total", "sep=;\n"];
  fuzz(pieces, 12, (typed) => tableIn([readCsv(typed, "a.csv")], COLUMNS));
});

test("workbooks", () => {
  const attributes = ['r="B2"', 'r="A0"', 's="1"', 's="9"', 't="s"', 't="d"', 't="e"', 't="b"'];
  const cells = attributes.flatMap((each) =>
    ["0", "-1", "1e999", "39387.5", "x"].map((v) => `<c ${each}><v>${v}</v></c>`),
  );
  const loose = [
    "<c/>",
    "<c><f/></c>",
    "</row><row>",
    '</row><row r="2.5">',
    '<mergeCell ref="A1:B9"/>',
    "<",
    "&#0;",
    "<c>",
  ];
  const read = (rows, formats) => tableIn(readXlsx(workbookOf([{ rows }], { formats }), "a.xlsx"), COLUMNS);
  fuzz([...cells, ...loose], 3, (xml) => read([row("a", "b"), `<row>${xml}</row>`], [14]), RUNS / 4);
  const number = row('<c s="1"><v>-1234.5</v></c>');
  fuzz([...'0#.,%$;"\\_*[]ymdhE+', "General"], 8, (code) => read([row("a", "b"), number], [code]), RUNS / 4);
});
