import type { Schedule } from "../book/resolved-schedule.ts";
import { schedulesInOrder, type Tariff } from "../book/tariff.ts";
import { formatDate } from "../core/date.ts";
import { formatFigure } from "../core/figure.ts";
import { fullName } from "../core/formula.ts";
import { excerpt } from "../core/wording.ts";
import { type Data, isData, textOfValue } from "../document/template/values.ts";

/** What may stand between `{{` and `}}`, and what it prints now. */
export interface Name {
  name: string;
  prints: string;
}

function namesIn({ figures, dates }: Schedule): Name[] {
  return [
    ...[...figures].map(([name, { figure }]) => ({ name, prints: formatFigure(figure) })),
    ...[...dates].map(([name, { value }]) => ({ name, prints: formatDate(value) })),
  ];
}

function namesOutside(tariff: Tariff, home?: Schedule): Name[] {
  return schedulesInOrder(tariff)
    .filter((schedule) => schedule !== home)
    .flatMap((schedule) => namesIn(schedule).map((each) => ({ ...each, name: fullName(schedule.number, each.name) })));
}

export function sheetNames(tariff: Tariff, home: Schedule): Name[] {
  return [
    ...namesIn(home),
    { name: "charges", prints: "the table of charges" },
    { name: "continued", prints: "goes on from the sheet before" },
    ...namesOutside(tariff, home),
  ];
}

function namesOfFacts(data: Data, prefix: string): Name[] {
  return Object.entries(data).flatMap(([key, value]) => {
    if (isData(value)) return namesOfFacts(value, `${prefix}${key}.`);
    const prints = typeof value === "boolean" ? undefined : textOfValue(value);
    return prints ? [{ name: prefix + key, prints: excerpt(prints, 40) }] : [];
  });
}

export function letterNames(tariff: Tariff, facts: Data): Name[] {
  return [...namesOfFacts(facts, ""), ...namesOutside(tariff)];
}
