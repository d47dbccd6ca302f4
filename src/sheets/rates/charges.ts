import type { UsageUnit } from "../../book/settings.ts";
import { needsHeatFactor, unitNamed } from "../../book/units.ts";
import { MONTHS, monthNumber } from "../../core/date.ts";
import { isMoney } from "../../core/figure.ts";
import { hasMoney } from "../../files/source/phrases.ts";
import { basisOf, isFixedCharge, isPerOtherThing, unitShown, wordsAfter } from "./basis.ts";
import type { Amount, Entry } from "./entries.ts";
import { hasWords, labelOf, labelParts, tidy, topicOf } from "./labels.ts";
import type { Sum } from "./sums.ts";
import { type Bounds, boundsIn, coverAllUsage } from "./tiers.ts";
import { CLASS_CODE, GAS_COST, namesARate, RIDER } from "./vocabulary.ts";

export interface PrintedTier extends Bounds {
  rate: Amount;
}

export interface FoundCharge {
  label: string;
  per?: string;
  /** One for a plain rate. */
  tiers: PrintedTier[];
  minimum?: boolean;
  demand?: boolean;
  /** `November to March`. */
  season?: string;
  /** Why it cannot be billed without the analyst's word. */
  doubt?: Doubt;
}

/** The reasons, each as it ends "It is kept as a value, because". */
export const DOUBTS = {
  sentence: "it stands in a sentence",
  seasonal: "it may not apply to every bill of the year",
  columns: "its row has several rates",
  conditional: "it may not apply to every bill",
  basis: "it does not say what it is charged on",
  unit: "it is per another unit than the book's",
  sign: "it is not plain whether it is added or taken off",
  bare: "it does not say whether it is in dollars or cents",
  blocks: "its blocks do not cover all usage",
  alternative: "it may be an alternative to another rate",
  unnamed: "a rate beside it could not be read",
  unpriced: "the schedule names another charge and gives no rate for it",
};
export type Doubt = keyof typeof DOUBTS;

/** Printed among the rates, but never a line of an ordinary bill. */
const NOT_BILLED =
  /\b(maximum|(sub-?)?total|includ\w+|late|(re|dis)connect\w*|penalt\w+|deposit|unauthorized|overrun|returned|nearest|example)\b/i;
/** Billed to some customers, at some times, or on something other than usage. */
const CONDITIONAL =
  /\b(contract|summer|winter|season\w*|peak|discount|option\w*|residential|commercial|industrial|schedules? \d+|zone|area|class|if|or|only|except|each additional|small|large|year|(im)?balanc\w+|standby|customers (who|with|using)|for \w+ customers)\b/i;
const DEMAND = /\bdemand (charge|rate)|^demand$|\bof (\w+ )?demand\b|\b(DCQ|MDQ|MDDV|MDCQ)\b/i;
/** The charges that nearly every schedule has. */
const USUAL =
  /\b(delivery|distribution|commodity|transportation|transmission|procurement|usage|volumetric|energy) (charge|rate)/i;
const OPTIONAL = /\b(if|who|unless|option\w*|request\w*|elect\w*|event|additional)\b/i;
const OTHER_SECTION = /minimum|late|condition|terms|deferral|calculation|definition/i;
const SOMETIMES = /\b(if|when|who|unless|may|option\w*|request\w*|elect\w*|event|eligible|exceed\w*|excess|fail\w*)\b/i;

const MONTH = `(?:${MONTHS.map((month) => `${month}|${month.slice(0, 3)}`).join("|")})\\b\\.?`;
const SEASON = new RegExp(`\\b(${MONTH})(?: 1)? ?(?:-|–|to|through) ?(${MONTH})(?: 3[01]| 2[89])?(?! ?\\d)`, "i");

export function seasonIn(text: string): string | undefined {
  if ((text.match(new RegExp(SEASON, "gi"))?.length ?? 0) > 1) return undefined;
  const months = SEASON.exec(text)?.slice(1);
  return months?.map((name) => MONTHS[(monthNumber(name) ?? 1) - 1]).join(" to ");
}

