import Decimal from "decimal.js";
import { csv, monthsFrom } from "../calc/workpapers/drafts.js";
import { bookAt, copyOf, scratch } from "./books.js";

const FIRST = "filings/08-06-G/workpapers";
export const cents = (amount) => new Decimal(amount).toDecimalPlaces(2, Decimal.ROUND_HALF_UP);

export function rowsOf(text) {
  const [headings, ...rows] = text
    .replace("\uFEFF", "")
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(","));
  const names = headings.map((heading) => heading.replace(/ \(.*| per .*/, ""));
  return rows.map((row) => Object.fromEntries(names.map((name, at) => [name, row[at]])));
}

/** The Oregon example, with ways to go through its years as an analyst would. */
export function oregon() {
  const book = copyOf("tariffs/avista-or");
  const desk = bookAt(scratch());
  const example = (table) => rowsOf(book.read(`${FIRST}/${table}.csv`));
  const inSeason = (table, month) => example(table).filter((row) => row.month.slice(5) === month.slice(5));

  /** A month's made-up figures: the example's for that season, drifting from one month to the next. */
  function figuresOf(month, costs = 1) {
    const drift = monthsFrom("2007-11", 60).indexOf(month);
    const [base] = inSeason("actuals", month);
    const actuals = {
      ...base,
      month,
      general: Number(base.general) + 1013 * drift,
      "commodity cost": cents(new Decimal(base["commodity cost"]).times(costs).plus(drift * 777.77)).toFixed(2),
      "demand cost": Number(base["demand cost"]) + 911 * drift,
    };
    const releases = inSeason("releases", month).map((row) => ({
      ...row,
      month,
      revenue: Number(row.revenue) + drift,
    }));
    return { actuals: [actuals], releases, "margin-reduction": [{ month, deferral: 60000 + 100 * drift }] };
  }

  function filesOf(figures) {
    return Object.entries(figures).map(([name, rows]) => {
      desk.write(`${name}.csv`, csv(Object.keys(rows[0]).join(), rows.map(Object.values)));
      return desk.path(`${name}.csv`);
    });
  }

  /** Fills a draft's blank cells: months gone by with estimates, and the rest with the example's figures times `prices`. */
  function fill(advice, prices) {
    const scaled = (value, by = prices) => new Decimal(value).times(by).toDecimalPlaces(2).toFixed();
    const tables = [
      "actuals",
      "releases",
      "margin-reduction",
      "sales",
      "unaccounted",
      "forwards",
      "forecast",
      "hedges",
      "storage",
      "demand",
      "expected-releases",
    ];
    for (const table of tables) {
      const path = `filings/${advice}/workpapers/${table}.csv`;
      const [heading] = book.read(path).split(/\r?\n/);
      const rows = rowsOf(book.read(path)).map((row, at) => {
        const estimate = row.month && figuresOf(row.month, 0.97)[table]?.[0];
        const like =
          estimate ?? (row.month ? inSeason(table, row.month)[0] : example(table)[at % example(table).length]);
        const value = (name) => {
          if (estimate || !/^[\d.]+$/.test(like[name]) || name === "withdrawn") return like[name];
          return ["sales", "storage"].includes(table) || name === "volume"
            ? scaled(like[name], name === "injected" ? 1 : 1.002)
            : scaled(like[name]);
        };
        return Object.entries(row).map(([name, typed]) => typed || value(name));
      });
      book.write(path, csv(heading, rows));
    }
  }

  return {
    book,
    desk,
    figuresOf,
    filesOf,
    fill,
    close: (month, figures = figuresOf(month), ...more) => book.json("close", month, ...filesOf(figures), ...more),
  };
}
