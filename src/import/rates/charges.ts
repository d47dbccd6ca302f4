import type { UsageUnit } from "../../book/settings.ts";
import { type Exact, ZERO } from "../../core/exact.ts";
import { isMoney } from "../../core/figure.ts";
import { titleOf } from "../../core/wording.ts";
import { isCapitals } from "../../files/source/phrases.ts";
import { type Amount, type Entry, figureIn } from "./entries.ts";

type Quantity = NonNullable<ReturnType<typeof figureIn>>;

export interface Tier {
  entry: Entry;
  rate: Amount;
  /** "First 200" and "Next 800" give a size, "201 to 1,000" its bounds, and "All over 1,000" only where it starts. */
  size?: Quantity;
  from?: Quantity;
  to?: Quantity;
}

export interface FoundCharge {
  label: string;
  per: string;
  /** One for a plain rate. */
  tiers: Tier[];
}

export interface Doubt {
  entry: Entry;
  reason: string;
}

const UNIT_WORDS: [UsageUnit, RegExp][] = [
  ["therm", /\btherms?\b/i],
  ["Dth", /\b(dth|de[ck]atherms?)\b/i],
  ["Ccf", /\bccf\b/i],
  ["Mcf", /\bmcf\b/i],
  ["kWh", /\bkwh\b/i],
];

export function unitsIn(text: string): UsageUnit[] {
  return UNIT_WORDS.flatMap(([unit, words]) => (words.test(text) ? [unit] : []));
}

/** Printed among the rates, but never a line of an ordinary bill. */
const NOT_BILLED =
  /\b(minimum|maximum|total|includ\w+|late|reconnect\w*|penalt\w+|deposit|unauthorized|overrun|returned)\b/i;
/** Billed to some customers, at some times, or on something other than usage. */
const CONDITIONAL =
  /\b(demand charge|demand rate|contract|summer|winter|season\w*|peak|discount|option\w*|residential|commercial|industrial|schedules? \d+|zone|class|if|or|each additional|january|april|may|october|november|december)\b|^demand$/i;
const OTHER_SECTION = /minimum|late|condition|terms|deferral|calculation|definition/i;
const PER =
  /(?:\bper |\/)(?:meter|customer|month|day|bill|therm|dth|de[ck]atherm|ccf|mcf|kwh)s?\b|\bof the bill\b|(?<=\w )all (?:therms|usage)\b/gi;

function amongRates({ section, table, text }: Entry): boolean {
  if (OTHER_SECTION.test(section)) return false;
  return /\b(rates?|charges?|prices?|bill\w*)\b/i.test(section) || (table !== undefined && /\bper \w+$/.test(text));
}

function labelOf(text: string): string {
  const label = text
    .replace(PER, "")
    .replace(/^[A-Z ]+:(?= \S)/, "")
    .replace(/^(•|\(?\w[.)]) /, "")
    .replace(/\s+/g, " ")
    .replace(/^[\s:,.-]+|[\s:,.*$-]+$/g, "");
  return isCapitals(label) ? titleOf(label.toLowerCase()) : label;
}

function basisOf({ text, captions, section }: Entry, { heading, figure }: Amount): string | undefined {
  if (!isMoney(figure)) return figure.unit === "percent" && /\bof the bill$/.test(text) ? "bill" : undefined;
  const fixed = /\b(customer|basic|service|facilit\w+|meter) charge/i.test(text);
  for (const words of [text, heading, ...(fixed ? [] : captions.slice(-1))]) {
    const [unit] = unitsIn(words);
    const period = /(?:\bper |\/)(month|day|bill)\b/i.exec(words)?.[1]?.toLowerCase();
    if (unit && words !== text && fixed) continue;
    if (unit) return period === "day" ? undefined : unit;
    if (period && (words === text || fixed)) return period;
  }
  return /\bmonthly\b/i.test(text) || (fixed && /\bmonth/i.test([section, ...captions].join(" ")))
    ? "month"
    : undefined;
}

