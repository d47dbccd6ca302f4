import { memoize } from "../../core/memo.ts";
import { labelAt } from "../../document/markup/lists.ts";
import { type Line, wordsOfLine } from "../../files/source/lines.ts";
import { CONTINUED, folded, hasMoney, isCapitals, isSectionName } from "../../files/source/phrases.ts";
import { oneLine, type TextRange } from "./designation.ts";
import type { Ways } from "./ways.ts";
import { frameText, isContinuedLine, isFrameLine, PAGE, PURPOSE } from "./zones.ts";

/** `SCHEDULE 420 (continued)`, with any of the title that stands on the same line. */
export interface Heading {
  line: Line;
  /** `Schedule`, `Rider`. */
  kind: string;
  number: string;
  /** Where the number stands in the line. */
  at: TextRange;
  continued: boolean;
  title: string;
  /** The words before its kind, as in `Home Service Rate A`. */
  lead: string;
  /** In capitals, as a mention in the text would not be. */
  capitals: boolean;
}

const CODE = String.raw`(?:[a-z]{1,6}-?)?\d(?:[\w.-]{0,12}\w)?|(?<=[ "“”])[a-z]{1,6}(?:-\w{1,6}){0,3}`;
const NO_CODES =
  /^(OF|FOR|AND|NO|TO|IS|THE|ON|IN|OR|PER|CLASS|TYPE|CODE|TERMS?|RIDER|RATES?|AREA|PLAN|CASE|BASE|SHEET|PAGE|NUMBER|DESIGN|TABLE|INDEX|GAS|BOOK|MANUAL)$/;

const patternOf = memoize(
  ({ headings }: Ways) =>
    new RegExp(
      String.raw`^((?:[a-z]+ ){0,2}?)(${headings.join("|")})(?: no\.?| number| [-–](?= (?:[a-z]{1,3}|\S*\d\S*)(?: [-–]|$)))?:? ?["“”]?(${CODE})["“”]?(?![\w,])(.{0,200})$`,
      "di",
    ),
);

/** `cell` is all of a line, or one cell of a header, and `offset` is where it starts. */
function headingIn(ways: Ways, line: Line, cell: string, offset: number): Heading | undefined {
  const found = hasMoney(cell) ? null : patternOf(ways).exec(cell.replace(/\t/g, " "));
  const [, lead = "", word, number = "", after = ""] = found ?? [];
  if (!word || !/^[A-Z]/.test(cell) || /^[a-z]|^[A-Z][a-z]/.test(number) || NO_CODES.test(number)) return undefined;
  const kind = ways.headings.find((each) => each.toLowerCase() === word.toLowerCase()) ?? word;
  const title = after
    .replace(/\b(sheet|page) \d{1,3}( of \d+)?$/i, "")
    .replace(CONTINUED, "")
    .replace(/^[\s.:–—-]+|[\s–—-]+$/g, "");
  // In "Part III. Rate Schedule No. 4", the part only holds the schedule.
  const within =
    /^(Part|Article|Section)$/.test(kind) &&
    title &&
    cell.endsWith(title) &&
    headingIn(ways, line, title, offset + cell.length - title.length);
  if (within && within.title === "" && /^(Schedule|Rider)$/.test(within.kind)) return within;
  const capitals = word === word.toUpperCase();
  const sentence =
    /^\p{Ll}|[.:;,]$/u.test(title) ||
    /\b(\p{Ll}+|SEE|UNDER|OF|TO|ON|IN|See|Under) /u.test(lead) ||
    title.split(" ").length > 16;
  const runsOn = line.runsOn && !capitals && wordsOfLine(line)[0]?.join !== "break";
  const isWord = /^[A-Z]{4,}$/.test(number) && /^ \p{L}/u.test(after) && capitals;
  if (sentence || runsOn || isWord || (cell.includes("\t") && title && !capitals) || /^&|^and\b|^\(\w\)/i.test(title))
    return undefined;
  const [from = 0, to = 0] = found?.indices?.[3] ?? [];
  return {
    line,
    kind,
    number,
    at: { from: offset + from, to: offset + to },
    continued: CONTINUED.test(after),
    title,
    lead: lead.trim(),
    capitals,
  };
}

export function headingOf(ways: Ways, line: Line): Heading | undefined {
  return headingIn(ways, line, frameText(line), 0);
}

/** A title on the left with its number on the right, as in "Home Service     Rate R-1". */
function headingBeside(ways: Ways, line: Line): Heading | undefined {
  const [title = "", cell, more] = frameText(line).split("\t");
  const heading = cell && !more ? headingIn(ways, line, cell, title.length + 1) : undefined;
  if (heading?.title !== "" || !/^\p{Lu}/u.test(title) || hasMoney(title) || /[.:]$/.test(title)) return undefined;
  return {
    ...heading,
    title: oneLine(title.replace(CONTINUED, "")),
    continued: heading.continued || CONTINUED.test(title),
  };
}

