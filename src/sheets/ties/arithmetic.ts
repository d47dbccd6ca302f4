import { add, multiply } from "../../core/arithmetic.ts";
import { formatFigure, isMoney, roundFigure, tryFigure } from "../../core/figure.ts";
import { startOf } from "../../core/finding.ts";
import { groupBy } from "../../core/memo.ts";
import { countOf } from "../../core/wording.ts";
import type { Entry } from "../rates/entries.ts";
import { type Addend, digitsOf, sumFormula } from "../rates/sums.ts";
import { isHistory, type Printed, type ScheduleReading, type TariffReading } from "./reading.ts";
import { described, type Follower, nameFrom, type Tie, type Web } from "./tie.ts";

export function sumFollower(printed: Printed, parts: readonly Addend<Printed>[], web: Web): Follower[] {
  const formula = sumFormula(printed.figure, parts, (part) => nameFrom(printed, part));
  const follower = formula && { printed, formula, reads: parts.map(({ item }) => item) };
  return follower && web.take(follower) ? [follower] : [];
}

export function inWords(parts: readonly Addend<Printed>[]): string {
  return parts
    .map(({ item, minus }) => `${minus ? "less" : "plus"} ${described(item)}`)
    .join(" ")
    .replace(/^plus /, "");
}

/** Totals of a table or paragraph that are still typed, one proposal for each table. */
export function sumsOnSheets({ schedules, printedAs }: TariffReading, web: Web): Tie[] {
  const sums = schedules.flatMap(({ sums }) => sums);
  return [...groupBy(sums, ({ total: { entry } }) => entry.table ?? entry).values()].flatMap((own): Tie[] => {
    const found = own.flatMap(({ total, parts }) => {
      const printed = printedAs.get(total);
      const addends = parts.flatMap(({ item, minus }) => {
        const part = printedAs.get(item);
        return part ? [{ item: part, minus }] : [];
      });
      const whole = printed && addends.length === parts.length;
      return whole ? sumFollower(printed, addends, web).map((follower) => ({ follower, addends })) : [];
    });
    const [first, ...more] = found;
    if (!first) return [];
    const { printed } = first.follower;
    const others = more.length > 0 ? ` The same goes for ${countOf(more.length, "other total")} beside it.` : "";
    const text = `${described(printed)} is ${inWords(first.addends)}.${others}`;
    return [
      { kind: "sum", key: `sum ${printed.full}`, likely: true, text, followers: found.map(({ follower }) => follower) },
    ];
  });
}

const EQUALS = /=|\b(?:(?:is|be) (?:equal to|the sum of|composed of|comprised of|made up of)|equals?|consists? of)\b/i;
const OPERATOR = /(\bplus\b|\bminus\b|\bless\b|\+|(?<![a-z])[-–−](?![a-z])|,? and\b|,)/;
const MOST = { terms: 6, choices: 2_000 };

/** The amounts that some words name, each value once: the nearest, and a formula before a copy of it. */
function namedIn(phrase: string, { figures }: TariffReading, { schedule }: ScheduleReading, web: Web): Printed[][] {
  const rank = (each: Printed): number => Number(each.schedule === schedule) + 2 * Number(web.isDerived(each));
  const named = figures.filter(
    (each) => each.term.length > 4 && phrase.includes(each.term) && isMoney(each.figure) && !isHistory(each.amount),
  );
  return [
    ...groupBy(
      named.toSorted((a, b) => rank(b) - rank(a)),
      ({ figure }) => figure.value.toFixed(),
    ).values(),
  ];
}

function statedSum(entry: Entry, reading: TariffReading, home: ScheduleReading, web: Web): Tie[] {
  const equals = EQUALS.exec(entry.text);
  if (!equals) return [];
  const [right = ""] = entry.text.slice(equals.index + equals[0].length).split(/\.(?: |$)/, 1);
  const pieces = right.split(OPERATOR);
  if (pieces.length < 3) return [];
  const among = (text: string): Printed[][] => namedIn(reading.phraseOf(text), reading, home, web);
  let choices: Addend<Printed>[][] = [[]];
  for (let at = 0; at < Math.min(pieces.length, 2 * MOST.terms); at += 2) {
    const minus = /minus|less|[-–−]/.test(pieces[at - 1] ?? "");
    const items = among(pieces[at] ?? "").flatMap((alike) => alike.slice(0, 1));
    // The sentence may go on after its last term.
    if (items.length === 0 && at > 2) break;
    if (items.length === 0 || items.length * choices.length > MOST.choices) return [];
    choices = choices.flatMap((parts) => items.map((item) => [...parts, { item, minus }]));
  }
  return among(entry.text.slice(0, equals.index)).flatMap(([printed]): Tie[] => {
    if (!printed || digitsOf(printed.figure) < 3) return [];
    const [parts, another] = choices.filter((each) => sumFormula(printed.figure, each, () => ""));
    const followers = parts && !another ? sumFollower(printed, parts, web) : [];
    const text = `${described(printed)} is ${inWords(parts ?? [])}, as Sheet ${entry.sheet} says.`;
    return followers.length > 0 ? [{ kind: "sum", key: `sum ${printed.full}`, likely: true, text, followers }] : [];
  });
}

