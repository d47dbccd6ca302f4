import type { Word } from "../../document/model.ts";
import { plainText, wordsIn } from "../../document/words.ts";
import { type Line, type SourceWord, textOfLine } from "../../files/source/lines.ts";
import { CONTINUED, folded, hasMoney } from "../../files/source/phrases.ts";
import { checkedText, differenceReview } from "../../import/checked.ts";
import type { Passage } from "../../import/passages.ts";
import { likeness, type Step, stepsOf } from "../../import/revised/align.ts";
import { isVariable, partsOfPassages, type TextPart, textOfTerms } from "../../import/revised/parts.ts";
import type { FoundSheet } from "../../import/sheets/found.ts";
import { rowsIn } from "../../import/table-rows.ts";
import type { PrintedText } from "../../sheets/printed-text.ts";
import type { Revision } from "../../sheets/revision.ts";

/** A sheet of the file, with all of its text. */
export interface LaterSheet extends FoundSheet {
  passages: Passage[];
}

/** Where the symbol of a figure follows it in the line, it is no word of the text. */
function liftBeside(passages: readonly Passage[], legend: ReadonlyMap<string, string>): void {
  const runs = passages.flatMap((each) =>
    each.kind === "table" ? rowsIn(each).flatMap(({ cells }) => cells) : [each.words],
  );
  for (const words of runs) {
    const kept: SourceWord[] = [];
    for (const word of words) {
      const [before, [, symbol = "", stop] = []] = [kept.at(-1), /^\(?([A-Z])\)?([.,;:]*)$/.exec(word.text) ?? []];
      if (!before || !legend.has(symbol) || !/[$.]\d|\d[¢%]/.test(before.text) || /[.,;:]$/.test(before.text))
        kept.push(word);
      else Object.assign(before, { text: before.text + stop, symbols: [...(before.symbols ?? []), symbol] });
    }
    words.splice(0, words.length, ...kept);
  }
}

/** A title that the reader took out of the text is put back, since the book may hold it either way. */
export function laterSheet(found: FoundSheet, legend: ReadonlyMap<string, string>, beside: boolean): LaterSheet {
  const { body, lifted, header, pdf, review } = found;
  const [first] = body;
  const isTitle = (line: Line): boolean =>
    !line.zone &&
    !header.includes(line) &&
    line.place.page === first?.place.page &&
    line.place.line < (first?.place.line ?? 0);
  const lines = [...(pdf ? [] : lifted.filter(isTitle)), ...body];
  const { passages, doubts, differences } = checkedText(lines, pdf?.pieces);
  if (beside && !pdf) liftBeside(passages, legend);
  return { ...found, passages, review: [...review, ...doubts, ...differenceReview(differences, found.place)] };
}

const lettersIn = (text: string): string => text.toLowerCase().replace(/\P{L}/gu, "");
const wordsOf = (text: string): Set<string> => new Set(text.toLowerCase().match(/[\p{L}\d]+/gu));
const textOf = ({ terms }: TextPart): string => textOfTerms(terms);

/** The parts that say the schedule's name and title, where the book prints those itself, and the title that they give. */
export function titleIn(
  parts: readonly TextPart[],
  print: Pick<PrintedText, "scheduleName" | "title">,
  ours: readonly TextPart[] = [],
): { parts: TextPart[]; title: string } {
  const name = new RegExp(
    `^(?:\\S+ ){0,2}?${print.scheduleName.replace(/\W+/g, "\\W*(?:no\\W*)?")}(?![\\w])\\W*?(?= |$)`,
    "i",
  );
  const isOwn = (part: TextPart): boolean =>
    ours.slice(0, 3).some((each) => folded(textOf(each)) === folded(textOf(part)));
  const mayBe = (part: TextPart): boolean => part.terms.length < 25 && !hasMoney(textOf(part)) && !isOwn(part);
  const at = parts.slice(0, 3).findIndex((part) => mayBe(part) && name.test(textOf(part)) && !/\.$/.test(textOf(part)));
  if (at < 0) return { parts: [], title: "" };
  const known = wordsOf(plainText(print.title));
  const choices = [1, 2, 3, 4]
    .map((count) => parts.slice(at, at + count))
    .filter((own) => own.every(mayBe))
    .map((own) => ({
      parts: own,
      title: own
        .map(textOf)
        .join(" ")
        .replace(name, "")
        .replace(CONTINUED, "")
        .replace(/^[\s.:–—-]+|\s+$/g, "")
        .replace(/\s+/g, " "),
    }));
  const scoreOf = ({ title }: { title: string }): number => likeness(wordsOf(title), known);
  const [best] = choices.toSorted((a, b) => scoreOf(b) - scoreOf(a));
  const continued = CONTINUED.test(textOf(parts[at] as TextPart));
  const reworded = continued ? undefined : choices.find(({ title }) => title !== "" && !/[.:]$/.test(title));
  return (best && scoreOf(best) > 0 ? best : (reworded ?? choices[0])) ?? { parts: [], title: "" };
}

/** The words that a revision prints around its text. */
export function frameWords({ page }: Revision): Word[] {
  const more = ["(continued)", page.disclaimer ?? ""].map((text) => ({ text }));
  return [...wordsIn([...page.header, ...page.title, ...page.notes, ...page.footer]), ...more];
}

const EDGE = 5;

/** Two readings need not agree on where the header ends. What either has in its frame is left out of the other's text. */
function withoutFrame(parts: readonly TextPart[], others: readonly TextPart[], frame: string): TextPart[] {
  const [around, text] = [lettersIn(frame), lettersIn(others.map(textOf).join(""))];
  const isFrame = (part: TextPart, at: number): boolean => {
    const letters = lettersIn(textOf(part));
    const priced = part.terms.some((term) => isVariable(term) && term.mask.includes("#") && /[$¢%]/.test(term.key));
    return (
      (at < EDGE || at >= parts.length - EDGE) &&
      !priced &&
      letters.length > 3 &&
      around.includes(letters) &&
      !text.includes(letters)
    );
  };
  return parts.filter((part, at) => !isFrame(part, at));
}

/** Pairs the book's version of a sheet with the file's. `title` is the file's, where the book keeps one apart from the text. */
export function compared(
  ours: readonly TextPart[],
  later: LaterSheet,
  revision: Revision,
): { steps: Step[]; title: string } {
  const all = partsOfPassages(later.passages);
  const { parts, title } = revision.print.untitled ? { parts: [], title: "" } : titleIn(all, revision.print, ours);
  const theirs = all.filter((part) => !parts.includes(part));
  const steps = stepsOf(
    withoutFrame(ours, theirs, later.lifted.map(textOfLine).join("")),
    withoutFrame(theirs, ours, plainText(frameWords(revision))),
  );
  return { steps, title };
}
