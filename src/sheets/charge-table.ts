import type { Charge, NamedFigure, Tier } from "../book/charge.ts";
import type { Schedule } from "../book/resolved-schedule.ts";
import { formatSeason, lastMonthOf } from "../book/season.ts";
import { type UsageUnit, unitsOf } from "../book/settings.ts";
import { perWords, whenWords } from "../calc/billing/wording.ts";
import { formatDate } from "../core/date.ts";
import { formatFigure } from "../core/figure.ts";
import { type Place, refuse } from "../core/finding.ts";
import { fullName } from "../core/formula.ts";
import { listInWords, suggest } from "../core/wording.ts";
import type { Row, Word } from "../document/model.ts";
import { failSilently, wrongCall } from "../document/template/helpers.ts";
import { blocksValue, dateValue, type Helper } from "../document/template/values.ts";
import { words } from "../document/words.ts";
import { namedValue } from "./figures.ts";

/** Words with figures and dates among them, each keeping its name so that it gets its margin symbol. */
type Phrase = (string | NamedFigure | Word | undefined | false)[];

function wordsOf(phrase: Phrase, place: Place): Word[] {
  return phrase.flatMap((piece): Word[] => {
    if (!piece) return [];
    if (typeof piece === "string") return words(piece, undefined, place);
    return ["role" in piece ? { text: formatFigure(piece.figure), figure: namedValue(piece).tag, place } : piece];
  });
}

function minimumPhrase({ terms, threshold, basis, label }: Charge, unit: UsageUnit): Phrase | undefined {
  if (!terms.minimum) return undefined;
  const year = terms.year_ends ? `the year through ${lastMonthOf(terms.year_ends)}` : "the year";
  const span = {
    monthly: "each month",
    accumulating: `each month, accumulating over ${year}`,
    seasonal: "over the season",
    annual: `over ${year}`,
  }[terms.minimum];
  if (threshold) return ["Below", threshold, unitsOf(unit), span];
  const evident = terms.minimum === "monthly" || basis === "season" || (basis === "year" && !terms.year_ends);
  if (/minimum/i.test(label)) return evident ? undefined : ["Tested", span];
  return ["A minimum, tested", span];
}

/** When and to whom a charge applies, a line for each. */
function conditionsOf(charge: Charge, unit: UsageUnit): Phrase[] {
  const { schedule, name, terms } = charge;
  const day = (key: "starts" | "expires"): Word | undefined => {
    const [date, place] = [terms[key], terms.places[key]];
    if (!date) return undefined;
    return { text: formatDate(date), figure: dateValue(date, fullName(schedule, `${name}.${key}`), place).tag, place };
  };
  const [starts, expires] = [day("starts"), day("expires")];
  const conditions: (Phrase | undefined | false)[] = [
    minimumPhrase(charge, unit),
    terms.season && [formatSeason(terms.season)],
    (starts || expires) && [starts && "From", starts, expires && (starts ? "through" : "Through"), expires],
    terms.when && [`Where ${whenWords(terms.when)}`],
    terms.prorated && ["Prorated for days of interruption"],
  ];
  return conditions.filter((each): each is Phrase => Boolean(each));
}

export function chargeRows(charge: Charge, bookUnit: UsageUnit, place: Place): Row[] {
  const { basis, tiers, terms, zeroAllocation, unit = bookUnit } = charge;
  const label = words(charge.label, undefined, terms.places.label);
  const row = (lead: Phrase, rate?: NamedFigure, indent?: number, of: Charge = charge): Row => {
    const per = [rate && perWords(of)];
    return { cells: [lead, [rate], per].map((phrase) => wordsOf(phrase, place)), ...(indent && { indent }) };
  };
  const leadOf = ({ size, over }: Tier, at: number): Phrase =>
    basis === "overrun"
      ? ["Over", over, "of the allocation"]
      : [at === 0 ? "First" : size ? "Next" : "All over", size ?? over, unitsOf(unit)];
  const blockRow = (tier: Tier, at: number): Row =>
    at === 0 && charge.flat
      ? row([...leadOf(tier, at), "or less"], charge.flat.tiers[0]?.rate, 1, charge.flat)
      : row(leadOf(tier, at), tier.rate, 1);
  const sources = terms.rate_from?.map(({ schedule = charge.schedule }) => schedule) ?? [];
  const inBlocks = tiers.length > 1 || tiers[0]?.over !== undefined;
  return [
    row(label, inBlocks ? undefined : tiers[0]?.rate),
    ...(sources.length > 0 ? [row([`At the rate of Schedule ${listInWords(sources, "or")}`], undefined, 1)] : []),
    ...conditionsOf(charge, unit).map((phrase) => row(phrase, undefined, 1)),
    ...(inBlocks ? tiers.map(blockRow) : []),
    ...(zeroAllocation ? [row(["On a day with no allocation"], zeroAllocation, 1)] : []),
  ];
}

/** `{{charges}}` prints all of a schedule's charges, and `{{charges "basic" "gas"}}` those that it names. */
export function chargeTable(schedule: Schedule, unit: UsageUnit): Helper {
  return (call) => {
    const named = call.args.map((name): Charge => {
      if (typeof name !== "string") return wrongCall(call, 'charges "basic" "delivery"');
      if (schedule.broken.has(name)) failSilently();
      const hint = suggest(
        name,
        schedule.charges.map((charge) => charge.name),
      );
      return (
        schedule.charges.find((charge) => charge.name === name) ??
        refuse("unknown-name", call.place, `${schedule.name} has no charge "${name}"`, hint)
      );
    });
    const all = schedule.charges.filter((charge) => !schedule.charges.some(({ flat }) => flat === charge));
    const rows = (named.length > 0 ? named : all).flatMap((charge) => chargeRows(charge, unit, call.place));
    return blocksValue(
      rows.length > 0 ? [{ kind: "table", look: "open", align: ["left", "right", "left"], rows, depth: 0 }] : [],
    );
  };
}
