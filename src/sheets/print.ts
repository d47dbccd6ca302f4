import { hasOwnFrame } from "../book/forms.ts";
import { lookOf } from "../book/look.ts";
import type { Schedule } from "../book/resolved-schedule.ts";
import { lineageOf, type Tariff } from "../book/tariff.ts";
import type { Finding } from "../core/finding.ts";
import { memoize, once, reusable } from "../core/memo.ts";
import { withFootnotesLast } from "../document/markup/footnotes.ts";
import type { Block } from "../document/model.ts";
import { expand } from "../document/template/expand.ts";
import type { Helper, Source, Surroundings } from "../document/template/values.ts";
import { plainText, words } from "../document/words.ts";
import { chargeTable } from "./charge-table.ts";
import { splitName, valueNamed } from "./figures.ts";
import { followingHelpers } from "./following/names.ts";
import { rateSummary } from "./following/rate-summary.ts";
import type { BookView } from "./following/view.ts";
import { originOf } from "./origin.ts";
import type { Following, PrintedText } from "./printed-text.ts";

export interface PrintedSchedule {
  sheets: PrintedText[];
  /** The other schedules whose figures its text prints, in lower case. */
  reads: Set<string>;
  /** The full name of each figure and date that its text asks for. */
  asked: Set<string>;
  findings: Finding[];
  /** Its text reads more of the book than its figures, such as a picture or the list of sheets. */
  readsBook?: boolean;
}

/** What a text turns out to use, while it is read. */
type Seen = Pick<PrintedSchedule, "reads" | "asked" | "readsBook"> & Pick<PrintedText, "following">;

/** Among a text's `reads`, it stands for every schedule, and for those still to come. */
const ALL_SCHEDULES = "*";

export interface PrintedTariff {
  schedules: ReadonlyMap<string, PrintedSchedule>;
  /** The schedules that this filing may have changed the print of, or removed. */
  reprinted: ReadonlySet<string>;
}

const printed = new WeakMap<Tariff, PrintedTariff>();
const NOTHING: PrintedTariff = { schedules: new Map(), reprinted: new Set() };

/** The text of every sheet as the source gives it. Only what a filing touches is worked out again. */
export function printedTariff(tariff: Tariff): PrintedTariff {
  return (
    printed.get(tariff) ??
    lineageOf(tariff).reduce((before, each) => printed.get(each) ?? printAfter(before, each), NOTHING)
  );
}

function printAfter(before: PrintedTariff, tariff: Tariff): PrintedTariff {
  const schedules = new Map(before.schedules);
  const reprinted = new Set(tariff.touched);
  const touched = new Set([...tariff.touched, ...tariff.lapsed].map((number) => number.toLowerCase()));
  for (const [number, { reads }] of schedules)
    for (const read of reads) if (touched.has(read) || read === ALL_SCHEDULES) reprinted.add(number);
  for (const number of reprinted) {
    const schedule = tariff.schedules.get(number);
    if (schedule) schedules.set(number, printedOnce(tariff, schedule));
    else schedules.delete(number);
  }
  printed.set(tariff, { schedules, reprinted });
  return { schedules, reprinted };
}

