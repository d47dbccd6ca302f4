import { OPTIONAL } from "../../book/forms.ts";
import type { Line } from "../../files/source/lines.ts";
import { claim, type Frame, fieldText, inColumn, spanAt, unclaimed } from "./frame.ts";
import { claimDates } from "./frame-dates.ts";
import { ISSUED_BY, JOB } from "./stamp.ts";
import { LABELLED, type Ways } from "./ways.ts";
import { frameText, UTILITY } from "./zones.ts";

const NUMBER = String.raw`(?:(?!no\b)[a-z]{1,5}[ .-]?)?\d(?:[\w./-]*\w)?(?:,\d{3}\b(?!-))?(?:-$)?`;
const ADVICE = `${NUMBER}(?: (?:supplemental|substitute|amended))?`;
/** A standing docket counts its proceedings after its number, as in `G-9, Sub 837` or `37394 GCA 165`. */
const PROCEEDING = String.raw`(?:,? (?:sub|gca|fac)[ -]?\d+[a-z]?\b)?`;
const NUMBERS = `${NUMBER}${PROCEEDING}(?:(?: ?,|,? and|,? &) (?=[a-z]{0,5}-?\\d+-)${NUMBER}${PROCEEDING})*`;
/** A docket's number that has wrapped away from its label. */
const DOCKET = /\b[a-z]{0,4}\d*-?\d+-[a-z\d]+-[\w-]*\w/gi;

/** A cell that holds only a number, or the end of a label and its number. */
const UNDER_LABEL = new RegExp(String.raw`(?<=^|\t)(?:(?:number|no\.?):? )?(${NUMBER})(?=$|\t)`, "gid");

/** A cell with only the utility's initials, a year, a month and a count is the filing's number: `RGC/W24-09-01`. */
const OWN_NUMBER = /(?<=^|\t)[A-Z]{2,4}\/[A-Z]?\d\d-\d\d-\d\d[A-Z]?(?=$|\t)/;

function claimNumbers(ways: Ways, frame: Frame): void {
  for (const name of LABELLED) {
    const value = name === "advice" ? ADVICE : name === "supplement" ? String.raw`\d{1,4}\b` : NUMBERS;
    for (const line of frame.lines) {
      const text = unclaimed(frame, line);
      for (const { index: label, indices } of text.matchAll(
        new RegExp(String.raw`${ways.labels[name]}(?:[ :#/]{0,3}\t?[ :#]{0,2}(${value}))?`, "gid"),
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
        (each) => above && !/\d/.test(above.text) && new RegExp(`^[(]?${ways.labels[each]}`, "i").test(above.text),
      );
      if (name) claim(frame, line, name, { from, to });
    }
  }
  for (const line of frame.lines) {
    const own = fieldText(frame, "advice") ? null : OWN_NUMBER.exec(unclaimed(frame, line));
    if (own) claim(frame, line, "advice", { from: own.index, to: own.index + own[0].length });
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
const NO_NAME =
  /\b(gas|date|effective|issued|submitted|advice|authority|order|commission|affairs|regulatory|rates|office|box|title)\b/i;
/** What follows the name of a town or a street. */
const ADDRESS = /^,? (?:[A-Z]{2}|\p{Lu}\p{L}+(?: \p{Lu}\p{L}+)?),? +\d{5}\b|^ \d/u;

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
          NO_NAME.test(name) ||
          ADDRESS.test(frameText(place.line).slice(place.from + name.length)) ||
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
