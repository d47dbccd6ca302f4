import { linkStates } from "../../book/links/report.ts";
import { type Hint, note } from "../../core/finding.ts";
import type { Rule } from "../rule.ts";

/** A draft follows its workbooks, so the author is told what a later saving has changed. */
export const linkedFigures: Rule = ({ filing }) =>
  linkStates(filing).flatMap(({ use, name, change, file, cells }) => {
    if (!change) return [];
    const hint: Hint = [
      "The filing follows the workbook. To clear this note: ",
      { step: "accept-links", advice: filing.advice },
    ];
    return [note("link-changed", use.place, `${name}, from ${cells} of ${file?.replace(/.*\//, "")}, ${change}`, hint)];
  });