export function amongRates({ section, table, text }: Entry): boolean {
  if (OTHER_SECTION.test(section)) return false;
  return /\b(rates?|charges?|prices?|bill\w*)\b/i.test(section) || (table !== undefined && /\bper \w+$/.test(text));
}

const captionOf = ({ captions }: Entry): string => captions.findLast((caption) => hasWords(tidy(caption))) ?? "";

export function isMinimum({ entry, before }: Amount): boolean {
  const caption = captionOf(entry);
  const own = entry.terse ? entry.text : before;
  return /\bminimum\b/i.test(`${own} ${entry.section} ${caption.endsWith(":") && !entry.table ? caption : ""}`);
}

/** Whether an amount may be a line of an ordinary bill. */
function mayBeBilled(amount: Amount): boolean {
  const { entry, figure, before } = amount;
  const words = entry.terse ? entry.text.replace(/\(.*?\)/g, "") : `${captionOf(entry)} ${before}`;
  if (NOT_BILLED.test(words) || isMinimum(amount)) return false;
  if (!entry.terse && !isMoney(figure)) return false;
  if (amongRates(entry)) return true;
  if (entry.table && isMoney(figure) && USUAL.test(words) && !OTHER_SECTION.test(entry.section)) return true;
  const sentence = `${before} ${amount.after}`;
  return (
    basisOf(amount) !== undefined &&
    !/deferral|calculation|definition/i.test(entry.section) &&
    !NOT_BILLED.test(`${entry.section} ${sentence}`) &&
    !SOMETIMES.test(sentence)
  );
}

/** A least bill that is one amount a month, and no more than that. */
function minimumIn(entries: readonly Entry[]): FoundCharge[] {
  const [rate, another] = entries.flatMap(({ amounts }) =>
    amounts.filter((each) => isMoney(each.figure) && isMinimum(each)),
  );
  if (!rate || another) return [];
  const words = `${rate.entry.section} ${rate.entry.text}`;
  const plain =
    /\bmonth/i.test(words) &&
    !/\b(plus|and|or|annual|year\w*|season\w*|accumul\w+|subject|therms?|[mc]cf|dth|greater|day|late)\b/i.test(words);
  return plain && !SOMETIMES.test(words) && !isPerOtherThing(rate) && rate.figure.value.gt(0)
    ? [{ label: "Minimum Charge", per: "month", tiers: [{ rate }], minimum: true }]
    : [];
}

function doubtOn(
  rate: Amount,
  { label, per, season, demand }: FoundCharge,
  blocked: boolean,
  unit: UsageUnit,
): Doubt | undefined {
  const { entry, figure, heading, word, before, after } = rate;
  const perUnit = per === undefined ? undefined : unitNamed(per);
  const alone = new Set(entry.amounts.map(({ column }) => column)).size === 1;
  const words = `${entry.terse ? entry.text : `${before} ${wordsAfter(rate)}`} ${alone ? heading : ""} ${captionOf(entry)}`;
  const unseasoned = season ? words.replace(/\b(summer|winter|season\w*)\b/gi, "") : words;
  const shown = /[$¢%]/.test(word.text) || /^ ?(cents?\b|¢)/i.test(after) || unitShown(rate) === figure.unit;
  const found: [Doubt, unknown][] = [
    ["conditional", demand || CONDITIONAL.test(unseasoned) || (!entry.terse && SOMETIMES.test(words))],
    ["conditional", !season && new RegExp(`\\b${MONTH}`).test(words)],
    ["conditional", OPTIONAL.test(entry.lead) || /\bcustomers:?$/i.test(entry.section)],
    ["alternative", CLASS_CODE.test(entry.text)],
    ["basis", !per || isPerOtherThing(rate) || (blocked && !perUnit)],
    ["unit", perUnit && needsHeatFactor(perUnit, unit)],
    [
      "sign",
      figure.value.gt(0) &&
        /\b(credit|refund|less|decrease\w*|reduc\w+|decrement)\b/i.test(
          entry.terse ? label.replace(/.* surcharge\b/i, "") : before,
        ),
    ],
    ["sign", figure.value.lt(0) && /^[–—]/.test(word.text) && !RIDER.test(label)],
    ["bare", !shown],
    ["unnamed", hasMoney(entry.text)],
    ["sentence", !entry.terse],
    ["seasonal", season],
  ];
  return found.find(([, holds]) => holds)?.[0];
}

