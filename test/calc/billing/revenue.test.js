import { expect, test } from "vitest";
import { filingNamed, readBook } from "../../../src/book/book.ts";
import { tariffAt } from "../../../src/book/tariff.ts";
import { impactOf } from "../../../src/calc/impact.ts";
import { billingBook, withFiling } from "./billing-book.js";

const COLUMNS = "schedule,customers,typical use,annual use";

function draft(schedules, columns, row, { effective = "2008-09-01", expected = "" } = {}) {
  const book = withFiling(billingBook(), "08-01", effective, schedules, `status: draft\nsubject: Rates\n${expected}`);
  return book.write("filings/08-01/determinants.csv", `${COLUMNS}${columns}\n${row}\n`);
}

async function impactIn({ folder }) {
  const book = await readBook(folder);
  const { schedules, findings, notes } = impactOf(tariffAt(book, filingNamed(book)));
  const pair = (shift) => shift && [shift.present.toFixed(), shift.proposed.toFixed()];
  const [{ revenue, bill, rate } = {}] = schedules;
  return { revenue: pair(revenue), bill: pair(bill), rate: pair(rate), findings: [...findings, ...notes] };
}

const change = (number, name, terms) => ({ [number]: { charges: { [name]: terms } } });
const SUMMER = change(510, "summer", { rate: "$0.44" });
const SEASONS = ",winter block 1,winter block 2,summer quantity";

test("seasonal rates are each taken on their own quantities, and the typical bill in its month", async () => {
  const book = draft(SUMMER, `${SEASONS},typical month`, "510,10,80,10000,5000,2000,3000,July");
  // 10 x 365 x 0.30 + 5,000 x 0.60 + 2,000 x 0.50 + 3,000 x 0.40, then 0.44
  expect(await impactIn(book)).toEqual({
    revenue: ["6295", "6415"],
    bill: ["41", "44.2"],
    rate: ["0.52", "0.532"],
    findings: [],
  });
});

test("contract demand and standby gas are taken on their own quantities", async () => {
  const columns =
    ",demand quantity,commodity 424 quantity,commodity 440 quantity,typical contract demand,typical sales schedule";
  const book = draft(change(459, "demand", { rate: "$.040000" }), columns, "459,2,100,3000,24000,1000,2000,1000,424");
  // 24 x 65 + 24,000 x .037984 + 1,252.65 + 1,895.22
  expect(await impactIn(book)).toMatchObject({ revenue: ["5619.486", "5667.87"], bill: ["228.25", "230.27"] });
});

test("a rate per Dth is taken on a tenth of the therms, and a monthly minimum reaches only the typical bill", async () => {
  const book = draft(change(520, "customer", { rate: "$25.00" }), ",block 1,block 2", "520,1,100,10000,6000,4000");
  expect(await impactIn(book)).toMatchObject({
    revenue: ["3840", "3900"],
    bill: ["300", "300"],
    rate: ["0.36", "0.36"],
  });
});

test.each([
  ["in force throughout", "2008-09-01", ["147.78", "148.78"], ["14877.7", "14997.7"]],
  ["that ends as the filing starts", "2008-11-01", ["147.78", "145.28"], ["14877.7", "14648.3"]],
  ["that ended earlier", "2008-11-02", ["144.28", "145.28"], ["14528.3", "14648.3"]],
])("a rider %s", async (_, effective, bill, revenue) => {
  const expected = `expect:\n  present(bill(410, 100)): $${bill[0]}\n  bill(410, 100): $${bill[1]}`;
  const book = draft(change(410, "customer", { rate: "$6.00" }), "", "410,10,100,10000", { effective, expected });
  expect(await impactIn(book)).toMatchObject({ bill, revenue });
  expect((await book.errors()).filter(({ code }) => code === "expected-figure")).toEqual([]);
});

test.each([
  ["a minimum", change(440, "deficiency", { rate: "12.000¢" }), "440"],
  ["a penalty", change(430, "unauthorized", { rate: "$2.00" }), "430"],
  ["a city's tax", change(495, "tax", { rate: "2%" }), "410"],
  [
    "a rate that starts later",
    change(424, "step", { label: "Step", per: "month", rate: "$1.00", starts: "2009-01-01" }),
    "424",
  ],
])("a change in %s is no change in revenue, and a note says so", async (_, schedules, number) => {
  const { revenue, findings } = await impactIn(draft(schedules, "", `${number},1,100,1200`));
  expect(revenue[1]).toBe(revenue[0]);
  expect(findings).toMatchObject([{ code: "not-in-revenue", severity: "note" }]);
});

test("a changed season needs the present quantities too", async () => {
  const moved = { 510: { charges: { winter: { season: "November to April" }, summer: { season: "May to October" } } } };
  const [columns, row] = [`${SEASONS},typical month`, "510,0,80,10000,6000,2000,2000,July"];
  expect((await impactIn(draft(moved, columns, row))).findings[0].hint).toContain('"present winter"');
  const present = ",present winter block 1,present winter block 2,present summer quantity";
  expect((await impactIn(draft(moved, columns + present, `${row},5000,2000,3000`))).revenue).toEqual(["5200", "5400"]);
});

test.each([
  [",typical month", "510,10,80,10000,July", /"winter block 1" to "winter block 2"/],
  [SEASONS, "510,10,80,10000,5000,2000,3000", /"typical month"/],
  [`${SEASONS},typical month`, "510,10,80,10000,5000,2000,30000,July", /more than Schedule 510's annual use/],
  [`${SEASONS},typical mnth`, "510,10,80,10000,5000,2000,3000,July", /Did you mean "month"/],
  [",surcharge quantity", "410,10,80,10000,500", /takes a quantity for "surcharge"/],
])("determinants with the further columns %s are refused", async (columns, row, words) => {
  const { revenue, findings } = await impactIn(draft(SUMMER, columns, row));
  expect(revenue).toBeUndefined();
  expect(findings.map(({ code, message, hint }) => `${code} ${message} ${hint}`)).toEqual([
    expect.stringMatching(words),
  ]);
});

test("a formula's bill is refused where it would lack a regular charge", async () => {
  const book = draft(SUMMER, "", "424,1,1,1", { expected: "expect:\n  bill(510, 80): $9.00" });
  expect((await book.errors()).map(({ message }) => message).join()).toMatch(/would leave out Winter Delivery/);
});
