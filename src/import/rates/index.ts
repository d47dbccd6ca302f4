import type { UsageUnit } from "../../book/settings.ts";
import { formatFigure } from "../../core/figure.ts";
import { excerpt } from "../../core/wording.ts";
import { plainText } from "../../document/words.ts";
import { type ReviewItem, toReview } from "../../files/source/review.ts";
import { callsIn } from "../../sheets/rates/calls.ts";
import { amongRates, chargesIn, DOUBTS, type FoundCharge } from "../../sheets/rates/charges.ts";
import { type Amount, type Entry, entriesOf } from "../../sheets/rates/entries.ts";
import { type Glossary, glossaryOf } from "../../sheets/rates/glossary.ts";
import { labelOf, labelsOf, tidy } from "../../sheets/rates/labels.ts";
import { namerAvoiding } from "../../sheets/rates/names.ts";
import { sumFormula, sumsIn } from "../../sheets/rates/sums.ts";
import { type Terms, termsFrom } from "../../sheets/rates/terms.ts";
import { GAS_COST, isRiderTitle, WHOLE_CODE } from "../../sheets/rates/vocabulary.ts";
import type { Passage } from "../passages.ts";
import { type NamedCharge, type Naming, namedCharge } from "./charges.ts";
import { shortNames } from "./short-names.ts";
import { giveUnits } from "./units.ts";
import { blocksOf, type Slot, type Slots, writeFields } from "./words.ts";

export interface Rates {
  charges: NamedCharge[];
  /** Figures as typed, formulas and dates. */
  values: Map<string, string>;
  /** What an analyst would call each value. */
  labels: Map<string, string>;
  /** What else the text calls for on a bill. */
  subjectTo: string[];
  review: ReviewItem[];
}

/** The keys that a schedule's file gets, without those that are empty. */
export function termsOf({ subjectTo, charges, values, labels }: Rates): Map<string, Terms> {
  return termsFrom({
    subject_to: subjectTo,
    charges: new Map(charges.map(({ name, terms }) => [name, terms])),
    values,
    labels,
  });
}

/** What stands between the braces, so that the figure prints as it was filed. */
function fieldFor({ figure }: Amount, { typed, nil }: Slot, name: string): string {
  if (nil) return `nil ${name} "${typed}"`;
  const plain = /[$¢%]/.test(formatFigure(figure)) && !/[$¢%]/.test(typed) ? `digits ${name}` : name;
  const [dash] = /[−–]/.exec(typed) ?? [];
  return dash ? `minus ${plain === name ? name : `(${plain})`} "${dash}"` : plain;
}

