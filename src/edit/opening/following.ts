import type { Book } from "../../book/book.ts";
import { countOf } from "../../core/wording.ts";
import { toReview } from "../../files/source/review.ts";
import { withCitations } from "../../import/following/citations.ts";
import { withListOfChanges, withOwnFiling } from "../../import/following/markup.ts";
import { sheetsOf } from "../../sheets/filing-sheets.ts";
import { citationsOn, STALE_HINT, staleCitations } from "../../sheets/following/stale.ts";
import { openingTariff } from "./open.ts";
import type { NewSheet } from "./schedules.ts";

/** Makes the text of a contents sheet, a list of changes or a title page follow the book. It prints what it did. */
export function makeFollow(book: Book, sheet: NewSheet): void {
  const { inForce } = sheetsOf(openingTariff(book));
  const { role } = sheet;
  for (const [number, text] of sheet.texts) {
    const revision = inForce.get(number);
    if (role === "title" && revision) sheet.texts.set(number, withOwnFiling(text, revision));
    else if (role === "changes" || role === "more changes" || role === "spare")
      sheet.texts.set(
        number,
        withListOfChanges(text, role === "changes" && number !== sheet.sheet ? "more changes" : role),
      );
    else sheet.texts.set(number, withCitations(text, [...inForce.values()], role === "contents"));
  }
}

const KEPT_UP = {
  changes: "It is a list of changes, so each filing writes it anew",
  citations: "It cites other sheets, so a filing that revises them brings it up to date",
  title: "It is the title page, so each filing revises it",
};

/** Says which sheets follow the book, and where one cites a revision that is not in force. */
export function reviewFollowing(book: Book, sheet: NewSheet): void {
  const { planned, inForce } = sheetsOf(openingTariff(book));
  for (const revision of planned.filter((each) => sheet.texts.has(each.sheet))) {
    const { following, everyFiling } = revision.print;
    if (!following || sheet.role === "spare") continue;
    const count = following === "citations" && !everyFiling ? citationsOn(revision).length : 0;
    const message = `${KEPT_UP[everyFiling ? "title" : following]}${count > 0 ? ` in ${countOf(count, "place")}` : ""}`;
    const hint = everyFiling
      ? "Anything else on it stays as it is typed."
      : following === "changes"
        ? "The template list-of-changes gives the wording."
        : "Each place is a cite in its text. A filing that adds or removes a sheet must add or remove its cite.";
    sheet.review.push(toReview("import-following", sheet.place, message, hint));
    const stale = staleCitations(revision, inForce);
    if (stale) sheet.review.push(toReview("stale-contents", sheet.place, stale.message, STALE_HINT));
  }
}