/** What a schedule's text can see. `seen` is told each name that it asks for. */
export function surroundingsOf(tariff: Tariff, schedule: Schedule, seen?: Seen, view?: BookView): Surroundings {
  const summary: Helper = (call) => {
    seen?.reads.add(ALL_SCHEDULES);
    return rateSummary(tariff, call);
  };
  const follow = (kind: Following): void => {
    if (seen && seen.following !== "changes") seen.following = kind;
  };
  const noted =
    <Asked, Given>(read: (asked: Asked) => Given) =>
    (asked: Asked): Given => {
      if (seen) seen.readsBook = true;
      return read(asked);
    };
  const helpers: [string, Helper][] = [...followingHelpers(tariff, view, follow), ["rate_summary", summary]];
  const ofBook = new Map(helpers.map(([name, helper]) => [name, noted(helper)]));
  return {
    helpers: new Map([["charges", chargeTable(schedule, tariff.book.settings.unit)], ...ofBook]),
    file: noted(tariff.book.files.bytes),
    lookup(name, place) {
      // A figure of the schedule may have the name of one of these, and then it is meant.
      const helper = schedule.figures.has(name) || schedule.dates.has(name) ? undefined : ofBook.get(name);
      if (helper) return helper({ args: [], options: new Map(), place });
      const [other] = splitName(name);
      if (other !== undefined) seen?.reads.add(other.toLowerCase());
      const value = valueNamed(tariff, name, place, schedule);
      seen?.asked.add(value.tag.name);
      return value;
    },
  };
}

export function readText(text: Source, surroundings: Surroundings = {}): { body: Block[]; findings: Finding[] } {
  const findings: Finding[] = [];
  return { body: withFootnotesLast(expand(text, surroundings, findings), text.place, findings), findings };
}

/** Text that names no figure is the same under every filing. */
const fixedText = memoize((text: Source) => readText(text));

function printSchedule(tariff: Tariff, schedule: Schedule): PrintedSchedule {
  const result: PrintedSchedule = { sheets: [], reads: new Set(), asked: new Set(), findings: [] };
  const seen: Seen = { reads: result.reads, asked: result.asked };
  const surroundings = surroundingsOf(tariff, schedule, seen);
  const title = words(schedule.title, undefined, schedule.terms.title?.place);
  const untitled = [...schedule.sheets.values()].some(({ form }) => hasOwnFrame(tariff.book.forms.get(form ?? "")));
  for (const [sheet, terms] of schedule.sheets) {
    const { text, continued, look, every_filing: everyFiling } = terms;
    seen.following = undefined;
    const origin = originOf(tariff, schedule, [sheet, terms], result.findings);
    const above = result.sheets.at(-1);
    const { body, findings } = text.text.includes("{{") ? readText(text, surroundings) : fixedText(text);
    result.findings.push(...findings);
    result.sheets.push({
      sheet,
      schedule: schedule.number,
      scheduleName: schedule.name,
      title,
      body: above ? carriedOn(above.body, body) : body,
      follows: above !== undefined,
      continued: continued ?? result.sheets.length < schedule.sheets.size - 1,
      look: lookOf(tariff.book.profile.page, origin?.form.look ? { ...origin.form.look, ...look } : look),
      ...(origin && { origin, sized: look?.size !== undefined, untitled: untitled && hasOwnFrame(origin.form) }),
      ...((seen.following || everyFiling) && { following: seen.following ?? "citations", everyFiling }),
      place: text.place,
    });
  }
  return { ...result, readsBook: seen.readsBook };
}

const lastPrint = reusable<PrintedSchedule>();

/** A later reading of the book takes over a schedule's print if the tariff under it has not changed. */
function printedOnce(tariff: Tariff, schedule: Schedule): PrintedSchedule {
  const { settings, profile, forms, order } = tariff.book;
  const print = once(() => printSchedule(tariff, schedule));
  const kept = lastPrint(schedule, [tariff.schedules, settings, profile, forms, order], print);
  return kept.readsBook ? print() : kept;
}

/** A sheet that starts in the middle of a paragraph takes up that paragraph's indentation. */
function carriedOn(above: readonly Block[], body: Block[]): Block[] {
  const [last, first] = [above.findLast((block) => block.kind !== "footnote"), body[0]];
  if (last?.kind !== "paragraph" || first?.kind !== "paragraph" || first.label) return body;
  const unfinished =
    !/[.:!?][)"”’]*$/.test(plainText(last.words.slice(-3))) && /^\p{Ll}/u.test(first.words[0]?.text ?? "");
  return first.continued || unfinished ? body.with(0, { ...first, continued: true, depth: last.depth }) : body;
}
