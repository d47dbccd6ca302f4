import { type Book, bookPlace } from "../book/book.ts";
import type { Filing } from "../book/filing.ts";
import { tariffAt } from "../book/tariff.ts";
import { Exact } from "../core/exact.ts";
import { dollars, formatFigure } from "../core/figure.ts";
import { refuse } from "../core/finding.ts";
import { suggest } from "../core/wording.ts";
import { type CalculatedBill, calculateBill } from "../reports/bills/calculator.ts";
import { type Billable, billablesFor, callsFor, readingFor } from "../reports/proposals/billable.ts";
import { callsOf, namerFor, newCharge } from "../reports/proposals/charges.ts";
import { type KnownBill, totalOf } from "../reports/proposals/known-bill.ts";
import { COST_OF_GAS } from "../sheets/rates/calls.ts";
import { isGasCost, readingOf } from "../sheets/ties/reading.ts";
import type { Changed } from "./change-book.ts";
import { filingToLink, withAmendments } from "./proposals.ts";

export interface ChargesTried extends Changed {
  filing: Filing;
  /** The bill that the schedule gives with these charges. */
  bill: CalculatedBill;
}

const isPartOf = (rate: Billable, total: Billable): boolean =>
  total.parts.some((part) => part === rate || isPartOf(rate, part));

/** The book as it would be if a schedule billed these rates too, by their ids or names, and the bill that it would then give. */
export async function tryCharges(
  book: Book,
  request: Omit<KnownBill, "total">,
  rates: readonly string[],
  advice?: string,
): Promise<ChargesTried> {
  const filing = filingToLink(book, advice);
  const tariff = tariffAt(book, filing);
  const [reading, home] = [readingOf(tariff), readingFor(tariff, request.schedule)];
  const { schedule } = home;
  const offered = new Map(
    billablesFor(tariff, home).flatMap((each) => {
      const { full, named } = each.printed;
      return [full, ...(named.schedule === schedule.number ? [named.name] : [])].map((name) => [name, each] as const);
    }),
  );
  const find = (name: string): Billable =>
    offered.get(name) ??
    refuse(
      "unknown-name",
      bookPlace(book),
      `"${name}" is no rate that ${schedule.name} could add to its bill`,
      suggest(name, offered.keys()),
    );
  const chosen = [...new Set(rates.map(find))];
  for (const rate of chosen) {
    const total = chosen.find((each) => isPartOf(rate, each));
    if (total)
      refuse(
        "bad-charge",
        bookPlace(book),
        `${rate.printed.label} is part of ${total.printed.label}, and would be billed twice`,
        "Choose the total or its parts.",
      );
  }
  const nameOf = namerFor(home);
  const charges = chosen.flatMap((each) => each.charges);
  const isMet = (call: string): boolean =>
    chosen.some(({ printed }) => callsFor(call, printed) || (call === COST_OF_GAS && isGasCost(printed)));
  const calls = (schedule.terms.subject_to ?? callsOf(home, reading, charges)).filter((call) => !isMet(call));
  const amended = await withAmendments(book, filing, [
    ...charges.map((charge) => newCharge(charge, home, reading, nameOf)),
    ...(calls.length > 0 || schedule.terms.subject_to
      ? [{ schedule: schedule.number, path: ["subject_to"], value: calls }]
      : []),
  ]);
  return { ...amended, bill: calculateBill(amended.book, { ...request, advice: filing.advice }) };
}

/** Makes these rates charges of the schedule, if they give the known bill to the cent. No sheet changes. */
export async function confirmCharges(
  book: Book,
  known: KnownBill,
  rates: readonly string[],
  advice?: string,
): Promise<ChargesTried> {
  const total = totalOf(known, tariffAt(book, filingToLink(book, advice)));
  const tried = await tryCharges(book, known, rates, advice);
  const apart = new Exact(tried.bill.total).minus(total).abs();
  if (apart.isZero()) return tried;
  const message = `These charges give ${tried.bill.printed_total}, and the known bill is ${formatFigure(dollars(total))}`;
  const hint = apart.lt("0.05")
    ? "If the bill rounds each of its lines, set bill_rounding: line in book.yaml. If it adds rates up first, choose their total."
    : "Compare the rates with the bill's lines. Leave out of its total any tax that the sheets give no rate for.";
  return refuse("bad-bill", bookPlace(book), message, hint);
}
