import { labelAt } from "../../document/markup/lists.ts";
import type { Source } from "../../files/source/index.ts";
import { isEmpty, type Line, textOfLine, wordsOfLine } from "../../files/source/lines.ts";
import { CONTINUED, hasMoney, isCapitals } from "../../files/source/phrases.ts";
import { CANCELS, type Designation, designationsIn, isDesignation } from "./designation.ts";
import { isStampLine, readStamp } from "./stamp.ts";
import { type TitleLine, titleLineOf } from "./title.ts";

/** One page, or what would be one, in its zones. Every line of a file is in exactly one of these. */
export interface Leaf {
  header: Line[];
  title?: TitleLine;
  body: Line[];
  footer: Line[];
}

export const UTILITY = /\b(corporation|company|corp|inc|llc|utilit(y|ies)|co)\b\.?$|\bdba\b|\bd\/b\/a\b/i;
export const TARIFF =
  /^(?:[A-Z]{2} [A-Z]-\d+|(?:[A-Z]\. ?){2,5} ?(?:[A-Z][a-z]*\.? |[A-Z]{2}\.? )?(?:No\. ?)?\d+|(?:\w+ )?Tariff No\. ?\S+)$/;
const HEADER_LINES = 14;
/** A notice may stand below the footer of a printed page. */
const SMALL_PRINT_LINES = 3;

function isShort(line: Line): boolean {
  return line.cells.every(({ words }) => words.length <= 13);
}

function isHeaderLine(line: Line): boolean {
  const text = textOfLine(line);
  const named = (cell: string): boolean => isDesignation(cell) || TARIFF.test(cell) || UTILITY.test(cell);
  if (designationsIn(text).length > (CANCELS.test(text) ? 2 : 1) || hasMoney(text) || /^issued by/i.test(text))
    return false;
  return (
    line.zone === "header" ||
    isDesignation(text) ||
    (isShort(line) &&
      /^(dba |[^a-z])/.test(text) &&
      !/\p{Ll}{4}\.$/u.test(text.replace(/Corp\.$/, "")) &&
      text.split("\t").some(named))
  );
}

export function isContinuedLine(line: Line): boolean {
  const text = textOfLine(line);
  return text !== "" && text.replace(CONTINUED, "").trim() === "";
}

/** What a footer never holds, although it may hold names and scraps of any kind. */
function isBodyLine(line: Line): boolean {
  const text = textOfLine(line);
  if (line.zone === "footer" || isStampLine(text)) return false;
  const words = wordsOfLine(line).length;
  const sentence = /\p{Ll}{3}[.:]$/u.test(text) && words > 3;
  return (
    !isShort(line) ||
    sentence ||
    (words > 1 && (hasMoney(text) || labelAt(text) !== undefined)) ||
    isContinuedLine(line)
  );
}

/** In a file without pages, a sheet starts at its title or designation, and ends with its footer. */
function stretchesOf(lines: readonly Line[], printed: boolean): Line[][] {
  const stretches: Line[][] = [[]];
  let footer: string[] = [];
  let [titled, written] = [false, false];
  for (const [at, line] of lines.entries()) {
    const open = stretches.at(-1) as Line[];
    const text = textOfLine(line);
    const ended =
      footer.length > 0 &&
      footer.length < 40 &&
      /\bissued?\b/i.test(footer.join(" ")) &&
      readStamp(footer).effective !== undefined;
    const title = line.zone === "footer" ? undefined : titleLineOf(line);
    const ruled = open[0]?.zone === "header";
    const starts =
      title &&
      !printed &&
      (titled || open.length > HEADER_LINES || written) &&
      (ended || (title.capitals && (written || !titled) && !(ruled && titled)));
    const designated = !printed && ended && !line.zone && isDesignation(text);
    if (starts || designated) {
      const header = open.splice(
        open.findLastIndex((each) => !isEmpty(each) && (each.zone !== undefined || !isHeaderLine(each))) + 1,
      );
      // Symbols that fell below the footer belong to the sheet before.
      while (header[0] && isEmpty(header[0])) open.push(header.shift() as Line);
      stretches.push(header);
      [footer, titled, written] = [[], false, false];
    } else if (ended && printed && lines.length - at <= SMALL_PRINT_LINES) line.zone = "footer";
    else if (ended && isBodyLine(line) && !isContinuedLine(line) && !hasMoney(text)) {
      const last = open.at(-1) as Line;
      stretches.push(isCapitals(textOfLine(last)) && !isStampLine(textOfLine(last)) ? open.splice(-1) : []);
      [footer, titled, written] = [[], false, false];
    }
    stretches.at(-1)?.push(line);
    titled ||= title !== undefined && (title.capitals || !written);
    if (isBodyLine(line) && !title && !line.zone) [footer, written] = [[], true];
    else if (written && (footer.length > 0 || isStampLine(text))) footer.push(text);
  }
  return stretches.filter((each) => each.length > 0);
}

/** A second designation that nothing cancels is an entry of an index. */
export function listsAnother(lines: readonly Line[], at: number): boolean {
  const texts = lines.slice(0, at + 1).map(textOfLine);
  const named = (text = ""): Designation[] => designationsIn(text).filter(({ printed }) => !/^sheet/i.test(printed));
  const [first] = texts.flatMap(named);
  return named(texts[at]).some(({ sheet }) => sheet !== first?.sheet) && !CANCELS.test(texts.slice(-2).join(" "));
}

function leafOf(lines: readonly Line[]): Leaf {
  const own = lines.filter(({ zone }) => !zone);
  const running = lines.filter(({ zone }) => zone === "header");
  const top = [...running, ...own.slice(0, HEADER_LINES)];
  const firstText = top.findIndex(
    (line, index) =>
      !line.zone && ((isBodyLine(line) && !titleLineOf(line) && !isHeaderLine(line)) || listsAnother(top, index)),
  );
  const at = top.findIndex((line, index) => (firstText < 0 || index < firstText) && titleLineOf(line));
  const titled = top[at];
  const title = titled && titleLineOf(titled);
  const lastNamed = top.findLastIndex((line, index) => (firstText < 0 || index < firstText) && isHeaderLine(line));
  const above = at >= running.length ? at - running.length : title ? 0 : Math.max(lastNamed + 1 - running.length, 0);
  // What follows a title in the running header may be the rest of that title.
  const header = [...(title && at < running.length ? running.slice(0, at) : running), ...own.slice(0, above)];
  const body = [...(title ? running.slice(at + 1) : []), ...own.slice(above)].filter((line) => line !== titled);

  const tail = body.findLastIndex(isBodyLine) + 1;
  const start = body.findIndex((line, index) => index >= tail && !line.zone && isStampLine(textOfLine(line)));
  const footer = [...(start < 0 ? [] : body.splice(start)), ...lines.filter(({ zone }) => zone === "footer")];
  return { header, title, body, footer };
}

export function leavesOf({ pages, printed }: Source): Leaf[] {
  return pages.flatMap((lines) => stretchesOf(lines, printed)).map(leafOf);
}
