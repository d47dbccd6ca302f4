import { Decimal } from "decimal.js";
import { expect, test } from "vitest";
import { csv, monthsFrom } from "../../calc/workpapers/drafts.js";
import { copyOf } from "../../support/books.js";

const total = (values) => values.reduce((sum, each) => sum.plus(each), new Decimal(0));
const to = (places, value) => value.toDecimalPlaces(places, Decimal.ROUND_HALF_UP);
const rowsOf = (text) =>
  text
    .trim()
    .split(/\r?\n/)
    .slice(1)
    .map((line) => line.split(","));

test("six quarters run on from the example, and each adjustment lasts for four of them", async () => {
  const book = copyOf("tariffs/quarterly");
  // The figures before the book's first filing, oldest first. Each quarter adds one to every list.
  const past = {
    sold: [262300, 96100, 38400],
    expected: ["4.8875", "5.2140"],
    refund: [0, "-0.0185", 0],
    actual: ["0.0871", "-0.0362", "0.0214"],
    balance: ["0.0021", "0.0009", "0.0011"],
    amount: [27340, 19180, 50650, -30410, 12720],
    rate: ["0.0481", "0.0338", "0.0892", "-0.0538", "0.0225"],
  };
  const advices = ["25-01", "25-02", "25-03", "25-04", "26-01", "26-02"];
  for (const [at, advice] of advices.entries()) {
    const folder = `filings/${advice}`;
    if (at > 2) {
      const months = monthsFrom("2024-10", 30).slice(3 * at);
      await book.json("status", advices[at - 1], "filed");
      await book.json(
        "draft",
        advice,
        "--from",
        advices[at - 1],
        "--issued",
        `${months[4]}-25`,
        "--effective",
        `${months[6]}-01`,
      );
      const actuals = months.slice(0, 3).map((month, each) => [month, 30000 * at + each, 151234 * at, 999 * each]);
      book
        .write(`${folder}/workpapers/actuals.csv`, csv("month,sales (Mcf),cost ($),refunds ($)", actuals))
        .write(`${folder}/workpapers/supplies.csv`, `supply,volume (Mcf),price per Mcf\nAll,${600000 + at},5.0${at}\n`);
    }
    const [actuals, supplies] = ["actuals", "supplies"].map((name) =>
      rowsOf(book.read(`${folder}/workpapers/${name}.csv`)),
    );
    const [sold, cost, refunds] = [1, 2, 3].map((column) => total(actuals.map((row) => row[column])));
    past.sold.push(sold);
    const year = total(past.sold.slice(-4));
    const amounts = {
      refund: to(2, refunds.times("-1.055")),
      actual: to(2, cost.minus(sold.times(past.expected.at(-2)))),
      balance: to(2, year.times(past.rate.at(-5)).neg().plus(past.amount.at(-5))),
    };
    const parts = Object.keys(amounts);
    past.expected.push(to(4, total(supplies.map(([, volume, price]) => new Decimal(volume).times(price))).div(year)));
    for (const part of parts) past[part].push(to(4, amounts[part].div(year)));
    past.amount.push(total(Object.values(amounts)));
    past.rate.push(total(parts.map((part) => past[part].at(-1))));

    const { rates, findings } = await book.json("pga", advice, ...(at > 2 ? [] : ["--show"]));
    const expected = [past.expected.at(-1), ...parts.map((part) => total(past[part].slice(-4)))];
    expect([advice, rates.map(({ proposed }) => proposed), findings]).toEqual([
      advice,
      expected.map((each) => each.toFixed(4)),
      [],
    ]);
  }
  expect(book.read("filings/26-02/workpapers.yaml")).toBe(book.read("filings/25-01/workpapers.yaml"));
}, 60_000);

test("a month left out of a quarter is a warning", async () => {
  const book = copyOf("tariffs/quarterly").replace("filings/25-03/workpapers/actuals.csv", /^2025-05.*\n/m, "");
  const { findings } = await book.json("pga", "25-03", "--show");
  expect(findings).toMatchObject([
    { code: "prior-result", message: expect.stringMatching(/^Actuals: .*after 25-02 come April/) },
  ]);
});
