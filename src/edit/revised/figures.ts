import type { Tariff } from "../../book/tariff.ts";
import { negate } from "../../core/arithmetic.ts";
import { type Figure, formatFigure, inUnit, isMoney, shiftOf, tryFigure } from "../../core/figure.ts";
import { groupBy } from "../../core/memo.ts";
import type { Word } from "../../document/model.ts";
import type { SourcePlace } from "../../files/source/lines.ts";
import { figuresShown } from "../../import/revised/hunks.ts";
import type { Partners } from "../../import/revised/names.ts";
import { keyOfWords, type Term, textOfTerms } from "../../import/revised/parts.ts";
import { dateWritten } from "../../import/sheets/dates.ts";
import { splitName } from "../../sheets/figures.ts";
import type { PlannedChange } from "./changes.ts";

/** What the file shows in one place where the book prints a named figure or date. */
export interface Sighting extends Pick<PlannedChange, "lead" | "trail"> {
  word: Word;
  /** What stands between the braces that print it. */
  field: string;
  text: string;
  ours: Term;
  theirs: Term;
  schedule: string;
  sheet: string;
  source: SourcePlace;
}

export function sightingsIn(
  terms: readonly Term[],
  partners: Partners,
  fieldOf: (word: Word) => string,
): Pick<Sighting, "word" | "field" | "text" | "ours" | "theirs">[] {
  return terms.flatMap((theirs) => {
    const ours = partners.get(theirs);
    const shown = ours ? (figuresShown(ours, theirs)?.shown ?? []) : [];
    return shown.map(({ word, text }) => ({ word, text, theirs, ours: ours as Term, field: fieldOf(word) }));
  });
}

export function differs({ word, text }: Pick<Sighting, "word" | "text">): boolean {
  return word.figure?.kind === "date"
    ? dateWritten(text) !== word.figure.value
    : keyOfWords([{ text }]) !== keyOfWords([{ text: word.text }]);
}

const SIGN_WORDS = /\b(increase|decrease|reduc|credit|refund|surcharge|plus|minus|less)/gi;

/** The figure that would print so, through the helpers that stand before its name. None, if that cannot be known. */
function figureBehind({ field, text, ours, theirs }: Sighting, present: Figure): Figure | undefined {
  const uses = (helper: string): boolean => new RegExp(`(^|\\()${helper} `).test(field);
  const printed = tryFigure(text.replace(/^(in|de)creased by /, ""));
  const [was, is] = [ours, theirs].map(({ part }) => textOfTerms(part.terms).toLowerCase().match(SIGN_WORDS)?.join());
  if (!printed || uses("round") || (uses("abs") && was !== is)) return undefined;
  const unit =
    printed.unit !== "number" ? printed.unit : uses("cents") ? "cents" : uses("dollars") ? "dollars" : present.unit;
  const value = printed.unit === "number" && shiftOf(unit) ? printed.value.div(100) : printed.value;
  const shown = {
    ...printed,
    unit,
    value,
    notation: { ...printed.notation, negative: printed.notation.negative ?? present.notation.negative },
  };
  const figure = isMoney(shown) && (uses("cents") || uses("dollars")) ? inUnit(shown, present.unit) : shown;
  const negative = uses("adjusted") ? text.startsWith("de") : uses("abs") && present.value.isNegative();
  return negative ? negate(figure) : figure;
}

function workFor(tariff: Tariff, full: string, sighting: Sighting): PlannedChange["work"] | undefined {
  const [schedule = "", name] = splitName(full);
  const owner = tariff.schedules.get(schedule);
  const present = owner?.figures.get(name);
  if (!present) {
    const date = dateWritten(sighting.text);
    return date && owner?.dates.has(name)
      ? { figure: { schedule, name, figure: date } }
      : date
        ? { settings: [[[name], date]] }
        : undefined;
  }
  const figure = present.formula.text.startsWith("=") ? undefined : figureBehind(sighting, present.figure);
  return figure && { figure: { schedule, name, figure: formatFigure(figure) } };
}

/** A change for each typed figure that the file shows otherwise. Its own schedule's sheets have the say. No formula is touched. */
export function figureChanges(tariff: Tariff, sightings: readonly Sighting[]): PlannedChange[] {
  return [...groupBy(sightings, ({ word }) => word.figure?.name ?? "")].flatMap(([full, all]): PlannedChange[] => {
    const [schedule, name] = splitName(full);
    const own = all.filter((each) => each.schedule === schedule);
    const changed = (own.length > 0 ? own : all).filter(differs);
    const [first] = changed.flatMap((sighting) => {
      const work = workFor(tariff, full, sighting);
      return work ? [{ ...sighting, work }] : [];
    });
    if (!first) return [];
    const { sheet, word, text, lead, trail, source, work } = first;
    return [{ kind: "figure", schedule, sheet, name, before: word.text, after: text, lead, trail, source, work }];
  });
}
