import { type CalendarDate, MONTH_PATTERN, tryDate } from "../core/date.ts";
import { type Figure, shiftOf, tryFigure } from "../core/figure.ts";
import type { Place } from "../core/finding.ts";
import type { FigureTag, Word } from "../document/model.ts";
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
  /** The figure as it reads, whether typed or inserted. None for a date, or for an amount that is mistyped. */
  shown?: Typed;
  date?: CalendarDate;
  /** The word that it starts in. */
  word?: Word;
  /** Its sentence up to it, and on from it. */
  before: string;
  after: string;
  /** The end of `before`, from the figure before this one. */
  lead: string;
  /** The start of `after`, up to the next figure. */
  tail: string;
  /** The figure before it in its paragraph, and whether that is in the same sentence. */
  previous?: Quote;
  inSameSentence: boolean;
}

const NUMBER = String.raw`(?:(?:\d{1,3}(?:,\d{3})+|\d+)(?:\.\d+)?|\.\d+)`;
const SCALE = "(?:[ -](?:thousand|million|billion))?";
const SMALL =
  "zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen".split(
    " ",
  );
const TENS = "twenty thirty forty fifty sixty seventy eighty ninety".split(" ");
const IN_WORDS = `(?:(?:${TENS.join("|")})(?:-(?:${SMALL.slice(1, 10).join("|")}))?|${SMALL.join("|")})`;
const UNIT_IN_WORDS = "(?:cents?|per ?cent|dollars?)";
/** A bare number is a figure only with many places or before a unit, so phones, dockets and citations are none. */
const FORMS = [
  String.raw`(?<date>(?:${MONTH_PATTERN}|Sept\.?) \d\d?(?:st|nd|rd|th)?,? \d{4}|\d\d?/\d\d?/\d{4}|\d{4}-\d\d-\d\d)`,
  String.raw`[-−]?(?:\$|USD) ?(?:\(${NUMBER}\)|-?${NUMBER})(?: ?(?:MM?|K|B|bn)\b|${SCALE})`,
  String.raw`[-−]?${NUMBER}(?: ?[¢%]|${SCALE}[ -]${UNIT_IN_WORDS}\b)`,
  // "Three percent (3%)" is one figure, and the end of "one hundred five dollars" is none.
  String.raw`(?<!(?:hundred|thousand|million)(?: and)? |(?:half|ths?|quarters?) of |-)${IN_WORDS}(?: hundred)?${SCALE}[ -]${UNIT_IN_WORDS}\b(?! \([$\d])`,
  // An amount with its commas astray has no value, but must not pass unseen.
  String.raw`\$\d[\d,.]*\d`,
  String.raw`[-−]?\d{0,3}\.\d{4,}`,
  String.raw`(?<!(?:Schedules?|No\.|\d,? (?:and|or)) )${NUMBER}${SCALE}(?= (?:[a-z]+ )?customers\b| (?:therms|Dth|Ccf|Mcf|kWh|days|months)\b)`,
];
const FIGURE = new RegExp(String.raw`(?:(?<![\w.,/$])|(?<=\d/)(?=\$))(?:${FORMS.join("|")})(?![.,]\d|\w)`, "gi");
const MAY_HOLD_ONE = new RegExp(String.raw`\d|\b${UNIT_IN_WORDS}\b`, "i");
const POWERS: [RegExp, number][] = [
  [/[ -]thousand|(?<=\d) ?k$/, 3],
  [/[ -]million|(?<=\d) ?mm?$/, 6],
  [/[ -]billion|(?<=\d) ?bn?$/, 9],
];

function inDigits(words: string): string {
  const valueOfWord = (word: string): number =>
    TENS.includes(word) ? 20 + 10 * TENS.indexOf(word) : SMALL.indexOf(word);
  return String(words.split("-").reduce((total, word) => total + valueOfWord(word), 0));
}

function typedOf(text: string): Typed | undefined {
  const [scale = "", power = 0] = POWERS.find(([form]) => form.test(text.toLowerCase())) ?? [];
  const digits = text
    .toLowerCase()
    .replace(scale, "")
    .replace(new RegExp(`^${IN_WORDS}(?=[ -])`), inDigits)
    .replace(" hundred", "00")
    .replace(/^usd ?/, "$")
    .replace(/[ -]per ?cent$/, "%")
    .replace(/-cent/, " cent")
    .replace(/^(.*)[ -]dollars?$/, "$$$1");
  const figure = tryFigure(digits);
  if (!figure) return undefined;
  const zeros = figure.places === 0 && figure.value.abs().gte(1000) ? /0*$/.exec(figure.value.toFixed())?.[0] : "";
  return {
    figure: { ...figure, value: figure.value.times(`1e${power}`) },
    places: (figure.places ?? 0) + shiftOf(figure.unit) - power - (zeros?.length ?? 0),
  };
}

type Found = Pick<Quote, "text" | "tag" | "typed" | "shown" | "date"> & { start: number };

function typedIn(prose: Prose): Found[] {
  return [...prose.text.matchAll(FIGURE)].flatMap(({ 0: text, index: start, groups }): Found[] => {
    if (wordAt(prose, start + text.search(/\w/))?.figure) return [];
    const date = groups?.date && tryDate(text);
    const typed = groups?.date ? undefined : typedOf(text);
    if (date) return [{ text, start, date }];
    return typed || text.includes("$") ? [{ text, start, typed, shown: typed }] : [];
  });
}

/** Every figure and date of a paragraph or cell, in order. */
export function quotesIn(prose: Prose): Quote[] {
  if (!MAY_HOLD_ONE.test(prose.text)) return [];
  const inserted = prose.words.flatMap(({ text, figure: tag }, at): Found[] => {
    const shown = tag && tag.kind !== "date" ? typedOf(text.replace(/^[a-z ]+/i, "")) : undefined;
    return tag ? [{ text, tag, shown, start: prose.starts[at] ?? 0 }] : [];
  });
  const quotes: Quote[] = [];
  let last = -Infinity;
  [...inserted, ...typedIn(prose)]
    .sort((a, b) => a.start - b.start)
    .forEach(({ start, ...found }, at, all) => {
      const end = start + found.text.length;
      const [before, after] = sentenceAround(prose, start, end);
      const lead = before.slice(Math.max(before.length - (start - last), 0));
      const tail = after.slice(0, (all[at + 1]?.start ?? Infinity) - end);
      const [word, previous] = [wordAt(prose, start), quotes.at(-1)];
      last = end;
      const inSameSentence = lead.length < before.length;
      quotes.push({ ...found, word, place: word?.place, before, after, lead, tail, previous, inSameSentence });
    });
  return quotes;
}

/** Whether words came from a shipped template, and so from no file of the book. */
export function isShipped(place: Place | undefined): boolean {
  return place === undefined || place.file.startsWith("(shipped)");
}
