import type { NamedFigure } from "../../book/charge.ts";
import type { Schedule } from "../../book/resolved-schedule.ts";
import { formatFigure } from "../../core/figure.ts";
import { warning } from "../../core/finding.ts";
import { fullName, referencesIn } from "../../core/formula.ts";
import { printedTariff } from "../../sheets/print.ts";
import { sheetQuotes } from "../filing-text.ts";
import type { Rule } from "../rule.ts";

/** The full names of the figures that a figure is worked out from. */
function operandsOf({ schedule, formula }: NamedFigure): string[] {
  return referencesIn(formula.expression).map((each) => fullName(each.schedule ?? schedule, each.name));
}

/** A customer may be billed only what the tariff prints: the rate itself, its parts, or a total that includes it. */
export const unprintedCharges: Rule = ({ book, tariff }) => {
  const prints = printedTariff(tariff).schedules;
  const asked = new Set([...prints.values()].flatMap((each) => [...each.asked]));
  const elsewhere = new Set(book.settings.elsewhere?.schedules);

  const unprintedIn = (schedule: Schedule): NamedFigure[] => {
    const sheets = prints.get(schedule.number)?.sheets ?? [];
    if (schedule.charges.length === 0 || elsewhere.has(schedule.number) || sheets.at(-1)?.continued) return [];
    const quotes = sheets.flatMap(sheetQuotes);
    const named = new Set(quotes.map(({ tag }) => tag?.name));
    const values = new Set(quotes.map(({ typed }) => typed?.figure.value.abs().toFixed()));
    const isPrinted = (name: string): boolean => named.has(name) || asked.has(name);
    const included = new Set(
      [...schedule.figures.values()]
        .filter(({ name }) => isPrinted(fullName(schedule.number, name)))
        .flatMap(operandsOf),
    );
    return schedule.charges
      .flatMap(({ tiers, zeroAllocation }) => [
        ...tiers.map(({ rate }) => rate),
        ...(zeroAllocation ? [zeroAllocation] : []),
      ])
      .filter((rate) => {
        const [name, operands] = [fullName(schedule.number, rate.name), operandsOf(rate)];
        if (isPrinted(name) || included.has(name) || rate.figure.value.isZero()) return false;
        return !values.has(rate.figure.value.abs().toFixed()) && !(operands.length > 0 && operands.every(isPrinted));
      });
  };
  return [...tariff.touched].flatMap((number) => {
    const schedule = tariff.schedules.get(number);
    return (schedule ? unprintedIn(schedule) : []).map(({ name, figure, formula }) =>
      warning(
        "unprinted-charge",
        formula.place,
        `${schedule?.name} bills "${name}" at ${formatFigure(figure)}, but no sheet prints it`,
        `Print it with {{charges}} or {{${name}}}.`,
      ),
    );
  });
};
