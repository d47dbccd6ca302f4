import { describe, expect, test } from "vitest";
import { csv, draftWith, everyMonth, filingYaml, resultsOf, salesOf, shown, YEAR } from "./drafts.js";

describe("the cost of gas", () => {
  test("unhedged gas: basins 50/25/25, forwards and forecast 75/25", async () => {
    const plan = `
sales: sales
cost_of_gas:
  prices_per: Dth
  unaccounted: { share: 0% }
  basins: { AECO: { weight: 50% }, Sumas: { weight: 25% }, Rockies: { weight: 25% } }
  forwards: { table: forwards, weight: 75% }
  forecast: { table: forecast, weight: 25% }
`;
    const book = draftWith(plan, {
      sales: salesOf(1_000_000),
      forwards: everyMonth("AECO,Sumas,Rockies", "6.40", "7.10", "5.90"),
      forecast: everyMonth("AECO,Sumas,Rockies", "7.00", "7.60", "6.20"),
    });
    expect(await resultsOf(book)).toMatchObject({ unhedged_price: "0.65750", commodity: "0.65750" });
  });

  const wacogBook = (factor) =>
    draftWith(
      `
${factor}
sales: sales
cost_of_gas:
  unaccounted: { table: losses, cap: 461!cap }
  fuel: 1.5%
  basins: { Market: { weight: 100% } }
  forwards: { table: forwards }
  hedges: hedges
`,
      {
        sales: csv(
          "month,sales",
          YEAR.map((month, at) => [month, at < 4 ? 100_000 : 75_000]),
        ),
        losses: "year,unaccounted\n2019,9%\n2020,2.0%\n2021,2.8%\n2022,2.4%\n2023,3.0%\n2024,1.8%\n",
        forwards: everyMonth("Market per therm", "$0.685"),
        hedges: csv(
          "month,volume,price per therm",
          YEAR.map((month, at) => [month, at < 4 ? 65_280 : 48_960, "$0.805"]),
        ),
      },
      { cap: "2%", factor: "1.02887" },
    );

  test("the weighted average: losses of 2.4% capped at 2%, 64% hedged, fuel 1.5%", async () => {
    expect(await resultsOf(wacogBook("revenue_factor: 461!factor"))).toMatchObject({
      sales: "1000000",
      unaccounted: "0.02000",
      hedged_share: "0.6400",
      commodity: "0.78887",
      commodity_with_factor: "0.81164",
    });
  });

  test("under its cap, unaccounted-for gas is the average of the latest five years", async () => {
    const book = wacogBook("").replace("filings/first/schedules/461.yaml", "2%", "3%");
    expect((await resultsOf(book)).unaccounted).toBe("0.02400");
  });

  test("a factor stated as a share of revenue divides by one less that share", async () => {
    // 0.78887 / 0.96 = 0.821740
    expect((await resultsOf(wacogBook("revenue_share: 4%"))).commodity_with_factor).toBe("0.82174");
  });

  test.each([
    // August 26 to 31 holds the quotes of the 26th to the 29th: 3, 4, 5 and 6.
    ["calendar", "0.45000"],
    // Six trading days reach back over the weekend to the 22nd: 1 to 6.
    ["business", "0.35000"],
  ])("a window of six %s days", async (counting, price) => {
    const quotes = [
      ["08-21", 2],
      ["08-22", 1],
      ["08-24", 2],
      ["08-25", 2],
      ["08-26", 3],
      ["08-27", 4],
      ["08-28", 5],
      ["08-29", 6],
      ["09-02", 2],
    ];
    const book = draftWith(
      `
sales: sales
cost_of_gas:
  unaccounted: { share: 0% }
  basins: { Market: { weight: 100% } }
  forwards:
    table: forwards
    window: { days: 6, counting: ${counting}, through: 2025-08-31 }
`,
      {
        sales: salesOf(1200),
        forwards: csv(
          "date,month,Market ($/MMBtu)",
          quotes.flatMap(([day, quote]) => YEAR.map((month) => [`2025-${day}`, month, quote])),
        ),
      },
    );
    expect((await resultsOf(book)).commodity).toBe(price);
  });

  test("a demand cost of one class is its alone, where the rest are spread by sales", async () => {
    const book = draftWith("classes: { homes: , plants: }\nsales: sales\ndemand_costs: { table: demand }\n", {
      sales: everyMonth("homes,plants", 1000, 500),
      demand: "item,cost,class\nPipeline,1800,\nLateral,60,plants\n",
    });
    // $1,800 / 18,000 for both, and $60 / 6,000 more for the plants.
    expect(await resultsOf(book)).toMatchObject({ "class.homes.demand": "0.10000", "class.plants.demand": "0.11000" });
  });

  test("classes with their own shares of demand costs, one of which buys no gas", async () => {
    const book = draftWith(
      `
classes:
  101: { demand_share: 80% }
  131: { demand_share: 19% }
  146: { demand_share: 1%, commodity: false }
sales: sales
cost_of_gas:
  unaccounted: { share: 0% }
  basins: { Market: { weight: 100% } }
  forwards: { table: forwards }
demand_costs: { table: demand }
rates:
  461!demand_101: class.101.demand
  461!decrease_101: present(461!total_101) - class.101.total
`,
      {
        sales: everyMonth("Schedule 101,131,146 (Dth)", 1000, 500, 200),
        forwards: everyMonth("Market per Dth", "7.5476"),
        demand: "item,cost,class\nPipeline,1000,\nLateral,14,146\n",
      },
      { demand_101: "9.221¢", total_101: "84.697¢", decrease_101: "0.000¢" },
    );
    const { results } = await book.json("pga", "25-02-G");
    // $800 / 12,000; $190 / 6,000; ($10 + $14) / 24,000.
    expect(results).toMatchObject({
      "class.101.demand": "0.06667",
      "class.101.total": "0.82143",
      "class.131.demand": "0.03167",
      "class.146.commodity": "0.00000",
      "class.146.total": "0.00100",
      commodity_cost: "13585.68",
    });
    expect(results).not.toHaveProperty("demand");
    expect(book.read("filings/25-02-G/schedules/461.yaml")).toMatch(/demand_101: 6\.667¢\s+decrease_101: 2\.554¢/);
  });
});

