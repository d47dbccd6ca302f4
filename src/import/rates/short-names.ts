import { isMoney } from "../../core/figure.ts";
import { groupBy } from "../../core/memo.ts";
import { plainText } from "../../document/words.ts";
import type { FoundCharge } from "../../sheets/rates/charges.ts";
import type { Amount, Entry } from "../../sheets/rates/entries.ts";
import { shortName } from "../../sheets/rates/names.ts";

// Scripts call `set` with these names, so a plain sheet must give the same ones in every release, whatever its labels become.

const PER =
  /(?:\bper |\/)(?:meter|customer|month|day|bill|therm|dth|de[ck]atherm|ccf|mcf|kwh)s?\b|\bof the bill\b|(?<=\w )all (?:therms|usage)\b/gi;

/** A name with a date in it would soon mislead. */
const DATE_IN_DIGITS = /\d\/\d\d?\/\d\d/;

/** A charge is named for its row, or else for the caption or heading above it. */
export function nameOfCharge({ tiers, minimum, label }: FoundCharge): string | undefined {
  const { text = "", captions = [], section = "" } = tiers[0]?.rate.entry ?? {};
  const own =
    tiers.length > 1 ? text.replace(/\b(first|next|all|over|additional|excess|remaining)\b.*|^\d.*/i, "") : text;
  const words = [minimum ? label : own, captions.at(-1) ?? "", section]
    .map((each) => each.replace(PER, "").replace(/^[A-Z ]+:(?= \S)|^(•|\(?\w[.)]) /, ""))
    .find((each) => /\p{L}/u.test(each));
  return shortName(words ?? label);
}

/** A row's label and column; in a sentence, the term that the figure follows, or else its section and item. */
function wordsFor({ entry: { words, text, terse, section, captions, amounts, item }, word, heading }: Amount): string {
  const [label, caption] = [text.replace(/\bper \w+/gi, ""), captions.at(-1)];
  if (terse) return `${/\p{L}{3}/u.test(label) ? label : (caption ?? section)} ${amounts.length > 1 ? heading : ""}`;
  const at = words.indexOf(word);
  const before = plainText(words.slice(Math.max(at - 6, 0), at));
  const term = /((?:\b[A-Z][\w-]+ ){2,4})(?:\(\w+\) )?(?:of|is)$/.exec(before)?.[1];
  return term ?? `${caption?.endsWith(":") ? caption : section} ${item}`;
}

/** The short name of each value that has one to itself. A section names the figures in its sentences only if it can name all. */
export function shortNames(entries: readonly Entry[], isValue: (amount: Amount) => boolean): Map<Amount, string> {
  const values = entries
    .flatMap(({ amounts }) => amounts)
    .filter(
      (each) =>
        isValue(each) &&
        !DATE_IN_DIGITS.test(each.entry.text) &&
        (each.entry.terse || isMoney(each.figure) || each.figure.places),
    );
  const named = [...groupBy(values, (amount) => shortName(wordsFor(amount)))];
  const distinct = named.every(([, alike]) => alike.length === 1);
  return new Map(
    named.flatMap(([name, [amount, another]]) =>
      name && amount && !another && (distinct || (amount.entry.terse && !/^per /i.test(amount.entry.text)))
        ? [[amount, name] as const]
        : [],
    ),
  );
}
