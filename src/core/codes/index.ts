import { BILLING_CODES } from "./billing.ts";
import { BOOK_CODES } from "./book.ts";
import { EDIT_CODES } from "./edit.ts";
import { IMPORT_CODES } from "./import.ts";
import { REVIEW_CODES } from "./review.ts";
import { REVISED_CODES } from "./revised.ts";
import { SHEET_CODES } from "./sheets.ts";
import { TIMELINE_CODES } from "./timeline.ts";
import { WORKPAPER_CODES } from "./workpapers.ts";

/** Every code by its subject, with its usual severity and its meaning. docs/findings.md is made from this. */
export const CODE_GROUPS = {
  "Files and figures": BOOK_CODES,
  "Sheets, symbols and locks": SHEET_CODES,
  "What commission staff look for": REVIEW_CODES,
  "Suspensions, orders and changes over time": TIMELINE_CODES,
  Bills: BILLING_CODES,
  Workpapers: WORKPAPER_CODES,
  "Changing a book": EDIT_CODES,
  Import: IMPORT_CODES,
  "A later file in a draft": REVISED_CODES,
} as const;

type KeysOf<Group> = Group extends unknown ? keyof Group : never;

/** A code is stable: a later release may add one, but never renames one. */
export type Code = KeysOf<(typeof CODE_GROUPS)[keyof typeof CODE_GROUPS]>;

/**
 * What an error keeps from being done, gravest first. Without `figures` there are no sheets, and without `sheets`, which
 * can be read and compared, there is no `package` to file or publish.
 */
export const STAGES = ["figures", "sheets", "package"] as const;
export type Stage = (typeof STAGES)[number];

/** An error blocks the figures, unless its code says otherwise. */
type Definition = readonly [severity: string, meaning: string, blocks?: Stage];

export const CODES: ReadonlyMap<string, Definition> = new Map(
  Object.values(CODE_GROUPS).flatMap((group) => Object.entries<Definition>(group)),
);
