import { OPTIONAL } from "../../book/forms.ts";
import type { CalendarDate } from "../../core/date.ts";
import type { Line } from "../../files/source/lines.ts";
import { DATE, dateWritten, formatsOf, MONTH_AND_YEAR } from "./dates.ts";
import { cancelWordsIn, oneLine, type TextRange, withoutStretches } from "./designation.ts";
import { ISSUED_BY, isAuthority, JOB } from "./stamp.ts";
import { LABELLED, type Ways } from "./ways.ts";
import { frameText, UTILITY } from "./zones.ts";

/** Some words of a header or footer that a revision may change. */
export interface Field extends TextRange {
  line: Line;
  name: string;
  text: string;
  /** For a date: the formats that would write it so. */
  formats?: string[];
  /** Where its label starts, if that stands before it on its line. */
  label?: number;
}

/** The lines of a header and footer, and the fields found in them so far. */
export interface Frame {
  lines: Line[];
  fields: Field[];
}

export function claim(
  frame: Frame,
  line: Line,
  name: string,
  { from, to }: TextRange,
  more: Partial<Field> = {},
): void {
  const count = frame.fields.filter((field) => field.name.replace(/_\d+$/, "") === name).length;
  const numbered = count > 0 && /^(docket|order|decision|resolution)/.test(name) ? `${name}_${count + 1}` : name;
  frame.fields.push({ line, name: numbered, from, to, text: oneLine(frameText(line).slice(from, to)), ...more });
}

/** A line's text with its fields blanked out. */
export function unclaimed({ fields }: Frame, line: Line): string {
  return withoutStretches(
    frameText(line),
    fields.filter((field) => field.line === line),
  );
}

export function fieldText({ fields }: Frame, name: string): string | undefined {
  return fields.find((field) => field.name === name)?.text;
}

function spanAt(line: Line, offset: number): [number, number] | undefined {
  const cell = frameText(line).slice(0, offset).split("\t").length - 1;
  return line.cells.filter(({ words }) => words.length > 0)[cell]?.span;
}

/** The texts of the cells that stand over or under a place, the nearest first. */
function inColumn(
  { lines }: Frame,
  line: Line,
  offset: number,
  step: 1 | -1,
): { line: Line; from: number; text: string }[] {
  const [left = 0, right = 0] = spanAt(line, offset) ?? [];
  return [1, 2].flatMap((distance) => {
    const other = lines[lines.indexOf(line) + step * distance];
    const cells = other ? [...frameText(other).matchAll(/[^\t]+/g)] : [];
    return cells.flatMap(({ 0: text, index: from }) => {
      const [start = 0, end = 0] = (other && spanAt(other, from)) ?? [];
      const placeless = right === 0 && cells.length === 1 && !frameText(line).includes("\t");
      return other && (placeless || (start < right && left < end)) ? [{ line: other, from, text }] : [];
    });
  });
}

type DateName = "issued" | "effective" | "order_date" | "canceled_issued" | "canceled_effective";

/** The last label in a text that no date has followed yet. */
function labelIn(ways: Ways, text: string): { name: DateName; at: number } | undefined {
  const { labels } = ways;
  const cites = /\b(order|entr(y|ies)|case|docket|decision|authority)\b/i.test(text) || /\bdated\b/.test(text);
  const named: [DateName, string][] = [
    ["issued", `(?<!(?:order|entry|decision) )${labels.issued}(?! (?:by|in|under|pursuant))`],
    ["effective", labels.effective],
    [cites ? "order_date" : "issued", String.raw`\bdated\b`],
    ["order_date", String.raw`\b(?:order|entry|decision)\b[^\t]*$|\border date\b`],
  ];
  const found = named.flatMap(([name, label]) =>
    [...text.matchAll(new RegExp(label, "gi"))].map(({ index }) => ({ name, at: index })),
  );
  const last = found.sort((a, b) => a.at - b.at).at(-1);
  // An order may have several dates, but only within its own cell.
  const answered = new RegExp(last?.name === "order_date" ? String.raw`${DATE}[^\t]*\t` : DATE, "i");
  if (!last || answered.test(text.slice(last.at))) return undefined;
  // A cancel line may date the revision that it cancels.
  const sentence = text.slice(0, last.at).replace(/^.*(\t|\bthis\b|\d\. )/is, "");
  if (last.name === "order_date" || cancelWordsIn(ways, sentence).length === 0) return last;
  return { ...last, name: last.name === "issued" ? "canceled_issued" : "canceled_effective" };
}