/** In a header, each cell is a line of its own, but a label goes with the cell after it. */
function headingsInHeader(ways: Ways, header: readonly Line[]): Heading[] {
  return header.flatMap((line) =>
    [...frameText(line).matchAll(/[^\t]+:\t[^\t]+|[^\t]+/g)]
      .flatMap(
        ({ 0: cell, index }) => headingIn(ways, { ...line, runsOn: false }, cell.replace("\t", " "), index) ?? [],
      )
      .map((each) => ({ ...each, line })),
  );
}

/** Headings within a schedule, which some tariffs set just as they do its title. */
const SUBHEADING =
  /^((terms of )?payments?|billing( adjustments)?|adjustments?|minimum (monthly )?(bill|charge)s?|general|(applicable )?taxes|contracts?|late payment\b.*|(special|other|general) provisions|(terms?|conditions|levels) of \w+|term|company rules):?$/i;

function textOf(line: Line): string {
  return oneLine(frameText(line).replace(PAGE, "").replace(CONTINUED, ""));
}

function couldBeTitle(ways: Ways, line: Line): boolean {
  const text = textOf(line);
  const label = labelAt(text);
  const bold = wordsOfLine(line).every(({ style }) => style?.bold);
  const columns =
    frameText(line)
      .replace(PAGE, "")
      .trim()
      .search(/\t|\.{5}/) >= 0 && !label;
  const plain =
    !columns &&
    (!label || (bold && /^\d+\.$/.test(label))) &&
    !hasMoney(text) &&
    !isFrameLine(ways, line.zone ? { ...line, zone: undefined } : line);
  const sentence =
    /[:;]$/.test(text) || (/(?<!\b(Inc|Co|No))\.$/u.test(text) && !bold) || (/^\p{Ll}/u.test(text) && !line.runsOn);
  const prose = (text.match(/\b\p{Ll}{4,}/gu) ?? []).length > 3;
  const town =
    /^[\p{L} .]+, \p{Lu}\p{L}+(?: \d{5})?$/u.test(text) &&
    !bold &&
    !line.centered &&
    !isCapitals(text) &&
    text.split(" ").length < 4;
  return /\p{L}{2}/u.test(text) && plain && !town && !sentence && !prose && text.length < 160 && !isSectionName(text);
}

function isCenteredUnder(line: Line, above: Line): boolean {
  const [[left, right] = [0, 0], [start, end] = [0, 0]] = [line, above].map(({ cells }) => cells[0]?.span);
  return (
    Boolean(line.centered && above.centered) ||
    (Math.abs(left + right - start - end) < 8 && Math.abs(left - start) > 0.5)
  );
}

const endsOpen = (line: Line | undefined): boolean =>
  line !== undefined && /\b(for|and|of|to|on|under)$|[-–,]$/i.test(textOf(line));

