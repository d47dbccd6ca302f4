import fc from "fast-check";
import { expect, test } from "vitest";
import { figureAt } from "../../../src/book/links/cell.ts";
import { hasLabels, labelsOf } from "../../../src/book/links/labels.ts";
import { readRecord } from "../../../src/book/links/record.ts";
import { claimsIn } from "../../../src/book/tables/claims.ts";
import { readLaidOut } from "../../../src/book/workpapers/table.ts";
import { parseDate, parseMonth } from "../../../src/core/date.ts";
import { evaluate } from "../../../src/core/evaluate.ts";
import { formatFigure, parseFigure, tryFigure } from "../../../src/core/figure.ts";
import { parseFormula } from "../../../src/core/formula.ts";
import { linksIn, linkText } from "../../../src/core/link.ts";
import { readCsv } from "../../../src/files/table/csv.ts";
import { areaOf } from "../../../src/files/table/grid.ts";
import { locate } from "../../../src/files/table/locate.ts";
import { addedBy, readBy } from "../../../src/files/table/references.ts";
import { tableIn } from "../../../src/files/table/table.ts";
import { openWorkbook, readXlsx } from "../../../src/files/table/xlsx.ts";
import { textOf } from "../../../src/files/text.ts";
import { parseYaml } from "../../../src/files/yaml/yaml.ts";
import { PLACE, unlessRefused } from "../../core/refusals.js";
import { expanded } from "../../document/texts.js";
import { modelOf } from "../../files/models.js";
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

test("links, and one that is written for a cell names that cell", () => {
  const pieces = [..."'![]$: +-/(),", "m.xlsx", "m.xlsx!", "Data!", "A1", "B2", "round(", "sum(", "Name", "§0§"];
  const workbook = openWorkbook(modelOf({ Data: [[1, 2]] }, { names: { Name: "Data!$A$1" } }), "m.xlsx");
  const cell = { shown: tryFigure("7"), stored: tryFigure("7"), place: PLACE };
  const reader = ({ steps }) => locate(workbook, steps, "name", PLACE) && [cell];
  fuzz(pieces, 6, (typed) => parseFormula(`=m.xlsx!${typed}`, PLACE, reader));
  fuzz([..."'!&-+(), .é$1a", "Q1"], 5, (typed) => {
    const worksheet = `a${typed}z`;
    const text = linkText("2025 model.xlsx", [worksheet, "B2"]);
    expect(linksIn(`=round(${text}, 5)`)).toEqual([{ text, file: "2025 model.xlsx", steps: [worksheet, "B2"] }]);
    return text;
  });
});

test("the ranges of a worksheet's formulas", () => {
  fuzz([..."+-*(),:$!'\"", "A1", "B", "9", "SUM(", "ROUND(", "SUBTOTAL(9,", "XFD1048576"], 7, (typed) => {
    const ranges = addedBy(typed, 3, 2) ?? readBy(typed, 3, 2);
    expect(ranges ?? "A1").toMatch(/^(-?[A-Z]+\d+(:[A-Z]+\d+)?,?)+$/);
    return ranges;
  });
});

test("words that state a unit or scale", () => {
  const pieces = [..."$¢()/ ,'", "000", "Dth", "therms", " per ", "M", "k", "day", "in ", "million", "1", "cents"];
  fuzz(pieces, 7, (typed) => {
    const { claims } = claimsIn(typed, typed.length % 2 === 0);
    for (const { tens = 0 } of claims) expect(Number.isInteger(tens) && tens >= 0).toBe(true);
    return claims[0];
  });
});

const CELLS = {
  m: "Month",
  i: "Item",
  c: "Cost",
  y: "Year",
  s: "Sch 101",
  n: "Nov-25",
  d: "Dec-25",
  j: "Jan",
  t: "Total",
  e: "Net",
  a: "(a)",
  u: "Dth",
  k: "($000)",
  w: { value: "Storage", bold: true },
  x: { value: "Sales", across: 2 },
  v: { value: 5, down: 2 },
  f: { value: 5, formula: "B2-B3" },
  r: { value: 5, raised: "1", struck: true },
  1: 1,
  2: 2,
  5: 2025,
  " ": "",
};

/** A worksheet with a cell for each letter, and a row for each line. */
const gridOf = (typed) =>
  readXlsx(modelOf({ Data: typed.split("\n").map((line) => [...line].map((key) => CELLS[key])) }), "a.xlsx")[0];

test("layouts of tables, and the labels of their cells", () => {
  const pieces = [...Object.keys(CELLS), "\n", "\n", "\nw1", "\nn2", "\nt2", "\nms", "\nic", "\n nd", "\ns12"];
  const layoutOf = (key, kind, name, holds) => ({
    title: "T",
    key: [key],
    columns: [
      { name: key, kind },
      { name, kind: holds },
    ],
  });
  for (const [start, layout] of [
    ["ic\nw2", layoutOf("item", "text", "cost", "money")],
    ["ms\nd2", layoutOf("month", "month", "101", "volume")],
    [" nd\ns1", layoutOf("month", "month", "101", "volume")],
  ])
    fuzz(pieces, 8, (typed) => readLaidOut([gridOf(start + typed)], layout, { book: "therm" }, []), RUNS / 10);
  const cell = areaOf("B2");
  const read = (typed) => {
    const grid = gridOf(typed.replace(/^(.*\n.).?|$/, (_, start = "\nw") => `${start}2`));
    const figure = figureAt(grid, 1, 1, () => undefined, "therm", PLACE);
    expect(hasLabels(grid, cell, labelsOf(grid, cell))).toBe(true);
    return figure;
  };
  fuzz(pieces, 8, read, RUNS / 10);
});

test("records of links", () => {
  const keys = ["address", "labels", "figures", "rows", "cell", "stored", "text", "merged", "among", "marks"];
  const pieces = [...keys.map((key) => `"${key}":`), ..."[]{},1", "null", '"B2"', '"$1"', "[[", "]]", "[{", "}]"];
  const filing = { entries: [{ name: "workbook-links.json", path: "a" }] };
  const whole = (typed) => `{"links":{"k":{"file":"m.xlsx","worksheet":"Data","rows":[["a"]]${typed && ","}${typed}}}}`;
  fuzz(pieces, 5, (typed) => readRecord({ text: () => whole(typed) }, filing));
});