/** Sums that the text states by their terms, such as "the rate is equal to A plus B minus C", wherever those are printed. */
export function statedSums(reading: TariffReading, web: Web): Tie[] {
  return reading.schedules.flatMap((home) => home.entries.flatMap((entry) => statedSum(entry, reading, home, web)));
}

/** Rows such as "68 therms at $0.48803, $33.19", one proposal for each table. */
export function extendedRates({ schedules, printedAs }: TariffReading, web: Web): Tie[] {
  const rows = schedules.flatMap(({ entries }) =>
    entries.filter(({ terse, amounts }) => terse && amounts.length === 2),
  );
  const found = rows.flatMap(({ text, amounts, table }) => {
    const [rate, printed] = amounts.map((amount) => printedAs.get(amount));
    if (!rate || !printed || !isMoney(rate.figure) || digitsOf(printed.figure) < 2) return [];
    const places = printed.figure.places ?? 0;
    const count = text.match(/(?<![\w.,-])\d[\d,]*(?= ?(?:therms|[mc]cf|dth|kwh)\b)/gi)?.find((typed) => {
      const times = tryFigure(typed);
      const product = times?.value.gt(1) && multiply(rate.figure, times, startOf(""));
      return product && formatFigure(roundFigure(product, places)) === formatFigure(printed.figure);
    });
    const formula = `=round(${nameFrom(printed, rate)} * ${count?.replaceAll(",", "")}, ${places})`;
    const follower = { printed, formula, reads: [rate] };
    return count && web.take(follower)
      ? [{ follower, table, text: `${described(printed)} is ${count} times ${described(rate)}, rounded.` }]
      : [];
  });
  return [...groupBy(found, ({ table }) => table).values()].flatMap(([first, ...more]): Tie[] => {
    if (!first) return [];
    const text = first.text + (more.length > 0 ? ` The same goes for ${countOf(more.length, "other row")}.` : "");
    const followers = [first, ...more].map(({ follower }) => follower);
    return [{ kind: "product", key: `product ${first.follower.printed.full}`, likely: true, text, followers }];
  });
}

const TAX = /\b(tax(es)?|SUT)\b/i;

/** A rate that is printed both without and with a tax, in one row or paragraph or in the next. One proposal for each tax. */
export function taxedRates({ schedules, figures, printedAs }: TariffReading, web: Web): Tie[] {
  const taxes = figures.filter(
    ({ figure, amount }) => figure.unit === "percent" && digitsOf(figure) > 1 && TAX.test(amount.entry.text),
  );
  const ratesOf = (entry: Entry | undefined): Printed[] =>
    (entry?.amounts ?? [])
      .flatMap((amount) => printedAs.get(amount) ?? [])
      .filter(({ figure, amount }) => isMoney(figure) && digitsOf(figure) > 2 && !isHistory(amount));
  const pairs = schedules.flatMap(({ entries }) =>
    entries.flatMap((entry, at) =>
      ratesOf(entry)
        .filter(({ label }) => TAX.test(`${label} ${entry.text}`))
        .flatMap((printed) => [...ratesOf(entry), ...ratesOf(entries[at - 1])].map((base) => ({ printed, base }))),
    ),
  );
  return taxes.flatMap((tax): Tie[] => {
    const followers = pairs.flatMap(({ printed, base }): Follower[] => {
      const places = printed.figure.places ?? 0;
      if (base.figure.unit !== printed.figure.unit || base.figure.value.eq(printed.figure.value)) return [];
      const taxed = add(base.figure, multiply(base.figure, tax.figure, startOf("")), startOf(""));
      if (formatFigure(roundFigure(taxed, places)) !== formatFigure(printed.figure)) return [];
      const [rate, share] = [nameFrom(printed, base), nameFrom(printed, tax)];
      const follower = { printed, formula: `=round(${rate} + ${rate} * ${share}, ${places})`, reads: [base, tax] };
      return web.take(follower) ? [follower] : [];
    });
    const [first, ...more] = followers;
    if (!first) return [];
    const others = more.length > 0 ? ` The same goes for ${countOf(more.length, "other rate")}.` : "";
    const text = `${described(first.printed)} is ${first.reads.map(described).join(" with the tax of ")}, rounded.${others}`;
    return [{ kind: "product", key: `product ${first.printed.full}`, likely: true, text, followers }];
  });
}

