import { restated, unitNamed } from "../book/units.ts";
import { Exact, ONE } from "../core/exact.ts";
import { isMoney } from "../core/figure.ts";
import { memoize } from "../core/memo.ts";
import { isData } from "../document/template/values.ts";
import type { Composed } from "../filing/compose.ts";
import { isChange, type Known, letterFigures, lookupOf, remoteFigures } from "../filing/known-figures.ts";
import type { Quote, Typed } from "../filing/quotes.ts";
import { splitName } from "../sheets/figures.ts";
import { livePrint } from "../sheets/revision.ts";
import { authorsQuotes, ownPrints, sheetQuotes } from "./filing-text.ts";
import { ABOUT, boundOf, CHANGE, isStep, measureOf } from "./phrasing.ts";
import { significantDigits } from "./slips.ts";

/** Three digits are unlikely to meet by chance, and so are two in a rate such as $0.022. */
export function isTelling(typed: Typed): boolean {
  return significantDigits(typed) >= (isMoney(typed.figure) && typed.places > 2 ? 2 : 3);
}

export function isExactly({ figure }: Typed, known: Known): boolean {
  return figure.value.abs().eq(known.figure.value.abs());
}

const COMMON_WORDS = new Set(
  `present proposed charge charges change schedule rate rates percent workpapers round each that this with from will
  shall which than company customer's service tariff therm therms month under their have been`.split(/\s+/),
);

/** A round figure such as $25.00 could be anything, unless its sentence has a word of the known one's name. */
export function isNamed({ before, after }: Quote, { name, label = "" }: Known): boolean {
  const sentence = `${before} ${after}`.toLowerCase();
  return `${name} ${label}`
    .toLowerCase()
    .split(/[^a-z]+/)
    .some(
      (word) => word.length > 3 && !COMMON_WORDS.has(word) && sentence.includes(word.replace(/(?<=....)(?:ed|s)$/, "")),
    );
}

