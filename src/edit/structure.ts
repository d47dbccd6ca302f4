import type { Book } from "../book/book.ts";
import { tariffUnder } from "../book/copied-text.ts";
import type { Filing } from "../book/filing.ts";
import { scheduleIn } from "../book/resolve.ts";
import type { Schedule } from "../book/resolved-schedule.ts";
import type { Member } from "../book/schedule.ts";
import { tariffAt, tariffBefore } from "../book/tariff.ts";
import { refuse } from "../core/finding.ts";
import { entriesAt, type Node, nodeAt } from "../files/yaml/node.ts";
import { draftNamed } from "./change-book.ts";
import type { Drafted } from "./draft.ts";
import { editedSchedule, type Setting, scheduleFileOf, sheetText } from "./filing-files.ts";
import { revise } from "./revise.ts";
import { withoutEmptyGroups, yamlIn } from "./terms.ts";
import type { YamlValue } from "./yaml-splice.ts";

/** Changes a draft's file for a schedule that exists. */
export function editSchedule(
  book: Book,
  advice: string,
  number: string,
  settingsFor: (schedule: Schedule, draft: Filing) => Setting[],
): Promise<Drafted> {
  const draft = draftNamed(book, advice);
  const schedule = scheduleIn(tariffAt(book, draft).schedules, number, draft.terms.place);
  return revise(book, draft, new Map([editedSchedule(book, draft, schedule.number, settingsFor(schedule, draft))]));
}

/** The schedule as it is without the draft's own file. */
export function sourceUnder(book: Book, draft: Filing, number: string): Node | undefined {
  return tariffUnder(tariffBefore(book, draft), draft).schedules.get(number)?.source;
}

function guardNewName({ source, name: owner }: Schedule, name: string): void {
  if (nodeAt(source, "charges", name) || nodeAt(source, "values", name))
    refuse("duplicate", source.place, `${owner} already has "${name}"`, "Give the new one another name.");
}

function guardNewSheet(book: Book, draft: Filing, sheet: string): void {
  for (const { name, sheets } of tariffAt(book, draft).schedules.values()) {
    if ([...sheets.keys()].some((each) => each.toLowerCase() === sheet.toLowerCase()))
      refuse("duplicate", draft.terms.place, `${name} already has a Sheet ${sheet}`, "Give it another number.");
  }
}

/** `figure` is a figure as it prints, a formula or a date. */
export function addValue(book: Book, advice: string, number: string, name: string, figure: string): Promise<Drafted> {
  return editSchedule(book, advice, number, (schedule) => {
    guardNewName(schedule, name);
    return [[["values", name], figure]];
  });
}

export function addCharge(
  book: Book,
  advice: string,
  number: string,
  name: string,
  terms: ReadonlyMap<string, YamlValue>,
): Promise<Drafted> {
  return editSchedule(book, advice, number, (schedule, draft) => {
    guardNewName(schedule, name);
    // Laid over the charge that this draft discontinues, it would keep that one's parts and riders.
    if (nodeAt(sourceUnder(book, draft, schedule.number), "charges", name))
      refuse("duplicate", draft.terms.place, `This draft discontinues "${name}"`, "Undo that, or choose another name.");
    return [[["charges", name], terms]];
  });
}

export function addSheet(book: Book, advice: string, number: string, sheet: string, text: string): Promise<Drafted> {
  return editSchedule(book, advice, number, (schedule, draft) => {
    guardNewSheet(book, draft, sheet);
    return sheetText(book, draft, schedule.number, sheet, text);
  });
}

/** `terms` are its title and the like. Its first sheet has the schedule's own number. */
export function addSchedule(
  book: Book,
  advice: string,
  number: string,
  terms: readonly Setting[],
  text: string,
): Promise<Drafted> {
  const draft = draftNamed(book, advice);
  const taken = [...tariffAt(book, draft).schedules.keys(), ...draft.layers.map(({ schedule }) => schedule)];
  if (taken.some((each) => each.toLowerCase() === number.toLowerCase()))
    refuse("duplicate", draft.terms.place, `There is already a Schedule ${number}`, "Give it another number.");
  guardNewSheet(book, draft, number);
  const settings = [...terms, ...sheetText(book, draft, number, number, text)];
  return revise(book, draft, new Map([editedSchedule(book, draft, number, settings)]));
}

/** Takes the draft's own change to a member, or with none to a whole schedule, out again. */
export function undoChange(book: Book, advice: string, number: string, member?: Member): Promise<Drafted> {
  const draft = draftNamed(book, advice);
  const file = scheduleFileOf(book, draft, number);
  const own = draft.layers.some((layer) => layer.file === file) ? yamlIn(book, file) : undefined;
  if (!own || (member && !nodeAt(own, member.group, member.name))) {
    const message = `${draft.advice} has no change of its own to ${member ? `"${member.name}" in ` : ""}Schedule ${number}`;
    refuse("cannot-edit", draft.terms.place, message, "It may follow from a figure of another schedule.");
  }
  const settings = member ? withoutEmptyGroups(own, [[[member.group, member.name], undefined]]) : [];
  const left = [...entriesAt(own).keys()].filter(
    (key) => key !== "schedule" && !settings.some(([path]) => path.length === 1 && path[0] === key),
  );
  const keep = member && (left.length > 0 || book.files.text(file)?.includes("#"));
  return revise(book, draft, new Map([keep ? editedSchedule(book, draft, number, settings) : [file, undefined]]));
}

/** Removes a member, or with none a whole schedule. What the draft itself brought in is simply taken out. */
export function discontinue(book: Book, advice: string, number: string, member?: Member): Promise<Drafted> {
  const path = member ? [member.group, member.name] : [];
  if (!nodeAt(sourceUnder(book, draftNamed(book, advice), number), ...path))
    return undoChange(book, advice, number, member);
  return editSchedule(book, advice, number, () => [member ? [path, "discontinued"] : [["discontinued"], "true"]]);
}
