import { memoize, remember } from "../../core/memo.ts";
import { labelAt } from "../../document/markup/lists.ts";
import { plainText } from "../../document/words.ts";
import { isEmpty, type Line, wordsOfLine } from "../../files/source/lines.ts";
import { CONTINUED, hasMoney, isSectionName } from "../../files/source/phrases.ts";
import { DATE } from "./dates.ts";
import { cancelWordsIn, designationsIn, isDesignation, pagesAfter } from "./designation.ts";
import { hasAmount, isAuthority, isStampLine, JOB } from "./stamp.ts";
import type { Ways } from "./ways.ts";

/** One page, or what would be one. Every line of a file is in exactly one zone of one page. */
export interface Zones {
  header: Line[];
  body: Line[];
  footer: Line[];
}

export const UTILITY =
  /\b(corporation|company|corp|inc|llc|utilit(y|ies)|co|gas works|utility district|gas authority)\b\.?$|\bdba\b|\bd\/b\/a\b|\bcompany of [\w ]+$/i;
/** A commission's initials with the tariff's number, as in `Ill.C.C. No. 16 - Gas` or `COLO. PUC No. 6`. */
const OF_COMMISSION =
  /^(?:[a-z.]{2,5} )?[a-z.]{0,5}(?:P\.? ?[SU]\.? ?C|B\.?P\.?U|C\.C|U\.?R\.?C)[a-z]?\.?(?: [-–])?(?: (?:[a-z]{2}\.?|gas)){0,2}:? (?:No\.?:? ?)?(?:[a-z]-)?\d{1,3}(?:[ –—-]{1,3}Gas)?$/i;
const NUMBERED_TARIFF =
  /^(?!P\.? ?O\.? Box)(?:[A-Z]{2} [A-Z]-\d+|(?:[A-Z]\. ?){2,5} ?(?:[A-Z][a-z]*\.? |[A-Z]{2}\.? )?(?:No\. ?)?\d+|(?:\w+ ){0,3}Tariff\b.{0,20}No\. ?\S+|PSC NO:? \d+.*|Volume (?:No\. )?\d+)$/i;
export const namesTariff = (text: string): boolean => NUMBERED_TARIFF.test(text) || OF_COMMISSION.test(text);
/** The place of a designation on a printed form, with nothing filled in. */
export const UNFILLED = /(?<=^|\t)(?:sheet|page|leaf) no\.?(?=$|\t)/i;
/** `Page 2 of 3`, or `Sheet 2` beside a title. */
export const PAGE =
  /(?<=^|\t|\b(?:No\.|Schedule) \S{1,12} )(?:page|sheet|pg\.):? (\d{1,4}[a-z]?)(?: of (\d{1,4}))?(?=$|\t)/di;
/** A filing's or a docket's number, as in `GR-2024-0133` or `RGC/W24-09-01`. */
export const FILING_CODE = /\b[A-Z]{1,4}(?:-?\d{2,4}-\d{3,}|[/-]?[A-Z]?\d{2,4}-\d\d-\d\d[A-Z]?)\b/i;
/** Why a sheet was last revised, as in `(To add a rider)` or `This supplement makes increases in rates`. */
export const PURPOSE =
  /^\(To \p{Ll}+ [^()]+\)$|^(?:This|THIS) (?:[Tt]ariff |TARIFF )?(?:[Ss]upplement|SUPPLEMENT|[Ff]iling|FILING|[Tt]ariff|TARIFF) (?:[Mm]akes|MAKES|increases|decreases|changes)\b/u;
/** The printed captions of a commission's form. */
const CAPTION =
  /(?<=^|\t)(?:(?:kind|class) of service:|\(?name of (?:company|utility|issuing corporation)\)?$)|\bfile mark only$/i;
export const SECTION = /(?<=^|\t)section (?:no\.? )?([\w.]{1,6})(?=$|\t)/i;

const MOST_LINES = { header: 14, between: 3 };

/** With tabs between its cells, and a raised ordinal's ending as plain letters. */
export const frameText: (line: Line) => string = memoize(({ cells }) =>
  cells
    .map(({ words }) => plainText(words))
    .filter(Boolean)
    .join("\t"),
);

/** A line without what varies from page to page. */
export function maskOf(line: Line): string {
  return frameText(line)
    .toLowerCase()
    .replace(/\d+|\W/g, "");
}

export function isContinuedLine(line: Line): boolean {
  const text = frameText(line);
  return (
    text !== "" &&
    text
      .replace(CONTINUED, "")
      .replace(/^\(.*continued on .*\)$/i, "")
      .trim() === ""
  );
}

function isShort(line: Line): boolean {
  return line.cells.every(({ words }) => words.length <= 13);
}

/** What only a header or footer says. */
export function isFrameLine(ways: Ways, line: Line): boolean {
  return remember(frameLines(ways), line, () => looksLikeFrame(ways, line));
}

const frameLines = memoize((_: Ways) => new WeakMap<Line, boolean>());

