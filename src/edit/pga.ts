import { type Book, filingNamed } from "../book/book.ts";
import type { Filing } from "../book/filing.ts";
import { faultsUnder, tariffAt } from "../book/tariff.ts";
import type { Calculation, ComputedRate } from "../calc/workpapers/index.ts";
import { applyAccept } from "../check/accept.ts";
import { formatFigure } from "../core/figure.ts";
import { type Finding, refuse, refuseOnErrors, sortFindings } from "../core/finding.ts";
import { referencesIn } from "../core/formula.ts";
import { calculationOf } from "../filing/calculation.ts";
import { draftNamed } from "./change-book.ts";
import { type FiguresSet, setFigures } from "./set.ts";

/** `decoupling` takes only the rates whose formulas name a result of decoupling. */
export type Mechanism = "all" | "decoupling";

export interface Adjustment {
  filing: Filing;
  calculation: Calculation;
  /** The figures that the workpapers set. */
  rates: ComputedRate[];
  /** Warnings and notes. An error is a refusal. */
  findings: Finding[];
}

export interface PgaRun extends Adjustment, FiguresSet {}

/** Works out a filing's workpapers, whatever its status, and changes nothing. */
export async function adjustmentOf(
  book: Book,
  advice: string | undefined,
  mechanism: Mechanism = "all",
): Promise<Adjustment> {
  const filing = filingNamed(book, advice);
  const tariff = tariffAt(book, filing);
  refuseOnErrors(faultsUnder(tariff));
  const calculation = await calculationOf(tariff);
  const { papers } = calculation;
  const findings = sortFindings(applyAccept(calculation.findings, book, filing)).filter(({ code }) =>
    calculation.findings.some((own) => own.code === code),
  );
  if (mechanism === "all") return { filing, calculation, rates: calculation.rates, findings };
  if (!papers.terms.decoupling)
    refuse("no-workpapers", papers.terms.place, "These workpapers have no decoupling", [
      "Add decoupling to ",
      { step: "workpapers" },
      ".",
    ]);
  const rates = calculation.rates.filter(({ formula }) =>
    referencesIn(formula.expression).some(({ schedule, name }) => !schedule && name.startsWith("decoupling.")),
  );
  return { filing, calculation, rates, findings };
}

/** Writes the rates that the workpapers give into a draft: all of them, or with a refusal none. */
export async function runPga(book: Book, advice: string | undefined, mechanism: Mechanism = "all"): Promise<PgaRun> {
  const adjustment = await adjustmentOf(book, draftNamed(book, advice).advice, mechanism);
  const figures = adjustment.rates
    .filter(({ agrees }) => !agrees)
    .map(({ schedule, name, computed, place }) => ({ schedule, name, figure: formatFigure(computed.figure), place }));
  const set = await setFigures(book, adjustment.filing.advice, figures);
  return { ...adjustment, ...set };
}
