import { excerpt } from "../../core/wording.ts";
import type { Source } from "../../files/source/index.ts";
import {
  filledCells,
  isEmpty,
  type Line,
  type SourcePlace,
  textOfLine,
  wordsOfLine,
} from "../../files/source/lines.ts";
import { hasMoney } from "../../files/source/phrases.ts";
import { type ReviewItem, toReview } from "../../files/source/review.ts";
import { liftSymbols } from "../symbols.ts";
import { type Designation, designationsIn, isDesignation, readDesignation } from "./designation.ts";
import { isContinuedLine, type Leaf, leavesOf, listsAnother } from "./split.ts";
import { isStampLine, readStamp, type SourceStamp } from "./stamp.ts";
import { type TitleLine, titleBelow } from "./title.ts";

/** A sheet as its source has it, with the frame lifted off its text. */
export interface SourceSheet {
  place: SourcePlace;
  head?: TitleLine;
  title: string;
  own?: Designation;
  cancels?: Designation;
  stamp: SourceStamp;
  /** It says "(continued)" at its foot. */
  continued: boolean;
  body: Line[];
  header: Line[];
  /** The header, title and footer. */
  lifted: Line[];
  /** Old symbols that stood beside no line of the text. */
  symbols: string[];
  review: ReviewItem[];
}

export interface Framed {
  sheets: SourceSheet[];
  /** Each run of pages that holds no sheet. */
  setAside: Line[][];
}

const sameName = (a: TitleLine | undefined, b: TitleLine): boolean =>
  a?.kind === b.kind &&
  b.number.startsWith(a.number) &&
  (b.continued || a.number === b.number) &&
  !/^\d/.test(b.number.slice(a.number.length));

function sheetOf({ header, title: head, body: lines, footer }: Leaf, above: SourceSheet | undefined): SourceSheet {
  const known = head && above && sameName(above.head, head) && above.title ? above.title : undefined;
  const written = lines.filter((line) => !isEmpty(line) && !isContinuedLine(line));
  const { count, title } = head ? titleBelow(head, written, known) : { count: 0, title: "" };
  const rest = written.slice(count);
  // Some tariffs have their dates or designation at the top, below the title.
  const stamped = /\b(issued?|advice|sheet)\b/i.test(rest.slice(0, 3).map(textOfLine).join(" "));
  const isFrame = (line: Line, at: number): boolean =>
    line.zone !== undefined ||
    (stamped && isStampLine(textOfLine(line))) ||
    (isDesignation(textOfLine(line)) && !listsAnother([...header, ...rest], header.length + at));
  const top = rest.findIndex((line, at) => !isFrame(line, at));
  const upper = [...header, ...rest.slice(0, top < 0 ? undefined : top)];
  const frame = [...upper, ...footer];
  const strays = frame.filter((line) => hasMoney(textOfLine(line)));
  const text = rest.slice(top < 0 ? rest.length : top);
  const body = [...text.filter(({ footnote }) => !footnote), ...strays, ...text.filter(({ footnote }) => footnote)];
  const inBody = new Set(body);
  const all = [...header, ...(head ? [head.line] : []), ...lines, ...footer];

  const inHeader = readDesignation(upper.map(textOfLine).join(" "));
  const hint = "Move it to where it belongs. A rate that it completes is not billed until you make it a charge.";
  return {
    place: (all.find((line) => !isEmpty(line)) ?? (all[0] as Line)).place,
    head,
    title: title || (known ?? ""),
    ...(inHeader.own || inHeader.cancels
      ? inHeader
      : readDesignation(footer.map(textOfLine).filter(isDesignation).join(" "))),
    stamp: readStamp(frame.map(textOfLine)),
    continued: [...lines.slice(count + 1), ...footer].some(isContinuedLine),
    body,
    header: upper,
    lifted: all.filter((line) => !inBody.has(line)),
    symbols: [],
    review: strays.map((line) =>
      toReview(
        "import-text",
        line.place,
        `"${excerpt(textOfLine(line))}" stood in the header or footer, and is now at the end of the text`,
        hint,
      ),
    ),
  };
}

