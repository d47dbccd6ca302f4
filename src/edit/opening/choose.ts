import type { Tariff } from "../../book/tariff.ts";
import { formatDate } from "../../core/date.ts";
import { showSource } from "../../files/source/lines.ts";
import { type ReviewItem, toReview } from "../../files/source/review.ts";
import type { FoundSheet } from "../../import/index.ts";
import { keyOf } from "../../import/sheets/numbers.ts";

const isLater = (a: FoundSheet, b: FoundSheet): boolean =>
  (a.stamp.effective ?? "") === (b.stamp.effective ?? "")
    ? (a.own?.revision ?? 0) * 100 + (a.own?.amendment ?? 0) > (b.own?.revision ?? 0) * 100 + (b.own?.amendment ?? 0)
    : (a.stamp.effective ?? "") > (b.stamp.effective ?? "");

/** Schedule 1 and Rule 1 can both exist, but a book has one of each number. */
function withFreeNumbers(sheets: readonly FoundSheet[], tariff: Tariff): FoundSheet[] {
  const owners = new Map(
    [...tariff.schedules.values()].map(({ number, terms }) => [
      keyOf(number),
      { number, kind: terms.kind ?? "Schedule" },
    ]),
  );
  for (const { schedule, kind } of sheets.toSorted((a, b) => Number(a.kind === "Rule") - Number(b.kind === "Rule")))
    if (!owners.has(keyOf(schedule))) owners.set(keyOf(schedule), { number: schedule, kind });
  return sheets.map((sheet) => {
    const owner = owners.get(keyOf(sheet.schedule));
    if (owner?.kind === sheet.kind) return { ...sheet, schedule: owner.number };
    const schedule = `${sheet.kind[0]}${sheet.schedule}`;
    const message = `${owner?.kind} ${owner?.number} has the same number, so this is entered as ${sheet.kind} ${schedule}`;
    return {
      ...sheet,
      schedule,
      review: [
        ...sheet.review,
        toReview("import-designation", sheet.place, message, "Renumber one of them if you can."),
      ],
    };
  });
}

/** A sheet that the book has stays as it is. Of two copies in the files, the later revision is taken. */
export function newSheets(found: readonly FoundSheet[], tariff: Tariff, review: ReviewItem[]): FoundSheet[] {
  const held = new Map(
    [...tariff.schedules.values()].flatMap(({ sheets, source }) =>
      [...sheets.keys()].map((sheet) => [keyOf(sheet), source.place.file]),
    ),
  );
  const chosen = new Map<string, FoundSheet>();
  const setAside = ({ sheet, place, stamp }: FoundSheet, reason: string, hint: string): void => {
    const dated = stamp.effective ? ` of ${formatDate(stamp.effective)}` : "";
    review.push(
      toReview("import-set-aside", place, `Sheet ${sheet}${dated} was not imported, because ${reason}`, hint),
    );
  };
  for (const sheet of withFreeNumbers(found, tariff)) {
    const [file, twin] = [held.get(keyOf(sheet.sheet)), chosen.get(keyOf(sheet.sheet))];
    if (file) setAside(sheet, `${file} has it already`, "To replace it, delete it there first.");
    else if (!twin) chosen.set(keyOf(sheet.sheet), sheet);
    else {
      const [kept, dropped] = isLater(sheet, twin) ? [sheet, twin] : [twin, sheet];
      chosen.set(keyOf(sheet.sheet), kept);
      setAside(
        dropped,
        `the one in ${showSource(kept.place)} is as late or later`,
        "If they are two sheets, give each its own number in the source.",
      );
    }
  }
  return [...chosen.values()];
}
