import { excerpt } from "../../core/wording.ts";
import type { PlacedPicture, SheetLook } from "../../document/model.ts";
import type { Source } from "../../files/source/index.ts";
import { filledCells, type Line, type SourcePlace, wordsOfLine } from "../../files/source/lines.ts";
import { type ReviewItem, toReview } from "../../files/source/review.ts";
import { type PageParts, partsOf, recurrenceIn } from "../pages/parts.ts";
import { liftSymbols } from "../symbols.ts";
import { DATE } from "./dates.ts";
import { designationsIn } from "./designation.ts";
import { claimStamp } from "./fields.ts";
import { type Frame, fieldText } from "./frame.ts";
import { claimIdentity, countByEndings, type Identity } from "./identity.ts";
import { pagesIn } from "./split.ts";
import { type Title, titleOf } from "./title.ts";
import type { Ways } from "./ways.ts";
import { frameText, listsSheets, maskOf, type Zones, zonesOf } from "./zones.ts";

/** One page of a source, with its header and footer read. */
export interface SourcePage extends Zones, Identity {
  place: SourcePlace;
  frame: Frame;
  title: Title;
  /** A `letter` is no part of the tariff. A `loose` page is, although it is no sheet. */
  kind: "sheet" | "loose" | "letter";
  /** Its dates stood apart from their labels. */
  guessed: boolean;
  /** Of a PDF. */
  parts?: PageParts;
  /** Of a Word file. */
  look?: SheetLook;
  logo?: PlacedPicture;
  /** Old symbols that stood beside no line of the text. */
  oldSymbols: string[];
  review: ReviewItem[];
}

type Zoned = Zones & Pick<SourcePage, "place" | "parts" | "look" | "logo" | "oldSymbols" | "review">;

function zonedPages(ways: Ways, source: Source): Zoned[] {
  const { file } = source;
  if (source.kind === "pdf")
    return partsOf(ways, source.pages, file).map((parts) => ({
      ...parts,
      parts,
      place: { file, page: parts.pdf.number, line: 1 },
      oldSymbols: [],
      review: [],
    }));
  return source.pages.flatMap(({ lines, look }) => {
    const remarks = new Map(
      lines.map((line) => {
        const review: ReviewItem[] = [];
        const oldSymbols = liftSymbols(line, review);
        if (filledCells(line).length < 2 && line.row === "position") line.row = undefined;
        return [line, { oldSymbols, review }];
      }),
    );
    return pagesIn(ways, lines).map((own) => {
      const logo = own
        .flatMap((line) => (line.zone === "header" ? wordsOfLine(line) : []))
        .find(({ picture }) => picture)?.picture;
      // Any other picture of a running header or footer is a stamp or a signature.
      for (const { cells } of own.filter(({ zone }) => zone))
        for (const cell of cells) cell.words = cell.words.filter(({ picture }) => !picture);
      const zones = zonesOf(ways, own);
      const framed = [...zones.header, ...zones.footer].flatMap(wordsOfLine).flatMap(({ symbols = [] }) => symbols);
      const first = own.find((line) => wordsOfLine(line).length > 0) ?? (own[0] as Line);
      const [oldSymbols, review] = [
        own.flatMap((line) => remarks.get(line)?.oldSymbols ?? []),
        zones.body.flatMap((line) => remarks.get(line)?.review ?? []),
      ];
      const foot = own.indexOf(zones.footer[0] as Line);
      for (const line of zones.body.filter((each) => foot >= 0 && own.indexOf(each) > foot && !each.footnote))
        review.push(
          toReview(
            "import-text",
            line.place,
            `"${excerpt(frameText(line), 40)}" stands below the footer, and was kept as the sheet's last line`,
            "Move it to where it belongs.",
          ),
        );
      return { ...zones, place: first.place, look, logo, oldSymbols: [...oldSymbols, ...framed], review };
    });
  });
}

const SALUTATION = /^(dear\b|sincerely|respectfully|very truly|(re|subject|attention|attn):|ladies and gentlemen)/i;
const ENCLOSURE = /\b(advice (letter|no)|attachment [a-z\d]\b|certificate of service|service list|statutory notice)/i;

const DATED_ROW = new RegExp(`\\t${DATE}$`, "i");

const isDated = ({ frame }: SourcePage): boolean =>
  Boolean(fieldText(frame, "effective") || fieldText(frame, "issued"));

/** What most of the sheets of a file have. */
interface Usual {
  edition: boolean;
  designation: boolean;
  dates: boolean;
}

/** A letter or an index names sheets and schedules too, but it has neither a designation of its own nor a sheet's dates. */
function isSheet(ways: Ways, page: SourcePage, usual: Usual): boolean {
  const { own, title, frame, body, parts } = page;
  const texts = body.map(frameText);
  const whole = fieldText(frame, "issued") && fieldText(frame, "effective");
  if (texts.some((text) => SALUTATION.test(text)) && !(own && isDated(page))) return false;
  if (title.heading?.capitals && !parts && /^(Schedule|Rule)$/.test(title.heading.kind)) return true;
  // A check list cites other sheets at once, but under a cancel line and dates of its own.
  if (
    own &&
    page.cancels?.sheet === own.sheet &&
    fieldText(frame, "canceling") &&
    isDated(page) &&
    page.footer.length > 0
  )
    return true;
  const namesAnother = (text: string): boolean =>
    designationsIn(ways, text).some(({ edition, sheet }) => edition && sheet !== own?.sheet);
  const listed = texts.slice(0, 4).some(namesAnother);
  // The first row of an index has a designation and a date too, and so have the rows below it.
  const rows = [...frame.lines.map(frameText), ...texts.slice(0, 4)].filter((text) => DATED_ROW.test(text));
  if (own && rows.some((text) => text.includes(own.printed)) && rows.some(namesAnother)) return false;
  if (own && (own.edition || own.serial || !usual.edition)) return Boolean(whole) || !listed;
  if (usual.designation)
    return Boolean(whole) || (isDated(page) && (own !== undefined || (!parts && title.heading !== undefined)));
  if (usual.dates) return isDated(page) || page.folio !== undefined || (Boolean(parts) && title.heading !== undefined);
  return body.length > 0;
}

