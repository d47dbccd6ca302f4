import type { Tariff } from "../../book/tariff.ts";
import { remember } from "../../core/memo.ts";
import { type ReviewItem, toReview } from "../../files/source/review.ts";
import { type FoundSheet, LOOSE_PAGES } from "../../import/sheets/found.ts";
import { keyOf, type Part } from "../../import/sheets/places.ts";
import { leftOut } from "../../import/sheets/revisions.ts";

/** A sheet with the schedule and the place that it has in this book. */
export interface ChosenSheet extends FoundSheet {
  schedule: string;
}

function freeAmong(taken: { has(key: string): boolean }, wanted: string): string {
  let [name, count] = [wanted, 1];
  while (taken.has(keyOf(name))) name = `${wanted}-${++count}`;
  return name;
}

/** Schedule 1 and Rule 1 can both exist, and so can two riders of one name, but a book has one of each number. */
function scheduleNumbers(sheets: readonly FoundSheet[], tariff: Tariff): Map<Part, string> {
  type Owner = { number: string; kind: string; file?: string };
  const owners = new Map(
    [...tariff.schedules.values()].map(({ number, terms }): [string, Owner] => [
      keyOf(number),
      { number, kind: terms.kind ?? "Schedule" },
    ]),
  );
  const numbers = new Map<Part, string>();
  const first = ({ part }: FoundSheet): number => Number(part.kind !== "Schedule");
  for (const { part, sheet, place } of sheets.toSorted((a, b) => first(a) - first(b))) {
    remember(numbers, part, () => {
      const isOwn = (owner: Owner | undefined): boolean =>
        owner?.kind === part.kind && (owner.file !== place.file || part === LOOSE_PAGES);
      const owner = owners.get(keyOf(part.number));
      const other = owner?.kind === part.kind ? `${part.number}-${sheet}` : `${part.kind[0]}${part.number}`;
      const wanted = !owner || isOwn(owner) ? part.number : other;
      const same = owners.get(keyOf(wanted));
      if (same && isOwn(same)) return same.number;
      const number = freeAmong(owners, wanted);
      owners.set(keyOf(number), { number, kind: part.kind, file: place.file });
      return number;
    });
  }
  return numbers;
}

/** A sheet that the book has stays as it is. Any other gets a place of its own, even where its number is not. */
export function newSheets(found: readonly FoundSheet[], tariff: Tariff, review: ReviewItem[]): ChosenSheet[] {
  const numbers = scheduleNumbers(found, tariff);
  const held = new Map(
    [...tariff.schedules.values()].flatMap((schedule) =>
      [...schedule.sheets.keys()].map((sheet) => [keyOf(sheet), schedule]),
    ),
  );
  const taken = new Set(held.keys());
  const chosen = found.flatMap((sheet): ChosenSheet[] => {
    const [schedule = "", owner] = [numbers.get(sheet.part), held.get(keyOf(sheet.sheet))];
    if (owner && !sheet.loose && (owner.number === schedule || !sheet.part.named)) {
      review.push(
        leftOut(
          sheet,
          `${owner.source.place.file} has it already`,
          "To replace it, delete it there first. To revise it, import it into a draft.",
        ),
      );
      return [];
    }
    const place = freeAmong(taken, sheet.sheet);
    taken.add(keyOf(place));
    const { kind, number, named } = sheet.part;
    const renamed =
      named && keyOf(schedule) !== keyOf(number) && found.find(({ part }) => part === sheet.part) === sheet;
    const message = `Another part of the tariff has the number ${number}, so this is entered as ${kind} ${schedule}`;
    const remarks = renamed
      ? [toReview("import-designation", sheet.place, message, "Renumber one of them if you can.")]
      : [];
    return [{ ...sheet, sheet: place, schedule, review: [...sheet.review, ...remarks] }];
  });
  if (chosen.every(({ loose }) => loose)) return [];
  // A sheet that runs over several pages has one designation on them all.
  const shares = (a: ChosenSheet, b: ChosenSheet | undefined): boolean =>
    b?.schedule === a.schedule &&
    a.own?.edition !== undefined &&
    b.own?.printed === a.own.printed &&
    b.sheet.replace(/-\d+$/, "") === a.sheet.replace(/-\d+$/, "") &&
    ![...a.filed.keys()].includes("page");
  return chosen.map((sheet, at) =>
    shares(sheet, chosen[at - 1]) || shares(sheet, chosen[at + 1])
      ? { ...sheet, form: { ...sheet.form, together: true } }
      : sheet,
  );
}
