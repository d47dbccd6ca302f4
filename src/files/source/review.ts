import { CODES, type Code } from "../../core/codes/index.ts";
import { type Finding, Refusal } from "../../core/finding.ts";
import type { SourcePlace } from "./lines.ts";

/** Something that the import was unsure of. Its place is in the source. */
export interface ReviewItem extends Finding {
  page?: number;
  sheet?: string;
}

export function toReview(code: Code, place: SourcePlace, message: string, hint: string): ReviewItem {
  const severity = CODES.get(code)?.[0] === "note" ? "note" : "warning";
  return { code, severity, message, ...place, column: 1, hint };
}

export function refuseSource(code: Code, place: SourcePlace, message: string, hint: string): never {
  throw new Refusal([{ ...toReview(code, place, message, hint), severity: "error" }]);
}
