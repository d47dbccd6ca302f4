import { hasOwnFrame } from "../book/forms.ts";
import { lookOf } from "../book/look.ts";
import type { Schedule } from "../book/resolve.ts";
import { lineageOf, type Tariff } from "../book/tariff.ts";
import type { Finding, Place } from "../core/finding.ts";
import { memoize } from "../core/memo.ts";
import { withFootnotesLast } from "../document/markup/footnotes.ts";
import type { Block, SheetLook, Word } from "../document/model.ts";
import { expand } from "../document/template/expand.ts";
import type { Source, Surroundings } from "../document/template/values.ts";
import { plainText, words } from "../document/words.ts";
import { chargeTable } from "./charge-table.ts";
import { splitName, valueNamed } from "./figures.ts";
import { type Origin, originOf } from "./origin.ts";

/** What a sheet says, without its designation and footer. */
export interface Print {
  sheet: string;
  schedule: string;
  /** `Schedule 101` or `Rule 14`. */
  scheduleName: string;
  title: Word[];
  body: Block[];
  /** Whether its schedule has a sheet before it, and one after it. Neither makes it a new revision. */
  follows: boolean;
  continued: boolean;
  /** Its own over the profile's. A change of it makes no new revision either. */
  look?: SheetLook;
  /** Its own look sets the size of its type. */
  sized?: boolean;
  origin?: Origin;
  /** Its title is a part of its text, as it was filed, so the schedule's name and title are not printed above it. */
  untitled?: boolean;
  place: Place;
}

export interface SchedulePrint {
  sheets: Print[];
  /** The other schedules whose figures its text prints, in lower case. */
  reads: Set<string>;
  /** The full name of each figure and date that its text asks for. */
  asked: Set<string>;
  findings: Finding[];
}

export interface TariffPrint {
  schedules: ReadonlyMap<string, SchedulePrint>;
  /** The schedules that this filing may have changed the print of, or removed. */
  reprinted: ReadonlySet<string>;
}

const printed = new WeakMap<Tariff, TariffPrint>();
const NOTHING: TariffPrint = { schedules: new Map(), reprinted: new Set() };

/** The text of every sheet as the source gives it. Only what a filing touches is worked out again. */
export function printOf(tariff: Tariff): TariffPrint {
  return (
    printed.get(tariff) ??
    lineageOf(tariff).reduce((before, each) => printed.get(each) ?? printAfter(before, each), NOTHING)
  );
}

function printAfter(before: TariffPrint, tariff: Tariff): TariffPrint {
  const schedules = new Map(before.schedules);
  const reprinted = new Set(tariff.touched);
  const touched = new Set([...tariff.touched, ...tariff.lapsed].map((number) => number.toLowerCase()));
  for (const [number, { reads }] of schedules) for (const read of reads) if (touched.has(read)) reprinted.add(number);
  for (const number of reprinted) {
    const schedule = tariff.schedules.get(number);
    if (schedule) schedules.set(number, printSchedule(tariff, schedule));
    else schedules.delete(number);
  }
  printed.set(tariff, { schedules, reprinted });
  return { schedules, reprinted };
}

/** What a schedule's text can see. `seen` is told each name that it asks for. */
export function surroundingsOf(
  tariff: Tariff,
  schedule: Schedule,
  seen?: Pick<SchedulePrint, "reads" | "asked">,
): Surroundings {
  return {
    helpers: new Map([["charges", chargeTable(schedule, tariff.book.settings.unit)]]),
    file: tariff.book.files.bytes,
    lookup(name, place) {
      const [other] = splitName(name);
      if (other !== undefined) seen?.reads.add(other.toLowerCase());
      const value = valueNamed(tariff, name, place, schedule);
      seen?.asked.add(value.tag.name);
      return value;
    },
  };
}

function readText(text: Source, surroundings: Surroundings = {}): { body: Block[]; findings: Finding[] } {
  const findings: Finding[] = [];
  return { body: withFootnotesLast(expand(text, surroundings, findings), text.place, findings), findings };
}

/** Text that names no figure is the same under every filing. */
const fixedText = memoize((text: Source) => readText(text));

function printSchedule(tariff: Tariff, schedule: Schedule): SchedulePrint {
  const result: SchedulePrint = { sheets: [], reads: new Set(), asked: new Set(), findings: [] };
  const surroundings = surroundingsOf(tariff, schedule, result);
  const title = words(schedule.title, undefined, schedule.terms.title?.place);
  const untitled = [...schedule.sheets.values()].some(({ form }) => hasOwnFrame(tariff.book.forms.get(form ?? "")));
  for (const [sheet, terms] of schedule.sheets) {
    const { text, continued, look } = terms;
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
      place: text.place,
    });
  }
  return result;
}

/** A sheet that starts in the middle of a paragraph takes up that paragraph's indentation. */
function carriedOn(above: readonly Block[], body: Block[]): Block[] {
  const [last, first] = [above.findLast((block) => block.kind !== "footnote"), body[0]];
  if (last?.kind !== "paragraph" || first?.kind !== "paragraph" || first.label) return body;
  const unfinished =
    !/[.:!?][)"”’]*$/.test(plainText(last.words.slice(-3))) && /^\p{Ll}/u.test(first.words[0]?.text ?? "");
  return first.continued || unfinished ? body.with(0, { ...first, continued: true, depth: last.depth }) : body;
}