/** What a sentence calls the figures that are worked out for every filing. */
const TOPICS: [name: RegExp, words: RegExp][] = [
  [/\.(?:bill|levels)\.|\bbill(?:_change)?\(/, /\bbills?\b|month|\bpays?\b/i],
  [/revenue/, /revenue|overall|annual/i],
  [/^schedule\..*\.(?:rate|full_rate|part)\./, /\brates?\b|\bcharge/i],
];
const SAYS_CHANGE = new RegExp(String.raw`\b(?:${CHANGE})\b`, "i");
const OF_SCHEDULE = /^schedule\.(.+?)\.(?:bill|levels|revenue|rate|full_rate|part)\./;

/** The schedules with determinants that a sentence names, by number, class or service. */
function schedulesIn(sentence: string, { impact }: Composed): string[] {
  const words = new Set(sentence.toLowerCase().split(/[^\w-]+/));
  return impact.schedules
    .filter(({ schedule: { number, service, terms } }) =>
      [number, terms.class, service.split(" ")[0]].some((word) => word && words.has(word.toLowerCase())),
    )
    .map(({ schedule }) => schedule.number);
}

/** What a percent is of: the nearest such word before it, unless one follows at once. */
function subjectOf({ before, tail }: Quote): string | undefined {
  const following = /^\)? (?:\w+ )?(?:of|in|on|to) (?:[\w'’]+ ){0,4}?(revenue|bill|rate|charge)/i.exec(tail);
  const preceding = [...before.matchAll(/\b(revenue|bill|rate|charge|cost|price|pay)s?\b/gi)].at(-1);
  return (following ?? preceding)?.[1]?.toLowerCase();
}

/** Whether a figure that is worked out for one schedule could be meant. A sentence that names none speaks of the typical one. */
function fitsSchedule(quote: Quote, { name }: Known, composed: Composed, mustBeNamed: boolean): boolean {
  const own = OF_SCHEDULE.exec(name)?.[1];
  const sentence = `${quote.before} ${quote.after}`;
  const named = own === undefined ? [] : schedulesIn(sentence, composed);
  if (own === undefined || named.includes(own)) return true;
  const { typical } = composed.facts;
  const isTypical = isData(typical) && typical.number === own && !name.includes(".revenue.");
  const isGeneral = /\b(?:other|except|all|each|every|class(?:es)?|rang\w+)\b|\bschedules\b(?! \d)/i.test(sentence);
  if (named.length > 0 && /\bschedules? \w*\d/i.test(sentence) && !isGeneral) return false;
  return isTypical || !mustBeNamed || (isGeneral && isStep(quote));
}

const CHANGED_BY = new RegExp(
  String.raw`\b(?:(?<bill>(?:typical|average) (?:\w+ ){0,2}bill)|(?<revenue>revenue)|(?:basic|customer) charge)s? (?:will |would )?(?:${CHANGE}) by ${ABOUT}`,
  "i",
);

/** "The typical bill rises by" is no change in a charge, nor in the bill at another use. */
function isOfAnotherThing(quote: Quote, name: string, kind: string | undefined): boolean {
  const { lead, before, after } = quote;
  const subject = CHANGED_BY.exec(lead)?.groups;
  if (!subject || unitNamed(measureOf(quote) ?? "")) return false;
  if (!subject.bill && !subject.revenue) return kind !== undefined;
  if (/^(?:percent change of |change\()[^(]*!|^schedule\..*\.(?:rate|full_rate|part)\./.test(name)) return true;
  if (subject.revenue) return kind === "bill";
  const namesUse = /\d (?:therm|d|ccf|mcf|kwh)/i.test(`${before} ${after}`);
  return kind === "revenue" || (name.includes(".levels.") && !namesUse);
}

/** A "current cost of gas" is often the new one. */
const CALLED_PRESENT = new RegExp(
  String.raw`\b(?:present|existing|current(?! (?:\w+ )*cost)) (?:\w+ ){0,2}(?:bill|rate|charge|revenue) (?:is|of) ${ABOUT}`,
  "i",
);

/** Whether a figure is one that customers do not pay until the filing takes effect. */
function isProposed({ name, figure, now }: Known, { tariff: { before } }: Composed): boolean {
  if (now) return false;
  const [number = "", own] = splitName(name);
  const was = before?.schedules.get(number)?.figures.get(own)?.figure;
  return name.endsWith(".proposed") || (was !== undefined && !was.value.eq(figure.value));
}

/** Whether the words around a figure rule out that it is this known one, however well the digits agree. */
function isAtOdds(quote: Quote, { name, monthly, figure }: Known): boolean {
  const kind = /(bill|levels|revenue)\.(?:\d+\.)?(?:present|proposed|change|percent)$/
    .exec(name)?.[1]
    ?.replace("levels", "bill");
  // Words often carry a minus sign, but a minus sign that is typed must be there.
  if (quote.typed?.figure.value.lt(0) && figure.value.gt(0)) return true;
  if (isStep(quote) && (monthly || /\.(?:present|proposed)$/.test(name))) return true;
  if ((kind || monthly) && unitNamed(measureOf(quote) ?? "")) return true;
  // Bills are a month's, and revenue is a year's.
  if (kind && isMoney(figure) && measureOf(quote) === (kind === "bill" ? "year" : "month")) return true;
  if (isOfAnotherThing(quote, name, kind)) return true;
  const subject = figure.unit === "percent" && isChange(name) && !name.includes("(") ? subjectOf(quote) : undefined;
  return (subject === "bill" || subject === "revenue") && subject !== kind;
}

/** A filing has a change for each part of each rate. A sentence that speaks of no change is not likely to mean one. */
function isOneOfMany({ before, after }: Quote, { name }: Known): boolean {
  return isChange(name) && !/revenue|bill/.test(name) && !SAYS_CHANGE.test(`${before} ${after}`);
}

/** "An increase of 3%", with no more said, is the filing's own. */
const OF_THE_FILING = /^\W*(?:this|that|it|the (?:filing|increase|decrease))\b/i;

/** Few digits agree with something by chance, so the sentence must be about the known figure as well. */
function isAbout(quote: Quote, typed: Typed, known: Known): boolean {
  const { before, after, lead } = quote;
  const sentence = `${before} ${after}`;
  const [digits, isPercent] = [significantDigits(typed), typed.figure.unit === "percent"];
  if (isChange(known.name)) {
    if ((isPercent && /^ of\b/.test(after)) || !SAYS_CHANGE.test(`${before} ${after.slice(0, 40)}`)) return false;
    if (digits < 2 && !isStep(quote) && !/(?:\b(?:or|is|be|than|over|about) |\()$/i.test(lead)) return false;
  }
  const topic = TOPICS.find(([form]) => form.test(known.name))?.[1];
  if (!topic) {
    const isMonthlyCharge = Boolean(known.monthly) && /month/i.test(sentence) && /charge|fee/i.test(sentence);
    const mayBeRounded = digits > 1 || known.name.startsWith("workpapers.");
    return (isNamed(quote, known) || isMonthlyCharge) && (mayBeRounded || isExactly(typed, known));
  }
  const needsNoTopic = isPercent
    ? OF_THE_FILING.test(sentence)
    : digits > 1 && (isExactly(typed, known) || unitNamed(measureOf(quote) ?? "") !== undefined);
  return topic.test(sentence) || (needsNoTopic && isStep(quote) && boundOf(quote) === 0);
}

/** In the book's own unit, where it is typed for another: $8.05 per dekatherm is $0.805 per therm. */
function inBookUnit(quote: Quote, typed: Typed, { book }: Composed): Typed | undefined {
  const unit = unitNamed(measureOf(quote) ?? "");
  if (!unit || !isMoney(typed.figure)) return typed;
  const share = restated(ONE, book.settings.unit, unit);
  return (
    share && { figure: { ...typed.figure, value: typed.figure.value.times(share) }, places: typed.places - share.e }
  );
}

/** "More than $4 million" is true of $4.6 million and false of $3.9 million, though only that rounds to it. */
function readings(quote: Quote, typed: Typed, composed: Composed): Known[] {
  const [lookup, bound] = [letterFigures(composed), boundOf(quote)];
  if (bound === 0) return lookup(typed);
  const size = typed.figure.value.abs();
  const next = { ...typed, figure: { ...typed.figure, value: size.plus(new Exact(`${bound}e${-typed.places}`)) } };
  return [...lookup(typed), ...lookup(next)].filter(({ figure: { value } }) => value.abs().comparedTo(size) !== -bound);
}

/** What is typed on the filing's sheets or was on those that they cancel, and what is inserted in its papers. */
const figuresInText = memoize((composed: Composed) => {
  const own = ownPrints(composed);
  const prints = [...own, ...own.flatMap(({ sheet }) => livePrint(composed.sheets.before.get(sheet)) ?? [])];
  const onSheets = prints.flatMap((print) =>
    sheetQuotes(print).flatMap(({ typed, place, lead, tail }): Known[] =>
      typed ? [{ name: `Sheet ${print.sheet}`, figure: typed.figure, place, label: `${lead} ${tail}` }] : [],
    ),
  );
  const inserted = authorsQuotes(composed).flatMap(({ tag, shown, lead }): Known[] =>
    tag && shown && !tag.name.startsWith("present(") && !tag.name.endsWith(".present")
      ? [{ name: tag.name, figure: shown.figure, label: lead }]
      : [],
  );
  const limit = composed.book.profile.rules?.get("amortization-limit")?.limit;
  const limits = limit ? [{ name: "the limit", figure: limit, label: "amortization amortize" }] : [];
  return lookupOf([...onSheets, ...inserted, ...limits]);
});

/** The figures of the filing that a typed one is, both by its digits and by what its sentence says. */
export function agreeing(quote: Quote, composed: Composed): Known[] {
  const { typed } = quote;
  if (!typed) return [];
  const converted = inBookUnit(quote, typed, composed);
  const isLong = significantDigits(typed) >= 4;
  const fits = (known: Known, telling: boolean): boolean =>
    !isAtOdds(quote, known) &&
    !(CALLED_PRESENT.test(quote.lead) && isProposed(known, composed)) &&
    fitsSchedule(quote, known, composed, !isLong) &&
    (telling || isAbout(quote, typed, known));
  const near = (converted ? readings(quote, converted, composed) : []).filter((known) =>
    fits(known, isTelling(typed) && (isLong || (converted === typed && !isOneOfMany(quote, known)))),
  );
  if (near.some(({ now }) => !now)) return near;
  const remote = [typed, ...(converted && converted !== typed ? [converted] : [])].flatMap((each) =>
    [...remoteFigures(composed)(each), ...figuresInText(composed)(each)].filter((known) => isExactly(each, known)),
  );
  // A superseded figure stays so, though a sheet that is canceled had it too.
  return [
    ...near,
    ...remote.filter(
      (known) =>
        fits(known, isLong || (typed.places > 2 && significantDigits(typed) === 3)) &&
        (near.length === 0 || !known.name.startsWith("Sheet ")),
    ),
  ];
}