function tierOf(entry: Entry, rate: Amount): Tier | undefined {
  const [first, second] = entry.words.flatMap((word) => (word === rate.word ? [] : (figureIn(word) ?? [])));
  if (first && /\b(first|next) [\d,]+/i.test(entry.text)) return { entry, rate, size: first };
  if (first && second && /^[\d,]+ (-|–|to|through) [\d,]+/.test(entry.text))
    return { entry, rate, from: first, to: second };
  const last =
    /^(all )?(over|additional|excess|remaining)\b|^all \w+ (over|above|in excess)\b|^[\d,]+ (\w+ )?(and|or) (over|more|above)/i;
  return last.test(entry.text) ? { entry, rate, from: first } : undefined;
}

/** Each block must start where the one before ends, and only the last may be open. */
function areSound(tiers: readonly Tier[]): boolean {
  let reached: Exact = ZERO;
  return (
    tiers.length > 1 &&
    tiers.every(({ size, from, to, entry }, at) => {
      const gap = from?.figure.value.minus(reached) ?? ZERO;
      const before = reached;
      reached = to?.figure.value ?? reached.plus(size?.figure.value ?? 0);
      const plain = [size, from, to].every((each) => !each || each.figure.unit === "number");
      const ordered = !size || /\bfirst\b/i.test(entry.text) === (at === 0);
      const sameWay = !(size && tiers[0]?.to) && !(to && tiers[0]?.size);
      return plain && ordered && sameWay && (gap.isZero() || gap.eq(1)) && reached.gt(before) === at < tiers.length - 1;
    })
  );
}

/** Reads the rates that are plainly billed, and says what is in doubt about any other. */
export function chargesIn(entries: readonly Entry[], unit: UsageUnit): { charges: FoundCharge[]; doubts: Doubt[] } {
  const charges: FoundCharge[] = [];
  const doubts: Doubt[] = [];
  let blocks: FoundCharge | undefined;
  for (const entry of entries.filter((each) => each.amounts.length > 0 && amongRates(each))) {
    const { text, captions, section, amounts, terse } = entry;
    const [rate, second] = amounts as [Amount, Amount?];
    const tier = terse ? tierOf(entry, rate) : undefined;
    const caption = captions.at(-1) ?? "";
    const own = labelOf(
      tier ? text.replace(/\b(first|next|all|over|additional|excess|remaining)\b.*|^\d.*/i, "") : text,
    );
    const label = own || labelOf(caption.includes("\t") ? "" : caption) || labelOf(section) || "Charge";
    if (
      NOT_BILLED.test(terse ? label : `${caption} ${text}`) ||
      /\b(minimum|maximum)\b/i.test(caption.endsWith(":") && !entry.table ? caption : "")
    )
      continue;
    if (!terse && !amounts.some(({ figure }) => isMoney(figure))) continue;
    const per = basisOf(entry, rate) ?? (tier ? blocks?.per : undefined);
    const reason =
      (!terse && "it stands in a sentence") ||
      (second && "its row has several rates") ||
      (CONDITIONAL.test(`${text} ${rate.heading} ${caption}`) && "it may not apply to every bill") ||
      (!per && "it does not say what it is charged on") ||
      (unitsIn(per ?? "").length > 0 && per !== unit && `it is per ${per}, and the book's unit is ${unit}`) ||
      (tier && per !== unit && "its block is not one of usage");
    if (reason || !per) doubts.push({ entry, reason: reason || "" });
    else if (tier && blocks && !/\bfirst\b/i.test(text)) blocks.tiers.push(tier);
    else {
      charges.push({ label, per, tiers: [tier ?? { entry, rate }] });
      blocks = tier && charges.at(-1);
    }
  }
  const lead = ({ label, per }: FoundCharge): string =>
    `${per} ${label.toLowerCase().match(/\w+/g)?.slice(0, 2).join(" ")}`;
  const leads = charges.map(lead);
  for (const [at, charge] of charges.entries()) {
    const { entry, rate } = charge.tiers[0] as Tier;
    if (tierOf(entry, rate) && !areSound(charge.tiers))
      doubts.push({ entry, reason: "its blocks do not cover all usage" });
    else if (leads.indexOf(lead(charge)) < at)
      doubts.push({ entry, reason: "it may be an alternative to the rate above" });
  }
  return { charges, doubts };
}
