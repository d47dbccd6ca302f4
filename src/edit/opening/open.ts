import { type Book, bookPlace } from "../../book/book.ts";
import type { Filing } from "../../book/filing.ts";
import { faultsUnder, type Tariff, tariffAt } from "../../book/tariff.ts";
import { type CalendarDate, formatDate, today } from "../../core/date.ts";
import { refuse, refuseOnErrors } from "../../core/finding.ts";
import { type ReviewItem, toReview } from "../../files/source/review.ts";
import { textsIn } from "../../files/yaml/node.ts";
import type { SourceStamp } from "../../import/sheets/found.ts";
import { lockPath } from "../../sheets/lock/file.ts";
import { withFiles } from "../change-book.ts";
import { editedFiling } from "../filing-files.ts";
import { OPENING_FOLDER, starterFiles } from "../starter.ts";

export function openingOf(book: Book): Filing {
  return book.filings.find(({ terms }) => terms.opening) as Filing;
}

export function openingTariff(book: Book): Tariff {
  return tariffAt(book, openingOf(book));
}

/** The book with an opening filing that can take sheets. */
export async function withOpening(book: Book): Promise<Book> {
  refuseOnErrors(book.findings);
  const opening = book.filings.find(({ terms }) => terms.opening);
  if (!opening) {
    if (book.files.list(OPENING_FOLDER).length > 0)
      refuse("cannot-write", bookPlace(book), `${OPENING_FOLDER} is not an opening filing`, "Rename that folder.");
    const text = starterFiles().get("filing.yaml") ?? "";
    return withOpening(await withFiles(book, new Map([[`${OPENING_FOLDER}/filing.yaml`, Buffer.from(text)]])));
  }
  if (book.files.bytes(lockPath(opening))) {
    const hint = `To add sheets that were in force when the book was started, delete ${lockPath(opening)}, import them, and lock it again.`;
    refuse("opening-closed", opening.terms.place, `The opening filing, ${opening.advice}, is locked`, hint);
  }
  refuseOnErrors(faultsUnder(tariffAt(book, opening)));
  return book;
}

function isStarter(book: Book, path: string): boolean {
  const { folder } = openingOf(book);
  return starterFiles().get(path.slice(folder.length + 1)) === book.files.text(path);
}

/** A sample gives way if nobody has changed it, and nothing that somebody has written builds on it. */
export async function withoutSamples(book: Book, review: ReviewItem[]): Promise<{ book: Book; removed: string[] }> {
  const samples = openingOf(book).layers.filter(({ file }) => isStarter(book, file));
  const needed = book.filings.flatMap(({ layers }) => layers).filter((layer) => !samples.includes(layer));
  for (const layer of needed) {
    const reads = (number: string): boolean => textsIn(layer.changes).some(({ text }) => text.includes(`${number}!`));
    const used = samples.filter(
      (sample) => !needed.includes(sample) && (sample.schedule === layer.schedule || reads(sample.schedule)),
    );
    for (const sample of used) {
      needed.push(sample);
      const message = `The sample Schedule ${sample.schedule} stays, because ${layer.file} builds on it`;
      review.push(
        toReview("import-settings", { file: sample.file, line: 1 }, message, "Delete both if they are not yours."),
      );
    }
  }
  const removed = samples.filter((sample) => !needed.includes(sample)).map(({ file }) => file);
  return { book: await withFiles(book, new Map(removed.map((file) => [file, undefined]))), removed };
}

function latest(dates: readonly (CalendarDate | undefined)[]): CalendarDate | undefined {
  return dates.filter(Boolean).sort().at(-1);
}

function stampsHeld(book: Book): Pick<SourceStamp, "issued" | "effective">[] {
  const opening = openingOf(book);
  return [...tariffAt(book, opening).schedules.values()].flatMap(({ number, sheets }) =>
    [...sheets.keys()].map(
      (sheet) => opening.layers.find(({ schedule }) => schedule === number)?.notes.get(sheet) ?? {},
    ),
  );
}

/** Whether the opening filing still has the date that an import gave it. Where no sheet has a date, that cannot be told. */
export function isDatedByImport(book: Book): boolean {
  const held = stampsHeld(book);
  const given = latest(held.map((each) => each.effective)) ?? latest(held.map((each) => each.issued));
  return given === undefined || given === openingOf(book).effective;
}

/**
 * The opening filing is dated by its newest sheet: from that day all of them were in force. Dates that somebody has
 * typed, or that a sheet takes from the filing, are never moved. With `anew`, its sheets are being read again.
 */
export async function withDates(
  book: Book,
  stamps: readonly Pick<SourceStamp, "issued" | "effective">[],
  review: ReviewItem[],
  anew = false,
): Promise<Book> {
  const opening = openingOf(book);
  const place = { file: opening.terms.place.file, line: opening.terms.places.effective?.line ?? 1 };
  const held = stampsHeld(book);
  const all = [...held, ...stamps];
  const effective = latest(all.map((each) => each.effective)) ?? latest(all.map((each) => each.issued)) ?? today();
  const derived =
    held.every((each) => each.effective && each.issued) &&
    (anew ? stamps.some((each) => each.effective) : latest(held.map((each) => each.effective)) === opening.effective);
  const next = book.filings.find((filing) => filing !== opening && filing.effective <= effective);
  if (next) {
    const hint = "Import only the sheets that were in force before that filing.";
    refuse(
      "opening-closed",
      next.terms.place,
      `The sheets reach ${formatDate(effective)}, but ${next.advice} takes effect by then`,
      hint,
    );
  }
  if (derived || isStarter(book, place.file)) {
    const issued = [latest(all.map((each) => each.issued)) ?? effective, effective].sort()[0];
    return withFiles(
      book,
      new Map([
        editedFiling(book, opening, [
          [["issued"], issued],
          [["effective"], effective],
        ]),
      ]),
    );
  }
  if (stamps.some((each) => each.effective && each.effective > opening.effective)) {
    const message = `The opening filing takes effect on ${formatDate(opening.effective)}, but now has a sheet of ${formatDate(effective)}`;
    review.push(toReview("import-dates", place, message, "Give it that date, unless you chose the earlier one."));
  }
  return book;
}
