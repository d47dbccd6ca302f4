import { warning } from "../../core/finding.ts";
import { placeOfKey } from "../filing-text.ts";
import type { Rule } from "../rule.ts";

export const someSheet: Rule = ({ filing, sheets }) =>
  sheets.revisions.length > 0 || sheets.dropped.length > 0
    ? []
    : [warning("no-sheets", placeOfKey(filing, "advice"), `${filing.advice} changes no sheet`, [{ step: "change" }])];
