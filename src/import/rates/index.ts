import type { UsageUnit } from "../../book/settings.ts";
import { add } from "../../core/arithmetic.ts";
import { ONE } from "../../core/exact.ts";
import { type Figure, formatFigure, quantity } from "../../core/figure.ts";
import { attempt, startOf } from "../../core/finding.ts";
import { excerpt } from "../../core/wording.ts";
import { spelled } from "../../files/source/lines.ts";
import { type ReviewItem, toReview } from "../../files/source/review.ts";
import type { Passage } from "../passages.ts";
import { chargesIn, type FoundCharge, type Tier } from "./charges.ts";
import { type Amount, type Entry, entriesOf } from "./entries.ts";
import { type Namer, namerAvoiding } from "./names.ts";

export interface NamedCharge {
  name: string;
  label: string;
  per: string;
  /** Figures as typed, or formulas. A single tier is a plain rate. */
  tiers: { size?: string; rate: string }[];
}

export interface Rates {
  charges: NamedCharge[];
  values: Map<string, string>;
  /** What an analyst would call each value. */
  labels: Map<string, string>;
  review: ReviewItem[];
}

function print({ word, typed }: Pick<Amount, "word" | "typed">, name: string): string {
  word.field = { typed, name };
  return typed.replace("−", "-");
}

/** A block's lower bound follows from the blocks before it, so that it is typed once. */
function startOfBlock(tiers: readonly Tier[], at: number): string | undefined {
  const { from } = tiers[at] as Tier;
  const parts = tiers[0]?.to ? [tiers[at - 1]?.to] : tiers.slice(0, at).map(({ size }) => size);
  const known = parts.flatMap((part) => part ?? []);
  const names = known.map(({ word }) => word.field?.name).join(" + ");
  if (!from || known.length === 0) return undefined;
  if (printedSum(known.map(({ figure }) => figure)) === from.typed) return `=${names}`;
  return printedSum([...known.map(({ figure }) => figure), quantity(ONE)]) === from.typed ? `=${names} + 1` : undefined;
}

function named({ label, per, tiers }: FoundCharge, nameOf: Namer, values: Map<string, string>): NamedCharge {
  const name = nameOf(label);
  const terms = tiers.map(({ rate, size, from, to }, at) => {
    const tier = tiers.length > 1 ? `${name}.block${at + 1}` : name;
    const start = startOfBlock(tiers, at);
    if (from && start) {
      const lower = nameOf(`${name} start${at + 1}`);
      print(from, lower);
      values.set(lower, start);
    }
    if (!to) return { size: size && print(size, `${tier}.size`), rate: print(rate, tier) };
    const [upper, before] = [nameOf(`${name} end${at + 1}`), tiers[at - 1]?.to?.word.field?.name];
    values.set(upper, print(to, upper));
    return { size: `=${upper}${before ? ` - ${before}` : ""}`, rate: print(rate, tier) };
  });
  return { name, label, per, tiers: terms };
}

/** A row's label and column; in a sentence, the term that the figure follows, or else its section and item. */
function valueLabel({ words, text, terse, section, captions, amounts }: Entry, amount: Amount): string {
  const label = text.replace(/\bper \w+/gi, "");
  const caption = captions.at(-1);
  if (terse)
    return `${/\p{L}{3}/u.test(label) ? label : (caption ?? section)} ${amounts.length > 1 ? amount.heading : ""}`;
  const at = words.indexOf(amount.word);
  const [, term] =
    /((?:\b[A-Z][\w-]+ ){2,4})(?:\(\w+\) )?(?:of|is)$/.exec(spelled(words.slice(Math.max(at - 6, 0), at))) ?? [];
  const [, item = ""] = /^\(?(\w{1,3})[.)] /.exec(spelled(words.slice(0, 2))) ?? [];
  return term ?? `${caption?.endsWith(":") ? caption : section} ${item}`;
}

