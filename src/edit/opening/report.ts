import type { CalendarDate } from "../../core/date.ts";
import type { Finding } from "../../core/finding.ts";
import { groupBy } from "../../core/memo.ts";
import { countOf } from "../../core/wording.ts";
import { type SourcePlace, showSource } from "../../files/source/lines.ts";
import type { ReviewItem } from "../../files/source/review.ts";
import type { SetAside } from "../../import/index.ts";
import type { LinkCounts } from "../proposals.ts";

export interface ImportedSheet {
  sheet: string;
  schedule: string;
  designation: string;
  /** 0 is Original. It is null where the sheet shows none, as one with a serial number does. */
  revision: number | null;
  /** Its schedule's file in the book. */
  file: string;
  source: SourcePlace;
  /** In the source's text. The sheet prints every one. */
  words: number;
  figures: number;
  /** The lines of its header, title and footer, which its text does not hold. */
  lifted: string[];
}

/** Plain JSON. */
export interface ImportReport {
  advice: string;
  effective: CalendarDate;
  sheets: ImportedSheet[];
  schedules: { schedule: string; title: string; file: string; charges: string[]; values: string[] }[];
  /** Every page of each PDF, with the sheet that it became, if any. */
  pages: { file: string; page: number; sheet: string | null }[];
  setAside: SetAside[];
  /** What many sheets raise is here once. The review file has each. */
  review: ReviewItem[];
  /** The errors that still keep the book from being published. */
  findings: Finding[];
  /** The sheets whose text differs from their source. */
  differing: string[];
  /** The sample files that gave way. */
  removed: string[];
  links: LinkCounts;
  /** The file in the book that holds the review list. */
  reviewFile: string;
}

function placed(item: ReviewItem): string {
  return item.sheet ? `Sheet ${item.sheet} (${showSource(item)})` : showSource(item);
}

/** Points that share a remedy stand together. Beyond the first `most` of a kind, they are only counted. */
export function reviewLines(review: readonly ReviewItem[], most = Infinity): string[] {
  return [...groupBy(review, ({ code, hint }) => `${code} ${hint}`).values()].flatMap((items) => {
    const [{ severity, code, hint }] = items as [ReviewItem];
    const lines = items.slice(0, most).map((item) => `  ${placed(item)}: ${item.message}`);
    const rest = items.length > most ? [`  and ${items.length - most} more`] : [];
    return [`${severity} ${code}`, ...lines, ...rest, `  hint: ${hint}`, ""];
  });
}

export function comparisonLine({ sheets, differing }: Pick<ImportReport, "sheets" | "differing">): string {
  const total = (key: "words" | "figures"): number => sheets.reduce((sum, sheet) => sum + sheet[key], 0);
  if (differing.length > 0)
    return `Compared with the source: the text of ${differing.length} of the ${countOf(sheets.length, "sheet")} differs from it, as listed.`;
  return `Compared with the source: the sheets print all ${countOf(total("words"), "word")} of its text, ${total("figures")} of them figures, and no others.`;
}

/** Plain text, so that nothing in a source can become markup. */
export function reviewText(report: ImportReport, review: readonly ReviewItem[]): string {
  const { sheets } = report;
  const frames = sheets.flatMap(({ designation, source, file, lifted }) => [
    `${designation}, from ${showSource(source)}, is in ${file}`,
    ...lifted.map((line) => `  ${line}`),
    "",
  ]);
  const intro = ["Delete this file when you have worked through it. Nothing reads it.", comparisonLine(report), ""];
  return [...intro, "TO REVIEW", "", ...reviewLines(review), "READ AS HEADERS AND FOOTERS", "", ...frames].join("\n");
}
