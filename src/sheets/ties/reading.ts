import type { NamedFigure } from "../../book/charge.ts";
import type { Schedule } from "../../book/resolved-schedule.ts";
import { schedulesInOrder, type Tariff } from "../../book/tariff.ts";
import { figureRows } from "../../calc/rate-changes.ts";
import { type Figure, isMoney, shiftOf } from "../../core/figure.ts";
import { fullName } from "../../core/formula.ts";
import { memoize } from "../../core/memo.ts";
import type { Word } from "../../document/model.ts";
import { printedTariff } from "../print.ts";
import { type Amount, type Entry, entriesOf } from "../rates/entries.ts";
import { type Glossary, glossaryOf } from "../rates/glossary.ts";
import { labelParts, NARROWING, tidy } from "../rates/labels.ts";
import { type Sum, sumsIn } from "../rates/sums.ts";
import { CLASS_CODE, GAS_COST, isRiderTitle, namesARate, WHOLE_CODE } from "../rates/vocabulary.ts";

/** A figure of the book, where its own schedule first prints it. */
export interface Printed {
  full: string;
  named: NamedFigure;
  figure: Figure;
  schedule: Schedule;
  sheet: string;
  label: string;
  amount: Amount;
  /** What kind of rate it is, whichever class it is for, as `phraseOf` gives it. */
  term: string;
  rateClass: string;
}

export interface ScheduleReading {
  schedule: Schedule;
  entries: Entry[];
  sums: Sum[];
}

/** What the sheets of a tariff say about its figures. */
export interface TariffReading {
  schedules: ScheduleReading[];
  figures: Printed[];
  printedAs: ReadonlyMap<Amount, Printed>;
  /** Words in small letters and the singular, with abbreviations spelled out and a space at each end. */
  phraseOf(text: string): string;
}

const HISTORY = /\b(from|to|was|were) \(?$|\b(previous|prior|former|example|illustrat\w+|nearest)\b/i;

/** A figure that tells what was, or that only illustrates, follows no other. */
export function isHistory({ before, heading, entry }: Amount): boolean {
  const own = entry.terse ? "" : before.replace(/\b(equal|up|amounts?) to $/, "");
  return (
    HISTORY.test(own) ||
    /^[A-Z][a-z]+\.? (19|20)\d\d$/.test(entry.stub[0] ?? "") ||
    /\b(previous|prior|former|present|examples?|illustrat\w+|list of changes)\b/i.test(`${heading} ${entry.section}`)
  );
}

export const isTyped = ({ named }: Printed): boolean => named.formula.expression.kind === "figure";

export const isRider = ({ title, terms }: Schedule): boolean => terms.kind === "Rider" || isRiderTitle(title);

/** Whether a figure is a cost of gas or a part of one, by its own words or by the rider that it is the rate of. */
export function isGasCost({ term, schedule, figure }: Printed): boolean {
  const own =
    (GAS_COST.test(term) && !/ (demand charge|from) /.test(term)) ||
    /^(?!.* (trans|distribution|delivery)).*\bcommodity\b(?! charge)/.test(term);
  return isMoney(figure) && (own || (isRider(schedule) && GAS_COST.test(schedule.title) && placesOf(figure) > 2));
}

/** Its places in dollars. A rate per unit has more than two. */
export const placesOf = ({ places = 0, unit }: Figure): number => places + shiftOf(unit);

function termOf(amount: Amount): string {
  const { entry, heading } = amount;
  const parts = labelParts(amount);
  const over = tidy(heading);
  const ofComponents = entry.amounts.length > 3 && over !== "" && !NARROWING.test(over) && !WHOLE_CODE.test(over);
  if ((ofComponents || (namesARate(over) && entry.amounts.length > 1)) && !/^[A-Z]+$/.test(parts[0] ?? "")) return over;
  return (entry.terse && !/^[A-Z]+$/.test(parts[0] ?? "") && parts.find(namesARate)) || (parts[0] ?? "");
}

/** The rate class that a figure is for: a code in its row, over its column or in its caption, or else its schedule. */
function classOf({ entry, heading }: Amount, schedule: Schedule, glossary: Glossary): string {
  const own = [...entry.stub, heading].flatMap((cell) => tidy(cell).split(": "));
  const code =
    (entry.terse && WHOLE_CODE.exec(entry.captions.at(-1) ?? "")?.[0]) ||
    (own.find((cell) => WHOLE_CODE.test(cell)) ??
      CLASS_CODE.exec(own.join(" "))?.[0] ??
      own.find((cell) => /^[A-Z]{2,4}$/.test(cell) && !glossary.has(cell)));
  return classNamed(code ?? schedule.number);
}

/** One spelling for `Rate RS-1`, `RS – 1` and `rs1`. */
export const classNamed = (code: string): string => code.toLowerCase().replace(/^(rate|schedule) |\W/g, "");

function phraseIn(glossary: Glossary, text: string): string {
  const whole = text
    .replace(/ \(["“]?[A-Z]{2,6}["”]?\)/g, "")
    .replace(/\b[A-Z]{2,6}\b/g, (short) => glossary.get(short) ?? short);
  return ` ${(whole.toLowerCase().match(/[\p{L}\d]+/gu) ?? []).map((word) => word.replace(/(?<=\w{3})s$/, "")).join(" ")} `;
}

export const readingOf: (tariff: Tariff) => TariffReading = memoize((tariff) => {
  const all = schedulesInOrder(tariff);
  const named = new Map(
    all.flatMap(({ number, figures }) => [...figures].map(([name, each]) => [fullName(number, name), each] as const)),
  );
  const figureOf = ({ figure: tag }: Word): Figure | undefined => {
    const own = named.get(tag?.name ?? "");
    const count = own?.role === "size" || (own?.figure.unit === "number" && own.figure.places === 0);
    return count ? undefined : own?.figure;
  };
  const schedules = all.map((schedule): ScheduleReading => {
    const sheets = printedTariff(tariff).schedules.get(schedule.number)?.sheets ?? [];
    const entries = entriesOf(sheets, figureOf, schedule.title);
    return { schedule, entries, sums: sumsIn(entries) };
  });
  const glossary = glossaryOf(schedules.flatMap(({ entries }) => entries));
  const phraseOf = (text: string): string => phraseIn(glossary, text);
  const figures = new Map<string, Printed>();
  const printedAs = new Map<Amount, Printed>();
  for (const { schedule, entries } of schedules) {
    const labels = new Map(figureRows(undefined, tariff, schedule.number).map(({ name, label }) => [name, label]));
    for (const amount of entries.flatMap(({ amounts }) => amounts)) {
      const full = amount.word.figure?.name ?? "";
      const own = named.get(full);
      if (own?.schedule !== schedule.number) continue;
      const term = phraseOf(termOf(amount).replace(/\(.*|: .*|\b(current|total)\b/gi, ""));
      const label = labels.get(own.name) ?? own.name;
      const printed = figures.get(full) ?? {
        full,
        named: own,
        figure: own.figure,
        schedule,
        sheet: amount.entry.sheet,
        label,
        amount,
        term,
        rateClass: classOf(amount, schedule, glossary),
      };
      figures.set(full, printed);
      printedAs.set(amount, printed);
    }
  }
  return { schedules, figures: [...figures.values()], printedAs, phraseOf };
});
