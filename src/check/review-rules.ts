import type { Rule } from "./rule.ts";

/** What commission staff look for. */
export const REVIEW_RULES: readonly Rule[] = [];
