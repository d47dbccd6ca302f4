import type { Filing } from "../book/filing.ts";
import type { Issuer } from "../book/issuer.ts";
import type { CalendarDate } from "../core/date.ts";
import type { SheetPage } from "../document/model.ts";
import type { Comparison } from "./compare/index.ts";
import type { MarkedChange } from "./marks.ts";
import type { PrintedText } from "./printed-text.ts";

/** What a sheet's footer says. */
export interface Stamp {
  advice: string;
  issued: CalendarDate;
  effective: CalendarDate;
  authority?: { order: string; docket: string };
  signer?: { name?: string; title?: string };
  /** An early lock lacks it. */
  issuer?: Issuer;
  /** What an imported sheet did not show. Its filing's stands in for it in the book, and is never printed. */
  lacks?: ("advice" | "issued" | "effective")[];
}

export interface Numbering {
  /** 0 is Original. */
  number: number;
  /** 1 for a Substitute or Supplemental sheet, 2 for a second one. */
  amendment: number;
  designation: string;
  cancels?: string;
  /** The discontinued sheets that its cancel line names. They leave the tariff with no page of their own. */
  retires?: string[];
  /** Of a sheet that has a form, a serial or a supplement number. */
  fields?: Readonly<Record<string, string>>;
}

/** A sheet as one filing issues it. */
export interface Revision extends Numbering {
  /** Whether it was read from its filing's lock, as it was filed, or worked out from the source. */
  readFrom: "lock" | "source";
  sheet: string;
  filing: Filing;
  stamp: Stamp;
  print: PrintedText;
  page: SheetPage;
  symbols: string[];
  /** It only says that the sheet is gone. */
  discontinued: boolean;
}

/** A revision as the source gives it, with the changes behind its symbols. */
export interface DerivedRevision extends Revision {
  readFrom: "source";
  /** Absent where there is nothing to compare and nothing to mark. */
  comparison?: Comparison;
  changes: MarkedChange[];
  /** What became of the text of each sheet that it retires. */
  retiredText?: Comparison[];
  /** The book does not hold what it cancels, so its symbols are the author's. */
  afterGap: boolean;
}

/** The latest revision of each sheet, by sheet number. */
export type Register = ReadonlyMap<string, Revision>;

/** What a revision says, unless it says only that the sheet is gone. */
export function livePrint(revision: Pick<Revision, "print" | "discontinued"> | undefined): PrintedText | undefined {
  return revision?.discontinued ? undefined : revision?.print;
}

export function isLocked(revision: Revision): boolean {
  return revision.readFrom === "lock";
}

/** A sheet's advice number and dates, without those that it never showed. */
export function shownOf({
  advice,
  issued,
  effective,
  lacks = [],
}: Stamp): Partial<Pick<Stamp, "advice" | "issued" | "effective">> {
  return { advice, issued, effective, ...Object.fromEntries(lacks.map((key) => [key, undefined])) };
}

/** The numbers that a filing takes from series which run through the book. */
export interface Series {
  /** The next serial number, with the ending of `like`. */
  serial(like: string | undefined): string;
  supplement(): string;
}
