import type { UsageUnit } from "../../book/settings.ts";
import { add } from "../../core/arithmetic.ts";
import { formatFigure } from "../../core/figure.ts";
import { attempt, startOf } from "../../core/finding.ts";
import { excerpt } from "../../core/wording.ts";
import type { Passage } from "../passages.ts";
import { type ReviewItem, toReview } from "../review.ts";
import { spelled } from "../source.ts";
import { chargesIn, type FoundCharge } from "./charges.ts";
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
  review: ReviewItem[];
}

function print({ word, typed }: Pick<Amount, "word" | "typed">, name: string): string {
  word.field = { typed, name };
  return typed.replace("−", "-");
}

function named({ label, per, tiers }: FoundCharge, nameOf: Namer, values: Map<string, string>): NamedCharge {
  const name = nameOf(label);
  let limit: string | undefined;
  const terms = tiers.map(({ rate, size, from, to }, at) => {
    const tier = tiers.length > 1 ? `${name}.block${at + 1}` : name;
    const before = limit;
    // A block's lower bound follows from the sizes above it, so that it is typed once.
    const reached =
      before ??
      tiers
        .slice(0, at)
        .map((_, index) => `${name}.block${index + 1}.size`)
        .join(" + ");
    const ended = tiers
      .slice(0, at)
      .reduce(
        (sum, each) => each.to?.figure.value ?? sum?.plus(each.size?.figure.value ?? 0) ?? each.size?.figure.value,
        from?.figure.value.times(0),
      );
    const follows =
      from &&
      at > 0 &&
      tiers
        .slice(0, at)
        .every(
          (each) =>
            Boolean((each.size ?? each.to)?.figure.notation.ungrouped) === Boolean(from.figure.notation.ungrouped) &&
            (each.size ?? each.to)?.figure.places === from.figure.places,
        );
    if (follows) {
      const start = nameOf(`${name} from ${at + 1}`);
      print(from, start);
      values.set(start, `=${reached}${ended?.eq(from.figure.value) ? "" : " + 1"}`);
    }
    if (to) {
      limit = nameOf(`${name} to ${at + 1}`);
      values.set(limit, print(to, limit));
    }
    return {
      size: size ? print(size, `${tier}.size`) : to && `=${limit}${before ? ` - ${before}` : ""}`,
      rate: print(rate, tier),
    };
  });
  return { name, label, per, tiers: terms };
}

function valueLabel({ words, text, terse, section, captions, amounts }: Entry, amount: Amount): string {
  const label = text.replace(/\bper \w+/gi, "");
  if (terse)
    return `${/\p{L}{3}/u.test(label) ? label : (captions.at(-1) ?? section)} ${amounts.length > 1 ? amount.heading : ""}`;
  const [, item = ""] = /^\(?(\w{1,3})[.)] /.exec(spelled(words.slice(0, 2))) ?? [];
  const caption = captions.at(-1);
  return `${caption?.endsWith(":") ? caption : section} ${item.replace(/^a$/i, "a_")}`.replace("a_", "1");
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
      const sum = attempt([], () => parts.map(({ figure }) => figure).reduce((a, b) => add(a, b, startOf(""))));
      if (sum && formatFigure(sum) === total.typed) return `=${parts.map(({ word }) => word.field?.name).join(" + ")}`;
    }
  }
  return undefined;
}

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
    }
    const billed = charges.some(({ tiers }) => tiers.some((tier) => tier.entry === entry));
    const sounds = entry.terse || /\b(minimum|fee|tax)\b/i.test(entry.text);
    if (result.charges.length > 0 && entry.amounts.length > 0 && !billed && sounds && !/\btotal\b/i.test(entry.text))
      remark(
        entry,
        `${quoted(entry)} is printed, but bills leave it out`,
        "If it belongs on every bill, make it a charge.",
      );
  }
  for (const { entry, reason } of doubts)
    remark(
      entry,
      `${quoted(entry)} is kept as a value, because ${reason}`,
      "The schedule has no charges until you add them. A charge can read a value, as in rate: =name.",
    );
  const first = charges[0]?.tiers[0]?.entry;
  if (first && result.charges.length > 0 && RIDER.test(title))
    remark(
      first,
      "This looks like a rider, and no other schedule's bill has it yet",
      "Give its charge applies_to, such as applies_to: [101, 111].",
    );
  return result;
}
