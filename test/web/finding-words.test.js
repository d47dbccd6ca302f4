import { expect, test } from "vitest";
import { inWorkbenchWords } from "../../src/web/finding-words.ts";
import { smallBook } from "../support/books.js";
import { DRAFT, refusal, served } from "./served.js";

const worded = (message, code = "bad-value") =>
  inWorkbenchWords({ code, severity: "error", message, hint: "", file: "", line: 1 }).labelled;

test.each([
  ["filings/25-02/schedules/150.yaml has it already", "Schedule 150 in 25-02 has it already"],
  ["filings/25-02/letter.md:4 and filings/25-03 differ.", "The letter of 25-02, line 4 and 25-03 differ."],
  ["See filings/25-02/workpapers/gas prices.csv.", "See the table “gas prices” of 25-02."],
  ["Set bill_rounding in book.yaml.", "Set bill rounding in Settings."],
  ["models/my_model.xlsx!Rates!B1 has moved", "my_model.xlsx!Rates!B1 has moved"],
  ['The column "unit_cost" of my_prices.csv, and/or 1/2', 'The column "unit_cost" of my_prices.csv, and/or 1/2'],
  ["Write revenue_change() or {{order_date}}", "Write revenue_change() or {{order_date}}"],
])("%s", (message, expected) => {
  expect(worded(message)).toBe(expected);
});

test("a fault that is mended in the folder keeps its path", () => {
  const message = "filings/25-02/schedules/old_150.yaml is open in another program";
  expect(worded(message, "unreadable-file")).toBe(message);
});

test("a refusal calls figures by their labels, and keeps its message for programs", async () => {
  const book = smallBook().replace(
    `${DRAFT}/schedules/150.yaml`,
    "values:\n",
    "labels: { line_loss: Lost gas }\nvalues:\n  line_loss: $0.01000\n",
  );
  const workbench = await served(book);
  const typing = (figure) =>
    refusal(
      workbench.post("rates/save", {
        advice: "25-02-G",
        figures: [{ schedule: "150", name: "line_loss", was: "$0.01000", figure }],
      }),
    );
  const circle = await typing("=line_loss");
  expect(circle.message).toContain("150!line_loss");
  expect(circle.labelled).toContain('"Schedule 150, Lost gas" → "Schedule 150, Lost gas"');
  const unknown = await typing("=no_such");
  expect(unknown.labelled).toBe('Schedule 150 has no figure "no_such"');
  expect(unknown.labelledHint).toContain('"Lost gas"');
});