/** Two rates of one kind are alternatives until somebody says that both are billed. Riders differ by their names. */
function kindOf({ label, per = "", season }: FoundCharge): string {
  const lead = label.toLowerCase().match(/\w+/g)?.slice(0, 2).join(" ");
  const kind = RIDER.test(label)
    ? lead
    : GAS_COST.test(label)
      ? "gas"
      : /^(gas|commodity)\b/i.test(label)
        ? "commodity"
        : "base";
  return `${unitNamed(per) ? "usage" : "fixed"} ${kind} ${season}`;
}

/** The days on which the seasons of one charge's rates end must each be followed by the start of another. */
export function coverTheYear(seasons: readonly string[]): boolean {
  const spans = seasons.map((season) => season.split(" to ").map((name) => MONTHS.indexOf(name)));
  return MONTHS.every(
    (_, month) => spans.filter(([from = 0, to = 0]) => (month - from + 12) % 12 <= (to - from + 12) % 12).length === 1,
  );
}

/** A row that gives one rate in every column has no choice in it. */
function ratesInRow(entry: Entry, column: number | undefined, totals: ReadonlySet<Amount>): Amount[] {
  const billed = entry.amounts.filter((amount) => mayBeBilled(amount) && !totals.has(amount));
  const [first] = billed;
  if (!first || !entry.table || billed.length === 1) return billed;
  if (
    billed.every(({ figure }) => figure.value.eq(first.figure.value)) &&
    !billed.some(
      ({ heading }) => seasonIn(heading) || RIDER.test(heading) || GAS_COST.test(heading.replace(/.*\bfrom\b.*/i, "")),
    )
  )
    return [billed.find((each) => each.column === column) ?? first];
  return column === undefined ? billed : billed.filter((each) => each.column === column);
}

/** A doubt that the text itself answers, so that confirming is only a formality. */
export const isPlain = ({ doubt }: FoundCharge): boolean => !doubt || doubt === "sentence" || doubt === "seasonal";

/** Whether the text shows that a bill has more to it than these charges. */
function doubtOnTheRest(entries: readonly Entry[], charges: readonly FoundCharge[]): Doubt | undefined {
  const unread = ({ terse, amounts, text }: Entry): boolean =>
    amounts.length === 0 && hasMoney(text) && (terse || isFixedCharge(text));
  if (entries.some((entry) => unread(entry) && (amongRates(entry) || isFixedCharge(entry.text)))) return "unnamed";
  const onUsage = charges.some(({ per = "" }) => unitNamed(per));
  if (!onUsage && entries.some(({ text }) => USUAL.test(text))) return "unpriced";
  const fixed = entries.flatMap(({ amounts }) =>
    amounts.filter((each) => isFixedCharge(each.before.slice(-40)) && basisOf(each) === "month" && !isMinimum(each)),
  );
  const billed = ({ figure }: Amount): boolean =>
    charges.some(({ tiers }) => tiers[0]?.rate.figure.value.eq(figure.value));
  return fixed.length > 0 && !fixed.some(billed) ? "conditional" : undefined;
}

/**
 * The rates of a schedule that may be lines of its bill, each with what is in doubt about it. Where rows give a rate
 * in each of several columns, `column` chooses one. Rates that one of `sums` adds up are no alternatives.
 */
