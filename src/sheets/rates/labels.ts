import { MONTHS } from "../../core/date.ts";
import { groupBy } from "../../core/memo.ts";
import { CONTINUED } from "../../files/source/phrases.ts";
import { PER, wordsAfter } from "./basis.ts";
import { type Amount, type Entry, FIGURE } from "./entries.ts";

const MONTH = MONTHS.map((month) => `${month}|${month.slice(0, 3)}\\.?`).join("|");
/** No date is part of a label, so that a later version of the sheet gives the same one. */
const DATE = new RegExp(
  String.raw`(?:\b(?:effective|on (?:and|or) after|as of|beginning)\W* )*(?:\b(?:${MONTH}) \d\d?, \d{4}|\b\d\d?/\d\d?/\d{2,4})`,
  "gi",
);
const SHORT_WORDS =
  /^(GAS|RATE|FEES?|TAX|COST|BASE|PER|LOW|OF|AND|THE|FOR|TO|BILL|LATE|FIRM|USE|DAY|PEAK|NET|ALL|NEXT|OVER|PLAN|ON|IN|OR|BY|POST|MAIN|FUEL|LOST|YEAR|UNIT|TERM|BANK|HOME|NON)$/;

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
    .replace(/^\s*(?:[•-]|\(?(?:\w|[ivx]+|[A-Z]?\d+)[.)]) /i, "")
    .replace(/\([\s,]*\)/g, "")
    .replace(/\s+/g, " ")
    .replace(/ (?=[,)])/g, "")
    .replace(/^[\s:;,.=–—-]+|[\s:;,.=(–—-]+$/g, "")
    .replace(/(?<![\w(])[A-Z]{2,}\b(?!-\d)/g, (word) =>
      word.length > 4 || SHORT_WORDS.test(word) ? word[0] + word.slice(1).toLowerCase() : word,
    );
  const balanced = label.split("(").length === label.split(")").length ? label : label.replace(/[()]/g, "");
  return balanced.length > 80 ? balanced.slice(0, 80).replace(/\W* \S*$/, "") : balanced;
}

export const hasWords = (text: string): boolean => /\p{L}{2}|\p{L}-?\d/u.test(text);

const NOUN =
  "charges?|rates?|fees?|costs?|credits?|surcharges?|rider|adjustment|factor|deposit|penalty|price|tax|allowance|discount|interest|refund|minimum|maximum|bill|percentage|margin|payment";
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
  // In "the charge for Small Customers is", the capitals only say whom it is for.
  if (named && noun && /\b(for|to|under) (\w+ )?$/.test(subject.slice(0, -named.length)))
    return `${noun[0]} for ${named}`;
  return named ?? noun?.[0];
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
  const topic = caption.endsWith(":") ? caption : entry.section;
  const noun = candidates.find(
    (each) => !/^(rates?|costs?|charges?)$/i.test(each) && !new RegExp(each, "i").test(topic),
  );
  const way = /\b(from|to) \(?$/.exec(before)?.[1];
  return [
    term ?? topic,
    (!term && noun) || "",
    qualifierAfter(amount) ?? "",
    /\bfrom \uFFFC/.test(before + FIGURE) ? (way ?? "") : "",
  ];
}

/** Words such as "First 200 therms" or "November - April" only narrow what a caption above them names. */
const NARROWING = new RegExp(
  String.raw`^(?:first|next|over|all (?:over|other|additional)|more than|greater than|up to|\d+(?:st|nd|rd|th)\b|tier|step|block|[\d,]+ ?(?:-|–|to)|for|summer|winter|${MONTH})\b`,
  "i",
);

function partsInRow(amount: Amount): string[] {
  const { entry, heading, before } = amount;
  const stub = entry.stub.map(tidy).filter((cell) => hasWords(cell) || /^\d{2,4}[A-Z]?$/.test(cell));
  const own = tidy(before.split(FIGURE).at(-1) ?? "").replace(/^[A-Z][a-z ]+: (?=\S)/, (lead) =>
    entry.section.toLowerCase() === lead.slice(0, -2).toLowerCase() ? "" : lead,
  );
  const row = [...stub, ...(hasWords(own) ? [own.replace(/^(current|an?|the) | of$/gi, "")] : [])];
  const rest = tidy(entry.amounts.length > 1 ? wordsAfter(amount) : entry.text).replace(/^cents\b ?/, "");
  if (row.length === 0 && hasWords(rest)) row.push(rest);
  const topic = entry.captions.findLast((caption) => hasWords(tidy(caption))) ?? entry.section;
  const columns = entry.amounts.length > 1 || row.length === 0 || entry.stub.length > 2;
  const narrow = row.length === 0 || NARROWING.test(row[0] ?? "");
  return [narrow && !(columns && heading) ? topic : "", ...row, columns ? heading : ""];
}

/** What the words beside an amount call it, the wider term first. */
export function labelParts(amount: Amount): string[] {
  const parts = (amount.entry.terse ? partsInRow(amount) : partsInSentence(amount)).map(tidy).filter(Boolean);
  return [...new Set(parts)];
}

export function labelOf(parts: readonly string[]): string {
  return parts
    .join(", ")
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

/** The parts of each amount's label. Where two would read alike, they gain the wider words that tell them apart. */
export function labelsOf(entries: readonly Entry[]): Map<Amount, string[]> {
  const order = new Map(entries.map((entry, at) => [entry, at]));
  const labels = new Map(
    entries.flatMap(({ amounts }) => amounts.map((amount) => [amount, labelParts(amount)] as const)),
  );
  const wider: ((amount: Amount) => string)[] = [
    ({ heading }) => heading,
    ({ entry }) => rowThatNarrows(entries, order.get(entry) ?? 0),
    ({ entry }) => entry.captions.at(-1) ?? "",
    ({ entry }) => entry.section,
    (amount) => (amount.entry.terse ? "" : wordsAfter(amount).replace(PER, "").split(" ").slice(0, 6).join(" ")),
  ];
  for (const [step, wordsOf] of wider.entries()) {
    for (const alike of groupBy(labels, ([, parts]) => parts.join().toLowerCase()).values()) {
      const more = alike.length > 1 ? alike.map(([amount]) => tidy(wordsOf(amount))) : [];
      if (new Set(more).size < 2) continue;
      for (const [at, [amount, parts]] of alike.entries()) {
        const words = more[at] ?? "";
        if (!/\w\w/.test(words) || parts.includes(words)) continue;
        labels.set(amount, step === 2 || step === 3 ? [words, ...parts] : [...parts, words]);
      }
    }
  }
  return labels;
}
