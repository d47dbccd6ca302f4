import { describe, expect, test } from "vitest";
import { imported, sheetText } from "./support.js";

const ofBody = (body) => imported({ "a.txt": sheetText(body) }, "general");
const rows = (...lines) => lines.map((cells) => cells.join("\t")).join("\n");

async function drafted(body) {
  const { book, report } = await ofBody(body);
  await book.json("draft", "24-01", "--issued", "2024-01-02", "--effective", "2024-03-01");
  const { figures } = await book.json("rates", "24-01");
  const set = async (label, figure) => {
    await book.json("set", "24-01", "10", figures.find((each) => each.label === label).name, figure);
    return (await book.sheets())[10].text;
  };
  return { book, report, figures, set };
}

test("every amount is listed, with the label of its row and column or of its sentence", async () => {
  const { figures } = await drafted(
    [
      "RATES:",
      rows(
        ["", "Firm", "Standby"],
        ["Delivery Charge, per therm", "$0.31274", "$0.20118"],
        ["Refund Rider, per therm", "($0.00412)", "$(0.00307)"],
      ),
      "The current Storage Charge is 4.125 cents per therm, as Code 134.0622 allows.",
      "LATE PAYMENT CHARGE:",
      "The Company will add to any overdue bill an amount of 1.5% for each month that it stays unpaid.",
    ].join("\n\n"),
  );
  expect(figures.map(({ label, present, sheets }) => [label, present, ...sheets])).toEqual([
    ["Delivery Charge, Firm", "0.31274", "10"],
    ["Delivery Charge, Standby", "0.20118", "10"],
    ["Refund Rider, Firm", "-0.00412", "10"],
    ["Refund Rider, Standby", "-0.00307", "10"],
    ["Storage Charge", "0.04125", "10"],
    ["Late Payment Charge, overdue bill", "0.015", "10"],
  ]);
});

test("a plain sheet's names are its own words", async () => {
  const { report } = await ofBody(
    "RATES:\n\nBasic Charge\t$9.00 per month\nCost of Gas\t$0.45000 per therm\n\nTERMS:\n\n1. The Company will test a meter for anyone who pays it $25.00 in advance.",
  );
  expect(report.schedules[0]).toMatchObject({ charges: ["basic_charge", "cost_of_gas"], values: ["terms_1"] });
});

describe("sums", () => {
  test("a total that no word announces follows its parts, also where one part does not apply", async () => {
    const { set } = await drafted(
      `RATES:\n\n${rows(
        ["", "Sales", "Transport"],
        ["Procurement Charge", "51.377¢", "N/A"],
        ["Transmission Charge", "22.418¢", "22.418¢"],
        ["Commodity Charge", "73.795¢", "22.418¢"],
      )}`,
    );
    await set("Procurement Charge", "60.000¢");
    expect(await set("Transmission Charge, Transport", "25.000¢")).toContain("Commodity Charge\t82.418¢\t25.000¢");
  });

  test("steps of one size are no sum", async () => {
    const { figures } = await drafted(
      `FEES:\n\n${rows(["One meter", "$125.75"], ["Two meters", "$251.50"], ["Three meters", "$377.25"])}`,
    );
    expect(figures.map(({ formula }) => formula)).toEqual([null, null, null]);
  });

  test("a dash for zero can be set, and counts only in the total that its column belongs to", async () => {
    const { set, book } = await drafted(
      `RATES:\n\n${rows(
        ["Class", "Demand Charge", "Delivery Rate", "Storage Rate", "Gas Cost", "Total"],
        ["Small", "$-", "$0.2113", "$-", "$0.4127", "$0.6240"],
        ["Large", "$0.0050", "$0.1038", "$0.0021", "$0.4127", "$0.5186"],
      )}`,
    );
    expect((await book.sheets())[10].text).toContain("Small\t$-\t$0.2113\t$-\t$0.4127\t$0.6240");
    await set("Small, Demand Charge", "$0.0100");
    expect(await set("Small, Storage Rate", "0.003")).toContain("Small\t$0.0100\t$0.2113\t$0.0030\t$0.4127\t$0.6270");
  });
});

describe("charges", () => {
  test("blocks in a second column are billed as blocks", async () => {
    const { book } = await ofBody(
      "MONTHLY RATE\nCustomer Charge:    $16.81\nDistribution Charge:    0 - 14 therms         $0.00000 per therm\n                        More than 14 therms   $0.52248 per therm",
    );
    expect(await book.total("10", 50)).toBe("35.62");
  });

  test("a caption's unit goes before the heading of its whole table", async () => {
    const { book } = await ofBody(
      "RATES:\tPer Meter Per Month\nCustomer Charge:\t$187.50\nVolumetric Charge Per Therm:\t\nFirst 100\t$.13000\nAll Additional\t$.05000",
    );
    expect(await book.total("10", 300)).toBe("210.50");
  });

  test.each([
    ["The factors are:\nRS-1\t$0.20000 per therm\nGS-1\t$0.05000 per therm", "alternative"],
    [
      "RATES:\n\nCustomer Charge\t$250.00 per month\n\nThe Delivery Charge is agreed with each customer by contract.",
      "gives no rate",
    ],
    [
      "RATES:\n\nGas\t$0.30 per therm\n\nA Customer Charge of $12.50.00 will be added to the bill of every account each month.",
      "could not be read",
    ],
    [
      "RATES:\n\nIf the customer asks the Company to compress the gas, this charge shall apply:\n\nCompression\t$0.50 per therm",
      "may not apply",
    ],
  ])("%j gives no bill", async (body, reason) => {
    const { messages, report } = await ofBody(body);
    expect(report.schedules[0].charges).toEqual([]);
    expect(messages("import-rate").join()).toContain(reason);
  });

  test("a bill says that it is not whole where the tariff has a rider that its sheet does not name", async () => {
    const rider = sheetText("RATE:\n\nAll gas\t$0.01250 per therm", "90").replace("HOME SERVICE", "SAFETY RIDER");
    const { book } = await imported(
      { "a.txt": sheetText("RATES:\n\nGas\t$0.30 per therm"), "b.txt": rider },
      "general",
    );
    expect((await book.json("bill", "10", "--usage", "10")).notes.join()).toContain("This is not the whole bill");
  });
});