describe("deferrals", () => {
  const deferralBook = (more = "", tables = {}) =>
    draftWith(
      `
classes: { firm: {}, 440: { demand: false } }
embedded: { commodity: 461!wacog, demand: 461!demand }
capacity_release: { up_to_full_rate: 100%, above_full_rate: 461!release }
deferrals:
  table: actuals
  from: 2025-10
  commodity_share: 461!share
  demand_share: 100%
  releases: releases
${more}`,
      {
        actuals: "month,firm,440,commodity cost,demand cost\n2025-10,7700000,300000,6400000,1900000\n",
        releases: "month,deal,revenue,revenue at full rate\n2025-10,A,150000,120000\n2025-10,B,40000,60000\n",
        ...tables,
      },
      { wacog: "$0.76414", demand: "$0.22018", share: "90%", release: "80%" },
    );

  test("90% of the commodity difference, and all of the non-commodity one", async () => {
    expect(await resultsOf(deferralBook())).toEqual({
      "deferred.commodity": "258192.00",
      "deferred.demand": "20614.00",
    });
  });

  test("capacity release is shared deal by deal", async () => {
    const { out } = await deferralBook().run("pga", "25-02-G", "--show", "--details");
    expect(out).toMatch(/October 2025, A .* \$144,000\.00\nOctober 2025, B .* \$40,000\.00\n/);
  });

  test("the parts of actual costs go in with their signs", async () => {
    const actuals =
      "month,firm,440,commodity cost,financial transactions,storage withdrawals,off-system sales,demand in commodity,demand cost,pipeline refunds\n" +
      "2025-10,7700000,300000,6300000,-20000,200000,50000,30000,1880000,10000\n";
    expect(await resultsOf(deferralBook("", { actuals }))).toEqual({
      "deferred.commodity": "258192.00",
      "deferred.demand": "20614.00",
    });
  });

  test.each([
    // 10 days at 90% and 21 at 59% average 69%, of a difference of $286,880.
    ["", "197947.20"],
    ["mid_month: first day", "258192.00"],
    ["mid_month: last day", "169259.20"],
  ])("a share that changes within the month: %s", async (setting, entry) => {
    const book = deferralBook(setting)
      .write("filings/second/filing.yaml", filingYaml("second", "approved", "2025-10-11"))
      .write("filings/second/schedules/461.yaml", "values:\n  share: 59%\n");
    expect((await resultsOf(book))["deferred.commodity"]).toBe(entry);
  });

  test("the filing's own new share does not reach back to earlier months", async () => {
    const book = deferralBook().write("filings/25-02-G/schedules/461.yaml", "values:\n  share: 67%\n");
    expect((await resultsOf(book))["deferred.commodity"]).toBe("258192.00");
  });

  test("a large customer's part goes to its own account and leaves the general one", async () => {
    const book = deferralBook(
      "large_customers: { table: large, usage: use, interest: none }\naccounts:\n  gas: { entries: [commodity, demand], opening: 0, interest: none }\n",
      {
        large: "customer,class,settlement,opening,annual use\nMill,firm,Lump-sum,100,\nKiln,440,lump sum,0,\n",
        use: "month,customer,use\n2025-10,Mill,770000\n2025-10,Kiln,80000\n",
      },
    );
    const { results, large_customers: customers } = await shown(book);
    // The mill has 9.625% of $258,192 and 10% of $20,614. The kiln has 1% of the first alone.
    expect(customers.map(({ lump_sum: sum }) => sum)).toEqual(["27012.38", "2581.92"]);
    expect(results["account.gas.balance"]).toBe("249311.70");
  });
});