function looksLikeFrame(ways: Ways, line: Line): boolean {
  const text = frameText(line);
  // Dots or a rule that lead to a sheet's number make an entry of an index.
  if (
    hasAmount(text) ||
    (/\p{L} ?(\.{5}|_{5}|…{2}).*\d$/u.test(text) && !line.zone && !/^[^_]*\b(sheet|page|no\.) ?_/i.test(text))
  )
    return false;
  const named = (cell: string): boolean =>
    namesTariff(cell) ||
    /^tariff for (natural )?(gas|electric) service$/i.test(cell) ||
    /^(\p{Lu}\p{L}+ ){0,3}(Gas|GAS) (Tariff|TARIFF)$/u.test(cell) ||
    (UTILITY.test(cell.replace(/ [-–]+ \w+$/, "")) && !/\b(the|by|to|with)\b/.test(cell));
  return (
    line.zone !== undefined ||
    isDesignation(ways, text) ||
    isStampLine(ways, text) ||
    CAPTION.test(text) ||
    (isShort(line) && cancelWordsIn(ways, text)[0]?.from === 0 && UNFILLED.test(text)) ||
    (isShort(line) &&
      text
        .split("\t")
        .some(
          (cell) =>
            cancelWordsIn(ways, cell)[0]?.from === 0 &&
            (new RegExp(DATE, "i").test(cell) || designationsIn(ways, cell).length > 0),
        )) ||
    (isShort(line) && /^(dba |d\/b\/a|[^a-z])/.test(text) && (text.split("\t").some(named) || PAGE.test(text)))
  );
}

/** What a header or footer never holds, although it may hold names and scraps of any kind. */
export function isBodyLine(ways: Ways, line: Line): boolean {
  const text = frameText(line);
  if (line.zone || isFrameLine(ways, line)) return false;
  const words = wordsOfLine(line).length;
  const sentence = /\p{Ll}{3}[.:]$/u.test(text) && words > 3;
  return (
    !isShort(line) ||
    sentence ||
    (words > 1 && (hasAmount(text) || (labelAt(text) !== undefined && !JOB.test(text) && !/^[A-Z]\. /.test(text))))
  );
}

/** A second designation that nothing cancels is an entry of an index. */
function listsAnother(ways: Ways, lines: readonly Line[], at: number): boolean {
  const texts = lines.slice(0, at + 1).map(frameText);
  const [first] = texts.flatMap((text) => designationsIn(ways, text));
  const another = designationsIn(ways, texts[at] ?? "").some(
    (each) => (each.sheet !== first?.sheet || each.serial !== first?.serial) && !pagesAfter(texts[at] ?? "", each),
  );
  // A check list may begin with its own sheet and date.
  const itself =
    new RegExp(`\\t${DATE}$`, "i").test(texts[at] ?? "") &&
    [texts[at] ?? "", texts.slice(0, at).join("\n")].every((text) => first && text.includes(first.printed));
  return (another || itself) && cancelWordsIn(ways, texts.slice(itself ? -1 : -3).join(" ")).length === 0;
}

/** The line only ends what the header's last line left open: an order's sentence, a bracket or a label. */
function finishes(ways: Ways, above: string, line: Line): boolean {
  const text = frameText(line);
  if (hasAmount(text) || wordsOfLine(line).length >= 9) return false;
  if (UNFILLED.exec(text)?.[0] === text) return cancelWordsIn(ways, above).length > 0;
  const isOpen = /\([^)]*$/.test(above) && /^[^(]*\)$/.test(text);
  const awaitsDate = /\b(effective|issued|dated|on|after):?$/i.test(above) && new RegExp(DATE, "i").test(text);
  return /\d/.test(text) && (isAuthority(above) || isOpen || awaitsDate);
}

function headerLength(ways: Ways, lines: readonly Line[], reach?: number): number {
  let length = 0;
  for (const [at, line] of lines.slice(0, Math.min(reach ?? lines.length, MOST_LINES.header)).entries()) {
    const text = frameText(line);
    const wrapped = at === length && at > 0 && finishes(ways, frameText(lines[at - 1] as Line), line);
    const opensText =
      isBodyLine(ways, line) || isSectionName(text) || text.endsWith(":") || listsAnother(ways, lines, at);
    const isFrame = isFrameLine(ways, line) && !listsAnother(ways, lines, at);
    // Below a title, only what is plainly a part of the header still counts as one.
    const isPlain =
      at === length ||
      length === 0 ||
      PAGE.test(text) ||
      CAPTION.test(text) ||
      (/\d/.test(text) && isStampLine(ways, text)) ||
      new RegExp(DATE, "i").test(text) ||
      designationsIn(ways, text).length > 0;
    // Without a page to go by, dates with no text below them are the footer of a short sheet.
    const isFoot =
      reach === undefined &&
      at > length &&
      isStampLine(ways, text) &&
      !lines.slice(at).some((each) => isBodyLine(ways, each));
    if (isFoot) break;
    if ((isFrame && isPlain) || wrapped) length = at + 1;
    else if (opensText || at - length >= MOST_LINES.between) break;
  }
  return length;
}

