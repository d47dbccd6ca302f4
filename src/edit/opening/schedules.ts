import type { Book } from "../../book/book.ts";
import { readPatterns } from "../../book/designations.ts";
import { fieldNamed } from "../../book/forms.ts";
import { groupBy } from "../../core/memo.ts";
import type { SheetLook } from "../../document/model.ts";
import { checkedPassages } from "../../import/checked.ts";
import { type Role, rolesOf } from "../../import/following/titles.ts";
import type { OldMark } from "../../import/marks.ts";
import { markupOf } from "../../import/markup.ts";
import type { Passage } from "../../import/passages.ts";
import { type Rates, ratesOf, termsOf } from "../../import/rates/index.ts";
import { isRiderTitle } from "../../sheets/rates/vocabulary.ts";
import { withFiles } from "../change-book.ts";
import { editedSchedule, type Setting, scheduleFileOf } from "../filing-files.ts";
import { schemaLine } from "../schemas.ts";
import { type YamlValue, yamlOf } from "../yaml-splice.ts";
import type { ChosenSheet } from "./choose.ts";
import { yamlValue } from "./forms.ts";
import { openingOf, openingTariff } from "./open.ts";

export interface NewSheet extends ChosenSheet {
  /** Its place among all that are imported with it. */
  index: number;
  formName: string;
  /** The path in the book of the PDF that it is a page of. */
  source?: string;
  passages: Passage[];
  /** Its text by sheet number. There is more than one where it had to be split. */
  texts: Map<string, string>;
  marks: Map<string, OldMark[]>;
  /** The fields that its notes do not give as they were filed. */
  shows: Map<string, string>;
  look?: SheetLook;
  role?: Role;
}

export interface NewSchedule extends Rates {
  number: string;
  kind: string;
  title: string;
  sheets: NewSheet[];
}

/** Nothing in the book could give these. */
const ALWAYS_SHOWN = /^(serial|supplement|docket|order|decision|resolution|signature|canceled_(issued|effective))/;

function shownOn({ filed, own }: ChosenSheet): Map<string, string> {
  const shows = new Map(own?.serial ? [["serial", own.serial]] : []);
  for (const [name, text] of filed) if (text && ALWAYS_SHOWN.test(name)) shows.set(fieldNamed(name), text);
  return shows;
}

export function schedulesOf(
  book: Book,
  found: readonly (ChosenSheet & Pick<NewSheet, "index" | "formName" | "source">)[],
): NewSchedule[] {
  const { schedules } = openingTariff(book);
  const riders = found.flatMap(({ part: { kind, title = "" } }) =>
    kind === "Rider" || isRiderTitle(title) ? title : [],
  );
  const roles = rolesOf(found, readPatterns(book.templates));
  return [...groupBy(found, ({ schedule }) => schedule)].map(([number, own]) => {
    const held = schedules.get(number);
    const { kind = "Schedule" } = own[0]?.part ?? {};
    const title = held?.title ?? own.find(({ part }) => part.title)?.part.title ?? "";
    const read = own.map((sheet) => ({
      ...sheet,
      role: roles.get(sheet),
      passages: checkedPassages(sheet.body, sheet.loose ? [] : sheet.review, sheet.pdf?.pieces),
    }));
    const names = [...(held?.figures.keys() ?? []), ...(held?.dates.keys() ?? [])].map((name) =>
      name.replace(/\..*/, ""),
    );
    const rates = ratesOf(
      title,
      // The figures of a list of changes are history, and the dates of a contents sheet are other sheets'.
      read.filter(({ loose, role }) => !loose && !role),
      book.settings.unit,
      names,
      riders,
    );
    const sheets = read.map((sheet) => ({
      ...sheet,
      texts: new Map([[sheet.sheet, markupOf(sheet.passages)]]),
      marks: new Map(),
      shows: shownOn(sheet),
    }));
    return { number, kind, title, sheets, ...rates };
  });
}

function sheetTerms(sheet: NewSheet, last: boolean): [string, YamlValue][] {
  const { own, cancels, stamp, texts, marks, shows, form } = sheet;
  const bare = !form.header;
  return [...texts].map(([number, text], at) => [
    number,
    yamlValue({
      form: sheet.formName,
      ...(at === 0 && {
        number: sheet.number === number ? undefined : sheet.number,
        source: sheet.source,
        page: sheet.source && sheet.place.page,
        revision: own?.edition?.revision || undefined,
        amendment: own?.edition?.amendment || undefined,
        cancels: cancels?.printed,
      }),
      loose: sheet.loose || undefined,
      every_filing: sheet.role === "title" || undefined,
      advice: stamp.advice,
      issued: stamp.issued,
      effective: stamp.effective,
      ...(bare && { authority: stamp.authority, signer: stamp.signer && { title: stamp.signer } }),
      shows: at === 0 && shows.size > 0 ? shows : undefined,
      continued: (last && sheet.continued && at === texts.size - 1) || undefined,
      look: sheet.look,
      marks: marks.get(number)?.length ? marks.get(number) : undefined,
      text: text.trim() === "" ? "" : text,
    }),
  ]);
}

/** The book with these schedules in its opening filing. A schedule that it has already keeps every byte, and gains sheets. */
export function withSchedules(book: Book, schedules: readonly NewSchedule[]): Promise<Book> {
  const opening = openingOf(book);
  const files = schedules.map(({ number, kind, title, sheets, ...rates }): [string, Uint8Array] => {
    const texts = new Map(sheets.flatMap((sheet) => sheetTerms(sheet, sheet === sheets.at(-1))));
    const filled: [string, YamlValue][] = [...termsOf(rates), ["sheets", texts]];
    if (opening.layers.some(({ schedule }) => schedule === number)) {
      const settings = filled.flatMap(([key, entries]): Setting[] =>
        entries instanceof Map ? [...entries].map(([name, value]) => [[key, name], value]) : [[[key], entries]],
      );
      return editedSchedule(book, opening, number, settings);
    }
    const file = scheduleFileOf(book, opening, number);
    const head = yamlValue({
      schedule: number,
      kind: kind === "Schedule" ? undefined : kind,
      title: title || `${kind} ${number}`,
    });
    const sections = [head, ...filled.map((section) => new Map([section]))].map((section) => yamlOf(section));
    const schema = book.files.bytes("schemas/schedule.json") ? schemaLine("schedule", file) : "";
    return [file, Buffer.from(schema + sections.join("\n"))];
  });
  return withFiles(book, new Map(files));
}