describe("accounts", () => {
  test("a surcharge of $2,900,000 over 83,000,400 therms", async () => {
    const plan =
      'sales: sales\naccounts:\n  margin: { opening: "$2,900,000", interest: none, amortize: { months: 12 } }\n';
    expect((await resultsOf(draftWith(plan, { sales: salesOf(83_000_400) })))["account.margin.rate"]).toBe("0.03494");
  });

  test("a period of two years halves the rate, and the test counts one year of it", async () => {
    const plan = `
sales: sales
accounts:
  gas: { opening: $24000, interest: none, amortize: { months: 24 } }
  refund: { opening: -$1200, interest: none, amortize: {} }
  other: { opening: $6000, interest: none, amortize: { outside_test: true } }
amortization_test: { gross_revenues: $300000, other_amortizations: $200 }
`;
    expect(await resultsOf(draftWith(plan, { sales: salesOf(120_000) }))).toMatchObject({
      "account.gas.rate": "0.10000",
      "account.refund.rate": "-0.01000",
      amortizations: "11000.00",
      amortization_share: "0.0367",
    });
  });

  test("deferrals go to the vintage of their month, and the oldest is amortized first", async () => {
    const plan = `
accounts:
  gas:
    from: 2025-09
    ledger: ledger
    sub_accounts:
      old: { opening: $100, interest: none }
      middle: { opening: $0, interest: none, deferrals_from: 2025-01 }
      new: { opening: $0, interest: 12%, deferrals_from: 2025-10 }
`;
    const book = draftWith(plan, {
      ledger: "month,deferral,amortization,refunds\n2025-09,500,-60,-20\n2025-10,1000,-240,0\n",
    });
    const { out } = await book.run("pga", "25-02-G", "--show", "--details");
    expect(out).toMatch(/Gas, old\n.*\n.* -\$60\.00 +\$40\.00 .*\n.* -\$40\.00 +\$0\.00 /);
    expect(out).toMatch(/Gas, middle\n.*\n.* \$480\.00 .*\n.* -\$200\.00 +\$280\.00 /);
    expect((await resultsOf(book))["account.gas.balance"]).toBe("1285.00");
  });
});

describe("decoupling", () => {
  const decouplingBook = (values, table, more = "") =>
    draftWith(
      `sales: sales\ndecoupling:\n  table: decoupling\n  from: 2025-10\n  margin: 461!margin\n  deferred_share: 461!share\n${more}`,
      { decoupling: table, sales: salesOf(12_000_000) },
      { rate: "$0.00100", ...values },
    );
  const TERMS_2008 = { margin: "$0.21748", share: "90%" };
  const SHORT = "month,current,new customers,base\n2025-10,10000000,400000,9900000\n";
  const RECOVERY = "  recovered_share: 80%\n  opening: 0\n  interest: none\n";

  test("under the 2008 terms", async () => {
    const { months } = await decouplingBook(TERMS_2008, SHORT).json("decoupling", "25-02-G", "--show");
    expect(months).toEqual([
      { month: "2025-10", adjusted: "9600000", base: "9900000", deferred: "58719.60", recoverable: "58719.60" },
    ]);
  });

  test("under the 2014 terms, with customers who left the schedule added back", async () => {
    const table =
      "month,current,new customers,base,shifted out,shifted in\n2025-10,10000000,400000,9900000,70000,20000\n";
    const results = await resultsOf(decouplingBook({ margin: "$0.30662", share: "45%" }, table));
    expect(results["decoupling.deferred"]).toBe("34494.75");
  });

  test("a surcharge recovers its share of the lost margin", async () => {
    // 80% of $65,244, over 12,000,000 therms.
    expect(await resultsOf(decouplingBook(TERMS_2008, SHORT, `${RECOVERY}  amortize: {}\n`))).toMatchObject({
      "decoupling.lost_margin": "65244.00",
      "decoupling.recoverable": "52195.20",
      "decoupling.rate": "0.00435",
    });
  });

  test("a rebate returns all that was deferred, and no cap holds it", async () => {
    const table = SHORT.replace("9900000", "9300000");
    const book = decouplingBook(TERMS_2008, table, `${RECOVERY}  amortize: { cap: { share: 2%, revenue: $1000 } }\n`);
    expect(await resultsOf(book)).toMatchObject({
      "decoupling.recoverable": "-58719.60",
      "decoupling.rate": "-0.00489",
    });
  });

  test.each([
    // 2% of $1,000,000 over 12,000,000 therms is $0.0016667.
    ["", "0.00166", "32275.20"],
    [", above: 461!rate", "0.00266", "20275.20"],
  ])("a cap%s rounds the rate down and says what is left", async (above, rate, remainder) => {
    const book = decouplingBook(
      TERMS_2008,
      SHORT,
      `${RECOVERY}  amortize: { cap: { share: 2%, revenue: $1000000${above} } }\n`,
    );
    const { results, findings } = await shown(book);
    expect(results).toMatchObject({ "decoupling.rate": rate, "decoupling.remainder": remainder });
    expect(findings.map(({ code }) => code)).toEqual(["limited-rate"]);
  });
});