/** A row of a letter's table, with a sheet and the one that it cancels in columns of their own. */
export function listsSheets(ways: Ways, line: Line): boolean {
  const text = frameText(line);
  const named = designationsIn(ways, text).filter(({ edition, sheet }) => edition && sheet);
  return named.length === 2 && named[0]?.sheet === named[1]?.sheet && cancelWordsIn(ways, text).length === 0;
}

function footerStart(ways: Ways, lines: readonly Line[], from: number, recurs: (line: Line) => boolean): number {
  const isListed = (line: Line): boolean => {
    // The rows just above may be those of Original sheets, which some contents give no edition.
    const above = lines.slice(0, lines.indexOf(line)).slice(-MOST_LINES.between).map(frameText);
    const all = [...above, frameText(line)].join(" ");
    return above.some((text) => isDesignation(ways, text)) && cancelWordsIn(ways, all).length === 0;
  };
  const opens = (line: Line): boolean => {
    const text = frameText(line);
    const alone = /^(-\s?)?\d{1,4}(\s?-)?$/.test(text) && line === lines.at(-1);
    return (
      alone ||
      isContinuedLine(line) ||
      (!hasAmount(text) &&
        (isStampLine(ways, text) ||
          PAGE.test(text) ||
          (isDesignation(ways, text) &&
            !isListed(line) &&
            !listsSheets(ways, line) &&
            !/\p{L} ?(\.{5}|_{5}|…{2})/u.test(text) &&
            line.cells.length < 4 &&
            lines.indexOf(line) > lines.length - 4)))
    );
  };
  // An order's sentence runs on, and a notice may stand below the footer of every page.
  const mayFollow = (line: Line): boolean =>
    !isBodyLine(ways, line) ||
    (!hasAmount(frameText(line)) && (recurs(line) || /\b(docket|case|order|commission)\b/i.test(frameText(line))));
  const firstWith = (starts: (line: Line) => boolean, follows: (line: Line) => boolean, most: number): number =>
    lines.findIndex(
      (line, at) => at >= from && lines.length - at <= most && starts(line) && lines.slice(at + 1).every(follows),
    );
  const isDated = (line: Line): boolean =>
    isStampLine(ways, frameText(line)) && new RegExp(DATE, "i").test(frameText(line));
  const plain = firstWith(opens, mayFollow, 16);
  // Failing a footer with dates, a row of them near the foot opens one, whatever notice follows it.
  const dated =
    plain >= 0 && lines.slice(plain).some(isDated)
      ? -1
      : firstWith(
          (line) => isDated(line) && line.cells.length > 1,
          (line) => !hasAmount(frameText(line)),
          6,
        );
  const start = dated >= 0 && (plain < 0 || dated < plain) ? dated : plain;
  if (start < 0) return lines.length;
  const above = lines[start - 1];
  return above && start > from && leadsFooter(ways, above, lines.slice(0, MOST_LINES.between)) ? start - 1 : start;
}

/** Above a footer's dates may stand who signs, the filing's number with no label, or the header's designation again. */
function leadsFooter(ways: Ways, line: Line, top: readonly Line[]): boolean {
  const text = frameText(line);
  const [own] = top.flatMap((each) => designationsIn(ways, frameText(each)));
  const repeats = own?.edition && !text.includes("\t") && text.endsWith(own.printed) && isDesignation(ways, text);
  return (
    Boolean(repeats) ||
    (!isBodyLine(ways, line) && (/^\/s\/|^_{5,}$/.test(text) || FILING_CODE.exec(text)?.[0] === text))
  );
}

/** How far into a page its header and footer may reach, in lines, and which lines stand on many pages. */
export interface Bounds {
  top: number;
  bottom: number;
  recurs(line: Line): boolean;
  /** It stands at the top of many pages. */
  heads(line: Line): boolean;
}

/** Parts a page into header, text and footer. What the file itself keeps as a running header or footer is one. */
export function zonesOf(ways: Ways, all: readonly Line[], bounds?: Bounds): Zones {
  const lines = all.filter((line) => !line.zone && !line.footnote && !isEmpty(line));
  const running = (zone: Line["zone"]): Line[] => all.filter((line) => line.zone === zone && !isEmpty(line));
  let length = headerLength(ways, lines, bounds?.top);
  const isForm = (line: Line | undefined): boolean =>
    line !== undefined && Boolean(bounds?.heads(line)) && !isBodyLine(ways, line) && !isSectionName(frameText(line));
  while (length > 0 && length < (bounds?.top ?? 0) && isForm(lines[length])) length++;
  const start = footerStart(
    ways,
    lines,
    Math.max(length, lines.length - (bounds?.bottom ?? lines.length)),
    bounds?.recurs ?? (() => false),
  );
  // Text recognition may put a figure below the footer, and no figure may be lost there.
  const footer = lines.slice(start).filter((line) => bounds || !hasMoney(frameText(line)));
  const framed = new Set([...lines.slice(0, length), ...footer]);
  return {
    header: [...running("header"), ...lines.slice(0, length)],
    body: all.filter((line) => !line.zone && !framed.has(line) && !isEmpty(line)),
    footer: [...footer, ...running("footer")],
  };
}