/** "SSC" becomes "Sales Service Charge (SSC)". */
function spelledOut(parts: readonly string[], glossary: Glossary): string[] {
  const whole = parts.join(" ").toLowerCase();
  return parts.map((part) =>
    part.replace(/(?<![(\w-])[A-Z]{2,6}(?![\w-])/, (short) => {
      const long = tidy(glossary.get(short) ?? "");
      return long && !whole.includes(long.toLowerCase()) ? `${long} (${short})` : short;
    }),
  );
}

/** A row that has the code of its class needs no other words in a name. */
function namingParts({ entry }: Amount, parts: readonly string[]): readonly string[] {
  const code = entry.stub.map(tidy).find((cell) => WHOLE_CODE.test(cell));
  return code ? parts.filter((part) => part === code || !entry.stub.some((cell) => tidy(cell) === part)) : parts;
}

const NO_CHARGES =
  "Such a schedule can be revised and filed, but has no charges to bill. To give it some, run charges with a bill that you know.";

function doubtIn(charges: readonly FoundCharge[], slots: Slots): ReviewItem[] {
  const { tiers: [tier] = [], doubt } = charges.find((charge) => charge.doubt) ?? {};
  const place = tier && slots.get(tier.rate.word)?.place;
  if (!tier || !doubt || !place) return [];
  const { words, sheet } = tier.rate.entry;
  const message = `"${excerpt(plainText(words), 70)}" is kept as a value, because ${DOUBTS[doubt]}`;
  return [{ ...toReview("import-rate", place, message, NO_CHARGES), sheet }];
}

function datesIn(entries: readonly Entry[], slots: Slots): [Slot, Entry][] {
  const priced = new Set(entries.flatMap(({ sheet, amounts }) => (amounts.length > 0 ? sheet : [])));
  return entries.flatMap((entry) =>
    entry.words.flatMap((word): [Slot, Entry][] => {
      const slot = slots.get(word);
      const ofRates = entry.amounts.length > 0 || entry.terse || /\b(rates?|charges?)\b/i.test(entry.text);
      if (slot?.format && (entry.amounts.length === 0 || !/\beffective\b/i.test(entry.text))) return [];
      return slot?.date && ofRates && priced.has(entry.sheet) ? [[slot, entry]] : [];
    }),
  );
}

/**
 * Names the figures of a schedule's sheets, in place. If any rate is in doubt none becomes a charge, because a bill
 * that quietly lacks a line is worse than no bill. `riders` are the titles of those that the tariff has.
 */
export function ratesOf(
  title: string,
  sheets: readonly { sheet: string; passages: readonly Passage[] }[],
  unit: UsageUnit,
  taken: Iterable<string>,
  riders: readonly string[] = [],
): Rates {
  const slots: Slots = new Map();
  const texts = sheets.map(({ sheet, passages }) => ({ sheet, body: blocksOf(passages, slots) }));
  const entries = entriesOf(texts, (word) => slots.get(word)?.figure, title);
  giveUnits(entries, title, ({ word }) => Boolean(slots.get(word)?.nil));
  const sums = sumsIn(entries).filter(({ sure }) => sure);
  // A gas cost rider states figures for other schedules to print, unless it has them under a heading of rates.
  const states = isRiderTitle(title) && GAS_COST.test(title);
  const all = chargesIn(entries, unit, sums);
  const found = states && !all.some(({ tiers }) => tiers.some(({ rate }) => amongRates(rate.entry))) ? [] : all;
  const review = doubtIn(found, slots);
  const billed = review.length > 0 ? [] : found;

  const [values, labels] = [new Map<string, string>(), new Map<string, string>()];
  const [fields, names] = [new Map<Slot, string>(), new Map<Amount, string>()];
  const counts = new Map<string, number>();
  const naming: Naming = {
    nameOf: namerAvoiding(taken),
    amount(amount, name) {
      const slot = slots.get(amount.word) as Slot;
      fields.set(slot, fieldFor(amount, slot, name));
      names.set(amount, name);
      return formatFigure(amount.figure);
    },
    count({ rate }, typed, name) {
      const slot = rate.entry.words
        .map((word) => slots.get(word))
        .findLast((each) => each?.typed === typed && !each.figure);
      if (slot) fields.set(slot, name);
      return typed;
    },
    value(name, typed, label) {
      values.set(name, typed);
      const count = (counts.get(label) ?? 0) + 1;
      counts.set(label, count);
      labels.set(name, count > 1 ? `${label} (${count})` : label);
    },
  };
  const charges = billed.map((charge) => namedCharge(charge, naming));

  const glossary = glossaryOf(entries);
  const partsOf = labelsOf(entries);
  const short = new Map(
    [...shortNames(entries, (amount) => !names.has(amount))].map(([amount, name]) => [amount, naming.nameOf(name)]),
  );
  for (const [amount, parts] of partsOf) {
    if (names.has(amount)) continue;
    const name = short.get(amount) ?? naming.nameOf(...namingParts(amount, parts));
    naming.value(name, naming.amount(amount, name), labelOf(spelledOut(parts, glossary)) || "Amount");
  }
  for (const { total, parts } of sums) {
    const [name, formula] = [names.get(total) ?? "", sumFormula(total.figure, parts, (part) => names.get(part) ?? "")];
    if (formula && values.has(name)) values.set(name, formula);
  }
  for (const [slot, { amounts }] of datesIn(entries, slots)) {
    const dated = amounts.find(({ before, after }) => (before + after).includes(slot.typed)) ?? amounts[0];
    const term = partsOf.get(dated as Amount)?.slice(0, 1) ?? [];
    const name = naming.nameOf(...term, "effective");
    fields.set(slot, slot.format ? `dated ${name} "${slot.format}"` : name);
    naming.value(name, slot.date ?? "", labelOf([...spelledOut(term, glossary), "effective date"]));
  }
  writeFields(fields);
  const subjectTo = billed.length > 0 && !isRiderTitle(title) ? callsIn(entries, billed, [title], riders) : [];
  return { charges, values, labels, subjectTo, review };
}