/** A sheet that ran over its page in Word has the same designation, or none, on the next. */
function runsOver(above: SourcePage, page: SourcePage): boolean {
  if (page.parts || above.kind !== "sheet") return false;
  const zoned = [...page.header, ...page.footer].some(({ zone }) => zone);
  const titled = page.title.heading !== undefined && page.body.includes(page.title.heading.line);
  const frameOf = ({ header, footer }: SourcePage): string =>
    [...header, ...footer]
      .filter(({ zone }) => zone)
      .map(frameText)
      .join();
  if (page.own) return zoned && !titled && frameOf(page) === frameOf(above) && !page.title.continued;
  return (
    !page.title.heading &&
    !page.folio &&
    !page.page &&
    !isDated(above) &&
    !isDated(page) &&
    !above.own &&
    above.title.heading !== undefined &&
    above.footer.length === 0
  );
}

function joined(first: SourcePage, second: SourcePage): SourcePage {
  const body = [...first.body, ...second.body];
  return {
    ...first,
    body: [...body.filter(({ footnote }) => !footnote), ...body.filter(({ footnote }) => footnote)],
    oldSymbols: [...first.oldSymbols, ...second.oldSymbols],
    review: [...first.review, ...second.review],
  };
}

/** Where a file has a letter, each run of pages that are no sheets and that speak of the filing belongs to that letter. */
function markLetter(ways: Ways, pages: readonly SourcePage[]): void {
  const says =
    (pattern: RegExp) =>
    (page: SourcePage): boolean =>
      page.kind !== "sheet" &&
      [...page.header, ...page.body, ...page.footer].some((line) => pattern.test(frameText(line)));
  const opens = (page: SourcePage): boolean =>
    says(SALUTATION)(page) ||
    (page.kind !== "sheet" && !page.parts && page.body.some((line) => listsSheets(ways, line)));
  // A form of agreement may address somebody too, but it stands among the sheets and under their header.
  const isForm = (run: readonly SourcePage[]): boolean => {
    const [above, below] = [
      pages[pages.indexOf(run[0] as SourcePage) - 1],
      pages[pages.indexOf(run.at(-1) as SourcePage) + 1],
    ];
    const heads = new Set([above, below].flatMap((page) => page?.header.map(maskOf) ?? []));
    return (
      Boolean(above && below) && run.every(({ header }) => header.filter((line) => heads.has(maskOf(line))).length > 1)
    );
  };
  if (!pages.some(opens)) return;
  const runs: SourcePage[][] = [[]];
  for (const page of pages) page.kind === "sheet" ? runs.push([]) : runs.at(-1)?.push(page);
  for (const run of runs)
    if ((run.some(opens) || run.some(says(ENCLOSURE))) && !isForm(run)) for (const page of run) page.kind = "letter";
}

/** Every page of a file, in order. */
export function pagesOf(ways: Ways, source: Source): SourcePage[] {
  const zoned = zonedPages(ways, source);
  const recurs = recurrenceIn(
    zoned.length < 8 ? [] : zoned.map(({ header, body }) => [...header, ...body.slice(0, 4)]),
  );
  const read: SourcePage[] = [];
  for (const { header, body, footer, place, parts, look, logo, oldSymbols, review } of zoned) {
    const frame: Frame = { lines: [...header, ...footer], fields: [] };
    const identity = claimIdentity(ways, frame);
    const guessed = claimStamp(ways, frame, footer);
    const title = titleOf(ways, header, body, recurs, read.at(-1)?.title);
    read.push({
      header,
      body,
      footer,
      place,
      parts,
      look,
      logo,
      oldSymbols,
      review,
      frame,
      ...identity,
      guessed,
      title,
      kind: "loose",
    });
  }
  countByEndings(read);
  const usual = {
    edition: read.filter(({ own }) => own?.edition).length * 2 > read.length,
    designation:
      read.filter(({ own }) => own).length * 3 >= read.filter((page) => page.own ?? isDated(page)).length * 2 &&
      read.some(({ own }) => own),
    dates: read.some((page) => isDated(page) && page.title.heading),
  };
  const pages: SourcePage[] = [];
  for (const page of read) {
    const above = pages.at(-1);
    const follows =
      above?.kind === "sheet" && above.footer.some((line) => /continued/i.test(frameText(line))) && !page.parts;
    page.kind = isSheet(ways, page, usual) || follows ? "sheet" : "loose";
    if (above && runsOver(above, page) && (page.kind === "sheet" || page.header.length + page.footer.length === 0))
      pages[pages.length - 1] = joined(above, page);
    else pages.push(page);
  }
  markLetter(ways, pages);
  return pages;
}
