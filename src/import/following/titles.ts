import type { Patterns } from "../../book/designations.ts";
import { textOfLine } from "../../files/source/lines.ts";
import { hasMoney } from "../../files/source/phrases.ts";
import type { FoundSheet } from "../sheets/found.ts";

/** What a sheet does in the tariff, if it only follows the others. */
export type Role = "contents" | "changes" | "more changes" | "spare" | "title";

const HEADING_LINES = 4;
const HEADING_WORDS = 10;
const SPARE = /\b(left blank|blank for future|reserved for future|held for future)\b/i;

function says(text: string, phrases: readonly string[]): boolean {
  const words = ` ${text
    .toLowerCase()
    .replace(/[^\p{L}\d]+/gu, " ")
    .trim()} `;
  // A rate that is tied to a price index is no index of the tariff.
  const isOfPrices = /\b(price|gas|market|cost) index\b|\bindex (price|pricing|rate)/.test(words);
  return (
    !isOfPrices &&
    words.split(" ").length <= HEADING_WORDS + 2 &&
    phrases.some((phrase) => words.includes(` ${phrase.toLowerCase()} `))
  );
}

/** The sheets are in the order of their file. */
export function rolesOf<Sheet extends FoundSheet>(sheets: readonly Sheet[], patterns: Patterns): Map<Sheet, Role> {
  const [contents = [], changes = []] = (["contents", "changes"] as const).map((list) =>
    patterns(list).map(({ value }) => value),
  );
  const supplementOf = (sheet: Sheet | undefined): string | undefined => sheet?.filed.get("supplement");
  const latest = Math.max(0, ...sheets.map((sheet) => Number.parseInt(supplementOf(sheet) ?? "", 10) || 0));
  const roles = new Map<Sheet, Role>();
  for (const [at, sheet] of sheets.entries()) {
    const lines = sheet.body.map(textOfLine).filter((line) => line.trim() !== "");
    const headings = [...sheet.lifted.map(textOfLine), ...lines.slice(0, HEADING_LINES)].flatMap((line) =>
      line.split("\t"),
    );
    const headed = (phrases: readonly string[]): boolean => headings.some((line) => says(line, phrases));
    const above = sheets[at - 1];
    const inList = above && ["changes", "more changes", "spare"].includes(roles.get(above) ?? "");
    const [text, first] = [lines.join(" "), [...sheet.lifted.map(textOfLine), ...lines.slice(0, 1)]];
    // A file may be an extract, which starts at any sheet.
    const isFirst = at === 0 && !(Number.parseInt(sheet.own?.sheet ?? "", 10) > 1);
    const ofLatest = new RegExp(String.raw`\bsupplement (no\.? ?)?${latest}\b`, "i");
    if (first.some((line) => says(line, changes))) roles.set(sheet, inList ? "more changes" : "changes");
    else if (inList && lines.length <= 2 && SPARE.test(text)) roles.set(sheet, "spare");
    else if (isFirst && latest > 0 && !hasMoney(text) && ofLatest.test([...headings, text].join(" ")))
      roles.set(sheet, "title");
    else if (!hasMoney(text) && (says(sheet.part.title, contents) || headed(contents))) roles.set(sheet, "contents");
    else if (inList && sheet.part === above.part && supplementOf(sheet) && supplementOf(sheet) === supplementOf(above))
      roles.set(sheet, "more changes");
  }
  return roles;
}
