import { MONTH_PATTERN } from "../../core/date.ts";
import { groupBy } from "../../core/memo.ts";
import { CONTINUED } from "../../files/source/phrases.ts";
import { PER, wordsAfter } from "./basis.ts";
import { type Amount, type Entry, FIGURE } from "./entries.ts";
import { NOUN, namesARate } from "./vocabulary.ts";

/** No date is part of a label, so that a later version of the sheet gives the same one. */
const DATE = new RegExp(
  String.raw`(?:\b(?:effective|on (?:and|or) after|as of|beginning)\W* )*(?:\b(?:${MONTH_PATTERN}) \d\d?, \d{4}|\b\d\d?/\d\d?/\d{2,4})`,
  "gi",
);
const SHORT_WORDS =
  /^(GAS|RATE|FEES?|TAX|COST|BASE|PER|LOW|OF|AND|THE|FOR|TO|BILL|LATE|FIRM|USE|DAY|PEAK|NET|ALL|NEXT|OVER|PLAN|ON|IN|OR|BY|POST|MAIN|FUEL|LOST|YEAR|UNIT|TERM|BANK|HOME|NON|SALE|FULL|HEAT|LOAD|HIGH|SIDE|FLEX|FUND|LINE|WITH|NEW|TIER|STEP|SIZE|TEST|PART|UPON|FROM|PLUS|LESS)$/;
