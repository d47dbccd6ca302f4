import { labelAt } from "../../document/markup/lists.ts";
import { type Line, textOfLine, wordsOfLine } from "../../files/source/lines.ts";
import { CONTINUED, folded, hasMoney, isCapitals, isSectionName } from "../../files/source/phrases.ts";
import { isDesignation } from "./designation.ts";
import { isStampLine } from "./stamp.ts";

/** `SCHEDULE 420 (continued)`, with any of the title that stands on the same line. */
export interface TitleLine {
  line: Line;
  kind: "Schedule" | "Rule";
  number: string;
  continued: boolean;
  title: string;
  /** In capitals, as a mention in the text would not be. */
  capitals: boolean;
  /** `Sheet 2` beside it: the sheet's place in its schedule. */
  page?: string;
}

const TITLE =
  /^(?:(?:rate|tariff|gas|service) )?(schedule|rule)(?: no\.?| number)? ?"?((?:[a-z]{1,6}-?)?\d(?:[\w.-]{0,12}\w)?|(?<=[ "])[a-z]{1,6}(?:-\w{1,6}){0,3})"?(?![\w,])(.{0,200})$/i;

export function titleLineOf(line: Line): TitleLine | undefined {
  const text = textOfLine(line).replace(/\t/g, " ");
  const [, word, number = "", after = ""] = (!hasMoney(text) && TITLE.exec(text)) || [];
  if (!word || !/^[A-Z]/.test(text) || /^[a-z]|^[A-Z][a-z]|^(OF|FOR|AND|NO|TO|IS)$/.test(number)) return undefined;
  const [beside = "", page] = /\bsheet (\d{1,3})(?: of \d+)?$/i.exec(after) ?? [];
  const title = after
    .replace(beside, "")
    .replace(CONTINUED, "")
    .replace(/^[\s.:–—-]+|[\s–—-]+$/g, "");
  const capitals = word === word.toUpperCase();
  const sentence =
    /^\p{Ll}|[.:;,]$/u.test(title) || (line.runsOn && !capitals && wordsOfLine(line)[0]?.join !== "break");
  if (sentence || (line.row && title && !capitals) || /^&|^and\b/i.test(title)) return undefined;
  const kind = /rule/i.test(word) ? "Rule" : "Schedule";
  return { line, kind, number, continued: CONTINUED.test(after), title, capitals, page };
}

function couldBeTitle(line: Line): boolean {
  const text = textOfLine(line);
  const plain = !line.row && !labelAt(text) && !hasMoney(text) && !isStampLine(text) && !isDesignation(text);
  const sentence = /[:;]$|(?<!\b(Inc|Co|No))\.$/u.test(text) || (/^\p{Ll}/u.test(text) && !line.runsOn);
  return plain && !sentence && text.length < 160 && !isSectionName(text);
}

function isCenteredUnder(line: Line, above: Line): boolean {
  const [[left, right] = [0, 0], [start, end] = [0, 0]] = [line, above].map(({ cells }) => cells[0]?.span);
  return (
    Boolean(line.centered && above.centered) ||
    (Math.abs(left + right - start - end) < 8 && Math.abs(left - start) > 0.5)
  );
}

function wording(lines: readonly Line[]): string {
  return lines
    .map((line) => textOfLine(line).replace(CONTINUED, "").trim())
    .join(" ")
    .trim();
}

/** How many of the lines below "SCHEDULE 101" are its title. `known` is the title on the schedule's first sheet. */
export function titleBelow(
  head: TitleLine,
  lines: readonly Line[],
  known: string | undefined,
): { count: number; title: string } {
  const end = lines.slice(0, 4).findIndex((line) => !couldBeTitle(line));
  const candidates = lines.slice(0, end < 0 ? 4 : end);
  const titleOf = (count: number): { count: number; title: string } => ({
    count,
    title: `${head.title} ${wording(candidates.slice(0, count))}`.trim(),
  });
  if (known !== undefined) {
    const count = candidates.findIndex((_, at) => folded(titleOf(at + 1).title) === folded(known));
    return titleOf(count + 1);
  }
  const [first] = candidates;
  if (!first) return titleOf(0);
  const bold = wordsOfLine(first).every(({ style }) => style?.bold);
  const looks =
    isCapitals(textOfLine(first)) || first.heading || bold || (!head.continued && wordsOfLine(first).length < 10);
  if (!isCenteredUnder(first, head.line) && (head.title || !(looks || first.centered))) return titleOf(0);
  const goesOn = (line: Line, above: Line): boolean =>
    isCenteredUnder(line, above) || /\b(for|and|of|to)$|[-–,]$/i.test(textOfLine(above));
  const count = candidates.findIndex((line, at) => at > 0 && !goesOn(line, candidates[at - 1] as Line));
  return titleOf(count < 0 ? candidates.length : count);
}
