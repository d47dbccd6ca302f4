import type { Book } from "../../book/book.ts";
import type { Tariff } from "../../book/tariff.ts";
import { namedList } from "../../core/wording.ts";
import { layoutSheet, type SheetLayout } from "../../document/layout/sheet.ts";
import type { SheetPage } from "../../document/model.ts";
import { type ReviewItem, toReview } from "../../files/source/review.ts";
import { keyOf } from "../../import/sheets/numbers.ts";
import { sheetsOf } from "../../sheets/filing-sheets.ts";
import { withFiles } from "../change-book.ts";
import { flowingWords, readerOf, splitText } from "../text-split.ts";
import { openingTariff } from "./open.ts";
import type { NewSheet } from "./schedules.ts";

const PROFILE = "templates/profile.yaml";
const SMALLEST_TYPE = 8;

function profileText(size: number): string {
  return `# Set by import, so that each sheet stays one page.\npage:\n  font_size: ${size}\n`;
}

/** The largest type in which a page fits. One that must be split anyway needs only room for its tables. */
function typeFor(page: SheetPage): number {
  const sizes = Array.from({ length: page.fontSize - SMALLEST_TYPE + 1 }, (_, at) => page.fontSize - at);
  const layoutIn = (fontSize: number): SheetLayout =>
    layoutSheet(fontSize === page.fontSize ? page : { ...page, fontSize });
  const isNarrow = (size: number): boolean => layoutIn(size).tooWide.length === 0;
  return (
    sizes.find((size) => isNarrow(size) && layoutIn(size).spill.length === 0) ?? sizes.find(isNarrow) ?? page.fontSize
  );
}

/** The book in the largest type at which the sheets fit, unless somebody has chosen its type or filed in it. */
export async function withFittingType(book: Book, sheets: readonly NewSheet[], review: ReviewItem[]): Promise<Book> {
  const { inForce } = sheetsOf(openingTariff(book));
  const present = book.profile.page.font_size;
  const own = book.templates.all("profile.yaml").filter(({ place }) => place.file.startsWith("templates/"));
  const chosen = own.some(({ text, place }) =>
    place.file === PROFILE
      ? text !== profileText(present)
      : /font_size|^$/.test(text) || /^templates\/[^/]+$/.test(place.file),
  );
  if (chosen || book.filings.some(({ terms, status }) => !terms.opening && status !== "draft")) return book;
  const needs = sheets.flatMap(({ sheet }) => {
    const page = inForce.get(sheet)?.page;
    const size = page ? typeFor(page) : present;
    return size < present ? [{ sheet, size }] : [];
  });
  if (needs.length === 0) return book;
  const size = Math.min(...needs.map((each) => each.size));
  const tight = needs.filter((each) => each.size === size).map(({ sheet }) => sheet);
  const message = `The book's type goes from ${present} to ${size} points, to keep ${namedList("Sheet", tight)} to one page`;
  review.push(
    toReview(
      "import-fit",
      { file: PROFILE, line: 3 },
      message,
      "For larger type, shorten those sheets and change font_size.",
    ),
  );
  return withFiles(book, new Map([[PROFILE, Buffer.from(profileText(size))]]));
}

/** Splits a sheet that is still too long. The rest goes on sheets of its own, so that no other sheet changes. */
export function splitLong(tariff: Tariff, sheet: NewSheet): void {
  const { inForce } = sheetsOf(tariff);
  const [revision, schedule] = [inForce.get(sheet.sheet), tariff.schedules.get(sheet.schedule)];
  if (!revision || !schedule || layoutSheet(revision.page).spill.length === 0) return;
  const read = readerOf(tariff, schedule, revision.print.place);
  const taken = new Set([...inForce.keys()].map(keyOf));
  let [number, text, count] = [sheet.sheet, sheet.texts.get(sheet.sheet) ?? "", 0];
  // A line more than it needs, since the rest gains "(continued)" in its title and may be indented.
  const title = [...revision.page.title, { kind: "rule" as const }];
  for (let page = revision.page; ; page = { ...page, title, body: read(text) ?? [] }) {
    const moving = layoutSheet(page).spill.flatMap((line) => line.words).length;
    const split = moving > 0 && splitText(text, flowingWords(page.body).length - moving, read);
    sheet.texts.set(number, `${split ? split.head : text.trimEnd()}\n`);
    if (!split) break;
    text = split.tail;
    do number = `${sheet.sheet}.${++count}`;
    while (taken.has(keyOf(number)));
  }
  const added = [...sheet.texts.keys()].slice(1);
  const message = `It is too long for one page, so it goes on to ${namedList("Sheet", added)}, which the source does not have`;
  if (added.length > 0)
    sheet.review.push(
      toReview("import-fit", sheet.place, message, "Renumber the new sheets, or join the text again and shorten it."),
    );
}