const TENFOLD = [
  [/\btherms?\b/i, /\b(de[ck]atherms?|dth?|mmbtu)\b/i],
  [/\bccf\b/i, /\bmcf\b/i],
];

/** One row or paragraph gives a rate in two units, as in "$3.2500 per dekatherm ($0.32500 per therm)". */
export function restatedRates({ schedules, printedAs }: TariffReading, web: Web): Tie[] {
  const entries = schedules
    .flatMap(({ entries }) => entries)
    .filter(({ text }) => TENFOLD.some((units) => units.every((unit) => unit.test(text))));
  return entries.flatMap(({ amounts }) => {
    const rates = amounts
      .flatMap((amount) => printedAs.get(amount) ?? [])
      .filter(({ figure, amount }) => isMoney(figure) && digitsOf(figure) > 1 && !isHistory(amount));
    return rates.flatMap((printed, at): Tie[] => {
      const base = rates[at - 1];
      if (base?.figure.unit !== printed.figure.unit) return [];
      const [from, to] = [base.figure.value, printed.figure.value];
      const sign = from.times(10).eq(to) ? "*" : to.times(10).eq(from) ? "/" : undefined;
      const formula = `=round(${nameFrom(printed, base)} ${sign} 10, ${printed.figure.places ?? 0})`;
      const follower = { printed, formula, reads: [base] };
      if (!sign || !web.take(follower)) return [];
      const text = `${described(printed)} is ${described(base)} in another unit.`;
      return [{ kind: "product", key: `product ${printed.full}`, likely: true, text, followers: [follower] }];
    });
  });
}

const MULTIPLIES = /\b(multipl\w+|applied to|times)\b/i;

/** A paragraph that applies its percents to one rate to give another. Equal percents go to equal results in order. */
export function statedProducts(reading: TariffReading, web: Web): Tie[] {
  return reading.schedules.flatMap((home) =>
    home.entries.flatMap((entry): Tie[] => {
      const shares = entry.amounts.flatMap(
        (amount) => (amount.figure.unit === "percent" && reading.printedAs.get(amount)) || [],
      );
      if (shares.length === 0 || !MULTIPLIES.test(entry.text)) return [];
      const named = namedIn(reading.phraseOf(entry.text), reading, home, web);
      const results = named
        .flat()
        .filter(
          ({ schedule, figure }) => schedule === home.schedule && digitsOf(figure) >= 2 && (figure.places ?? 0) > 3,
        );
      const followers = shares.flatMap((share) => {
        for (const [base] of named) {
          if (!base || digitsOf(base.figure) < 3 || digitsOf(share.figure) < 2) continue;
          const product = multiply(base.figure, share.figure, startOf(""));
          const printed = results.find(
            (each) =>
              !web.isDerived(each) &&
              each.term !== base.term &&
              formatFigure(roundFigure(product, each.figure.places ?? 0)) === formatFigure(each.figure),
          );
          const formula =
            printed && `=round(${nameFrom(printed, base)} * ${nameFrom(printed, share)}, ${printed.figure.places})`;
          const follower = printed && formula && { printed, formula, reads: [base, share] };
          if (follower && web.take(follower)) return [follower];
        }
        return [];
      });
      const [first, ...more] = followers;
      if (!first) return [];
      const others =
        more.length > 0 ? ` The same goes for ${countOf(more.length, "other figure")}, each with its own percent.` : "";
      const text = `${described(first.printed)} is ${first.reads.map(described).join(" times ")}, rounded.${others}`;
      const likely = followers.some(({ printed }) => digitsOf(printed.figure) >= 3);
      return [{ kind: "product", key: `product ${first.printed.full}`, likely, text, followers }];
    }),
  );
}
