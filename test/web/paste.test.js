import { expect, test } from "vitest";
import { cellsOf, isRatesTable, placePasted } from "../../src/web/client/screens/rates/paste.ts";

const schedules = { 101: ["basic", "low_income"], 150: ["commodity", "demand", "total"] };
const LINES = Object.entries(schedules).flatMap(([number, names]) => {
  const schedule = { number, name: `Schedule ${number}` };
  return names.map((name) => ({ schedule, row: { name, label: name === "basic" ? "Basic Charge" : name } }));
});

/** Pasted on the commodity of Schedule 150. */
function pasted(text) {
  return placePasted(cellsOf(text), LINES[2], LINES, LINES).map(({ row, figure }) => `${row.name} ${figure}`);
}

test.each([
  ["0.41\r\n0.12\r\n", ["commodity 0.41", "demand 0.12"]],
  [" $0.41 \n\n(0.5)", ["commodity $0.41", "total (0.5)"]],
  ["Demand:\t0.12\r\ncommodity\t0.41\r\n", ["demand 0.12", "commodity 0.41"]],
  ["101!basic\t$9.00\n101!low_income\t\n", ["basic $9.00"]],
  ["Schedule 101\tbasic charge\t9\n101\tLow income\t1\n", ["basic 9", "low_income 1"]],
])("%j lands on its rows", (text, expected) => {
  expect(pasted(text)).toEqual(expected);
});

test.each([
  ["1\n2\n3\n4\n", "4 rows do not fit the 3 from here down"],
  ["0.45\t0.41\n0.11\t0.12\n", 'Schedule 150 has no figure "0.45"'],
  ["basic\t9\n", 'Schedule 150 has no figure "basic"'],
  ["demand\t1\ndemand\t2\n", "is there twice"],
  ["a\tb\tc\td\n", "4 columns are too many"],
])("%j is refused", (text, message) => {
  expect(() => pasted(text)).toThrow(message);
});

test("the exported table is known by its heading", () => {
  expect(isRatesTable(cellsOf("Schedule\tName\tLabel\tPresent\tProposed\n"))).toBe(true);
  expect(isRatesTable(cellsOf("Name\tProposed\n"))).toBe(false);
});
