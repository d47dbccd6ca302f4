import { formatDate } from "../../core/date.ts";
import { groupBy } from "../../core/memo.ts";
import { showSource, textOfLine } from "../../files/source/lines.ts";
import { folded } from "../../files/source/phrases.ts";
import { type ReviewItem, toReview } from "../../files/source/review.ts";
import { likeness } from "../revised/align.ts";
import type { FoundSheet } from "./found.ts";
import { keyOf } from "./places.ts";

const rankOf = ({ own }: FoundSheet): number =>
  own?.serial ? Number.parseInt(own.serial, 10) : (own?.edition?.revision ?? 0) * 100 + (own?.edition?.amendment ?? 0);
const textOf = ({ body }: FoundSheet): string => body.map(textOfLine).join("\n");

function cancels(later: FoundSheet, earlier: FoundSheet): boolean {
  return earlier.own?.serial !== undefined && Boolean(later.cancels?.serials.includes(earlier.own.serial));
}

/** Under the same title, nearly all of their words are the same. */
function readAlike(a: FoundSheet, b: FoundSheet): boolean {
  const wordsOf = (sheet: FoundSheet): Set<string> =>
    new Set(
      textOf(sheet)
        .toLowerCase()
        .match(/\p{L}+/gu),
    );
  const openingOf = ({ body }: FoundSheet): string => (body[0] ? textOfLine(body[0]).replace(/\P{L}/gu, "") : "");
  return openingOf(a) === openingOf(b) && likeness(wordsOf(a), wordsOf(b)) >= 0.8;
}

/** Two pages with one number are revisions of one sheet only where more than that number says so. */
function supersedes(later: FoundSheet, earlier: FoundSheet): boolean {
  const [part, other] = [later.part, earlier.part];
  const samePart =
    part === other ||
    (part.named && other.named ? part.number === other.number : folded(part.title) === folded(other.title));
  const [date = "", before = ""] = [later.stamp.effective, earlier.stamp.effective];
  if (!samePart || later.loose || (earlier.own && !earlier.own.edition && later.own?.edition)) return false;
  const apart = later.place.file !== earlier.place.file;
  if (rankOf(later) === rankOf(earlier))
    return date > before && before !== "" && (apart || (!later.pdf && readAlike(later, earlier)));
  return (
    rankOf(later) > rankOf(earlier) &&
    (later.cancels !== undefined || apart || (date > before && readAlike(later, earlier)))
  );
}

function isCopy(copy: FoundSheet, first: FoundSheet): boolean {
  const apart = copy.place.file !== first.place.file || !copy.pdf;
  return (
    apart &&
    copy.own?.printed === first.own?.printed &&
    copy.stamp.effective === first.stamp.effective &&
    textOf(copy) === textOf(first)
  );
}

export function leftOut({ sheet, own, place, stamp }: FoundSheet, reason: string, hint: string): ReviewItem {
  const dated = stamp.effective ? ` of ${formatDate(stamp.effective)}` : "";
  return toReview(
    "import-set-aside",
    place,
    `${own?.serial ? own.printed : `Sheet ${sheet}`}${dated} was not imported, because ${reason}`,
    hint,
  );
}

/** The sheets in force, in their order. A canceled revision and a second copy are left out, and listed. */
export function sheetsInForce(found: readonly FoundSheet[], review: ReviewItem[]): FoundSheet[] {
  const byPlace = groupBy(found, ({ sheet }) => keyOf(sheet));
  const serials = found.filter((sheet) => sheet.cancels?.serials.length);
  return found.filter((sheet) => {
    const twins = byPlace.get(keyOf(sheet.sheet)) ?? [];
    const later = serials.find((other) => cancels(other, sheet)) ?? twins.find((other) => supersedes(other, sheet));
    const first = twins.slice(0, twins.indexOf(sheet)).find((other) => isCopy(sheet, other));
    const kept = later ?? first;
    if (kept)
      review.push(
        leftOut(
          sheet,
          `the one in ${showSource(kept.place)} is ${later ? "later" : "the same"}`,
          "If they are two sheets, give each its own number in the source.",
        ),
      );
    return !kept;
  });
}
