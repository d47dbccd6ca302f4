import { refuseOnErrors } from "../../core/finding.ts";
import type { Part } from "../../document/model.ts";
import type { Composed } from "../../filing/compose.ts";
import { hasWorkpapers } from "../../filing/workpaper-facts.ts";
import type { Rule } from "../rule.ts";

/** No public document gives away what the workpapers keep confidential. The workpapers' code loads only if there are any. */
export const confidentialMaterial: Rule = async (composed) =>
  hasWorkpapers(composed.filing) ? (await import("../confidential.ts")).confidentialFindings(composed) : [];

/** For a document that is composed after the check, from its findings. */
export async function refuseLeaks(composed: Composed, parts: readonly Part[]): Promise<void> {
  if (hasWorkpapers(composed.filing))
    refuseOnErrors(await (await import("../confidential.ts")).leaksIn(composed, parts));
}
