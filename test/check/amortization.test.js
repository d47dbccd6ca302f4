import { expect, test } from "vitest";
import { oregonDraft } from "./drafts.js";

const ASKS = "The Company asks the Commission to find that amortization above 3% is reasonable.";

async function messagesOf(draft) {
  return (await draft.findings())
    .filter(({ code, severity }) => code === "amortization-limit" || severity === "error")
    .map(({ message }) => message);
}

function withWorkpapers(amortizations) {
  const plan = `amortization_test:\n  gross_revenues: $100,000,000\n  other_amortizations: ${amortizations}\n`;
  return oregonDraft().write("workpapers.yaml", plan);
}

/** ($0.07000 + $0.04000) x 50,979,600 therms is $5,607,756, on present revenue of $77,785,143. */
function withSurcharge() {
  return oregonDraft().write("schedules/496.yaml", "charges:\n  surcharge:\n    rate: $0.04000\n");
}

test("the workpapers' share counts only above the limit", async () => {
  expect(await messagesOf(withWorkpapers("$3,000,000"))).toEqual([]);
  expect(await messagesOf(withWorkpapers("$3,100,000"))).toEqual([
    "A year's amortizations are 3.10% of the preceding year's gross revenues, and the letter does not ask to go above 3%",
  ]);
});

test("without workpapers the share is estimated from the determinants", async () => {
  expect(await messagesOf(withSurcharge())).toEqual([expect.stringContaining("are 7.21% of revenue at present rates")]);
});

test.each([
  [ASKS, 0],
  ["The total exceeds three percent of revenues. We request that the Commission allow it.", 0],
  ["The total exceeds 3% of revenues.", 1],
  ["The Company asks the Commission to find its hedging of 43% reasonable.", 1],
])("%s", async (sentence, count) => {
  expect(await messagesOf(withSurcharge().say(sentence))).toHaveLength(count);
});