/** Brackets around a remark, which a label does without, or around a column's letter. */
const REMARK = /\((?:[^()]|\([^()]*\))*\)/g;
const isRemark = (text: string): boolean =>
  /^\([A-Z]\d?\)$|^\(\s*(?:\(|includ|except|not |consist|see |of |as |if )/i.test(text) ||
  (!/^\([A-Z\d]/.test(text) && text.split(" ").length > 4);

/** Words of a sheet as a label: without units, dates, item numbers, dots that lead on, or capitals throughout. */
export function tidy(text: string): string {
  const label = text
    .slice(0, 400)
    .replaceAll(FIGURE, " ")
    .replace(new RegExp(CONTINUED, "gi"), "")
    .replace(DATE, "")
    .replace(PER, " ")
    .replace(/(?<=\w )all (?:therms|usage)\b/gi, "")
    .replace(
      /\(\w\d?\) ?= ?\([^)]*\)|\((?:sum|col)[^)]*\)|<\w+>|(?<!\S)\d\/(?!\w)|(?: ?[.…]){2,}|[*†‡$“”"]|\bN\/A\b/gi,
      " ",
    )
    .replace(/,? \(\w\)(?:,? (?:and )?\(\w\))* (?:above|below)\b/g, "")
    .replace(REMARK, (text) => (isRemark(text) ? " " : text))
    .replace(/\((?=[^()]*\([^()]*$)|\([^()]{25,}$|@/g, " ")
    .replace(
      /^\s*(?:[•-]|\(?(?:\w|[ivx]+|[A-Z]?\d+)[.)]|\d+(?:\.\w+)+\.?(?= [A-Z][a-z]+\b(?<!Therms|Ccf|Mcf)))(?: |$)/i,
      "",
    )
    .replace(/\([\s,]*\)/g, "")
    .replace(/\s+/g, " ")
    .replace(/ (?=[,):])|(?<=\() |(?<= )\/(?=[A-Z]{3})|: \p{Ll}+ \p{Ll}.*/gu, "")
    .replace(/^[\s:;,.=–—-]+|[\s:;,.=(–—-]+$/g, "")
    .replace(/(?<![\w(]|\b[A-Z]{1,2}-)[A-Z]{2,}\b(?!-\d)/g, (word) =>
      (word.length > 4 && /[AEIOUY]/.test(word)) || SHORT_WORDS.test(word)
        ? word[0] + word.slice(1).toLowerCase()
        : word,
    )
    .replace(/(?<= )(?:Of|And|For|To|The)(?= )/g, (word) => word.toLowerCase());
  const balanced =
    label.split("(").length === label.split(")").length ? label : label.replace(/[()]/g, "").replace(/ {2,}/g, " ");
  return balanced.length > 80 ? balanced.slice(0, 80).replace(/\W* \S*$/, "") : balanced;
}

export const hasWords = (text: string): boolean => /\p{L}{2}|\p{L}-?\d/u.test(text);

const STOP =
  "a|an|the|of|to|for|in|on|at|by|and|or|is|are|be|shall|will|may|with|from|as|this|that|such|any|each|its|their|plus|less|minus|pay|per|than|current|currently|effective|applicable|following|includes?|additional";
/** Up to four words and then a noun of the trade, as in "late payment charge". */
const NOUN_PHRASE = new RegExp(
  String.raw`\b(?:(?!(?:${STOP})\b)[\w&/’'-]+ ){0,4}(?:${NOUN})\b(?: (?:${NOUN})\b)*`,
  "gi",
);
const LINKING =
  /(?: ?\(“?\w+”?\))?(?:,? (?:of|is|are|at|be|equals?|equal to|shall|will|set|currently|now|hereby|in the amount|[=:–-])|:)+ ?\(?$/i;
const CAPITALIZED = /(?:\b(?:total |net )?(?!(?:The|An?|Current|This)\b)[A-Z][\w&/-]+ ?)+$/;

/** What a sentence calls the figure that follows these words. */
function termBefore(before: string): string | undefined {
  const text = before.slice(-200).trimEnd();
  const subject = text.replace(LINKING, "");
  const noun = [...text.matchAll(NOUN_PHRASE)].at(-1);
  const named = subject === text ? undefined : CAPITALIZED.exec(subject)?.[0];
  if (noun && noun.index + noun[0].length === subject.length && noun[0].length >= (named?.length ?? 0)) return noun[0];
  // In "the charge as set forth in Schedule No. G-1 is", the capitals only say where.
  if (named && /\b(Nos?\.|Schedule|Rule|Section|Sheet|Page) $/.test(subject.slice(0, -named.length)))
    return text.match(NOUN_PHRASE)?.[0] ?? named;
  // In "the charge for Small Customers is", the capitals only say whom it is for.
  if (named && noun && /\b(for|to|under) (\w+ )?$/.test(subject.slice(0, -named.length)))
    return `${noun[0]} for ${named}`;
  return named ?? noun?.[0] ?? /^(?:.*: )?The ([A-Z]{3,6}) /.exec(text)?.[1];
}

/** "for Commodity Costs", after the figure and its unit. */
function qualifierAfter(amount: Amount): string | undefined {
  const words = wordsAfter(amount).replace(PER, "");
  const found =
    /^\W*(?:cents?\W* |percent )? *(?:for|[-–]) (?!service\b|each\b|all gas)(?:the |all |an? )?([^,;.:(]+)/i.exec(
      words,
    );
  return found?.[1]
    ?.replace(/ (and|or|plus|which|that|shall|will|is)( *$| [a-z].*)/, "")
    .split(" ")
    .slice(0, 7)
    .join(" ");
}

function partsInSentence(amount: Amount): string[] {
  const { before, after, entry } = amount;
  if (/\bnearest\b[^\uFFFC]{0,40}$/i.test(before)) return [termBefore(before) ?? entry.section, "rounding"];
  const clauses = before.split(FIGURE);
  const following = new RegExp(`^(?:${NOUN_PHRASE.source})`, "i").exec(after.trimStart())?.[0];
  // A later figure of a sentence is of the same thing as the first, unless it has a name of its own.
  const own = clauses.length > 1 && LINKING.test(before.trimEnd()) ? termBefore(clauses.at(-1) ?? "") : undefined;
  const candidates = [following, own ?? termBefore(clauses[0] ?? "")].filter((each) => each !== undefined);
  const term = candidates.find((each) => /[ A-Z]/.test(each.slice(1)));
  const caption = entry.captions.at(-1) ?? "";
  const topic =
    caption.endsWith(":") && caption.split(" ").length < 9
      ? caption
      : /^\W*(applicab|availab)/i.test(entry.section)
        ? entry.topic
        : entry.section;
  const noun = candidates.find(
    (each) => !/^(rates?|costs?|charges?)$/i.test(each) && !new RegExp(each, "i").test(topic),
  );
  const way = /\b(from|to) \(?$/.exec(before)?.[1];
  // Under "Late Payment Charge", words in small letters such as "overdue bill" only narrow that heading.
  const headed = term && entry.section === entry.topic && namesARate(entry.topic) && /^\p{Ll}/u.test(term);
  return [
    headed && !entry.topic.toLowerCase().includes(term.toLowerCase()) ? entry.topic : "",
    term ?? topic,
    (!term && noun) || "",
    qualifierAfter(amount) ?? "",
    /\bfrom \uFFFC/.test(before + FIGURE) ? (way ?? "") : "",
  ];
}

/** Words such as "First 200 therms" or "November - April" only narrow what a caption above them names. */
export const NARROWING = new RegExp(
  String.raw`^(?:first|next|over|all (?:over|other|additional)|more than|greater than|up to|\d+(?:st|nd|rd|th)\b|tier|step|block|[\d,]+ ?(?:-|–|to)|for|from|beginning|all (?:gas|therms|usage|volumes)|summer|winter|${MONTH_PATTERN})\b`,
  "i",
);

const OF_A_CLASS = /\d|\b(residential|commercial|industrial|customers?|class|group|service|zone|area)\b/i;

/** What the rows under a caption or heading are rates of. */
export function topicOf({ captions, topic }: Entry): string {
  const said = captions.map(tidy).filter(hasWords);
  const heads = captions.at(-1)?.endsWith(":") && !NARROWING.test(said.at(-1) ?? "");
  const words = (heads ? undefined : said.slice(-2).findLast(namesARate)) ?? said.at(-1) ?? tidy(topic);
  return words.replace(/ (?:during|in|for) the months of$/, "");
}

function partsInRow(amount: Amount): string[] {
  const { entry, heading, before } = amount;
  const stub = entry.stub.map(tidy).filter((cell) => hasWords(cell) || /^\d{2,4}[A-Z]?$/.test(cell));
  const own = tidy(before.split(FIGURE).at(-1) ?? "").replace(/^[A-Z][a-z ]+: (?=\S)/, (lead) =>
    entry.section.toLowerCase() === lead.slice(0, -2).toLowerCase() ? "" : lead,
  );
  const row = [...stub, ...(hasWords(own) ? [own.replace(/^(current|an?|the) | of$/gi, "")] : [])];
  const rest = tidy(entry.amounts.length > 1 ? wordsAfter(amount) : entry.text).replace(/^cents\b ?/, "");
  if (row.length === 0 && hasWords(rest)) row.push(rest);
  const nameless = !row.some(namesARate);
  const columns =
    entry.amounts.length > 1 || row.length === 0 || entry.stub.length > 2 || (nameless && namesARate(heading));
  const over = columns && !/^\p{Ll}{2,} \p{Ll}+ \p{Ll}/u.test(heading) ? heading : "";
  const narrow =
    row.length === 0 ||
    NARROWING.test(row[0] ?? "") ||
    (nameless && (!row.join(" ").includes(" ") || OF_A_CLASS.test(row.join(" "))));
  const topic = narrow && !namesARate(over) && (!over || NARROWING.test(row[0] ?? "for")) ? topicOf(entry) : "";
  const extended = !over && entry.amounts.length > 1 && amount === entry.amounts.at(-1) && /@| [xX×] /.test(entry.text);
  return [topic, ...row, extended ? "amount" : over];
}

/** What the words beside an amount call it, the wider term first. */
export function labelParts(amount: Amount): string[] {
  const parts = (amount.entry.terse ? partsInRow(amount) : partsInSentence(amount)).map(tidy).filter(Boolean);
  return [...new Set(parts)];
}

export function labelOf(parts: readonly string[]): string {
  return parts
    .join(", ")
    .replace(/ {2,}/g, " ")
    .replace(/, (?=for |from$|to$)/g, " ")
    .replace(/^\p{Ll}/u, (letter) => letter.toUpperCase());
}

/** The nearest row above that names a block or a class, as "Procurement (0 to 1,000)" does for the rows under it. */
function rowThatNarrows(entries: readonly Entry[], at: number): string {
  const { table } = entries[at] as Entry;
  const above = entries
    .slice(Math.max(at - 6, 0), at)
    .findLast((each) => each.table === table && /\(.*\d/.test(each.stub[0] ?? ""));
  return (table && /\((.*)/.exec(above?.stub[0] ?? "")?.[1]) || "";
}

/** The start of a clause, cut where it reads as a phrase. */
function firstWords(text: string): string {
  const [clause = ""] = text
    .replace(PER, "")
    .replace(/^\W*(percent|cents?)\b/, "")
    .trim()
    .split(/[,;.] /, 1);
  return clause
    .split(" ")
    .slice(0, 8)
    .join(" ")
    .replace(new RegExp(`(?: (?:${STOP}))+$`, "i"), "");
}

/** The parts of each amount's label. Where two would read alike, they gain the wider words that tell them apart. */
export function labelsOf(entries: readonly Entry[]): Map<Amount, string[]> {
  const order = new Map(entries.map((entry, at) => [entry, at]));
  const labels = new Map(
    entries.flatMap(({ amounts }) => amounts.map((amount) => [amount, labelParts(amount)] as const)),
  );
  const wider: ((amount: Amount) => string)[] = [
    ({ entry }) => entry.aside ?? "",
    ({ heading }) => heading,
    ({ entry }) => rowThatNarrows(entries, order.get(entry) ?? 0),
    ({ entry }) => entry.captions.at(-1) ?? "",
    ({ entry }) => entry.section,
    (amount) => (amount.entry.terse ? "" : firstWords(wordsAfter(amount))),
  ];
  for (const [step, wordsOf] of wider.entries()) {
    for (const alike of groupBy(labels, ([, parts]) => parts.join().toLowerCase()).values()) {
      const more = alike.length > 1 ? alike.map(([amount]) => tidy(wordsOf(amount))) : [];
      if (new Set(more).size < 2) continue;
      for (const [at, [amount, parts]] of alike.entries()) {
        const words = more[at] ?? "";
        if (!/\w\w/.test(words) || parts.some((part) => part.includes(words))) continue;
        labels.set(amount, [0, 3, 4].includes(step) ? [words, ...parts] : [...parts, words]);
      }
    }
  }
  return labels;
}
