import { type CalendarDate, MONTHS, tryDate } from "../core/date.ts";
import { type Figure, shiftOf, tryFigure } from "../core/figure.ts";
import type { Place } from "../core/finding.ts";
import type { FigureTag } from "../document/model.ts";
import { type Prose, sentenceAround, wordAt } from "../document/prose.ts";

/** A figure as someone typed it. It claims no more than its digits: $2.2 million is any amount that rounds to that. */
export interface Typed {
  figure: Figure;
  /** The places of `figure.value` that it claims. Negative for thousands and millions. */
  places: number;
}

/** A figure or date in running text. It has a `tag` if it was inserted by name, and otherwise was typed. */
export interface Quote {
  text: string;
  place?: Place;
  tag?: FigureTag;
  typed?: Typed;
  date?: CalendarDate;
  /** Its sentence up to it, and on from it. */
  before: string;
  after: string;
  /** The end of `before`, from the figure before this one. */
  lead: string;
}

const NUMBER = String.raw`(?:(?:\d{1,3}(?:,\d{3})+|\d+)(?:\.\d+)?|\.\d+)`;
const SCALE = "(?: (?:thousand|million|billion))?";
const MONTH = MONTHS.map((month) => `${month}|${month.slice(0, 3)}\\.?`).join("|");

/** A bare number is a figure only with many places or before a unit, so phones, dockets and citations are none. */
const FORMS = [
  String.raw`(?<date>(?:${MONTH}|Sept\.?) \d\d?(?:st|nd|rd|th)?,? \d{4}|\d\d?/\d\d?/\d{4}|\d{4}-\d\d-\d\d)`,
  String.raw`[-−]?\$ ?(?:\(${NUMBER}\)|-?${NUMBER})${SCALE}`,
  String.raw`[-−]?${NUMBER}(?: ?[¢%]|[ -](?:cents?|percent)\b)`,
  String.raw`[-−]?\d{0,3}\.\d{4,}`,
  String.raw`(?<!(?:Schedules?|No\.|\d,? (?:and|or)) )${NUMBER}${SCALE}(?= (?:[a-z]+ )?customers\b| (?:therms|Dth|Ccf|Mcf|kWh|days|months)\b)`,
];
const FIGURE = new RegExp(String.raw`(?<![\w.,/$])(?:${FORMS.join("|")})(?![.,]\d|\w)`, "gi");
const SCALES = ["", " thousand", " million", " billion"];

function typedOf(text: string): Typed | undefined {
  const scale = SCALES.findLast((each) => text.toLowerCase().endsWith(each)) ?? "";
  const digits = text.slice(0, text.length - scale.length);
  const figure = tryFigure(digits.replace(/[ -]percent$/i, "%").replace(/-cent/i, " cent"));
  if (!figure) return undefined;
  const power = SCALES.indexOf(scale) * 3;
  const zeros = figure.places === 0 && figure.value.abs().gte(1000) ? /0*$/.exec(figure.value.toFixed())?.[0] : "";
  return {
    figure: { ...figure, value: figure.value.times(`1e${power}`) },
    places: (figure.places ?? 0) + shiftOf(figure.unit) - power - (zeros?.length ?? 0),
  };
}

type Found = Pick<Quote, "text" | "tag" | "typed" | "date"> & { start: number };

function typedIn(prose: Prose): Found[] {
  return [...prose.text.matchAll(FIGURE)].flatMap(({ 0: text, index: start, groups }): Found[] => {
    const digit = start + text.search(/\d/);
    if (wordAt(prose, digit)?.figure) return [];
    const date = groups?.date && tryDate(text);
    const typed = groups?.date ? undefined : typedOf(text);
    return date ? [{ text, start, date }] : typed ? [{ text, start, typed }] : [];
  });
}

/** Every figure and date of a paragraph or cell, in order. */
export function quotesIn(prose: Prose): Quote[] {
  if (!/\d/.test(prose.text)) return [];
  const inserted = prose.words.flatMap(({ text, figure: tag }, at): Found[] =>
    tag ? [{ text, tag, start: prose.starts[at] ?? 0 }] : [],
  );
  let last = -Infinity;
  return [...inserted, ...typedIn(prose)]
    .sort((a, b) => a.start - b.start)
    .map(({ start, ...found }) => {
      const [before, after] = sentenceAround(prose, start, start + found.text.length);
      const lead = before.slice(Math.max(before.length - (start - last), 0));
      last = start + found.text.length;
      return { ...found, place: wordAt(prose, start)?.place, before, after, lead };
    });
}

/** Whether words came from a shipped template, and so from no file of the book. */
export function isShipped(place: Place | undefined): boolean {
  return place === undefined || place.file.startsWith("(shipped)");
}
