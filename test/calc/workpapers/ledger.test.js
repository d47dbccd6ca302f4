import { writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { cli, scratch } from "../../support/books.js";
import { csv, draftWith, monthsFrom, resultsOf, YEAR } from "./drafts.js";

const HEADER = "month,opening,deferral,amortization,annual rate";

async function ledger(text, ...flags) {
  const file = join(scratch(), "ledger.csv");
  writeFileSync(file, text);
  const { status, out } = await cli("--json", "ledger", file, ...flags);
  return { status, ...JSON.parse(out) };
}

const interestIn = async (...args) => (await ledger(...args)).months.map(({ interest }) => interest);
const cents = (decimal) => BigInt(decimal.replace(".", ""));
const typed = (amount) => (amount / 100).toFixed(2);

describe("interest", () => {
  test("Avista Idaho, December 2008, as printed", async () => {
    const { months } = await ledger(`${HEADER}\nDec-08,"(3,336,656.29)",0,"238,539.36",5%\n`);
    expect(months).toMatchObject([{ month: "2008-12", interest: "-13405.78", closing: "-3111522.71" }]);
  });

  const MILLION = csv(
    HEADER,
    monthsFrom("2026-01", 4).map((month, at) => [month, at === 0 ? 1_000_000 : "", 0, 0, "7.20%"]),
  );

  test("FERC's monthly rates for the first quarter of 2026, compounded when it ends", async () => {
    const quarterly = ["--decimals", "4", "--compounding", "quarterly"];
    expect(await interestIn(MILLION, ...quarterly)).toEqual(["6000.00", "6000.00", "6000.00", "6108.00"]);
    // April's rate is .0059, on $1,017,700.
    expect(await interestIn(MILLION, ...quarterly, "--monthly-rate", "days")).toEqual([
      "6100.00",
      "5500.00",
      "6100.00",
      "6004.43",
    ]);
  });

  test("by default it compounds monthly", async () => {
    expect((await interestIn(MILLION)).slice(0, 2)).toEqual(["6000.00", "6036.00"]);
  });

  test("under a heading with (%), 12 is 12% and 0.12 could be either", async () => {
    expect(await interestIn(`${HEADER} (%)\n2026-01,1000,0,0,12\n`)).toEqual(["10.00"]);
    expect((await ledger(`${HEADER} (%)\n2026-01,1000,0,0,0.12\n`)).findings).toMatchObject([{ code: "mixed-units" }]);
  });

  test("a rate stored as a fraction, and rows in any order", async () => {
    expect(await interestIn(`${HEADER}\n2026-02,,0,0,0.12\n2026-01,1000,0,0,0.12\n`)).toEqual(["10.00", "10.10"]);
  });
});

describe("sub-accounts", () => {
  const VINTAGES = `sub-account,${HEADER}\nold,2026-01,1000,0,0,12%\nold,2026-02,,0,0,12%\nnew,2026-02,5000,0,-3000,0%\n`;

  test("each keeps its own entries", async () => {
    const { sub_accounts: accounts, closing } = await ledger(VINTAGES);
    expect([...accounts.map(({ months }) => months.at(-1).closing), closing]).toEqual([
      "1020.10",
      "2000.00",
      "3020.10",
    ]);
  });

  test("--oldest-first clears the oldest with its last interest", async () => {
    const [old, recent] = (await ledger(VINTAGES, "--oldest-first")).sub_accounts.map(({ months }) => months.at(-1));
    // (1,010.00 - 1,015.02 / 2) x 1% = 5.02
    expect(old).toMatchObject({ amortization: "-1015.02", interest: "5.02", closing: "0.00" });
    expect(recent).toMatchObject({ amortization: "-1984.98", closing: "3015.02" });
  });
});

test.each([
  ["a missing month", "2026-01,5,0,0,5%\n2026-03,,0,0,5%", "missing-month", 3, 1],
  ["a repeated month", "2026-01,5,0,0,5%\nJan-26,,0,0,5%", "duplicate", 3, 1],
  ["a blank entry", "2026-01,5,,0,5%", "bad-table", 2, 3],
  ["a blank opening", "2026-01,,0,0,5%", "bad-table", 2, 2],
  ["a rate that could be 5% or 500%", "2026-01,5,0,0,5", "mixed-units", 2, 5],
  ["a negative rate", "2026-01,5,0,0,-5%", "bad-value", 2, 5],
  ["an opening that is not the last closing", "2026-01,5,0,0,0%\n2026-02,6,0,0,0%", "ledger-mismatch", 3, 2],
  ["no rows", "", "bad-table", 1, 1],
])("ledger refuses %s", async (_, rows, code, line, column) => {
  expect(await ledger(`${HEADER}\n${rows}\n`)).toMatchObject({ status: 1, findings: [{ code, line, column }] });
});

const amount = fc.integer({ min: -2e9, max: 2e9 });
const basisPoints = fc.integer({ min: 0, max: 1800 });

test("a ledger rolls forward to the cent, as whole-number arithmetic has it", async () => {
  const entries = fc.array(fc.tuple(amount, amount, basisPoints), { minLength: 1, maxLength: 30 });
  await fc.assert(
    fc.asyncProperty(amount, entries, fc.boolean(), async (opening, rows, quarterly) => {
      const months = monthsFrom("2023-02", rows.length);
      const text = csv(
        HEADER,
        rows.map(([deferral, paid, rate], at) => [
          months[at],
          at ? "" : typed(opening),
          typed(deferral),
          typed(paid),
          `${typed(rate)}%`,
        ]),
      );
      const found = (await ledger(text, "--compounding", quarterly ? "quarterly" : "monthly")).months;
      let [balance, idle] = [BigInt(opening), 0n];
      rows.forEach(([deferral, paid, rate], at) => {
        const activity = BigInt(deferral + paid);
        const scaled = (2n * (balance - idle) + activity) * BigInt(rate);
        const interest = (scaled + (scaled < 0n ? -120_000n : 120_000n)) / 240_000n;
        balance += activity + interest;
        idle = quarterly && Number(months[at].slice(5)) % 3 ? idle + interest : 0n;
        expect([cents(found[at].interest), cents(found[at].closing)]).toEqual([interest, balance]);
      });
    }),
    { seed: 191, numRuns: 40 },
  );
});

test("amortizing oldest first neither makes nor loses a cent, and never overshoots an older balance", async () => {
  const accounts = fc.array(fc.tuple(amount, basisPoints), { minLength: 2, maxLength: 4 });
  await fc.assert(
    fc.asyncProperty(accounts, fc.array(amount, { minLength: 1, maxLength: 8 }), async (vintages, payments) => {
      const months = monthsFrom("2025-01", payments.length);
      const rows = vintages.flatMap(([opening, rate], v) =>
        months.map((month, at) => [
          `v${v}`,
          month,
          at ? "" : typed(opening),
          0,
          v ? 0 : typed(payments[at]),
          `${typed(rate)}%`,
        ]),
      );
      const found = await ledger(csv(`sub-account,${HEADER}`, rows), "--oldest-first");
      expect(found.months.map(({ amortization }) => cents(amortization))).toEqual(payments.map(BigInt));
      for (const { opening, closing, amortization } of found.sub_accounts.slice(0, -1).flatMap((each) => each.months)) {
        expect(cents(opening) * cents(amortization) <= 0n).toBe(true);
        expect(cents(opening) > 0n ? cents(closing) >= -1n : cents(closing) <= 1n).toBe(true);
      }
    }),
    { seed: 461, numRuns: 30 },
  );
});

test("an amortization leaves no more than its rounding", async () => {
  const terms = fc.record({
    vintages: fc.array(fc.tuple(amount, basisPoints), { minLength: 1, maxLength: 3 }),
    sales: fc.array(fc.integer({ min: 1000, max: 9_000_000 }), { minLength: 12, maxLength: 12 }),
    months: fc.integer({ min: 1, max: 30 }),
    compounding: fc.constantFrom("monthly", "quarterly"),
    rate: fc.constantFrom("twelfth", "days"),
    decimals: fc.constantFrom(5, 10),
  });
  await fc.assert(
    fc.asyncProperty(terms, async ({ vintages, sales, months, compounding, rate, decimals }) => {
      const plan = `
decimals: ${decimals}
sales: sales
interest_method: { compounding: ${compounding}, monthly_rate: ${rate} }
accounts:
  gas:
    amortize: { months: ${months} }
    sub_accounts:
${vintages.map(([opening, interest], at) => `      v${at}: { opening: ${typed(opening)}, interest: ${typed(interest)}% }\n`).join("")}`;
      const results = await resultsOf(
        draftWith(plan, {
          sales: csv(
            "month,sales",
            YEAR.map((month, at) => [month, sales[at]]),
          ),
        }),
      );
      // Half the rate's last place on all sales, and a cent for each month's entries, grown at the highest interest.
      const sold = Array.from({ length: months }, (_, at) => sales[at % 12]).reduce((a, b) => a + b);
      const rounding = (sold * 0.5 * 10 ** -decimals + 0.01 * months * vintages.length) * 1.016 ** months;
      expect(Math.abs(Number(results["account.gas.remainder"]))).toBeLessThanOrEqual(rounding);
    }),
    { seed: 496, numRuns: 40 },
  );
});
