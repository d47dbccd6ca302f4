import { memoize, remember } from "../../core/memo.ts";
import { unmarked } from "./marks.ts";

/** An `amount` is a figure that a row of totals would add up, as a price or a percent is not. */
export type ColumnKind = "amount" | "figure" | "month" | "year" | "date" | "text";

/** Column names in lower case, with single spaces. The header may have them in any case, order or spacing. */
export interface Columns {
  /** The first of them names a row. */
  required: readonly string[];
  optional?: readonly string[];
  /** Further columns that mean something, such as `block 1`. */
  pattern?: RegExp;
  /** Text, unless this says otherwise. */
  kindOf?(name: string): ColumnKind;
  /** The column that a heading stands for in the trade's own words, such as `Sch 101` or `Annual Therms`. */
  guess?(heading: string): string | undefined;
  /**
   * What the author has said that a heading or a row's label means: another heading, `ignore` to pass it over, `total`
   * for a row that sums others, or `item` for one that counts whatever it looks like.
   */
  meaning?(text: string): string | undefined;
  /** Passes over the columns that it does not know. */
  others?: "ignore";
  /** Takes every row as it stands, with no regard to strikethrough or to sums that are not called totals. */
  literal?: boolean;
}

/** The name of every column that is passed over but for the units that it may state. */
export const REMARKS = "notes";
/** The name of every column that is passed over altogether. */
export const IGNORED = "(ignored)";

const LONGEST_HEADING = 200;

export function knownIn(columns: Columns): string[] {
  return [...columns.required, ...(columns.optional ?? [])];
}

export function kindIn(columns: Columns, name: string): ColumnKind {
  return (isRead(name) && columns.kindOf?.(name)) || "text";
}

export function holdsFigures(columns: Columns, name: string): boolean {
  const kind = kindIn(columns, name);
  return kind === "amount" || kind === "figure";
}

export function isRead(name: string): boolean {
  return name !== "" && name !== REMARKS && name !== IGNORED;
}

export function plainHeading(heading: string): string {
  return heading
    .slice(0, LONGEST_HEADING)
    .toLowerCase()
    .replace(/[\s_‐‑–-]+/g, " ")
    .replace(/(?<=[a-z])(?=\d)/, " ")
    .replace(/:$/, "")
    .trim();
}

const spellingsOf = memoize((_: Columns) => new Map<string, string | undefined>());

/** The required or optional column that is spelt so. */
export function spelt(heading: string, columns: Columns): string | undefined {
  return remember(spellingsOf(columns), heading, () => {
    const squeezed = plainHeading(heading).replaceAll(" ", "");
    return knownIn(columns).find((each) => each.replace(/[ _-]/g, "") === squeezed);
  });
}

export interface Naming {
  name: string;
  /** A guess gives way to a heading that is spelt as the column's name. */
  guessed?: true;
}

const LINE_NUMBERS = /^((line|ln|row)\.? ?(no\.?|number|#)?|no\.?|#)$/;

/** Gives the column that a heading stands for, if any. */
export function namer(columns: Columns): (heading: string) => Naming | undefined {
  const known = new Map<string, Naming | undefined>();
  const named = (heading: string): Naming | undefined => {
    const exact = spelt(heading, columns);
    if (exact) return { name: exact };
    const meant = columns.meaning?.(heading);
    if (meant === "ignore") return { name: IGNORED };
    const told = meant && (spelt(meant, columns) ?? columns.guess?.(meant));
    if (told) return { name: told };
    const guess = columns.guess?.(heading);
    if (guess) return { name: guess, guessed: true };
    const plain = plainHeading(heading);
    if (columns.pattern?.test(plain)) return { name: plain };
    if (LINE_NUMBERS.test(plain)) return { name: IGNORED };
    return /^(notes?|comments?|remarks?|units?|uom)$/.test(plain) ? { name: REMARKS } : undefined;
  };
  const place = { file: "", line: 0, column: 0 };
  return (heading) =>
    heading === "" || heading.length > LONGEST_HEADING
      ? undefined
      : remember(known, heading, () => named(unmarked({ text: heading, place }).text) ?? named(heading));
}
