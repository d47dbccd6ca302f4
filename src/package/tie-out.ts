import { type Finding, refuseOnErrors } from "../core/finding.ts";
import type { Composed } from "../filing/compose.ts";
import { tieOutOf } from "../filing/tie-out.ts";
import type { Item } from "./contents.ts";

/** For the signer, and not for filing. */
export function tieOutItems(composed: Composed, findings: readonly Finding[], watermark?: string): Item[] {
  const { book, filing } = composed;
  const faults: Finding[] = [];
  const flow = tieOutOf(composed, findings, faults);
  if (!watermark) refuseOnErrors(faults);
  if (!flow) return [];
  const title = `Advice No. ${filing.advice}: ${flow.name}`;
  const document = { title, author: book.settings.utility, date: filing.issued, parts: [flow], watermark };
  return [{ path: "tie-out", document, formats: ["pdf", "md", "docx"] }];
}
