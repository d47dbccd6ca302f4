import { type Book, bookPlace, filingNamed, filingOn } from "../../book/book.ts";
import { scheduleIn } from "../../book/resolve.ts";
import { lineageOf, type Tariff, tariffAt } from "../../book/tariff.ts";
import { standingFilings } from "../../book/timeline.ts";
import { billAt, fixedRates } from "../../calc/bill.ts";
import { type BillInput, inputsOf, whenKeysIn } from "../../calc/billing/inputs.ts";
import type { Rates } from "../../calc/billing/plan.ts";
import { FIELDS, type Field, inputWords, readService, type TypedService } from "../../calc/billing/read-service.ts";
import { folded } from "../../calc/billing/service.ts";
import {
  printedLine,
  type Statement,
  type StatementLine,
  statementLine,
  statementOf,
} from "../../calc/billing/statement.ts";
import { faultsInFigures } from "../../check/index.ts";
import { type CalendarDate, parseDate } from "../../core/date.ts";
import { formatFigure } from "../../core/figure.ts";
import { errorsIn, type Place, refuse, refuseOnErrors } from "../../core/finding.ts";
import { memoize, remember } from "../../core/memo.ts";
import { listInWords, suggest } from "../../core/wording.ts";
import type { Cell } from "../../files/table/grid.ts";

/** Whose rates to use. With neither, a dated bill takes those in force on each day, and any other the newest filing's. */
export interface RatesRequest {
  advice?: string;
  on?: string;
}

/** A bill's inputs, as the text that was typed. A blank counts as not given. */
export interface BillRequest extends RatesRequest, Partial<Record<Field, string>> {
  schedule?: string;
  allocation?: string | string[];
  taken?: string | string[];
  when?: Record<string, string>;
}

export interface CalculatedBill extends Statement<StatementLine & { printed: ReturnType<typeof printedLine> }> {
  /** Names the schedule and the filings. */
  heading: string;
  printed_total: string;
}

export function typedRequest(request: BillRequest, place: Place): TypedService {
  const cells = (given: string | string[] | undefined): Cell[] =>
    [given ?? []].flat().flatMap((text) => (text.trim() === "" ? [] : [{ text: text.trim(), place }]));
  return {
    fields: Object.fromEntries(FIELDS.flatMap((name) => cells(request[name]).map((cell) => [name, cell]))),
    allocation: cells(request.allocation),
    taken: cells(request.taken),
    when: Object.entries(request.when ?? {}).flatMap(([key, value]) =>
      cells(value).map(({ text }): [string, string] => [key, text]),
    ),
    place,
  };
}

const faultsIn = memoize((tariff: Tariff) => errorsIn(faultsInFigures(tariff)));

function sound(tariff: Tariff): Tariff {
  refuseOnErrors(faultsIn(tariff));
  return tariff;
}

export function dayOf(book: Book, { on }: RatesRequest): CalendarDate | undefined {
  return on?.trim() ? parseDate(on, bookPlace(book)) : undefined;
}

function tariffFor(book: Book, request: RatesRequest): Tariff {
  const [on, advice] = [dayOf(book, request), request.advice?.trim() || undefined];
  if (on && advice)
    refuse("bad-bill", bookPlace(book), "Both a filing and a date choose the rates", "Give one of them.");
  return tariffAt(book, on ? filingOn(book, on) : filingNamed(book, advice));
}

export function ratesFor(book: Book, request: RatesRequest): Rates {
  if (request.advice?.trim() || request.on?.trim()) return fixedRates(sound(tariffFor(book, request)));
  const byDay = new Map<CalendarDate | undefined, Tariff>();
  return (day) => remember(byDay, day, () => sound(tariffFor(book, { on: day })));
}

/** The keys under `when` that a request or table may use. A misspelt one would leave its charge off the bill. */
export function knownWhenKeys(book: Book, request: BillRequest): string[] {
  const standing = standingFilings(book.filings).at(-1);
  const keys = whenKeysIn([tariffFor(book, request), ...(standing ? lineageOf(tariffAt(book, standing)) : [])]);
  for (const key of Object.keys(request.when ?? {})) {
    if (keys.some((known) => folded(known) === folded(key))) continue;
    refuseOnErrors(faultsIn(tariffFor(book, request)));
    refuse("unknown-name", bookPlace(book), `No charge depends on "${key}"`, suggest(key, keys));
  }
  return keys;
}

/** What a schedule's bill depends on, for a form to ask. */
export function billInputs(book: Book, request: RatesRequest & { schedule: string }): BillInput[] {
  const tariff = sound(tariffFor(book, request));
  return inputsOf(tariff, scheduleIn(tariff.schedules, request.schedule, bookPlace(book)));
}

/** Inputs that serve any bill, or that only say when it falls. */
const ALWAYS_USED = ["usage", "unit", "month", "from", "to", "days", "prorate", "prior_months"];

/** One bill, as plain JSON. Refuses faulty inputs, and a tariff that is unfit to bill from. */
export function calculateBill(book: Book, request: BillRequest): CalculatedBill {
  const typed = typedRequest(request, bookPlace(book));
  const service = { ...readService(typed), on: dayOf(book, request) };
  if (typed.when.length > 0) knownWhenKeys(book, request);
  const bill = billAt(ratesFor(book, request), request.schedule?.trim() ?? "", service);
  const { schedule, tariffs } = bill;

  const inputs = tariffs.flatMap((tariff) =>
    inputsOf(tariff, scheduleIn(tariff.schedules, schedule.number, typed.place)),
  );
  const used = new Set([...ALWAYS_USED, ...inputs.map(({ name }) => name)].map(folded));
  const given = [
    ...Object.keys(typed.fields),
    ...(service.takes ? ["allocation"] : []),
    ...typed.when.map(([key]) => `when.${key}`),
  ];
  const idle = given.filter((name) => !used.has(folded(name))).map(inputWords);
  if (idle.length > 0) bill.notes.push(`No charge of ${schedule.name} depends on the ${listInWords(idle, "or")}.`);

  const filings = tariffs.map(({ filing }) => `Advice No. ${filing?.advice} (${filing?.status})`);
  return {
    ...statementOf(bill, service, (line) => ({ ...statementLine(line), printed: printedLine(line) })),
    heading: `${schedule.name}, ${schedule.title}, at the rates of ${listInWords(filings)}`,
    printed_total: formatFigure(bill.total),
  };
}
