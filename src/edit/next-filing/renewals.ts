import { type Book, filingNamed } from "../../book/book.ts";
import type { Filing } from "../../book/filing.ts";
import type { Schedule } from "../../book/resolved-schedule.ts";
import { tariffAt } from "../../book/tariff.ts";
import { addDays, addMonths, type CalendarDate, formatDate } from "../../core/date.ts";
import type { Place } from "../../core/finding.ts";
import { monthsBetween } from "../../core/months.ts";
import { withFiles } from "../change-book.ts";
import { editedSchedule, notesOn, type Setting, sheetMarks, sheetText } from "../filing-files.ts";

/** A schedule or charge that would have run out, and is given its next term. */
export interface Renewal {
  schedule: string;
  charge: string | null;
  was: CalendarDate;
  expires: CalendarDate;
  /** The sheets whose words state the term. */
  sheets: string[];
}

/** A longer term is a pilot's, which is not renewed as a matter of course. */
const LONGEST_TERM = 12;

/** The same day so many months on. */
export function movedDay(day: CalendarDate, months: number): CalendarDate {
  const month = addMonths(day.slice(0, 7), months);
  return [`${month}${day.slice(7)}`, addDays(`${addMonths(month, 1)}-01`, -1)].sort()[0] as CalendarDate;
}

/** A date as sheets type it, over a line break or not. */
function typedDate(day: CalendarDate): RegExp {
  return new RegExp(formatDate(day).replace(/ /g, "(\\s+)"), "g");
}

function withDate(text: string, from: CalendarDate, to: CalendarDate): string {
  const [month, day, year] = formatDate(to).split(" ");
  return text.replace(typedDate(from), (_, first: string, second: string) => `${month}${first}${day}${second}${year}`);
}

/** Each day of the old term's two, with the one that takes its place. */
type Moves = [from: CalendarDate, to: CalendarDate][];

function termAfter(book: Book, last: Filing, draft: Filing, expires: CalendarDate, place: Place | undefined): Moves {
  const owner = book.filings.find(({ folder }) => place?.file.startsWith(`${folder}/`));
  const began = (owner && !owner.terms.opening ? owner : last).terms.effective;
  const after = addDays(expires, 1);
  const months = monthsBetween(began, after);
  const next = addDays(movedDay(after, months), -1);
  if (expires >= draft.effective || months < 1 || months > LONGEST_TERM || next < draft.effective) return [];
  return [
    [expires, next],
    [began, draft.effective],
  ];
}

/** Only a paragraph that names the term's last day speaks of the term. */
function restatedText(text: string, moves: Moves): string {
  const ends = moves[0]?.[0] ?? "";
  return text
    .split(/(\n\s*\n)/)
    .map((paragraph) =>
      typedDate(ends).test(paragraph)
        ? moves.reduce((each, [from, to]) => withDate(each, from, to), paragraph)
        : paragraph,
    )
    .join("");
}

function renewalsIn(
  book: Book,
  last: Filing,
  draft: Filing,
  schedule: Schedule,
  set: ReadonlySet<string>,
): [Renewal[], Setting[]] {
  const { number, terms } = schedule;
  const charges = [...(terms.charges ?? [])].flatMap(([name, own]) =>
    own && set.has(name) ? [[name, own] as const] : [],
  );
  const renewals: Renewal[] = [];
  const settings: Setting[] = [];
  const texts = new Map<string, string>();
  for (const [charge, { expires, places }] of [[null, terms] as const, ...charges]) {
    const moves = expires ? termAfter(book, last, draft, expires, places.expires) : [];
    if (!moves[0]) continue;
    const [was, next] = moves[0];
    settings.push([[...(charge ? ["charges", charge] : []), "expires"], next]);
    const dates = [...schedule.dates].filter(([name]) => terms.values?.has(name));
    for (const [name, { value }] of dates.some(([, date]) => date.value === was) ? dates : []) {
      const moved = moves.find(([from]) => from === value)?.[1];
      if (moved) settings.push([["values", name], moved]);
    }
    const sheets = [...schedule.sheets].flatMap(([sheet, { text }]) => {
      const present = texts.get(sheet) ?? text.text;
      const restated = restatedText(present, moves);
      if (restated === present) return [];
      texts.set(sheet, restated);
      return sheet;
    });
    renewals.push({ schedule: number, charge, was, expires: next, sheets });
  }
  for (const [sheet, text] of texts) {
    // The symbol that the author gave the same change last time.
    const term = text.split(/\n\s*\n/).filter((each) => renewals.some(({ expires }) => typedDate(expires).test(each)));
    const marks = book.filings.flatMap((filing) =>
      filing === draft ? [] : (notesOn(filing, number, sheet)?.marks ?? []),
    );
    const mark = marks.findLast(({ at, through }) => !through && term.join().replace(/\s+/g, " ").includes(at));
    settings.push(...sheetText(book, draft, number, sheet, text), ...(mark ? [sheetMarks(sheet, [mark])] : []));
  }
  return [renewals, settings];
}

/** Gives what the filing will set its next term, where the last one ends before the filing takes effect. */
export async function renewTerms(
  book: Book,
  advice: string,
  lastAdvice: string,
  figures: readonly { schedule: string; name: string }[],
): Promise<{ book: Book; renewals: Renewal[] }> {
  const [draft, last] = [filingNamed(book, advice), filingNamed(book, lastAdvice)];
  const { schedules } = tariffAt(book, draft);
  const files = new Map<string, Uint8Array>();
  const renewals: Renewal[] = [];
  for (const number of new Set(figures.map(({ schedule }) => schedule))) {
    const schedule = schedules.get(number);
    const set = new Set(figures.flatMap((each) => (each.schedule === number ? each.name.replace(/\..*/, "") : [])));
    if (!schedule) continue;
    const [own, settings] = renewalsIn(book, last, draft, schedule, set);
    renewals.push(...own);
    if (settings.length > 0) files.set(...editedSchedule(book, draft, number, settings));
  }
  return { book: files.size > 0 ? await withFiles(book, files) : book, renewals };
}
