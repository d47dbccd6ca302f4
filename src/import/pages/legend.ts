import type { ChangeKind } from "../../book/profile.ts";

/** A symbol as the sheets explain it. */
export interface Explained {
  symbol: string;
  meaning: string;
  kind: ChangeKind;
}

/** The first that fits counts, since the entry for a change of text usually goes on to say that no rate changes. */
const MEANINGS: [RegExp, ChangeKind][] = [
  [/\btext\b.*\bno\b|\b(only|textual|clarif\w+)\b|change (in|of) text|text change/i, "text"],
  [/\b(moved|relocated|transferred)\b.*\bto\b/i, "moved_out"],
  [/\b(moved|relocated|transferred)\b/i, "moved_in"],
  [/\bincrease/i, "increase"],
  [/\b(decrease|reduc)/i, "reduction"],
  [/\b(discontinu|delet)/i, "discontinued"],
  [/\bnew\b/i, "new"],
  [/\bchange/i, "changed"],
];

/** So far below a line that speaks of symbols, an entry may have any words. */
const LEGEND_LINES = 14;

const ENTRY = /(?:\(([A-Z])\)|^([A-Z])(?=\t| [-–—=]))(\s*[-–—=:]?\s*)((?:(?!\([A-Z]\)).){3,120})/g;
const LEAD = /^(?:to )?(?:signif(?:y|ies)|indicates?|denotes?|means)\s+(?:an? )?/i;

function explainedIn(line: string, inLegend = false): (Explained & { between: string })[] {
  return [...line.matchAll(ENTRY)].flatMap(({ 1: bracketed, 2: bare, 3: between = "", 4: rest = "", index }) => {
    const meaning = rest.replace(/[\s,;]+$/, "").replace(/\t/g, " ");
    const kind = MEANINGS.find(([words]) => words.test(meaning))?.[1];
    const explains = LEAD.test(meaning) || (meaning.split(" ").length <= (inLegend ? 14 : 3) && !/\d/.test(meaning));
    const first = index === 0 || /[,;\t]\s*$|(increase|decrease|change) $/i.test(line.slice(0, index));
    return kind && explains && first
      ? [{ symbol: bracketed ?? bare ?? "", meaning, kind, between: between.replace(/\s+/g, " ") }]
      : [];
  });
}

/** A line such as `(D) - Decrease, (I) - Increase` at the foot of a page, as a template of one entry. */
export function keyTemplateOf(line: string): string | undefined {
  const entries = explainedIn(line);
  const rest = entries.reduce(
    (text, { symbol, meaning }) => text.replace(`(${symbol})`, "").replace(meaning, ""),
    line.replace(/\t/g, " "),
  );
  const short = entries.every(({ meaning }) => meaning.split(" ").length <= 3);
  return entries[0] && short && line.startsWith("(") && !/\w/.test(rest)
    ? `({{symbol}})${entries[0].between}{{meaning}}`
    : undefined;
}

const MOVE_NOTE =
  /^\([KLMO]\d?\)[\s:–—-]*(?:\p{L}+ ){0,5}(?:transferred|moved|relocated|appear(?:s|ed)|found) (?:to|from|on) (?:[\w-]+ ){0,3}(?:sheet|page|leaf|schedule|rule)s? (?:nos?\.? ?)?[a-z-]{0,4}\d[\w.-]*(?:(?:,| and) [\w.-]+)*$/iu;

/** A line such as `(M) Material moved from Sheet No. 5`, which explains a symbol of one revision only. */
export function isMoveNote(line: string): boolean {
  return MOVE_NOTE.test(line);
}

/** For each symbol, the meaning that most of the lines give it. */
export function legendOf(lines: readonly string[]): Explained[] {
  const announced = lines.map((line) => /\b(symbols|legend)\b/i.test(line));
  const all = lines.flatMap((line, at) =>
    explainedIn(line, announced.slice(Math.max(at - LEGEND_LINES, 0), at).includes(true)),
  );
  const count = ({ symbol, meaning }: Explained): number =>
    all.filter((other) => other.symbol === symbol && other.meaning === meaning).length;
  const best = new Map(all.toSorted((a, b) => count(a) - count(b)).map((each) => [each.symbol, each]));
  return [...best.values()].map(({ symbol, meaning, kind }) => ({ symbol, meaning, kind }));
}
