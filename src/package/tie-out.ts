import type { Finding } from "../core/finding.ts";
import type { Composed } from "../filing/compose.ts";
import type { Item } from "./contents.ts";

/** For the signer, and not for filing. */
export function tieOutItems(_composed: Composed, _findings: readonly Finding[], _watermark?: string): Item[] {
  return [];
}
