import { describe, expect, test } from "vitest";
import { readBook } from "../../src/book/book.ts";
import { changeBook } from "../../src/edit/change-book.ts";
import { linkGasCost } from "../../src/edit/proposals.ts";
import { gasCostParts, gasCostUses } from "../../src/reports/proposals/gas-cost.ts";
import { tariffToLink } from "../../src/reports/proposals/index.ts";
import { newBook, sheetText } from "../import/support.js";

const sheet = (number, title, ...parts) => sheetText(parts.join("\n\n"), number).replace("HOME SERVICE", title);

const TARIFF = {
  "10.txt": sheet(
    "10",
    "HOME SERVICE",
    "MONTHLY RATE:",
    "Customer Charge\t$9.00 per month\nDelivery Charge\t$0.31274 per therm\nGas Cost Rate\t$0.35700 per therm\nTotal\t$0.66974 per therm",
    "Bills under this schedule are subject to the Pipeline Safety Rider that the Company has on file.",
  ),
  "20.txt": sheet(
    "20",
    "SHOP SERVICE",
    "MONTHLY RATE:",
    "Customer Charge\t$25.00 per month\nDelivery Charge\t$0.31274 per therm\nGas Cost Rate\t35.700¢ per therm",
  ),
  "80.txt": sheet(
    "80",
    "GAS COST RATE",
    "The current Supply Charge is $0.27676 per therm for Commodity Costs and $0.09933 per therm for Demand Costs, for service on or after April 1, 2023. The total Supply Charge is $0.37609 per therm.",
    "In the year that has begun, the Balancing Credit that the Company gives is set out here. The Balancing Credit is $0.01909 per therm.",
    "The Gas Cost Rate is equal to the Supply Charge minus the Balancing Credit, and it is worked out each year.",
    "For all customers who buy their gas from the Company, the Gas Cost Rate is $0.35700 per therm.",
    "A change of these rates shall be filed with the Commission 45 days before it is to take effect.",
  ),
  "90.txt": sheet("90", "PIPELINE SAFETY RIDER", "RATE:", "Safety Surcharge\t$0.01250 per therm"),
};
const COMMODITY = "supply_charge_commodity_costs";

async function started(files, ...options) {
  const book = await newBook("general");
  const report = await book.import(files, ...options);
  const texts = async () => Object.values(await book.sheets()).map(({ text }) => text);
  const draft = () => book.json("draft", "24-01", "--issued", "2024-01-02", "--effective", "2024-03-01");
  return { book, report, texts, draft };
}

test("with its links confirmed, a commodity cost typed once reaches every sheet, total and date", async () => {
  const [plain, { book, texts, draft }] = [await started(TARIFF), await started(TARIFF, "--link")];
  expect(await texts()).toEqual(await plain.texts());
  expect(book.read("filings/opening/schedules/80.yaml")).toContain("lead_days: 45");
  // 9.00 + 100 x (0.31274 + 0.35700 + 0.01250)
  expect(await book.total("10", 100)).toBe("77.22");

  await draft();
  await book.json("set", "24-01", "80", COMMODITY, "$0.30000");
  const [home, shop, rider] = await texts();
  expect(rider).toMatch(/on or after March 1, 2024\. The total Supply Charge is \$0\.39933.*Rate is \$0\.38024/s);
  expect(home).toContain("$0.38024 per therm\nTotal\t$0.69298");
  expect(shop).toContain("38.024¢");
  expect((await book.findings()).map(({ code }) => code)).not.toContain("left-behind");

  const { findings } = await book.json("set", "24-01", "80", "gas_cost_rate", "$0.40000");
  expect(findings.map(({ code }) => code)).toEqual(["typed-over"]);
});

test("a cost of gas follows its parts though no sentence says that it is their sum", async () => {
  const files = { "80.txt": TARIFF["80.txt"].replace(/The Gas Cost Rate is equal.*/, "") };
  const { book, texts, draft } = await started(files, "--link");
  await draft();
  await book.json("set", "24-01", "80", "balancing_credit", "$0.02000");
  expect((await texts())[0]).toContain("the Gas Cost Rate is $0.35609");
});

test("a cost of gas follows a rider that prints only its parts", async () => {
  const parts = "Demand Costs\t$0.09933 per therm\nCommodity Costs\t$0.25767 per therm";
  const files = { "10.txt": TARIFF["10.txt"], "80.txt": sheet("80", "PURCHASED GAS ADJUSTMENT", parts) };
  const { book, texts, draft } = await started(files, "--link");
  await draft();
  await book.json("set", "24-01", "80", "demand_costs", "$0.10000");
  expect((await texts())[0]).toContain("$0.35767 per therm\nTotal\t$0.67041");
});

test("the date in a rate's row moves with that rate alone, and keeps its form", async () => {
  const rows = "Delivery Charge\t$0.31274\tEffective\t10/1/2020\nGas Cost\t$0.35700\tEffective\t5/1/2021";
  const { book, texts, draft } = await started({ "10.txt": sheet("10", "HOME SERVICE", rows) }, "--link");
  await draft();
  await book.json("set", "24-01", "10", "gas_cost", "$0.40000");
  expect((await texts())[0]).toContain("Effective\t10/1/2020\nGas Cost\t$0.40000\tEffective\t3/1/2024");
});

