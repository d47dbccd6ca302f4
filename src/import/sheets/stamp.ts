import { memoize } from "../../core/memo.ts";
import { DATE, MONTH_AND_YEAR } from "./dates.ts";
import type { Ways } from "./ways.ts";

export const JOB =
  /\b(?:(?:sr\.|senior|executive|general|assistant|exec\.) )?(?:vice[- ]?president|v\.?p\b\.?|president|manager|director|treasurer|secretary|chief|chairman)[^\t\n]{0,70}/i;
export const ISSUED_BY =
  /\b(?:issued|filed) by\b(?! (?:the )?(?:authority|order)):?|^by\b ?:?(?! (?:the|authority|order)\b)/i;

/** The start of a sentence that names the commission's order. */
const AUTHORITY =
  /^(?:\w+: |\W{0,2})(?:(?:filed|issued|approved|authorized) (?:in (?:accordance|compliance)|pursuant|under|per|by (?:the )?(?:authority|order))|by (?:authority|order) of|authority of|pursuant to (?:\w+ ){0,6}(?:order|docket))/i;
/** What stands before the date of a sheet that is not filed, such as a summary of prices. */
export const UPDATED = /(?<=^|\t)(?:(?:last )?updated|last revised)(?: on)?:? $/i;
/** The small words that stand between a footer's labels and dates. */
const FILLERS =
  /\b(?:for|from|with|on|and|or|after|of|the|by|in|to|under|all|services?|bills?|billings?|rendered|furnished|meters?|read(?:ings?)?|gas|rates?|usage|consumption|supplied|date|no|number|authority|an?|order|letter|opening)\b/gi;

const patternsOf = memoize(({ labels }: Ways) => ({
  label: new RegExp(Object.values(labels).join("|"), "gi"),
  key: new RegExp(
    `^(?:\\S+ ){0,2}(?:${[labels.issued, labels.effective, labels.advice, labels.supplement].join("|")})`,
    "i",
  ),
  reference: new RegExp(
    String.raw`^(?:${[labels.docket, labels.decision, labels.resolution, labels.order].join("|")})[\s:]*(?:[\w.]*\d[\w./-]*)?(?:$|[;,]| [A-Z])`,
    "i",
  ),
  dates: new RegExp(DATE, "gi"),
}));

/** A dollar sign may stand in a column of its own, so it need not touch its figure. */
export function hasAmount(text: string): boolean {
  return /[$¢]|\d\.\d{4}|\d cents?\b/.test(text);
}

export function isAuthority(text: string): boolean {
  return AUTHORITY.test(text);
}

function isStampText(ways: Ways, text: string): boolean {
  if (/^\(?to be inserted|^(issued|filed) by\b/i.test(text)) return text.split(" ").length < 24;
  if (!/^[\p{Lu}\d(*]/u.test(text) || text.includes("%")) return false;
  const { label, key, reference, dates } = patternsOf(ways);
  if (isAuthority(text) || (reference.test(text) && /\d|\bno\b/i.test(text) && text.split(" ").length < 12))
    return true;
  if (UPDATED.test(text.replace(dates, ""))) return true;
  const rest = text
    .replace(dates, " ")
    .replace(new RegExp(MONTH_AND_YEAR, "i"), " ")
    .replace(label, " ")
    .replace(FILLERS, " ")
    .replace(/\S*\d\S*/g, " ");
  const others = rest.match(/\p{L}{3,}/gu) ?? [];
  const twice = (text.match(dates) ?? []).length > 1;
  // A label with nothing filled in is one only where it could not be the heading of a column.
  const labelled =
    text.search(dates) >= 0 ||
    /:|^(advice|issued|amendment|supp)|\(supp/i.test(text) ||
    /^effective (for|on|with)\b/i.test(text) ||
    /advice/i.test(text);
  return (
    key.test(text) && labelled && (others.length <= 1 || (twice && others.length < 9 && !/\b\p{Ll}{4}/u.test(rest)))
  );
}

/** A line of a header or footer that dates the sheet or says on whose authority it stands. It is no sentence of the text. */
export function isStampLine(ways: Ways, text: string): boolean {
  if (text.length > 400 || hasAmount(text)) return false;
  // Captions in brackets may head a list of the sheet's approvals.
  const { label } = patternsOf(ways);
  if (/^\([^\t]+\)(\t\([^\t]+\))+$/.test(text) && text.split("\t").every((cell) => cell.search(label) === 1))
    return true;
  return [text.replace(/\t/g, " "), ...text.split("\t")].some((each) => isStampText(ways, each));
}
