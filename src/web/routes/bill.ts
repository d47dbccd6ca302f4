import { filingNamed } from "../../book/book.ts";
import { schedulesInOrder, tariffAt } from "../../book/tariff.ts";
import { FIELDS } from "../../calc/billing/read-service.ts";
import { type BillRequest, billInputs, calculateBill } from "../../reports/bills/calculator.ts";
import { filled, line, listOf, oneOf, optional, prose, type Reader, WrongRequest } from "../request.ts";
import { view } from "../route.ts";
import { tariffOn } from "./tariff.ts";

const rates = { advice: optional(filled), on: optional(filled) };

/** Pairs of a name and what was typed for it, as JSON, since the names depend on the schedule. */
function requestIn(json: string): BillRequest {
  const parsed = (): unknown => {
    try {
      return JSON.parse(json);
    } catch {
      throw new WrongRequest("inputs", "JSON");
    }
  };
  const field: Reader<string> = oneOf([...FIELDS, "allocation", "taken"]);
  const pairs = listOf(listOf(line))(parsed(), "inputs").map(([name = "", text = ""]) => ({ name, text }));
  const conditions = pairs.filter(({ name }) => name.startsWith("when."));
  const plain = pairs
    .filter((pair) => !conditions.includes(pair))
    .map(({ name, text }) => [field(name, "an input"), /^(allocation|taken)$/.test(name) ? text.split(/,? |;/) : text]);
  const when = Object.fromEntries(conditions.map(({ name, text }) => [name.slice("when.".length), text]));
  return { ...Object.fromEntries(plain), when };
}

export const BILL_ROUTES = {
  /** The schedules that customers are served under, each with what its bill depends on. */
  "bill/inputs": view(rates, async (bookFolder, { advice, on }) => {
    const book = await bookFolder.book();
    const tariff = on ? tariffOn(book, on) : tariffAt(book, filingNamed(book, advice));
    const schedules = schedulesInOrder(tariff)
      .filter(({ charges }) => charges.some(({ terms }) => !terms.applies_to))
      .map(({ number, title }) => ({ number, title, inputs: billInputs(book, { advice, on, schedule: number }) }));
    return { schedules };
  }),

  bill: view({ ...rates, schedule: filled, inputs: prose }, async (bookFolder, { inputs, ...chosen }) =>
    calculateBill(await bookFolder.book(), { ...requestIn(inputs), ...chosen }),
  ),
};
