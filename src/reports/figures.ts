import { type Book, filingNamed } from "../book/book.ts";
import { schedulesInOrder, type Tariff, tariffAt } from "../book/tariff.ts";
import { figureRows } from "../calc/rate-changes.ts";
import { faultsInFigures } from "../check/index.ts";
import { decimalOf, formatFigure } from "../core/figure.ts";
import { errorsBlocking, refuseOnErrors } from "../core/finding.ts";
import { fullName } from "../core/formula.ts";
import { remember } from "../core/memo.ts";
import { compareNumbers } from "../core/numbering.ts";
import { titleOf } from "../core/wording.ts";
import { wordsIn } from "../document/words.ts";
import { printedTariff } from "../sheets/print.ts";

interface Listed {
  schedule: string;
  name: string;
  label: string;
  /** Those that print it. */
  sheets: string[];
  /** Before and after the filing: a decimal, or a date. */
  present: string | null;
  proposed: string | null;
}

export interface ListedFigure extends Listed {
  /** The same two with their units, as `set` takes them. */
  printed: { present: string | null; proposed: string | null };
  formula: string | null;
}

export interface FigureList {
  advice: string;
  figures: ListedFigure[];
  dates: Listed[];
}

/** The sheets that print each figure and date, by its full name. */
function sheetsByFigure(tariff: Tariff): Map<string, Set<string>> {
  const found = new Map<string, Set<string>>();
  for (const { sheets } of printedTariff(tariff).schedules.values())
    for (const { sheet, body } of sheets)
      for (const { figure } of wordsIn(body)) if (figure) remember(found, figure.name, () => new Set()).add(sheet);
  return found;
}

/** Every figure and date of the tariff, before and after a filing. An opening filing changes nothing. */
export function figureList(book: Book, advice?: string): FigureList {
  const filing = filingNamed(book, advice);
  const tariff = tariffAt(book, filing);
  refuseOnErrors(errorsBlocking("figures", faultsInFigures(tariff)));
  const before = filing.terms.opening ? tariff : tariff.before;
  const printing = sheetsByFigure(tariff);
  const named = (schedule: string, name: string, label: string): Omit<Listed, "present" | "proposed"> => ({
    schedule,
    name,
    label,
    sheets: [...(printing.get(fullName(schedule, name)) ?? [])].sort(compareNumbers),
  });
  const numbers = [...new Set([...tariff.schedules.keys(), ...(before?.schedules.keys() ?? [])])].sort(compareNumbers);
  return {
    advice: filing.advice,
    figures: numbers.flatMap((number) =>
      figureRows(before, tariff, number).map(({ name, label, present, proposed }) => {
        const both = (spell: typeof decimalOf): ListedFigure["printed"] => ({
          present: present ? spell(present.figure) : null,
          proposed: proposed ? spell(proposed.figure) : null,
        });
        const formula = proposed?.formula.text.startsWith("=") ? proposed.formula.text : null;
        return { ...named(number, name, label), ...both(decimalOf), printed: both(formatFigure), formula };
      }),
    ),
    dates: schedulesInOrder(tariff).flatMap(({ number, dates, terms }) =>
      [...dates].map(([name, { value }]) => ({
        ...named(number, name, terms.labels?.get(name)?.value ?? titleOf(name)),
        present: before?.schedules.get(number)?.dates.get(name)?.value ?? null,
        proposed: value,
      })),
    ),
  };
}