export function chargesIn(
  entries: readonly Entry[],
  unit: UsageUnit,
  sums: readonly Sum[],
  column?: number,
): FoundCharge[] {
  if (!entries.some((entry) => entry.amounts.length > 0 && (amongRates(entry) || entry.amounts.some(basisOf))))
    return [];
  const charges: FoundCharge[] = [];
  const totals = new Set(sums.map(({ total }) => total));
  const open = new Map<string | undefined, FoundCharge>();
  for (const entry of entries) {
    const rates = ratesInRow(entry, column, totals);
    for (const rate of rates) {
      const season = seasonIn(rate.heading) ?? seasonIn(entry.terse ? entry.text : "") ?? seasonIn(captionOf(entry));
      const { bounds, lead = entry.text } = (entry.terse && boundsIn(entry.text)) || {};
      const own =
        entry.terse && rates.length === 1
          ? tidy(
              lead.replace(SEASON, "").replace(/^[A-Z ]+:(?= \S)|\bcents\b|^All gas \w+|\bof (?=per ).*/g, ""),
            ).replace(/[‘’]|,? plus$/g, "")
          : "";
      // After a figure, words in small letters only go on with it, and the caption above names it.
      const trails = rate.before.trim() === "" && !entry.table && /^\p{Ll}/u.test(own) && namesARate(topicOf(entry));
      const topic = [
        trails ? "" : own,
        ...(entry.terse && (bounds || rates.length === 1) ? [topicOf(entry), tidy(entry.section)] : []),
      ];
      const label =
        topic
          .map((words) => (/^(charge|rate)s?$/i.test(words) ? tidy(entry.topic) : words))
          .find(hasWords)
          ?.replace(/^(Current|An?) | (during|in) the months of$/g, "") ??
        (labelOf(labelParts(rate)) || "Charge");
      const key = rates.length > 1 ? rate.heading : season;
      const blocks = bounds && !bounds.first ? open.get(key) : undefined;
      const demand = DEMAND.test(`${label} ${entry.terse ? entry.text : wordsAfter(rate)}`);
      const charge = { label, per: basisOf(rate) ?? blocks?.per, tiers: [{ ...bounds, rate }], season, demand };
      const several = entry.terse && rates.length > 1 && !season;
      const doubt = several ? "columns" : doubtOn(rate, charge, bounds !== undefined, unit);
      if (blocks) {
        blocks.tiers.push(...charge.tiers);
        blocks.doubt = (blocks.per === charge.per ? undefined : "basis") ?? blocks.doubt ?? doubt;
      } else {
        charges.push({ ...charge, doubt });
        if (bounds) open.set(key, charges.at(-1) as FoundCharge);
        else open.delete(key);
      }
    }
  }
  const kinds = charges.map(kindOf);
  for (const [at, charge] of charges.entries()) {
    const { rate } = charge.tiers[0] as PrintedTier;
    const mild = isPlain(charge);
    const sort = (each: FoundCharge): string => kindOf({ ...each, season: undefined });
    const seasons = charges.flatMap((each) =>
      sort(each) === sort(charge) ? (each.season ?? "January to December") : [],
    );
    const rivals = charges.filter(
      (each, other) => other !== at && kinds[other] === kinds[at] && each.demand === charge.demand,
    );
    const added = sums.some(({ parts }) =>
      [charge, ...rivals].every(({ tiers }) => parts.some(({ item }) => item === tiers[0]?.rate)),
    );
    const blocked = rate.entry.terse && boundsIn(rate.entry.text) !== undefined;
    // A quantity in a row that is no block limits the rate in some way that was not understood.
    const limited = !blocked && rate.entry.terse && /\d[\d,]* ?(therms|[mc]cf|dth|kwh|cfh)\b/i.test(rate.entry.text);
    if (blocked && !coverAllUsage(charge.tiers)) charge.doubt = "blocks";
    else if (mild && limited) charge.doubt = "conditional";
    else if (mild && rivals.length > 0 && !added) charge.doubt = "alternative";
    else if (mild && charge.season && !coverTheYear(seasons)) charge.doubt = "conditional";
  }
  const doubt = doubtOnTheRest(entries, charges);
  for (const charge of charges) charge.doubt = isPlain(charge) ? (doubt ?? charge.doubt) : charge.doubt;
  const minimum = charges.length > 0 ? minimumIn(entries) : [];
  const least = minimum[0]?.tiers[0]?.rate.figure.value ?? 0;
  const covered = charges.some(({ per, tiers }) => per === "month" && tiers[0]?.rate.figure.value.gte(least));
  return covered ? charges : [...charges, ...minimum];
}
