import type { Book } from "../book/book.ts";
import { hasEnded } from "../book/in-force.ts";
import { tariffAt, tariffBefore } from "../book/tariff.ts";
import { CUSTOMERS } from "../book/workpapers/earlier.ts";
import { eveOf } from "../calc/billing/typical.ts";
import { differenceOf } from "../calc/rate-changes.ts";
import type { Exhibit } from "../calc/workpapers/exhibit.ts";
import type { Calculation } from "../calc/workpapers/index.ts";
import type { Quantity } from "../calc/workpapers/quantity.ts";
import { decimalOf, type Figure, formatFigure } from "../core/figure.ts";
import { countOf } from "../core/wording.ts";
import { changeBook } from "../edit/change-book.ts";
import { type Adjustment, adjustmentOf, type Mechanism, runPga } from "../edit/pga.ts";
import { columns } from "./columns.ts";
import type { Context } from "./context.ts";
import { exhibitData, exhibitLines } from "./exhibits.ts";
import { figureData, figureLines } from "./figure-rows.ts";
import { ledgersData } from "./ledger-answer.ts";

export interface AdjustmentOptions {
  show?: boolean;
  details?: boolean;
}

const decimal = (each: Quantity | undefined): string | null => (each ? decimalOf(each.figure) : null);

/** A charge that expired before the filing has no present rate. */
export function comparedRates(
  book: Book,
  { filing, rates }: Adjustment,
): { name: string; figures: (Figure | undefined)[] }[] {
  const before = tariffBefore(book, filing);
  const eve = eveOf(tariffAt(book, filing));
  return rates.map(({ key, schedule, name, computed: { figure } }) => {
    const was = before.schedules.get(schedule);
    const isCharge = was?.charges.some((charge) => charge.name === name.replace(/\..*/, ""));
    const present = was && !(isCharge && hasEnded(was, name, eve)) ? was.figures.get(name)?.figure : undefined;
    const { change, percent } = differenceOf(present, figure);
    return { name: key, figures: [present, figure, change, percent] };
  });
}

function detailsData({ accounts, settlements, exhibits }: Calculation): Record<string, unknown> {
  return {
    ledgers: [
      ...accounts.map(({ key, title, ledgers }) => ({ account: key, title, ...ledgersData(ledgers) })),
      ...settlements.map(({ customer, ledgers }) => ({ account: CUSTOMERS, title: customer, ...ledgersData(ledgers) })),
    ],
    exhibits: exhibits.filter(({ section }) => section !== "Trials").map(exhibitData),
  };
}

/** An adjustment as JSON, with nothing written. */
export function adjustmentData(
  book: Book,
  adjustment: Adjustment,
  mechanism: Mechanism,
  details?: boolean,
): Record<string, unknown> {
  const { filing, calculation, findings } = adjustment;
  const results = [...calculation.results].filter(([name]) => mechanism === "all" || name.startsWith("decoupling."));
  return {
    advice: filing.advice,
    written: false,
    rates: comparedRates(book, adjustment).map(({ name, figures }) => {
      const [present = null, proposed = null, change = null, percent = null] = figures.map(
        (figure) => figure && decimalOf(figure),
      );
      return { name, present, proposed, change, percent };
    }),
    changed: [],
    results: Object.fromEntries(results.map(([name, result]) => [name, decimal(result)])),
    ...(mechanism === "all"
      ? {
          large_customers: calculation.settlements.map(({ customer, balance, lumpSum, rate }) => ({
            customer,
            balance: decimal(balance),
            lump_sum: decimal(lumpSum),
            rate: decimal(rate),
          })),
        }
      : {
          months: calculation.decoupling.map(({ month, adjusted, base, deferred, recoverable }) => ({
            month,
            adjusted: decimal(adjusted),
            base: decimal(base),
            deferred: decimal(deferred),
            recoverable: decimal(recoverable),
          })),
        }),
    ...(details && detailsData(calculation)),
    findings,
  };
}

/** What `pga` and `decoupling` share: work out, write unless only asked to show, and answer. */
export async function adjust(
  context: Context,
  advice: string,
  mechanism: Mechanism,
  { show, details }: AdjustmentOptions,
): Promise<void> {
  const run = show ? undefined : await changeBook(context.folder(), (book) => runPga(book, advice, mechanism));
  const book = run?.book ?? (await context.book());
  const adjustment = run ?? (await adjustmentOf(book, advice, mechanism));
  const { filing, calculation, rates, findings } = adjustment;
  const compared = comparedRates(book, adjustment);
  const followers =
    run?.changed.filter(
      (row) => !rates.some(({ schedule, name }) => schedule === row.schedule.number && name === row.name),
    ) ?? [];
  const differing = rates.filter(({ agrees }) => !agrees).length;
  const data = {
    ...adjustmentData(book, adjustment, mechanism, details),
    written: !show && differing > 0,
    changed: run?.changed.map(figureData) ?? [],
  };
  const wanted = ({ section, brief }: Exhibit): boolean =>
    details ? section !== "Trials" : brief !== undefined && (mechanism === "all" || brief === "decoupling");
  const outcome = (): string => {
    if (rates.length === 0) return `Nothing is written: no line under rates in workpapers.yaml takes these results.`;
    if (differing === 0) return `${filing.advice} agrees with its workpapers.`;
    return show
      ? `${filing.advice} differs from its workpapers in ${countOf(differing, "figure")}. Nothing was written.`
      : `Wrote ${countOf(differing, "figure")} into ${filing.advice}.`;
  };
  context.report(findings);
  context.answer(data, () => [
    ...exhibitLines(calculation.exhibits.filter(wanted)),
    ...(rates.length > 0
      ? columns("lrrrr", [
          ["Figure", "Present", "Proposed", "Change", "Percent"],
          ...compared.map(({ name, figures }) => [name, ...figures.map((figure) => figure && formatFigure(figure))]),
        ]).concat("")
      : []),
    ...(followers.length > 0 ? ["These follow:", ...figureLines(followers, "Was", "Now"), ""] : []),
    outcome(),
  ]);
}
