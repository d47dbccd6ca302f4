import type { FormulaChoice } from "../../formula-choices.ts";

type Choices = readonly FormulaChoice[];

/** Words in quotes, a place in a workbook, or a name. Only the last may be a choice. */
const TOKEN =
  /"[^"]*"|\[[^\]]*\][^\s+*/(),]*|(?:'[^']+'|[\p{L}\d_.]+)(?:!(?:'[^']+'|[\p{L}\d_.$:]+))+|[\p{L}\d_][\p{L}\d_.]*(?:\(\)|\s*\()?/gu;

/** A formula with each name that has a label as that label, in brackets. */
export function withLabels(formula: string, choices: Choices): string {
  if (!/\p{L}|!/u.test(formula)) return formula;
  const labels = new Map(choices.map(({ name, label }) => [name, label]));
  return formula.replace(TOKEN, (token) => (labels.has(token) ? `[${labels.get(token)}]` : token));
}

/** The formula that labels stand for. One that was picked without an equals sign gets it. */
export function withNames(text: string, choices: Choices): string {
  if (!text.includes("[")) return text;
  const names = new Map(choices.map(({ name, label }) => [label.toLowerCase(), name]));
  const formula = text.replace(
    /\[([^[\]]*)\]/g,
    (whole, label: string) => names.get(label.trim().toLowerCase()) ?? whole,
  );
  return formula === text || formula.trim().startsWith("=") ? formula : `=${formula.trim()}`;
}

/** Where the words before the caret start that may be part of a label, if there are any. */
export function wordsAt(text: string, caret: number): { start: number; words: string } | undefined {
  const before = text.slice(0, caret);
  const [words = ""] = /\[[^[\]]*$/.exec(before) ?? /(?:(?! - )[^=+*/(),[\]"])*$/.exec(before) ?? [];
  const own = words.startsWith("[") ? words : words.replace(/^[\s-]+/, "");
  const typing = own.startsWith("[") || (/\p{L}/u.test(own) && !/[!$]/.test(own));
  return typing ? { start: caret - own.length, words: own.replace("[", "") } : undefined;
}
