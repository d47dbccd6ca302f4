import { monthFaults, type Table, wordIn } from "../../book/workpapers/table.ts";
import { customersOf, DEGREE_DAYS, type Sensitivity } from "../../book/workpapers/weather.ts";
import { type CalendarMonth, formatMonth } from "../../core/date.ts";
import { formatFigure } from "../../core/figure.ts";
import { refuse, refuseOnErrors } from "../../core/finding.ts";
import { type Section, shown, tabled } from "./exhibit.ts";
import { inMonthOrder, inputIn, rowIn } from "./inputs.ts";
import { greatest, minus, NOTHING, plus, type Quantity, ratio, rounded, times } from "./quantity.ts";
import { chosen, needed, tableOf, type Work } from "./work.ts";

/** Sales that are to be restated for normal weather. */
export interface Normalizing {
  /** Whose sales they are, for titles. */
  name: string;
  section: Section;
  sensitivity: Sensitivity;
  degreeDays: Table;
  /** The column of that table that counts these customers. */
  customers: string;
  sales: ReadonlyMap<CalendarMonth, Quantity>;
}

/**
 * A warm month sold too little, so it gains. With `per_degree_day`, each customer's use moves by that much for each degree
 * day. With `base_use`, what lies above that use is heating, which moves in proportion to the degree days.
 */
export function normalized(work: Work, given: Normalizing): Map<CalendarMonth, Quantity> {
  const { name, section, sensitivity, degreeDays: table, sales } = given;
  const { per_degree_day: slope, base_use: base, place } = sensitivity;
  if (slope && base)
    refuse("bad-value", place, "There are two ways to normalize here", "Keep per_degree_day or base_use.");
  const term = needed(slope ?? base, "per_degree_day", place);
  const label = `${slope ? "Use per customer per degree day" : "Base use per customer"}, ${name}`;
  refuseOnErrors(monthFaults(table, [...sales.keys()], "at least"));
  const rows = [...sales].map(([month, sold]) => {
    const row = rowIn(table, month);
    const [actual, normal] = [inputIn(table, row, DEGREE_DAYS.actual), inputIn(table, row, DEGREE_DAYS.normal)];
    const customers = inputIn(table, row, given.customers);
    const each = work.terms.inMonth(month, term, label, "number");
    const warmer = minus(normal, actual);
    const perDegreeDay = slope
      ? times(customers, each)
      : ratio(greatest(NOTHING, minus(sold, times(customers, each))), actual);
    const adjustment = rounded(times(perDegreeDay, warmer), 0);
    const result = plus(sold, adjustment);
    if (result.figure.value.isNegative()) {
      const message = `Normal weather would take the sales of ${name} in ${formatMonth(month)} to ${formatFigure(shown(result.figure))}`;
      refuse("bad-volume", row.place, message, "Check the degree days, and that the use is for one customer.");
    }
    return { month, sold, warmer, perDegreeDay, adjustment, result };
  });
  work.exhibits.push(
    tabled(section, `Weather normalization, ${name}`, rows, [
      ["Month", ({ month }) => formatMonth(month)],
      ["Actual sales", ({ sold }) => sold, true],
      ["Degree days short of normal", ({ warmer }) => warmer, true],
      ["Sales per degree day", ({ perDegreeDay }) => perDegreeDay],
      ["Adjustment", ({ adjustment }) => adjustment, true],
      ["Normalized sales", ({ result }) => result, true],
    ]),
  );
  return new Map(rows.map(({ month, result }) => [month, result]));
}

/** The classes of the sales table that follow the weather, each with its normalized sales by month. */
export function normalizedClasses(work: Work, sales: Table): Map<string, Map<CalendarMonth, Quantity>> {
  const { weather } = work.papers.terms;
  if (!weather) return new Map();
  const entries = [...weather.classes].map(([typed, sensitivity]) => {
    const { name } = chosen(work.papers.classes, "class", { value: typed, place: sensitivity.place });
    const months = normalized(work, {
      name,
      section: "Cost of gas",
      sensitivity,
      degreeDays: tableOf(work, weather.table),
      customers: customersOf(typed),
      sales: new Map(inMonthOrder(sales.rows).map((row) => [wordIn(row, "month"), inputIn(sales, row, name)])),
    });
    return [name, months] as const;
  });
  return new Map(entries);
}
