import type { Book } from "../../book/book.ts";
import { type ReviewItem, toReview } from "../../files/source/review.ts";
import { type FoundSheet, namesOn } from "../../import/index.ts";
import { withFiles } from "../change-book.ts";
import { editedYaml, type Setting } from "../filing-files.ts";
import { SAMPLE_NAMES } from "../starter.ts";

/** Fills in what book.yaml has only a sample for, or nothing. */
export async function withNames(book: Book, sheets: readonly FoundSheet[], review: ReviewItem[]): Promise<Book> {
  const { settings } = book;
  const { file } = settings.place;
  const found = namesOn(sheets);
  const empty = book.filings.every(({ layers }) => layers.length === 0);
  const wanted = {
    utility: settings.utility === SAMPLE_NAMES.utility,
    dba: settings.utility === SAMPLE_NAMES.utility && !settings.dba,
    tariff: settings.tariff === SAMPLE_NAMES.tariff,
    unit: empty && !settings.places.unit,
  };
  const changes: Setting[] = [];
  for (const key of ["utility", "dba", "tariff", "unit"] as const) {
    const [value, place] = [found[key], { file, line: settings.places[key]?.line ?? 1 }];
    if (!wanted[key] || value?.toLowerCase() === settings[key]?.toLowerCase()) continue;
    if (value) {
      changes.push([[key], value]);
      review.push(toReview("import-settings", place, `${key} is now "${value}", as on the sheets`, "Check it."));
    } else if (key !== "unit") {
      const message = `Every sheet prints "${settings[key]}", which is only a sample`;
      review.push({
        ...toReview("import-settings", place, message, `Type your own ${key} there.`),
        severity: "warning",
      });
    }
  }
  if (changes.length === 0) return book;
  return withFiles(book, new Map([editedYaml(book, file, changes)]));
}
