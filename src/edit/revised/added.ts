import { hasOwnFrame } from "../../book/forms.ts";
import type { Tariff } from "../../book/tariff.ts";
import { groupBy } from "../../core/memo.ts";
import { excerpt } from "../../core/wording.ts";
import { words } from "../../document/words.ts";
import { spelled } from "../../files/source/lines.ts";
import type { ReviewItem } from "../../files/source/review.ts";
import { markupOf } from "../../import/markup.ts";
import { wordsInOrder } from "../../import/passages.ts";
import { ratesOf, termsOf } from "../../import/rates/index.ts";
import { partsOfPassages } from "../../import/revised/parts.ts";
import { keyOf, type Part } from "../../import/sheets/places.ts";
import type { Revision } from "../../sheets/revision.ts";
import type { Setting } from "../filing-files.ts";
import { formNames } from "../opening/forms.ts";
import type { YamlValue } from "../yaml-splice.ts";
import type { PlannedChange } from "./changes.ts";
import { printedNumber } from "./matching.ts";
import { type LaterSheet, titleIn } from "./versions.ts";

/** A sheet that the book lacks, with the place that it gets. */
export interface AddedSheet {
  later: LaterSheet;
  sheet: string;
  schedule: string;
}

function freeAmong(taken: Set<string>, wanted: string): string {
  let [name, count] = [wanted, 1];
  while (taken.has(keyOf(name))) name = `${wanted}-${++count}`;
  taken.add(keyOf(name));
  return name;
}

/** A new sheet goes to the schedule that it names, or that of the sheets beside it, or else to a new one. */
export function placesOf(
  tariff: Tariff,
  all: readonly LaterSheet[],
  matches: ReadonlyMap<LaterSheet, Revision>,
  inForce: readonly Revision[],
): AddedSheet[] {
  const sheets = new Set(inForce.map(({ sheet }) => keyOf(sheet)));
  const schedules = new Set([...tariff.schedules.keys()].map(keyOf));
  const made = new Map<Part, string>();
  return all.flatMap((later, at) => {
    if (matches.has(later) || later.loose) return [];
    const { part, number } = later;
    const inPart = [...all.slice(0, at).reverse(), ...all.slice(at)].filter((other) => other.part === part);
    const named = [...tariff.schedules.values()].find(
      (each) =>
        part.named &&
        (each.terms.kind ?? "Schedule") === part.kind &&
        [part.number, part.kind[0] + part.number].map(keyOf).includes(keyOf(each.number)),
    );
    const stem = number.replace(/(?<=\d)(-?[A-Z]{1,2}|[.-]\d+)$/i, "");
    const neighbour =
      inPart.map((other) => matches.get(other)).find(Boolean) ??
      inForce.find((each) =>
        named ? each.print.schedule === named.number : !part.named && stem !== number && printedNumber(each) === stem,
      );
    const schedule = neighbour?.print.schedule ?? made.get(part) ?? freeAmong(schedules, part.number);
    made.set(part, schedule);
    // Beside Sheet V-22, which prints as 22, Sheet 22A has the place V-22A.
    const lead = neighbour?.sheet.endsWith(printedNumber(neighbour))
      ? neighbour.sheet.slice(0, -printedNumber(neighbour).length)
      : "";
    return [
      { later, schedule, sheet: freeAmong(sheets, lead && later.sheet === number ? lead + number : later.sheet) },
    ];
  });
}

/** One change for each new sheet of a schedule that the book has, and one for all those of a new schedule. */
export function addedChanges(
  tariff: Tariff,
  added: readonly AddedSheet[],
  namesOf: (schedule: string) => Set<string>,
  review: ReviewItem[],
): PlannedChange[] {
  const { book, schedules } = tariff;
  const isFramed = (form: string | undefined): boolean => hasOwnFrame(book.forms.get(form ?? ""));
  // A neighbour's header may name the neighbour's schedule, so a new schedule keeps its own.
  const framed = added.filter(
    ({ later, schedule }) => !schedules.has(schedule) && later.form.header && [...book.forms.keys()].some(isFramed),
  );
  const forms = formNames(
    book,
    framed.map(({ later }) => later.form),
  );
  const batches = groupBy(added, (each) => (schedules.has(each.schedule) ? each : each.schedule));
  return [...batches.values()].map((own): PlannedChange => {
    const [
      {
        later: { part, place },
        schedule,
        sheet,
      },
    ] = own as [AddedSheet];
    const held = schedules.get(schedule);
    const title = held?.title ?? (part.title || `${part.kind} ${schedule}`);
    const texts = own.map((each) => {
      const { passages } = each.later;
      const untitled = framed.includes(each) || [...(held?.sheets.values() ?? [])].some(({ form }) => isFramed(form));
      const heading = { scheduleName: `${part.kind} ${part.number}`, title: words(title) };
      const lifted = untitled ? [] : titleIn(partsOfPassages(passages), heading).parts.flatMap((one) => one.passages);
      return {
        ...each,
        passages: passages.filter((passage) => !lifted.includes(passage)),
        form: forms.names[framed.indexOf(each)],
      };
    });
    const rates = ratesOf(title, texts, book.settings.unit, namesOf(schedule));
    for (const name of [...rates.values.keys(), ...rates.charges.map((charge) => charge.name)])
      namesOf(schedule).add(name);
    review.push(...rates.review);
    const head: Setting[] = held
      ? []
      : [
          [["kind"], part.kind === "Schedule" ? undefined : part.kind],
          [["title"], title],
        ];
    const figures = [...termsOf(rates)].flatMap(([key, terms]): Setting[] =>
      terms instanceof Map
        ? [...terms].map(([name, value]) => [[key, name], value])
        : held
          ? []
          : [[[key], terms as YamlValue]],
    );
    const entries = texts.flatMap(({ later, sheet, form, passages }): Setting[] => [
      [["sheets", sheet, "form"], form],
      [["sheets", sheet, "number"], later.number === sheet ? undefined : later.number],
      [["sheets", sheet, "text"], markupOf(passages)],
    ]);
    const shown = texts.flatMap(({ passages }) => wordsInOrder(passages));
    const pictures = [
      ...shown.map(({ picture }) => picture),
      ...texts.map(({ later, form }) => (form ? later.form.logo : undefined)),
    ];
    return {
      ...{ kind: "new-sheet", schedule, sheet, before: "", after: excerpt(spelled(shown), 200), source: place },
      work: {
        settings: [...head, ...figures, ...entries].filter(([, value]) => value !== undefined),
        files: [
          ...pictures.flatMap((picture): [string, Uint8Array][] => (picture ? [[picture.file, picture.bytes]] : [])),
          ...(texts.some(({ form }) => form) ? [forms.file] : []),
        ],
      },
    };
  });
}
