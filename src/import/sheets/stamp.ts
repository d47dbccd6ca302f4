import { type CalendarDate, tryDate } from "../../core/date.ts";
import { hasMoney } from "../../files/source/phrases.ts";

/** What a sheet's footer says. */
export interface SourceStamp {
  advice?: string;
  issued?: CalendarDate;
  effective?: CalendarDate;
  authority?: { order: string; docket: string };
  signer?: string;
  /** A year has two digits, or the dates stand apart from their labels and the earlier was taken for the issue date. */
  guessed: boolean;
}

const DATE = String.raw`\b[a-z]{3,9}\.? \d\d?(?:st|nd|rd|th)?, ?\d{4}|\b\d\d?/\d\d?/(?:\d{4}|\d\d\b)|\b\d{4}-\d\d-\d\d\b|\b\d\d?[- ][a-z]{3,9}[- ]\d{4}`;
const ISSUED = "issued(?: on| date)?|issue date|date (?:of issue|issued|filed|submitted)|filed(?=:| \\w+\\.? \\d| \\d)";
const EFFECTIVE =
  "effective(?: date)?(?: (?:for|with|on|and|&|or|after|services?|bills|rendered|meter|readings?)){0,9}";
const AUTHORITY = /order (?:no\.? ?)?([\w-]+),? (?:in )?docket (?:no\.? ?)?([\w-]+)/i;
const SUFFIX = "(?: (?:supplemental|substitute|amended))?";
const ADVICE = new RegExp(
  String.raw`\badvice(?: letter)?(?: no\.?| number| #)?:? ?((?:[a-z]{1,5}[ -]?)?\d[\w./-]*${SUFFIX})`,
  "i",
);
const LOOSE_ADVICE = new RegExp(String.raw`\b\d{2,4}-\d{1,3}(?:-?[a-z]{1,2})?\b${SUFFIX}`, "i");
const JOB =
  /\b(?:(?:sr\.|senior|executive|general) )?(?:vice[- ]president|v\.p\.|president|manager|director|treasurer|chief)[^\t\n]{0,70}/i;
const LABELS = new RegExp(
  String.raw`\b(?:${ISSUED}|${EFFECTIVE}|advice(?: letter)?|no|number|date|decision|resolution|docket|case)\b`,
  "gi",
);

const SHORT_YEAR = /(?<=\b\d\d?\/\d\d?\/)\d\d\b/g;
const DATES = new RegExp(DATE, "gi");

function isStampText(text: string): boolean {
  if (/^\(?to be inserted|^(?:issued by|by\b ?[:_]|by$)|^\*? ?(?:issued )?by (?:authority|order) of/i.test(text))
    return text.split(" ").length < 20;
  const rest = text.replace(DATES, "").replace(ADVICE, "").replace(LOOSE_ADVICE, "");
  const keyed = /\b(issued?|effective|advice|date (filed|submitted))\b/i.test(text);
  return (
    keyed &&
    /^[\p{Lu}\d]/u.test(text) &&
    !/\d{4}\.$/.test(text) &&
    !/\p{L}{3}/u.test(rest.replace(LABELS, "").replace(/\bopening\b/i, ""))
  );
}

/** A line of a footer: labels, dates and numbers, and no sentence. */
export function isStampLine(text: string): boolean {
  return (
    text.length < 300 &&
    !hasMoney(text) &&
    (isStampText(text.replace(/\t/g, " ")) || text.split("\t").some(isStampText))
  );
}

export function readStamp(typed: readonly string[]): SourceStamp {
  const lines = typed.map((line) => line.replace(SHORT_YEAR, (year) => `${year < "70" ? 20 : 19}${year}`));
  const text = lines.join(" ").replace(/\s+/g, " ");
  const after = (label: string, within = text): CalendarDate | undefined =>
    tryDate(new RegExp(String.raw`\b(?:${label}):? ?(${DATE})`, "i").exec(within.replace(/\t/g, " "))?.[1] ?? "");
  const dates = [...new Set((text.match(DATES) ?? []).flatMap((each) => tryDate(each) ?? []))].sort();
  let [issued, effective] = [after(ISSUED), after(EFFECTIVE)];
  const [wantsIssued, wantsEffective] = [
    new RegExp(String.raw`\b(${ISSUED})\b(?! by)`, "i").test(lines.join("\n")),
    /\beffective/i.test(text),
  ];
  const loose = dates.filter((date) => date !== issued && date !== effective);
  const twice = (text.match(DATES) ?? []).length === 2 && dates.length === 1 ? dates[0] : undefined;
  const other = loose.length === 1 ? loose[0] : twice;
  // With both labels in one row and both dates in the next, a date may only seem to follow its label.
  const labelled = [ISSUED, EFFECTIVE].every((label) => lines.some((line) => after(label, line)));
  const crossed = !labelled && (issued ?? other ?? "") > (effective ?? other ?? "");
  const sorted = wantsIssued && wantsEffective && dates.length === 2 && (crossed || (!issued && !effective));
  const guessed = sorted || lines.join() !== typed.join();
  if (sorted) [issued, effective] = dates;
  if (wantsIssued && (effective || !wantsEffective)) issued ??= other;
  if (wantsEffective && (issued || !wantsIssued)) effective ??= other;

  const undated = text.replace(DATES, "\n");
  const advice =
    ADVICE.exec(undated)?.[1] ??
    (/\badvice\b/i.test(text) ? LOOSE_ADVICE.exec(undated.replace(AUTHORITY, ""))?.[0] : undefined);
  const [, order, docket] = AUTHORITY.exec(text) ?? [];
  const authority = order && docket ? { order, docket } : undefined;
  return {
    advice,
    issued,
    effective,
    authority,
    signer: JOB.exec(lines.join("\n"))?.[0]
      .replace(/ (advice|issued|effective|date)\b.*/i, "")
      .trim(),
    guessed,
  };
}
