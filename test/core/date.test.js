import fc from "fast-check";
import { expect, test } from "vitest";
import {
  addDays,
  addMonths,
  daysBetween,
  daysIn,
  formatDate,
  formatMonth,
  parseDate,
  tryDate,
  tryMonth,
  weekdayOf,
} from "../../src/core/date.ts";
import { PLACE, refusal } from "./refusals.js";

test.each([
  "2007-11-01",
  "2007/11/1",
  "2007–11–01",
  "11/1/2007",
  "11-01-2007",
  "11/1/2007 0:00",
  "11/1/2007 12:00:00 AM",
  "2007-11-01T00:00:00Z",
  "November 1, 2007",
  "NOVEMBER\u00A01ST 2007",
  "Nov. 1,2007",
  "Nov-01-2007",
  "Thursday, November 1, 2007",
  "1-Nov-07",
  "1 November 2007",
])("%s is the first of November 2007", (typed) => {
  expect(tryDate(typed)).toBe("2007-11-01");
});

test.each(["Nov-07", "nov 2007", "November, 2007", "Nov '07", "2007-11", "11/2007", "11/30/2007"])(
  "%s is November 2007",
  (typed) => {
    expect(tryMonth(typed)).toBe("2007-11");
  },
);

test.each([
  ["11/1/07", /year of two digits/],
  ["13/11/2007", /day may stand first/],
  ["1.11.2007", /day may stand first/],
  ["39387", /Excel's number/],
  ["7-Nov", /no year/],
  ["Friday, November 1, 2007", /day of the week/],
  ...["2007-02-29", "1900-02-29", "2007-11-31", "Ju 1, 2007", "Nov-07", "2007-11-01 10:30"].map((typed) => [
    typed,
    /^Write a day/,
  ]),
])("%s is refused with its cause", (typed, hint) => {
  expect(refusal(() => parseDate(typed, PLACE)).hint).toMatch(hint);
});

/** The Julian day number, by the formula of Fliegel and Van Flandern. */
function julianDay(date) {
  const [year, month, day] = date.split("-").map(Number);
  const a = Math.trunc((month - 14) / 12);
  return (
    Math.trunc((1461 * (year + 4800 + a)) / 4) +
    Math.trunc((367 * (month - 2 - 12 * a)) / 12) -
    Math.trunc((3 * Math.trunc((year + 4900 + a) / 100)) / 4) +
    day -
    32075
  );
}

test("days, weekdays and printed dates agree with the Julian day number", () => {
  fc.assert(
    fc.property(fc.integer({ min: -36_000, max: 70_000 }), (days) => {
      const date = addDays("2000-01-01", days);
      expect(julianDay(date)).toBe(2_451_545 + days);
      expect(daysBetween("2000-01-01", date)).toBe(days);
      expect(weekdayOf(date)).toBe((julianDay(date) + 1) % 7);
      expect(tryDate(formatDate(date))).toBe(date);
    }),
    { seed: 1, numRuns: 500 },
  );
});

test("months", () => {
  expect(["01/11/2007", "1/1/2008", "1/31/2008"].map(tryMonth)).toEqual([undefined, "2008-01", "2008-01"]);
  expect(["2000-02", "2100-02", "2024-02", "2025-12"].map(daysIn)).toEqual([29, 28, 29, 31]);
  expect([addMonths("2007-11", 14), addMonths("2008-01", -1)]).toEqual(["2009-01", "2007-12"]);
  expect(formatMonth("2007-11")).toBe("November 2007");
});
