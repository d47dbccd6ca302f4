import { expect, test } from "vitest";
import { withLabels, withNames, wordsAt } from "../../src/web/client/parts/formula-words.ts";
import { cellsIn, withPasted } from "../../src/web/client/parts/pasted-cells.ts";

const CHOICES = [
  { name: "150!net_cost", label: "Schedule 150, Net cost (firm)" },
  { name: "'G-1'!usage.gas", label: "Schedule G-1, Gas" },
  { name: "sum", label: "Sum" },
  { name: "Summary", label: "The summary" },
  { name: "supplies.price", label: "Supplies table, price" },
];

test.each([
  ["=round(150!net_cost * 1.02, 5)", "=round([Schedule 150, Net cost (firm)] * 1.02, 5)"],
  ["='G-1'!usage.gas-150!net_cost_2", "=[Schedule G-1, Gas]-150!net_cost_2"],
  ['=sum(supplies.price) + sum + lookup(x.y, "sum")', '=sum([Supplies table, price]) + [Sum] + lookup(x.y, "sum")'],
  ["=model.xlsx!Summary!D14 + [model.xlsx]Summary!B2", "=model.xlsx!Summary!D14 + [model.xlsx]Summary!B2"],
  ["$1,250.00", "$1,250.00"],
])("%s is shown by labels, and comes back the same", (formula, shown) => {
  expect(withLabels(formula, CHOICES)).toBe(shown);
  expect(withNames(shown, CHOICES)).toBe(formula);
});

test("a label that was picked makes a formula, and one that is unknown is left for the refusal to name", () => {
  expect(withNames("2 * [sum]", CHOICES)).toBe("=2 * sum");
  expect(withNames("=[Nothing]", CHOICES)).toBe("=[Nothing]");
});

test.each([
  ["=[Sum] - net co", "net co"],
  ["=round(G-1 gas", "G-1 gas"],
  ["=[Schedule 150, N", "Schedule 150, N"],
  ["$0.41", undefined],
  ["=[Sum]", undefined],
])("the words to complete in %s", (text, words) => {
  expect(wordsAt(text, text.length)?.words).toBe(words);
});

test("a pasted block makes the grid grow, and a whole table leaves no old row", () => {
  const grid = [
    ["month", "firm"],
    ["2025-01", "1"],
    ["2025-02", "2"],
  ];
  expect(withPasted(grid, cellsIn("7\t70\r\n8\t\r\n"), 2, 1)).toEqual([
    ["month", "firm", ""],
    ["2025-01", "1", ""],
    ["2025-02", "7", "70"],
    ["", "8", ""],
  ]);
  expect(withPasted(grid, cellsIn('item\t"cost\n($)"\r\n6" main\t5\r\n'), 0, 0)).toEqual([
    ["item", "cost ($)"],
    ['6" main', "5"],
  ]);
});
