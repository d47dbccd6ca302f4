import fc from "fast-check";
import { expect, test } from "vitest";
import { tariffAt } from "../../../src/book/tariff.ts";
import { billAt, billOf } from "../../../src/calc/bill.ts";
import { Exact, sum } from "../../../src/core/exact.ts";
import { bookInMemory, filingYaml, yaml } from "../../support/revisions.js";

const RUNS = { seed: 2007, numRuns: 40 };
const APRIL = { from: "2008-04-01", to: "2008-04-30" };

/** Rates are whole hundred-thousandths of a dollar, so that BigInt can check the bill. */
const rate = fc.integer({ min: 0, max: 200_000 });
const design = fc.record({
  basic: fc.integer({ min: 0, max: 50_000 }),
  blocks: fc.array(fc.record({ size: fc.integer({ min: 1, max: 5_000 }), rate }), { minLength: 1, maxLength: 4 }),
  last: rate,
  rider: fc.integer({ min: -20_000, max: 20_000 }),
  minimum: fc.integer({ min: 0, max: 300_000 }),
  tax: fc.integer({ min: 0, max: 999 }),
});
const usage = fc.integer({ min: 0, max: 25_000 });
const money = (count, places) =>
  `${count < 0 ? "-" : ""}$${new Exact(`${Math.abs(count)}e-${places}`).toFixed(places)}`;

async function tariffOf({ basic, blocks, last, rider, minimum, tax }, rounding = "total", kind = "monthly") {
  const tiers = [
    ...blocks.map(({ size, rate }) => ({ size: `${size}`, rate: money(rate, 5) })),
    { rate: money(last, 5) },
  ];
  const charges = {
    basic: { label: "Basic", per: "month", rate: money(basic, 2) },
    gas: { label: "Gas", per: "therm", blocks: tiers },
    rider: { label: "Rider", per: "therm", rate: money(rider, 5) },
    least: { label: "Minimum", per: "month", rate: money(minimum, 2), minimum: kind },
    tax: { label: "Tax", per: "bill", rate: `${new Exact(tax).div(100)}%` },
  };
  const book = await bookInMemory({
    "book.yaml": `format: 1\nutility: Gas\ntariff: 1\njurisdiction: oregon\nbill_rounding: ${rounding}\n`,
    "filings/1/filing.yaml": filingYaml("1", 2007, { opening: "true" }),
    "filings/1/schedules/1.yaml": yaml({ title: "Service", charges }),
  });
  return tariffAt(book, book.filings[0]);
}

const billFor = (tariff, used, more) => billOf(tariff, tariff.schedules.get("1"), { usage: new Exact(used), ...more });
const unrounded = ({ lines }) => sum(lines.map(({ amount }) => amount));
const holds = (...parts) => fc.assert(fc.asyncProperty(...parts), RUNS);

test("a bill agrees with whole-number arithmetic", () =>
  holds(design, usage, async (rates, used) => {
    let [left, owed] = [used, BigInt(rates.basic) * 1000n + BigInt(used * rates.rider)];
    for (const { size, rate } of [...rates.blocks, { size: used, rate: rates.last }]) {
      owed += BigInt(Math.min(left, size) * rate);
      left -= Math.min(left, size);
    }
    const floor = BigInt(rates.minimum) * 1000n;
    const cents = ((owed > floor ? owed : floor) * BigInt(10_000 + rates.tax) + 5_000_000n) / 10_000_000n;
    expect(
      billFor(await tariffOf(rates), used)
        .total.value.times(100)
        .toFixed(),
    ).toBe(`${cents}`);
  }));

test("a bill is continuous at every block edge", () =>
  holds(design, async (rates) => {
    const tariff = await tariffOf(rates);
    let edge = new Exact(0);
    for (const { size } of rates.blocks) {
      edge = edge.plus(size);
      const [below, at, above] = ["-1e-6", "0", "1e-6"].map((step) => unrounded(billFor(tariff, edge.plus(step))));
      // No rate here comes to $2.50 a therm, tax and all.
      for (const jump of [at.minus(below), above.minus(at)]) expect(jump.abs().lt("2.5e-6")).toBe(true);
    }
  }));

test("the lines add up to the total as the rounding setting says", () =>
  holds(design, usage, fc.constantFrom("line", "total"), async (rates, used, rounding) => {
    const bill = billFor(await tariffOf(rates, rounding), new Exact(used).div(8));
    for (const { quantity, rate, amount } of bill.lines) {
      const product = quantity.times(rate.value);
      expect(amount.toFixed()).toBe((rounding === "line" ? product.toDecimalPlaces(2) : product).toFixed());
    }
    expect(bill.total.value.toFixed()).toBe(unrounded(bill).toDecimalPlaces(2).toFixed());
  }));

test("the same gas costs the same in therms, Dth, Ccf and Mcf", () =>
  holds(design, usage, fc.integer({ min: 900, max: 1200 }), async (rates, ccf, btu) => {
    const [tariff, heatFactor] = [await tariffOf(rates), new Exact(btu).div(1000)];
    const therms = heatFactor.times(ccf);
    const amounts = Object.entries({ therm: therms, Dth: therms.div(10), Ccf: ccf, Mcf: new Exact(ccf).div(10) });
    const bills = amounts.map(([unit, used]) => unrounded(billFor(tariff, used, { unit, heatFactor })).toFixed());
    expect(new Set(bills).size).toBe(1);
  }));

test("a bill across a rate change is the two whole bills weighted by days", () =>
  holds(design, design, usage, fc.integer({ min: 1, max: 29 }), async (old, next, used, days) => {
    const [before, after] = await Promise.all([old, next].map((each) => tariffOf({ ...each, rider: 0, minimum: 0 })));
    const split = billAt((day) => (Number(day.slice(8)) <= days ? before : after), "1", {
      usage: new Exact(used),
      period: APRIL,
    });
    const [first, second] = [before, after].map((tariff) => unrounded(billFor(tariff, used)));
    const average = first
      .times(days)
      .plus(second.times(30 - days))
      .div(30);
    expect(unrounded(split).minus(average).abs().lt("1e-60")).toBe(true);
  }));

test("an accumulating minimum keeps the year's total at its mark, and bills no more than that takes", () =>
  holds(design, fc.array(usage, { minLength: 12, maxLength: 12 }), async (rates, year) => {
    const tariff = await tariffOf({ ...rates, tax: 0 }, "total", "accumulating");
    let [earlier, paid] = [new Map(), new Exact(0)];
    year.forEach((used, at) => {
      const bill = billFor(tariff, new Exact(used).div(10), { earlier });
      [earlier, paid] = [bill.tallies, paid.plus(unrounded(bill))];
      const against = paid.times(100).comparedTo(rates.minimum * (at + 1));
      expect(bill.lines.some(({ label }) => label === "Minimum") ? [0] : [0, 1]).toContain(against);
    });
  }));