/** Gives whether a date had to be guessed: it stands apart from its label, and the earlier was taken for the issue date. */
function claimDates(ways: Ways, frame: Frame): boolean {
  const loose: { line: Line; at: TextRange; date?: CalendarDate; formats: string[] }[] = [];
  for (const line of frame.lines) {
    for (const { 0: text, index: from } of unclaimed(frame, line).matchAll(new RegExp(DATE, "gi"))) {
      const [at, formats] = [{ from, to: from + text.length }, formatsOf(text)];
      // Text recognition runs labels together, so one with an advice number after it may not be this date's.
      const before = frameText(line).slice(0, from);
      const label = labelIn(ways, before);
      const beside = label && !new RegExp(ways.labels.advice, "i").test(before.slice(label.at)) ? label : undefined;
      // A label may start on the line above.
      const lead = frameText(line).slice(0, from).replace(/^.*\t/, "");
      const above = spanAt(line, from)
        ? inColumn(frame, line, from, -1)
            .map((cell) => labelIn(ways, `${cell.text} ${lead}`))
            .find(Boolean)
        : undefined;
      const name = (beside ?? above)?.name;
      if (name) claim(frame, line, name, at, { formats, label: beside?.at });
      else loose.push({ line, at, date: dateWritten(text), formats });
    }
  }
  // Some sheets take effect with the bills of a month.
  for (const line of frame.lines) {
    const month = new RegExp(MONTH_AND_YEAR, "i").exec(unclaimed(frame, line));
    const label = month && labelIn(ways, frameText(line).slice(0, month.index));
    const at = month && { from: month.index, to: month.index + month[0].length };
    if (month && at && label?.name.endsWith("effective") && !fieldText(frame, label.name))
      claim(frame, line, label.name, at, { formats: formatsOf(month[0]), label: label.at });
  }
  const all = frame.lines.map(frameText).join("\n");
  const wanted = (["issued", "effective"] as const).filter(
    (name) => !fieldText(frame, name) && new RegExp(`${ways.labels[name]}(?! (?:by|in|under|pursuant))`, "i").test(all),
  );
  const dated = loose
    .filter(({ date }) => date)
    .sort((a, b) => Number((a.date ?? "") > (b.date ?? "")) - Number((a.date ?? "") < (b.date ?? "")));
  const paired = dated.length === wanted.length ? dated : [];
  for (const each of loose) {
    const name =
      wanted[paired.indexOf(each)] ?? (isAuthority(all.split("\n").find(isAuthority) ?? "") ? "order_date" : undefined);
    if (name) claim(frame, each.line, name, each.at, { formats: each.formats });
  }
  return paired.length === 2 && paired[0]?.date !== paired[1]?.date;
}

const NUMBER = String.raw`(?:(?!no\b)[a-z]{1,5}[ .-]?)?\d(?:[\w./-]*\w)?(?:,\d{3}\b(?!-))?(?:-$)?`;
const ADVICE = `${NUMBER}(?: (?:supplemental|substitute|amended))?`;
const NUMBERS = `${NUMBER}(?:(?: ?,|,? and|,? &) (?=[a-z]{0,5}-?\\d+-)${NUMBER})*`;
/** A docket's number that has wrapped away from its label. */
const DOCKET = /\b[a-z]{0,4}\d*-?\d+-[a-z\d]+-[\w-]*\w/gi;

/** A cell that holds only a number, or the end of a label and its number. */
const UNDER_LABEL = new RegExp(String.raw`(?<=^|\t)(?:(?:number|no\.?):? )?(${NUMBER})(?=$|\t)`, "gid");

