import { formatDate } from "../../core/date.ts";
import { groupBy } from "../../core/memo.ts";
import { excerpt, namedList } from "../../core/wording.ts";
import { hasMoney } from "../../files/source/phrases.ts";
import { type ReviewItem, toReview } from "../../files/source/review.ts";
import { sortedArt } from "../pages/art.ts";
import { isMoveNote } from "../pages/legend.ts";
import { DATE, dateWritten, MONTH_AND_YEAR } from "./dates.ts";
import { fieldText, unclaimed } from "./frame.ts";
import type { SourcePage } from "./pages.ts";
import type { PlacedPage } from "./places.ts";
import { FILING_CODE, frameText, PURPOSE } from "./zones.ts";

const DESIGNATION_HINT =
  'If the sheets have one, import the file again and say how it is written, as in --designation "Folio {sheet} Issue {revision}".';

/** What seems to belong to one revision only: a docket's number, or an edition. */
const PASSING = new RegExp(String.raw`${FILING_CODE.source}|\b[\w-]+(?:st|nd|rd|th) Revis(?:ed|ion)\b`, "i");

/** What could not be read of a sheet's header and footer. `bare` says that it prints in the book's own. */
export function questionsOn(page: PlacedPage, bare: boolean): ReviewItem[] {
  const { own, cancels, frame, place, parts } = page;
  const items: ReviewItem[] = [];
  const ask = (code: ReviewItem["code"], message: string, hint: string): number =>
    items.push(toReview(code, place, message, hint));
  const top = excerpt([...page.header, ...page.body].slice(0, 3).map(frameText).join(" / "), 90);
  const revisionHint = "Give it its revision, such as revision: 3. The next filing counts on from that.";
  if (!own && bare)
    ask(
      "import-designation",
      "It has no designation, so it is entered as Original, with a number from its place in the file",
      revisionHint,
    );
  else if (!own)
    ask(
      "import-designation",
      `No designation was found in "${top}", so a revision changes only its dates`,
      DESIGNATION_HINT,
    );
  else if (!own.edition && !own.serial)
    ask(
      "import-designation",
      `"${own.printed}" gives no revision, so a revision keeps that designation`,
      DESIGNATION_HINT,
    );
  const [number, canceled] = [own?.edition, cancels?.edition];
  if (
    number &&
    canceled &&
    canceled.revised !== canceled.printed &&
    !own?.serial &&
    !number.amendment &&
    cancels?.sheet === own?.sheet &&
    canceled.revision + 1 !== number.revision
  )
    ask(
      "import-designation",
      `${own?.printed} cancels ${cancels?.printed}, which is not the revision before it`,
      "The next filing counts on from the sheet's own number. If that is a slip, correct its revision.",
    );

  const [issued, effective] = (["issued", "effective"] as const).map((name) =>
    dateWritten(fieldText(frame, name) ?? ""),
  );
  if (!effective && fieldText(frame, "effective") !== "")
    ask(
      "import-dates",
      "No effective date was found in its header or footer, so it prints none",
      bare
        ? "Give the sheet its own effective."
        : "If it should have one, add {{effective}} to its form in forms.yaml.",
    );
  const [unlabelled] = bare
    ? []
    : frame.lines.flatMap((line) => new RegExp(`${DATE}|${MONTH_AND_YEAR}`, "i").exec(unclaimed(frame, line)) ?? []);
  if (unlabelled)
    ask(
      "import-dates",
      `It is not clear what "${unlabelled}" in its header or footer is the date of, so a revision keeps it`,
      "If it should change, put {{issued}}, {{effective}} or {{order_date}} in its place in forms.yaml.",
    );
  const [cited] = bare ? [] : frame.lines.flatMap((line) => PASSING.exec(unclaimed(frame, line)) ?? []);
  if (cited)
    ask(
      "import-designation",
      `It is not clear what "${cited}" in its header or footer stands for, so a revision keeps it`,
      "If it should change, put a field such as {{docket}} or {{cancels}} in its place in forms.yaml.",
    );
  const purpose = [...page.header, ...page.body].map(frameText).find((text) => PURPOSE.test(text) || isMoveNote(text));
  if (purpose)
    ask(
      "import-text",
      `"${purpose}" says why it was last revised, and a revision keeps those words`,
      "Reword them when a filing revises the sheet for another reason.",
    );
  if (page.guessed && issued && effective)
    ask(
      "import-dates",
      `Its dates are not plainly labelled, and are read as issued ${formatDate(issued)} and effective ${formatDate(effective)}`,
      "Compare both dates with the sheet.",
    );
  for (const line of bare ? frame.lines : []) {
    const text = frameText(line);
    const says = hasMoney(text) || (/\p{Ll}{3}\.$/u.test(text) && text.split(" ").length > 3);
    if (says && !frame.fields.some((field) => field.line === line))
      ask(
        "import-text",
        `"${excerpt(text)}" stood in the header or footer, and was left out`,
        "Add it to the sheet's text if it should print.",
      );
  }
  const slanted = (parts?.pdf.overlay ?? []).flatMap((ink) => (ink.kind === "text" ? ink.text : [])).join(" ");
  if (slanted.trim() !== "")
    ask(
      "import-text",
      `Text at an angle or in a stamp was left out: "${excerpt(slanted)}"`,
      "It stays on the filed page. If a revision should print it, add it to the sheet's text.",
    );
  if (parts?.pdf.scanned)
    ask(
      "import-text",
      "It is a scan, so its words are those that text recognition read",
      "Read its text against the page before a filing revises it.",
    );
  if (parts && sortedArt(parts).droppedPictures > 0)
    ask(
      "import-symbol",
      "A picture in its header or footer was taken for a stamp or a signature",
      "It stays on the filed page, and no revision prints it.",
    );
  return items;
}

/** A page with a designation and rates is probably a sheet whose header was misread. */
export function questionsOnLoose({ own, body, place }: SourcePage): ReviewItem[] {
  if (!own || !body.some((line) => hasMoney(frameText(line)))) return [];
  const message = `It shows "${own.printed}" and rates, but was taken for no sheet, so a revision keeps its header and dates`;
  return [toReview("import-designation", place, message, DESIGNATION_HINT)];
}

const FEW = 2;
const NAMED = 12;

/** A question that many sheets raise is asked once, since one answer serves them all. */
export function askedOnce(review: readonly ReviewItem[]): ReviewItem[] {
  return [...groupBy(review, ({ code, hint }) => `${code} ${hint}`).values()].flatMap(([first, ...rest]) => {
    if (!first || rest.length < FEW || first.code === "import-settings") return first ? [first, ...rest] : [];
    const sheets = [
      ...new Set(rest.flatMap(({ sheet }) => (sheet === undefined || sheet === first.sheet ? [] : sheet))),
    ];
    const where =
      sheets.length > NAMED
        ? `, on ${sheets.length} sheets`
        : sheets.length > 0
          ? `, on ${namedList("Sheet", sheets)}`
          : "";
    return [{ ...first, message: `${first.message}. There are ${rest.length} more like it${where}` }];
  });
}
