import type { Book } from "../../book/book.ts";
import { groupBy } from "../../core/memo.ts";
import { compareNumbers } from "../../core/numbering.ts";
import type { FoundSheet } from "../../import/index.ts";
import type { OldMark } from "../../import/marks.ts";
import { markupOf } from "../../import/markup.ts";
import { type Passage, passagesOf } from "../../import/passages.ts";
import { type NamedCharge, type Rates, ratesOf } from "../../import/rates/index.ts";
import { withFiles } from "../change-book.ts";
import { editedSchedule, type Setting, scheduleFileOf } from "../filing-files.ts";
import { schemaLine } from "../schemas.ts";
import { type YamlValue, yamlOf } from "../yaml-splice.ts";
import { openingOf, openingTariff } from "./open.ts";

export interface NewSheet extends FoundSheet {
  passages: Passage[];
  /** Its text by sheet number. There is more than one where it had to be split. */
  texts: Map<string, string>;
  marks: Map<string, OldMark[]>;
}

export interface NewSchedule extends Rates {
  number: string;
  title: string;
  sheets: NewSheet[];
}

export function schedulesOf(book: Book, found: readonly FoundSheet[]): NewSchedule[] {
  const { schedules } = openingTariff(book);
  const inOrder = found.toSorted((a, b) => compareNumbers(a.schedule, b.schedule) || compareNumbers(a.sheet, b.sheet));
  return [...groupBy(inOrder, ({ schedule }) => schedule)].map(([number, own]) => {
    const held = schedules.get(number);
    const title = held?.title ?? own.find((sheet) => sheet.title)?.title ?? "";
    const read = own.map((sheet) => ({ ...sheet, passages: passagesOf(sheet.body, sheet.review) }));
    const names = [...(held?.figures.keys() ?? []), ...(held?.dates.keys() ?? [])].map((name) =>
      name.replace(/\..*/, ""),
    );
    const rates = ratesOf(title, read, book.settings.unit, names);
    const sheets = read.map((sheet) => ({
      ...sheet,
      texts: new Map([[sheet.sheet, markupOf(sheet.passages)]]),
      marks: new Map(),
    }));
    return { number, title, sheets, ...rates };
  });
}

/** Leaves out the keys that have no value. */
function mapOf(entries: Record<string, YamlValue | false | undefined>): Map<string, YamlValue> {
  return new Map(Object.entries(entries).flatMap(([key, value]) => (value ? [[key, value] as const] : [])));
}

function chargeTerms({ label, per, tiers }: NamedCharge): YamlValue {
  return mapOf({
    label,
    per,
    rate: tiers.length === 1 && tiers[0]?.rate,
    blocks: tiers.length > 1 && tiers.map(mapOf),
  });
}

function sheetTerms(
  { sheet, own, cancels, stamp, continued, texts, marks }: NewSheet,
  last: boolean,
): [string, YamlValue][] {
  return [...texts].map(([number, text], at) => [
    number,
    mapOf({
      revision: number === sheet && Boolean(own?.revision) && String(own?.revision),
      amendment: number === sheet && Boolean(own?.amendment) && String(own?.amendment),
      cancels: number === sheet && cancels?.printed,
      advice: stamp.advice,
      issued: stamp.issued,
      effective: stamp.effective,
      authority: stamp.authority && mapOf(stamp.authority),
      signer: stamp.signer && mapOf({ title: stamp.signer }),
      continued: last && continued && at === texts.size - 1 && "true",
      marks: marks.get(number)?.length ? marks.get(number)?.map((mark) => mapOf({ ...mark })) : undefined,
      text,
    }),
  ]);
}

/** The book with these schedules in its opening filing. A schedule that it has already keeps every byte, and gains sheets. */
export function withSchedules(book: Book, schedules: readonly NewSchedule[]): Promise<Book> {
  const opening = openingOf(book);
  const files = schedules.map(({ number, title, charges, values, sheets }): [string, Uint8Array] => {
    const parts = {
      charges: new Map(charges.map((charge) => [charge.name, chargeTerms(charge)])),
      values,
      sheets: new Map(sheets.flatMap((sheet) => sheetTerms(sheet, sheet === sheets.at(-1)))),
    };
    const filled = Object.entries(parts).filter(([, entries]) => entries.size > 0);
    if (opening.layers.some(({ schedule }) => schedule === number)) {
      const settings = filled.flatMap(([key, entries]) =>
        [...entries].map(([name, value]): Setting => [[key, name], value]),
      );
      return editedSchedule(book, opening, number, settings);
    }
    const file = scheduleFileOf(book, opening, number);
    const head = mapOf({ schedule: number, kind: sheets[0]?.kind === "Rule" && "Rule", title: title || "Untitled" });
    const sections = [head, ...filled.map((section) => new Map([section]))].map((section) => yamlOf(section));
    const schema = book.files.bytes("schemas/schedule.json") ? schemaLine("schedule", file) : "";
    return [file, Buffer.from(schema + sections.join("\n"))];
  });
  return withFiles(book, new Map(files));
}
