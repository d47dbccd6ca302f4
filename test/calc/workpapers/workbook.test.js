import { strFromU8, unzipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { readBook } from "../../../src/book/book.ts";
import { tariffAt } from "../../../src/book/tariff.ts";
import { impactOf } from "../../../src/calc/impact.ts";
import { tracedFiling } from "../../../src/filing/workbook/traced-filing.ts";
import { converted, NO_OFFICE, OFFICE_TIMEOUT } from "../../render/office.js";
import { copyOf, smallBook } from "../../support/books.js";
import { billingBook, withFiling } from "../billing/billing-book.js";
import { csv, fullBook, PLAN, tablePath } from "./drafts.js";
import { disagreements, numbersIn, withoutResults } from "./recalculated.js";

async function workbookOf(book, ...args) {
  if (book.has(PLAN)) await book.json("pga", "25-02-G");
  return (await book.build("--format", "md", ...args)).bytes("workpapers.xlsx");
}

const worksheetsOf = (bytes) =>
  [...strFromU8(unzipSync(bytes)["xl/workbook.xml"]).matchAll(/<sheet name="([^"]*)"/g)].map(([, name]) => name);

test("a filing without workpapers has its rates, revenue and bills, and an opening filing no workbook", async () => {
  expect(worksheetsOf(await workbookOf(smallBook()))).toEqual(["Inputs", "Rates", "Revenue", "Bills"]);
  await expect(workbookOf(smallBook(), "24-01-G")).rejects.toThrow("ENOENT");
});

test("past the inputs, every figure but zero and a count of one is a formula, and the bytes are the same each time", async () => {
  const bytes = await workbookOf(fullBook());
  expect(worksheetsOf(bytes).slice(0, 3)).toEqual(["Inputs", "Input tables", "Cost of gas"]);
  const later = [...numbersIn(bytes)].filter(([cell]) => !/^[12]!/.test(cell));
  expect(later.length).toBeGreaterThan(2000);
  expect(later.filter(([, { stored, computed }]) => !computed && Number(stored) !== 0 && stored !== "1")).toEqual([]);
  expect(bytes.equals(await workbookOf(fullBook()))).toBe(true);
});

/** The small book with more kinds of charge in its draft. */
function manyCharges() {
  return smallBook()
    .replace("book.yaml", "total", "line")
    .replace("filings/25-02-G/filing.yaml", /expect:[\s\S]*/, "")
    .write(
      "filings/25-02-G/schedules/101.yaml",
      `charges:
  meter: { label: Meter Charge, per: day, rate: $0.0411 }
  storage: { label: Storage Charge, per: Dth, rate: 12.34¢ }
  fee: { label: Franchise Fee, per: bill, rate: 2.2825% }
`,
    );
}

/** Seasons, contract demand, standby gas, a rate per Dth and a monthly minimum. */
function largeServices() {
  const columns =
    "block 1,block 2,winter block 1,winter block 2,summer quantity,typical month,demand quantity,commodity 424 quantity,commodity 440 quantity,typical contract demand,typical sales schedule";
  const rows = [
    "510,10,80,10000,,,5000,2000,3000,January,,,,,",
    "459,2,100,3000,,,,,,,24000,1000,2000,1000,424",
    "520,1,100,10000,6000,4000,,,,,,,,,",
  ];
  const changes = {
    510: { charges: { summer: { rate: "$0.44" } } },
    459: { charges: { demand: { rate: "$.040000" } } },
  };
  return withFiling(billingBook(), "08-01", "2008-09-01", changes, "status: draft\nsubject: Rates\n").write(
    "filings/08-01/determinants.csv",
    `schedule,customers,typical use,annual use,${columns}\n${rows.join("\n")}\n`,
  );
}

test.each([
  ["seasons, demand, standby and minimums", largeServices, ["Minimum Charge, as a fixed amount"]],
  ["blocks and riders", smallBook],
  ["days, other units and percents, rounded by line", manyCharges],
  ["Oregon's example", () => copyOf("tariffs/avista-or")],
  ["Washington's example", () => copyOf("tariffs/avista-wa")],
])("revenue and bills equal the rate summary's: %s", async (_, bookFor, fixed = []) => {
  const book = await readBook(bookFor().folder);
  const compared = [];
  for (const filing of book.filings.filter(({ terms }) => !terms.opening)) {
    const tariff = tariffAt(book, filing);
    const { results, exhibits } = await tracedFiling(tariff);
    for (const { schedule, ...impact } of impactOf(tariff).schedules) {
      for (const name of ["revenue.present", "revenue.proposed", "bill.present", "bill.proposed"]) {
        const [kind, side] = name.split(".");
        compared.push([
          results.get(`schedule.${schedule.number}.${name}`).figure.value.toFixed(8),
          impact[kind][side].toFixed(8),
        ]);
      }
    }
    expect(impactOf(tariff).findings).toEqual([]);
    const labels = exhibits.flatMap(({ rows }) => rows.map(([label]) => label));
    expect(labels.filter((label) => label.endsWith("fixed amount"))).toEqual(fixed);
  }
  expect(compared.length).toBeGreaterThan(0);
  expect(compared.filter(([traced, core]) => traced !== core)).toEqual([]);
});

/** Demand costs whose shared rows are too scattered for one range, and too many for one SUM. */
function manyContracts() {
  const rows = Array.from({ length: 540 }, (_, at) => [`Contract ${at}`, 2000 + at, at % 2 ? "111" : ""]);
  return fullBook()
    .write(tablePath("demand"), csv("item,cost,class", rows))
    .replace(PLAN, ": demand\n  155", ": class.101.demand\n  155");
}

test("no function has more arguments than Excel takes", async () => {
  const xml = Object.values(unzipSync(await workbookOf(manyContracts())))
    .map((part) => strFromU8(part))
    .join();
  const counts = [...xml.matchAll(/SUM\(([^()]*)\)/g)].map(([, inside]) => inside.split(",").length);
  expect(Math.max(...counts)).toBeGreaterThan(100);
  expect(Math.max(...counts)).toBeLessThanOrEqual(255);
});

describe.skipIf(NO_OFFICE)("in LibreOffice", () => {
  test(
    "the formulas come to the core's figures, and follow a changed input as the core does",
    async () => {
      const ferc = "interest_method: { monthly_rate: days, decimals: 4, compounding: quarterly }\n";
      const core = {
        "full.xlsx": await workbookOf(fullBook()),
        "limited.xlsx": await workbookOf(fullBook().append(PLAN, ferc).replace(PLAN, "$96,000.00", "$960,000.00")),
        "services.xlsx": await workbookOf(largeServices()),
        "contracts.xlsx": await workbookOf(manyContracts()),
        "oregon.xlsx": await workbookOf(copyOf("tariffs/avista-or")),
        "washington.xlsx": await workbookOf(copyOf("tariffs/avista-wa")),
        "charges.xlsx": await workbookOf(manyCharges()),
        "changed.xlsx": await workbookOf(
          fullBook()
            .replace(tablePath("demand"), "1250000", "1362800")
            .replace(tablePath("hedges"), "4.10", "5.10")
            .replace(PLAN, "$90,000.00", "$95,000.00"),
        ),
      };
      const retyped = (xml) =>
        [
          ["1250000.00", "1362800"],
          ["4.10", "5.10"],
          ["90000.00", "95000"],
        ].reduce((text, [from, to]) => text.replace(`"><v>${from}</v>`, `"><v>${to}</v>`), xml);
      const files = Object.fromEntries(Object.entries(core).map(([name, bytes]) => [name, withoutResults(bytes)]));
      const saved = converted({ ...files, "changed.xlsx": withoutResults(core["full.xlsx"], retyped) }, "xlsx");
      for (const [name, bytes] of Object.entries(core))
        expect([name, disagreements(bytes, saved[name])]).toEqual([name, []]);

      // The second figure on Rates is the demand rate: $112,800 more over 11,280,000 therms is a cent.
      const demand = `${worksheetsOf(core["full.xlsx"]).indexOf("Rates") + 1}!B7`;
      expect(["full.xlsx", "changed.xlsx"].map((name) => numbersIn(saved[name]).get(demand).stored)).toEqual([
        "0.12447",
        "0.13447",
      ]);
    },
    OFFICE_TIMEOUT,
  );
});