/** The first of some lines, and those after it that go on with it. */
function titleLines(ways: Ways, lines: readonly Line[]): Line[] {
  const goesOn = (line: Line, at: number): boolean => {
    const above = lines[at - 1];
    // A full line of text is as centered as the title over it.
    if (above && /^\p{L}+: \p{Lu}?\p{Ll}/u.test(textOf(line))) return false;
    return (
      couldBeTitle(ways, line) &&
      (!above ||
        (!/^\(includes/i.test(textOf(line)) && (isCenteredUnder(line, above) || endsOpen(above) || endsOpen(line))))
    );
  };
  const end = lines.slice(0, 3).findIndex((line, at) => !goesOn(line, at));
  return lines.slice(0, end < 0 ? 3 : end);
}

const wording = (lines: readonly Line[]): string => oneLine(lines.map(textOf).join(" "));

/** What a sheet calls itself. */
export interface Title {
  heading?: Heading;
  text: string;
  /** The HS of `HOUSEHOLD SERVICE (HS)`. */
  code?: string;
  continued: boolean;
  /** The lines of the text that say it. */
  lines: Line[];
}

function standsOut(line: Line): boolean {
  const [text, words] = [textOf(line), wordsOfLine(line)];
  const stressed = isCapitals(text) || words.every(({ style }) => style?.bold || style?.underline);
  if (SUBHEADING.test(text)) return false;
  const named = /\b(service|rider|schedule|adjustment|clause|surcharge)s?\b|^\d+\. /i.test(text);
  return Boolean(
    line.heading ||
      (line.centered && (stressed || named)) ||
      (stressed && (named || !words[0]?.pieces)) ||
      /\((?:Rate |Schedule )?[A-Z][A-Z\d-]+\)$/.test(text),
  );
}

/** Failing any other, a title stands before its number: on the same line, or in the header's cell above. */
function titleBefore(ways: Ways, { lead, line }: Heading, header: readonly Line[]): string {
  if (lead.includes(" ")) return lead;
  const above = header[header.indexOf(line) - 1];
  const cell = above && { ...above, cells: above.cells.slice(0, 1) };
  return cell && couldBeTitle(ways, cell) && /\bservice\b/i.test(textOf(cell)) ? textOf(cell) : "";
}

function labelledTitle(header: readonly Line[]): string | undefined {
  return /^title:\s([^\t]+)/im.exec(header.map(frameText).join("\n"))?.[1];
}

/** `recurs` tells a line that heads many sheets, and so names none of them. `known` is the title of the sheet before. */
export function titleOf(
  ways: Ways,
  header: readonly Line[],
  body: readonly Line[],
  recurs: (line: Line) => boolean,
  known?: Title,
): Title {
  const written = body.filter((line) => !isContinuedLine(line) && !PURPOSE.test(frameText(line)));
  const headingAt = (line: Line): Heading | undefined =>
    headingOf(ways, line) ?? (line === written[0] ? headingBeside(ways, line) : undefined);
  const end = written.slice(0, 7).findIndex((line) => !couldBeTitle(ways, line) && !headingAt(line));
  const top = written.slice(0, end < 0 ? 7 : end);
  // Under a centered title, a line that is not centered heads only a part of the page.
  const isPart = (line: Line, at: number): boolean =>
    endsOpen(top[at - 1]) || (!line.centered && top.slice(0, at).some((above) => above.centered && !recurs(above)));
  const inText = top.flatMap((line, at) => (isPart(line, at) ? [] : (headingAt(line) ?? [])));
  const rank = ({ kind }: Heading): number => ways.headings.indexOf(kind);
  const [first] = [...headingsInHeader(ways, header), ...inText].sort((a, b) => rank(a) - rank(b));
  const continued = body.slice(0, top.length + 1).some((line) => CONTINUED.test(frameText(line)));
  const all = [...header, ...top];
  const own = top.filter((line) => !recurs(line) && !inText.some((each) => each.line === line));
  const lead = own[0] && standsOut(own[0]) ? titleLines(ways, own) : [];
  const [, bracketed, rate] =
    /\((?:(?:Rate|RATE|Schedule|SCHEDULE) )?["“]?([A-Z][A-Z\d]{0,5}(?: ?[-–] ?[A-Z\d]+)*)["”]?\)|[-–] (?:RATE|Rate) ([A-Z][A-Z\d-]{1,7})\b/.exec(
      wording(lead),
    ) ?? [];
  const code = (rate ?? bracketed)?.replace(/ ?[-–] ?/g, "-");
  // A section holds many schedules, so a title with a code of its own says more.
  const named = first && !(code && rank(first) >= ways.headings.indexOf("Part")) ? first : undefined;
  const besideIn = (line: Line | undefined): Heading | undefined => line && headingBeside(ways, line);
  const inHeader = named && header.includes(named.line) && named.kind === "Section" ? named.line : undefined;
  const left = inHeader && { ...inHeader, cells: inHeader.cells.slice(0, 1) };
  const isTitled = left && couldBeTitle(ways, left) && standsOut(left) && !recurs(inHeader);
  const beside = besideIn(written[0]) ?? (isTitled ? besideIn(inHeader) : undefined);
  const heading = named && named.number === beside?.number ? { ...named, title: beside.title } : named;
  if (!heading) {
    // A title may share its line with the page's number.
    const unpaged = header.map((line) => {
      const cells = line.cells.filter((cell) => !PAGE.test(frameText({ ...line, cells: [cell] })));
      return cells.length > 0 && cells.length < line.cells.length ? { ...line, cells } : line;
    });
    const headed = titleLines(
      ways,
      unpaged.slice(unpaged.findLastIndex((line, at) => at < unpaged.length - 1 && !couldBeTitle(ways, line)) + 1),
    );
    return {
      text: wording(lead.length > 0 ? lead : headed.filter((line) => !recurs(line))),
      code: code && code.length > 1 ? code : undefined,
      continued,
      lines: lead,
    };
  }
  const after = all
    .slice(all.indexOf(heading.line) + 1)
    .filter(
      (line) =>
        !inText.some((each) => each.line === line) &&
        (top.includes(line) || (header.includes(line) && couldBeTitle(ways, line))),
    );
  const same =
    known?.heading &&
    heading.number.startsWith(known.heading.number) &&
    (heading.continued || heading.number === known.heading.number);
  const repeated = same
    ? after.findIndex((_, at) => folded(`${heading.title} ${wording(after.slice(0, at + 1))}`) === folded(known.text)) +
      1
    : undefined;
  const isTitle =
    after[0] &&
    (isCenteredUnder(after[0], heading.line) ||
      (!heading.title && (standsOut(after[0]) || (!heading.continued && wordsOfLine(after[0]).length < 10))));
  const below = repeated === undefined ? (isTitle ? titleLines(ways, after) : []) : after.slice(0, repeated);
  const above =
    heading.title || below.length > 0 ? [] : own.filter((line) => all.indexOf(line) < all.indexOf(heading.line));
  const text =
    oneLine(`${heading.title} ${wording([...above, ...below])}`) ||
    (same ? known.text : (labelledTitle(header) ?? titleBefore(ways, heading, header)));
  return { heading, text, continued: continued || heading.continued, lines: [...above, heading.line, ...below] };
}
