import type { CalendarDate } from "../../core/date.ts";
import type { Line } from "../../files/source/lines.ts";
import { DATE, dateWritten, formatsOf, MONTH_AND_YEAR } from "./dates.ts";
import { cancelWordsIn, type TextRange } from "./designation.ts";
import { claim, type Frame, fieldText, inColumn, spanAt, unclaimed } from "./frame.ts";
import { isAuthority, UPDATED } from "./stamp.ts";
import type { Ways } from "./ways.ts";
import { frameText } from "./zones.ts";

type DateName = "issued" | "effective" | "order_date" | "canceled_issued" | "canceled_effective";

/** These words date a sheet even without "Effective", as in "For meter readings on and after". */
const ON_AND_AFTER = /\bon (?:and|or) after:?\s*$/i;

const REVISED_IN = new RegExp(String.raw`(?<=^|\t)rev(?:ised|\.)?:? (${MONTH_AND_YEAR}|\d\d?/\d{4})(?=$|\t)`, "id");

/** The last label in a text that no date has followed yet. */
function labelIn(ways: Ways, text: string): { name: DateName; at: number } | undefined {
  const { labels } = ways;
  const cites = /\b(order|entr(y|ies)|case|docket|decision|authority)\b/i.test(text) || /\bdated\b/.test(text);
  const named: [DateName, string][] = [
    ["issued", `(?<!(?:order|entry|decision) )${labels.issued}(?! (?:by|in|under|pursuant))`],
    ["effective", labels.effective],
    [cites ? "order_date" : "issued", String.raw`\bdated\b`],
    ["order_date", String.raw`\b(?:order|entry|decision|ordinance)\b[^\t]*$|\border date\b|\badopted:?\s*$`],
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

/** The label of a date that starts at a place: before it, starting on the line above, or going on below. */
function labelAt(ways: Ways, frame: Frame, line: Line, from: number): { name: DateName; at?: number } | undefined {
  const before = frameText(line).slice(0, from);
  const label = labelIn(ways, before);
  // Text recognition runs labels together, so one with an advice number after it may not be this date's.
  if (label && !new RegExp(ways.labels.advice, "i").test(before.slice(label.at))) return label;
  if (!spanAt(line, from)) return undefined;
  const lead = before.replace(/^.*\t/, "");
  const over = inColumn(frame, line, from, -1);
  // In a list of approvals, only the top row is this revision's.
  if (lead === "" && new RegExp(`^${DATE}$`, "i").test(over[0]?.text ?? "")) return undefined;
  const above = over.map(({ text }) => `${text} ${lead}`);
  const start = /[^\t]+\t?$/.exec(before);
  const [rest] = start ? inColumn(frame, line, start.index, 1) : [];
  const split = start && rest && /^date:?$/i.test(rest.text) ? [`${start[0].trim()} ${rest.text}`] : [];
  const found = [...split, ...above].map((text) => labelIn(ways, text)).find(Boolean);
  return found && { name: found.name };
}

/** A date that a line's end breaks. Its revision prints whole where its end stood. */
function claimWrapped(ways: Ways, frame: Frame): void {
  frame.lines.forEach((line, at) => {
    for (const { 0: cell, index } of unclaimed(frame, line).matchAll(/[^\t]+/g)) {
      const next = frame.lines[at + 1];
      if (!next || !/(\p{L}|\d,)$/u.test(cell)) continue;
      const below = inColumn(frame, line, index, 1).filter((each) => each.line === next);
      for (const { from, text } of [...below, { from: 0, text: frameText(next).replace(/\t.*/, "") }]) {
        const date = [...`${cell} ${text}`.matchAll(new RegExp(DATE, "gi"))].find(
          (each) => each.index < cell.length && each.index + each[0].length > cell.length,
        );
        const label = date && labelAt(ways, frame, line, index + date.index);
        if (!date || !label) continue;
        const to = from + date.index + date[0].length - cell.length - 1;
        claim(frame, line, "wrapped", { from: index + date.index, to: index + cell.length }, { text: "" });
        claim(frame, next, label.name, { from, to }, { text: date[0], formats: formatsOf(date[0]) });
        break;
      }
    }
  });
}

/** Dates whose meaning the book was told. A sheet has one date of each kind, though it may print it twice. */
function claimTold(ways: Ways, frame: Frame): void {
  for (const { kind, lead } of ways.dates)
    for (const line of frame.lines)
      for (const { 0: text, index: from } of unclaimed(frame, line).matchAll(
        new RegExp(`${DATE}|${MONTH_AND_YEAR}`, "gi"),
      )) {
        const free = dateWritten(fieldText(frame, kind) ?? text) === dateWritten(text);
        if (free && lead.test(frameText(line).slice(0, from)))
          claim(frame, line, kind, { from, to: from + text.length }, { formats: formatsOf(text) });
      }
}

/** Gives whether a date had to be guessed: it stands apart from its label, and the earlier was taken for the issue date. */
export function claimDates(ways: Ways, frame: Frame): boolean {
  const loose: { line: Line; at: TextRange; date?: CalendarDate; formats: string[] }[] = [];
  for (const line of frame.lines) {
    for (const { 0: text, index: from } of unclaimed(frame, line).matchAll(new RegExp(DATE, "gi"))) {
      const [at, formats] = [{ from, to: from + text.length }, formatsOf(text)];
      const label = labelAt(ways, frame, line, from);
      if (label) claim(frame, line, label.name, at, { formats, label: label.at });
      else if (ON_AND_AFTER.test(frameText(line).slice(0, from))) claim(frame, line, "effective", at, { formats });
      else loose.push({ line, at, date: dateWritten(text), formats });
    }
  }
  claimWrapped(ways, frame);
  // Some sheets take effect with the bills of a month.
  for (const line of frame.lines) {
    const month = new RegExp(MONTH_AND_YEAR, "i").exec(unclaimed(frame, line));
    const label = month && labelAt(ways, frame, line, month.index);
    const at = month && { from: month.index, to: month.index + month[0].length };
    if (month && at && label?.name.endsWith("effective") && !fieldText(frame, label.name))
      claim(frame, line, label.name, at, { formats: formatsOf(month[0]), label: label.at });
    // A mark such as "Rev. 06/2024" is the month in which the sheet was last issued.
    const [from, to] = REVISED_IN.exec(unclaimed(frame, line))?.indices?.[1] ?? [];
    if (from !== undefined && to !== undefined && !fieldText(frame, "issued"))
      claim(frame, line, "issued", { from, to }, { formats: formatsOf(frameText(line).slice(from, to)) });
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
    const isUpdate = UPDATED.test(frameText(each.line).slice(0, each.at.from)) && !fieldText(frame, "issued");
    if (isUpdate) claim(frame, each.line, "issued", each.at, { formats: each.formats });
    else if (name) claim(frame, each.line, name, each.at, { formats: each.formats });
  }
  claimTold(ways, frame);
  return paired.length === 2 && paired[0]?.date !== paired[1]?.date;
}