function printedSum(figures: readonly Figure[]): string | undefined {
  return attempt([], () => formatFigure(figures.reduce((a, b) => add(a, b, startOf("")))));
}

/** A total that is exactly the sum of the figures before it becomes their formula, so that it cannot go stale. */
function sumFor(total: Amount, entry: Entry, above: readonly Entry[]): string | undefined {
  const inColumn = above.flatMap(({ table, amounts }) =>
    table === entry.table ? amounts.filter(({ column }) => column === total.column) : [],
  );
  const across = /\btotal\b/i.test(total.heading) ? entry.amounts.filter(({ column }) => column < total.column) : [];
  for (const candidates of [across, /\btotal\b/i.test(entry.text) ? inColumn : []]) {
    for (let from = 0; from < candidates.length - 1; from++) {
      const parts = candidates.slice(from);
      if (printedSum(parts.map(({ figure }) => figure)) === total.typed)
        return `=${parts.map(({ word }) => word.field?.name).join(" + ")}`;
    }
  }
  return undefined;
}

const ADD_CHARGES = "The schedule has no charges until you add them. A charge can read a value, as in rate: =name.";
const RIDER = /\b(rider|surcharge|adjustment|credit|amortization)s?\b/i;

/**
 * Names the figures of a schedule's sheets, in place. If any rate is in doubt none becomes a charge, because a bill
 * that quietly lacks a line is worse than no bill.
 */
export function ratesOf(
  title: string,
  sheets: readonly { sheet: string; passages: readonly Passage[] }[],
  unit: UsageUnit,
  taken: Iterable<string>,
): Rates {
  const nameOf = namerAvoiding(taken);
  const entries = entriesOf(sheets);
  const { charges, doubts } = chargesIn(entries, unit);
  const values = new Map<string, string>();
  const result: Rates = {
    charges: doubts.length > 0 ? [] : charges.map((each) => named(each, nameOf, values)),
    values,
    labels: new Map(),
    review: [],
  };
  const remark = ({ sheet, place }: Entry, message: string, hint: string): number =>
    result.review.push({ ...toReview("import-rate", place, message, hint), sheet });
  const quoted = ({ words }: Entry): string => `"${excerpt(spelled(words), 70)}"`;

  for (const [at, entry] of entries.entries()) {
    for (const amount of entry.amounts.filter(({ word }) => !word.field)) {
      const sum = entry.table && sumFor(amount, entry, entries.slice(Math.max(at - 20, 0), at));
      const name = nameOf(valueLabel(entry, amount));
      const typed = print(amount, name);
      values.set(name, sum ?? typed);
      result.labels.set(name, valueLabel(entry, amount).trim() || name);
    }
    const billed = charges.some(({ tiers }) => tiers.some((tier) => tier.entry === entry));
    const sounds = entry.terse ? !/\btotal\b/i.test(entry.text) : /\b(minimum|fee|tax)\b/i.test(entry.text);
    if (result.charges.length > 0 && entry.amounts.length > 0 && !billed && sounds)
      remark(
        entry,
        `${quoted(entry)} is printed, but bills leave it out`,
        "If it belongs on every bill, make it a charge.",
      );
  }
  for (const { entry, reason } of doubts)
    remark(entry, `${quoted(entry)} is kept as a value, because ${reason}`, ADD_CHARGES);
  const missed = entries.find(
    ({ terse, amounts, text }) => terse && amounts.length > 0 && /\b(charge|rate)\b.*\bper\b/i.test(text),
  );
  if (missed && charges.length + doubts.length === 0)
    remark(missed, `${quoted(missed)} is kept as a value, because it stands under no heading of rates`, ADD_CHARGES);
  const first = charges[0]?.tiers[0]?.entry;
  if (first && result.charges.length > 0 && RIDER.test(title))
    remark(
      first,
      "This looks like a rider, and no other schedule's bill has it yet",
      "Give its charge applies_to, such as applies_to: [101, 111].",
    );
  return result;
}
