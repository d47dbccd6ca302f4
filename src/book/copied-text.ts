import { sha256 } from "../core/digest.ts";
import type { Filing } from "./filing.ts";
import { type Tariff, tariffAfter } from "./tariff.ts";

/** What `based_on` holds. Only the words count, so rewrapping a line changes nothing. */
export function textDigest(text: string): string {
  return `t${sha256(text.trim().split(/\s+/).join(" ")).slice(0, 12)}`;
}

/** The tariff that a draft's own files are laid over: for an amendment, that of the filing it amends. */
export function tariffUnder(before: Tariff, filing: Filing): Tariff {
  return filing.replaces ? tariffAfter(before, filing.replaces) : before;
}
