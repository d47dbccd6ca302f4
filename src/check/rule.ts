import type { Finding } from "../core/finding.ts";
import type { Composed } from "../filing/compose.ts";

/** One thing to look for. A rule that refuses counts as having found what it refused for. */
export type Rule = (composed: Composed) => Finding[] | Promise<Finding[]>;