test("a link that is open warns, one in doubt is confirmed only by number, and one that is rejected stays so", async () => {
  const { book, report, texts, draft } = await started(TARIFF);
  const { proposals } = await book.json("proposals");
  const doubtful = proposals.filter(({ likely }) => !likely);
  expect(doubtful.map(({ figures }) => figures)).toEqual([
    [{ schedule: "20", name: "delivery_charge", formula: "=10!delivery_charge" }],
  ]);
  expect(report.links).toEqual({ confirmed: 0, likely: proposals.length - 1, doubtful: 1 });

  await book.json("status", "Opening", "approved");
  await draft();
  const { findings } = await book.json("set", "24-01", "80", COMMODITY, "$0.30000");
  expect(findings.map(({ message }) => message).join()).toMatch(/Gas Cost Rate .* stays as it was.*\$0\.38024/);
  expect((await book.run("proposals", "--confirm", "all")).err).toContain("The opening filing is closed");
  await book.json("proposals", "24-01", "--confirm", "all");
  expect((await texts())[1]).toContain("38.024¢");

  await book.json("proposals", "24-01", "--reject", String(doubtful[0].number));
  expect((await book.json("set", "24-01", "10", "delivery_charge", "$0.33000")).findings).toEqual([]);
  expect((await texts())[1]).toContain("$0.31274");
});

test("the cost of gas is linked by its parts, in the schedules that are ticked", async () => {
  const { book, texts, draft } = await started(TARIFF);
  const [before, tariff] = [await texts(), tariffToLink(await readBook(book.folder))];
  const suggested = gasCostParts(tariff).filter((part) => part.suggested);
  expect(suggested.map(({ printed }) => printed)).toEqual(["$0.27676", "$0.09933", "$0.01909"]);
  const parts = suggested.map(({ id }) => id);
  expect(gasCostUses(tariff, parts).map(({ schedule }) => schedule)).toEqual(["10", "20", "80"]);

  await changeBook(book.folder, (each) => linkGasCost(each, { parts, schedules: ["10", "80"] }));
  expect(await texts()).toEqual(before);
  await draft();
  await book.json("set", "24-01", "80", COMMODITY, "$0.30000");
  const [home, shop] = await texts();
  expect(home).toContain("$0.38024");
  expect(shop).toBe(before[1]);
});

describe("a known bill", () => {
  const summary = sheet(
    "23",
    "HOME SERVICE",
    "RATES:",
    [
      "Basic Charge, residential\t$11.52 per month",
      "Delivery Charge\t$0.41964 per therm",
      "Low Income Rider\t$0.00365 per therm",
      "Property Tax Tracker\t$0.06474 per therm",
      "Total Delivery Charge\t$0.48803 per therm",
      "Gas Cost\t$0.38129 per therm",
      "Deferral Adjustment\t$0.04827 per therm",
      "Total Gas Cost\t$0.42956 per therm",
      "Conservation Rider\t$0.02019 per therm",
      "Total\t$0.93778 per therm",
    ].join("\n"),
  );
  const known = ["charges", "23", "--usage", "68", "--total"];

  test("gives the lines that riders are added up into, and nothing is written until it is met", async () => {
    const { book, report, texts } = await started({ "23.txt": summary });
    const before = await texts();
    book.append("book.yaml", "bill_rounding: line\n");
    expect(report.schedules[0].charges).toEqual([]);
    const { choices } = await book.json(...known, "75.29");
    expect(choices[0].map(({ printed }) => printed)).toEqual(["$11.52", "$0.48803", "$0.42956", "$0.02019"]);

    const names = choices[0].map(({ name }) => name);
    expect((await book.run(...known, "75.29", "--rates", ...names.slice(1))).err).toContain("give $63.77");
    expect((await book.run(...known, "75.29", "--rates", ...names, "gas_cost")).err).toContain("billed twice");
    expect((await book.json(...known, "80.00")).choices).toEqual([]);
    expect((await book.run("bill", "23", "--usage", "68")).status).toBe(1);

    await book.json(...known, "$75.29", "--confirm", "1");
    expect(await book.total("23", 68)).toBe("75.29");
    expect(await texts()).toEqual(before);
  });

  test("of one season brings the other's rate too, and a rider's rate for its class", async () => {
    const { book } = await started({
      "5.txt": sheet(
        "5",
        "FARM SERVICE",
        "RATES:",
        "Customer Charge, small meter\t$10.00 per month\nCustomer Charge, large meter\t$30.00 per month",
        "Delivery Charge:",
        "November - April\t$0.6155 per therm\nMay - October\t$0.3042 per therm",
        "Bills under this schedule are subject to the Pipeline Safety Rider that the Company has on file.",
      ),
      "90.txt": sheet(
        "90",
        "PIPELINE SAFETY RIDER",
        "RATES:",
        "Small meter\t$0.0125 per therm\nLarge meter\t$0.0071 per therm",
      ),
    });
    // 30.00 + 100 x (0.6155 + 0.0071), and in July 30.00 + 100 x (0.3042 + 0.0071)
    await book.json("charges", "5", "--usage", "100", "--total", "92.26", "--month", "2024-01", "--confirm", "1");
    expect((await book.json("bill", "5", "--usage", "100", "--month", "2024-07")).total).toBe("61.13");
  });
});
