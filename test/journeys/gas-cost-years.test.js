import Decimal from "decimal.js";
import { expect, test } from "vitest";
import { changeBook } from "../../src/edit/change-book.ts";
import { tablesAt } from "../../src/edit/close/files.ts";
import { closeMonth } from "../../src/edit/close/index.ts";
import { changeStatus } from "../../src/edit/status/index.ts";
import { fileCache } from "../../src/files/file-cache.ts";
import { monthsFrom } from "../calc/workpapers/drafts.js";
import { cents, oregon } from "../support/gas-years.js";

const total = (amounts) => amounts.reduce((sum, each) => sum.plus(each), new Decimal(0));
const FACTOR = "1.02887";
const MONTHS = monthsFrom("2007-11", 36);

/** Schedule 461's wording, worked apart from the product: what one month defers and collects in each account. */
function byHand({ actuals: [row], releases, "margin-reduction": [margin] }, rates) {
  const rate = (name) => new Decimal(rates[name]);
  const firm = total([row.general, row.large]);
  const all = firm.plus(row.interruptible);
  const released = total(
    releases.map(({ revenue, "revenue at full rate": full }) =>
      cents(Decimal.min(revenue, full).plus(Decimal.max(revenue - full, 0).times("0.8"))),
    ),
  );
  const [both, commodity] = [rate("461!firm_amortization"), rate("461!interruptible_amortization")];
  return {
    commodity: {
      deferred: cents(all.times(rate("461!wacog")).neg().plus(row["commodity cost"]).times("0.9")),
      collected: cents(all.times(commodity).div(FACTOR)),
    },
    demand: {
      deferred: cents(firm.times(rate("461!non_commodity")).neg().plus(row["demand cost"]).minus(released)),
      collected: cents(firm.times(both.minus(commodity)).div(FACTOR)),
    },
    margin: { deferred: new Decimal(margin.deferral), collected: cents(rate("496!surcharge").times(row.general)) },
  };
}

test("three years of closes, with a supplement and an out-of-cycle filing, account for every cent", async () => {
  const { book, close, figuresOf, filesOf, fill } = oregon();
  const actual = new Map();
  const rates = new Map([
    [
      "2007-11",
      {
        "461!wacog": "0.76414",
        "461!non_commodity": "0.22018",
        "461!firm_amortization": "0.07",
        "461!interruptible_amortization": "0.04856",
        "496!surcharge": "0.03494",
      },
    ],
  ]);
  const filed = new Map();
  const cache = fileCache();
  /** As the workbench does, it reads again only what has changed. The command line reads it all afresh. */
  const change = (edit) => changeBook(book.folder, edit, cache);
  async function closeThrough(end, costs = 1) {
    for (const month of MONTHS.filter((each) => each <= end && !actual.has(each))) {
      actual.set(month, figuresOf(month, costs));
      const tables = filesOf(actual.get(month)).flatMap(tablesAt);
      await change((current) => closeMonth(current, month, tables, { interest: month === "2010-01" ? ["7%"] : [] }));
    }
  }
  async function file(advice, starts) {
    const run = await book.json("pga", advice);
    rates.set(starts, Object.fromEntries(run.rates.map(({ name, proposed }) => [name, proposed])));
    filed.set(advice, run.results);
    await change((current) => changeStatus(current, advice, "filed"));
    return run;
  }
  const codesOf = ({ findings }) => findings.filter(({ severity }) => severity !== "note").map(({ code }) => code);
  const ties = (run) =>
    codesOf(run).filter((code) =>
      ["opening-balance", "estimate-stands", "closed-month", "out-of-cycle"].includes(code),
    );

  await closeThrough("2008-07");
  await file("08-06-G", "2008-11");
  await closeThrough("2008-10", 1.02);
  await change((current) => changeStatus(current, "08-06-G", "approved"));
  await closeThrough("2008-11");
  expect((await book.json("balances")).out_of_cycle.reached).toBe(false);
  await closeThrough("2009-03", 1.15);
  expect((await book.json("balances")).out_of_cycle).toMatchObject({ since: "2008-11", reached: true });

  await book.json("draft", "09-02-G", "--from", "08-06-G", "--effective", "2009-06-01");
  fill("09-02-G", 1.45);
  expect(ties(await file("09-02-G", "2009-06"))).toEqual([]);
  await closeThrough("2009-07", 1.15);

  expect(await book.json("draft", "09-06-G", "--from", "09-02-G")).toMatchObject({ effective: "2009-11-01" });
  fill("09-06-G", 0.9);
  expect(ties(await file("09-06-G", "2009-11"))).toEqual([]);
  await closeThrough("2009-08");
  await book.json("draft", "09-06-G-Sup", "--replaces", "09-06-G", "--issued", "2009-09-25");
  const supplement = await file("09-06-G-Sup", "2009-11");
  expect(supplement.results["account.commodity.balance"]).not.toBe(filed.get("09-06-G")["account.commodity.balance"]);
  await closeThrough("2010-02", 0.93);

  // A month that both filings estimated is rebilled half a year later.
  actual.get("2009-09").actuals[0]["demand cost"] += 48_000;
  await close("2009-09", { actuals: actual.get("2009-09").actuals }, "--adjust", "The pipeline rebilled");
  await closeThrough("2010-07", 0.93);

  expect(await book.json("draft", "10-06-G", "--from", "09-06-G")).toMatchObject({ follows: "09-06-G-Sup" });
  fill("10-06-G", 0.85);
  expect(ties(await file("10-06-G", "2010-11"))).toEqual([]);
  await closeThrough("2010-09");
  actual.set("2010-10", figuresOf("2010-10"));
  const last = await close("2010-10");

  const worked = MONTHS.map((month) => byHand(actual.get(month), [...rates].findLast(([from]) => from <= month)[1]));
  for (const [name, opening] of [
    ["commodity", "4120000"],
    ["demand", "1750000"],
    ["margin", "2900000"],
  ]) {
    const own = ({ account }) => account === `account.${name}`;
    const ledgers = last.accounts.filter(own);
    const interest = total(
      [...ledgers.flatMap(({ months }) => months), ...last.adjustments.filter(own)].map((each) => each.interest),
    );
    const [deferred, collected] = ["deferred", "collected"].map((part) =>
      total(worked.map((month) => month[name][part])),
    );
    expect(deferred.plus(opening).plus(interest).toFixed(2), name).toBe(
      collected.plus(total(ledgers.map(({ balance }) => balance))).toFixed(2),
    );
  }

  // The interest too, for the account that has no vintages.
  const demand = worked.reduce((balance, { demand: { deferred, collected } }, at) => {
    const moved = deferred.minus(collected);
    return balance.plus(moved).plus(
      cents(
        balance
          .plus(moved.div(2))
          .times(MONTHS[at] < "2010-01" ? "0.082" : "0.07")
          .div(12),
      ),
    );
  }, new Decimal(1_750_000));
  expect(last.accounts.find(({ account }) => account === "account.demand").balance).toBe(demand.toFixed(2));

  // Every filing still gives the figures that it was filed with, and no balance was typed after the first.
  for (const [advice, results] of filed)
    expect((await book.json("pga", advice, "--show")).results, advice).toEqual(results);
  expect(book.read("filings/10-06-G/workpapers.yaml").match(/opening\w*: .*/g)).toEqual(
    Array(6).fill(expect.stringContaining("carried")),
  );
}, 240_000);