function claimNumbers(ways: Ways, frame: Frame): void {
  for (const name of LABELLED) {
    const value = name === "advice" ? ADVICE : name === "supplement" ? String.raw`\d{1,4}\b` : NUMBERS;
    for (const line of frame.lines) {
      const text = unclaimed(frame, line);
      for (const { index: label, indices } of text.matchAll(
        new RegExp(String.raw`${ways.labels[name]}(?:[ :#]{0,3}\t?[ :#]{0,2}(${value}))?`, "gid"),
      )) {
        const [from, to] = indices?.[1] ?? [];
        if (from !== undefined && to !== undefined && !/^\p{Ll}+ /u.test(text.slice(from, to)))
          claim(frame, line, name, { from, to }, { label });
      }
    }
  }
  frame.lines.forEach((line, at) => {
    // A sentence may break between a label and its number, or within the number.
    const [above, first] = [frame.lines[at - 1], /^#?([\w-]*\w)(?=[., ]|$)/d.exec(unclaimed(frame, line))];
    const [from, to] = first?.indices?.[1] ?? [];
    if (!above || from === undefined || to === undefined) return;
    const broken = frame.fields.find((field) => field.line === above && field.text.endsWith("-"));
    const name = (["docket", "order"] as const).find((each) =>
      new RegExp(`${ways.labels[each]}[ #]*$`, "i").test(frameText(above)),
    );
    if (broken || (name && /\d/.test(first?.[0] ?? ""))) claim(frame, line, name ?? "docket", { from, to });
  });
  for (const line of frame.lines) {
    for (const { indices } of unclaimed(frame, line).matchAll(UNDER_LABEL)) {
      const [from = 0, to = 0] = indices?.[1] ?? [];
      const [above] = spanAt(line, from) ? inColumn(frame, line, from, -1) : [];
      const name = LABELLED.find(
        (each) => above && !/\d/.test(above.text) && new RegExp(`^${ways.labels[each]}`, "i").test(above.text),
      );
      if (name) claim(frame, line, name, { from, to });
    }
  }
  const labelled = frame.lines.find((line) => new RegExp(ways.labels.advice, "i").test(frameText(line)));
  for (const line of labelled && !fieldText(frame, "advice") ? frame.lines.slice(frame.lines.indexOf(labelled)) : []) {
    const loose = /(?<![\w.-])\d{2,4}-\d{1,3}(?:-?[a-z]{1,2})?\b(?: (?:supplemental|substitute|amended))?/i.exec(
      unclaimed(frame, line),
    );
    if (loose && !fieldText(frame, "advice"))
      claim(frame, line, "advice", { from: loose.index, to: loose.index + loose[0].length });
  }
  frame.lines.forEach((line, at) => {
    const cites = frame.lines
      .slice(Math.max(at - 1, 0), at + 1)
      .some((each) => /\b(docket|case|order)s?\b/i.test(frameText(each)));
    for (const { 0: text, index: from } of cites ? unclaimed(frame, line).matchAll(DOCKET) : [])
      if (/[a-z]/i.test(text)) claim(frame, line, "docket", { from, to: from + text.length });
  });
}

const NAME = /^(?:\p{Lu}[\p{L}'’.-]* ){1,3}\p{Lu}[\p{L}'’-]+(?:,? (?:Jr|Sr|II|III)\b\.?)?/u;

function claimSigner(frame: Frame, footer: readonly Line[]): void {
  for (const line of footer) {
    const signed = /\/s\/[^\t,]*/i.exec(unclaimed(frame, line));
    if (signed) claim(frame, line, "signature", { from: signed.index, to: signed.index + signed[0].trimEnd().length });
    const job = JOB.exec(unclaimed(frame, line));
    const title = job?.[0]
      .replace(/\s{2,}.*| (advice|issued|effective|date)\b.*|, (?:[^,]*\b(?:gas|company|inc)\b|\d).*/i, "")
      .trimEnd();
    if (job && title && !fieldText(frame, "signer_title"))
      claim(frame, line, "signer_title", { from: job.index, to: job.index + title.length });
  }
  for (const line of footer) {
    for (const { 0: cell, index } of frameText(line).matchAll(/[^\t]+/g)) {
      const by = ISSUED_BY.exec(cell);
      if (!by || /^\p{Ll}/u.test(cell) || fieldText(frame, "signer")) continue;
      const end = index + by.index + by[0].length;
      const next = end + (/^[\s_]*/.exec(frameText(line).slice(end))?.[0].length ?? 0);
      for (const place of [{ line, from: next }, ...inColumn(frame, line, index, 1)]) {
        const name = NAME.exec(unclaimed(frame, place.line).slice(place.from))?.[0];
        if (
          !name ||
          UTILITY.test(name) ||
          /\b(gas|date|effective|issued|submitted|advice)\b/i.test(name) ||
          fieldText(frame, "signer")
        )
          continue;
        claim(frame, place.line, "signer", { from: place.from, to: place.from + name.length });
      }
    }
  }
}

/** A label that was filed with nothing after it is the place for a revision's date or number. */
function claimEmpty({ labels }: Ways, frame: Frame): void {
  for (const name of ["issued", "effective", "advice"] as const) {
    const alone = new RegExp(String.raw`(?<=^|\t)${labels[name]}(?: date)?(?: ?:|(?<=no)\.|(?<=no\.))(?=$|\t)`, "i");
    for (const line of frame.lines) {
      const found = fieldText(frame, name) === undefined && alone.exec(frameText(line));
      const end = found ? found.index + found[0].length : 0;
      if (found) claim(frame, line, name, { from: end, to: end }, { label: found.index });
    }
  }
  // Many filings have no decision or resolution, and the form keeps their places for those that do.
  for (const name of ["decision", "resolution"] as const) {
    const alone = new RegExp(String.raw`(?<=^|\t)${labels[name]}[.:]{0,2}(?=$|\t)`, "i");
    const line = fieldText(frame, name) === undefined && frame.lines.find((each) => alone.test(frameText(each)));
    const found = line && alone.exec(frameText(line));
    const end = found ? found.index + found[0].length : 0;
    if (line && found) claim(frame, line, `${name} ${OPTIONAL}`, { from: end, to: end }, { label: found.index });
  }
}

/** Finds the dates, the numbers of advice, docket and order, and the signer. Gives whether the dates are a guess. */
export function claimStamp(ways: Ways, frame: Frame, footer: readonly Line[]): boolean {
  const guessed = claimDates(ways, frame);
  claimNumbers(ways, frame);
  claimSigner(frame, footer);
  claimEmpty(ways, frame);
  return guessed;
}
