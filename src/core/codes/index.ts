import type { BookCode } from "./book.ts";
import type { SheetCode } from "./sheets.ts";

/** Every code is stable and has its line in docs/findings.md. */
export type Code = BookCode | SheetCode;