const isDated = ({ stamp }: SourceSheet): boolean => Boolean(stamp.effective ?? stamp.issued);

/** A letter or an index names sheets and schedules too, but it has no footer with the date of its issue. */
function isSheet(sheet: SourceSheet, above: SourceSheet | undefined, framed: boolean): boolean {
  const { head, own, stamp, body, lifted, place } = sheet;
  if (head?.capitals) return true;
  const named = [...lifted, ...body].flatMap((line) => (line.row ? designationsIn(textOfLine(line)) : []));
  const others = named.filter((each) => each.sheet !== (own ?? named[0])?.sheet);
  const lists = others.length > 2 || others.some(({ revision }) => revision !== undefined);
  if (lists && !stamp.issued) return false;
  if (head) return !framed || isDated(sheet) || own !== undefined;
  if (body.length === 0) return false;
  if (own) return !framed || isDated(sheet);
  const follows = above?.continued && above.place.page !== place.page;
  return above !== undefined && (follows || isDated(sheet) === isDated(above));
}

/** A sheet that ran over its page in Word has the same designation, or none, on the next. */
function runsOver(above: SourceSheet, sheet: SourceSheet): boolean {
  const repeated =
    sheet.own !== undefined && sheet.own.printed === above.own?.printed && sheet.head?.page === above.head?.page;
  if (repeated)
    return (
      sheet.lifted.some((line) => line.zone) &&
      (!sheet.head ||
        sheet.lifted.some(
          (line) =>
            line.zone && textOfLine(line).includes(sheet.head?.number ?? "") && !isDesignation(textOfLine(line)),
        ))
    );
  return !sheet.head && !sheet.own && !isDated(above) && !above.continued;
}

/** Finds the sheets of a file. */
export function sheetsIn(source: Source): Framed {
  const remarks = new Map<Line, { symbols: string[]; review: ReviewItem[] }>();
  for (const line of source.pages.flat()) {
    const review: ReviewItem[] = [];
    const symbols = liftSymbols(line, review);
    if (filledCells(line).length < 2 && line.row === "position") line.row = undefined;
    remarks.set(line, { symbols, review });
  }
  const leaves = leavesOf(source);
  const framed = leaves.some((leaf) => leaf.title && isDated(sheetOf(leaf, undefined)));
  const result: Framed = { sheets: [], setAside: [] };
  let above: SourceSheet | undefined;
  for (const leaf of leaves) {
    const sheet = sheetOf(leaf, result.sheets.at(-1));
    const lines = [...sheet.lifted, ...sheet.body];
    if (!isSheet(sheet, above, framed)) {
      if (above || result.setAside.length === 0) result.setAside.push([]);
      const inOrder = [...leaf.header, ...(leaf.title ? [leaf.title.line] : []), ...leaf.body, ...leaf.footer];
      for (const line of inOrder) result.setAside.at(-1)?.push(line);
      above = undefined;
      continue;
    }
    sheet.symbols = [
      ...lines.flatMap((line) => remarks.get(line)?.symbols ?? []),
      ...sheet.lifted.flatMap(wordsOfLine).flatMap((word) => word.symbols ?? []),
    ];
    sheet.review = [...sheet.review, ...sheet.body.flatMap((line) => remarks.get(line)?.review ?? [])];
    above = above && runsOver(above, sheet) ? joined(result.sheets.pop() as SourceSheet, sheet) : sheet;
    result.sheets.push(above);
  }
  return result;
}

function joined(first: SourceSheet, second: SourceSheet): SourceSheet {
  const body = [...first.body, ...second.body];
  return {
    ...first,
    stamp: isDated(first) ? first.stamp : second.stamp,
    continued: second.continued,
    body: [...body.filter(({ footnote }) => !footnote), ...body.filter(({ footnote }) => footnote)],
    lifted: [...first.lifted, ...second.lifted],
    symbols: [...first.symbols, ...second.symbols],
    review: [...first.review, ...second.review],
  };
}
