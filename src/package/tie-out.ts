import { type Finding, refuseOnErrors } from "../core/finding.ts";
import type { Composed } from "../filing/compose.ts";
import { tieOutOf } from "../filing/tie-out.ts";
import { FORMATS } from "../render/formats.ts";
import { documentOf, type Item } from "./contents.ts";

/** For the signer, and not for filing. */
export function tieOutItems(composed: Composed, findings: readonly Finding[], watermark?: string): Item[] {
  const faults: Finding[] = [];
  const flow = tieOutOf(composed, findings, faults);
  if (!watermark) refuseOnErrors(faults);
  if (!flow) return [];
  return [{ path: "tie-out", document: documentOf(composed, flow.name, [flow], watermark), formats: FORMATS }];
}
