import { warning } from "../../core/finding.ts";
import type { Rule } from "../rule.ts";

export const someSheet: Rule = ({ filing, sheets }) =>
  sheets.revisions.length > 0 || sheets.dropped.length > 0
    ? []
    : [
        warning(
          "no-sheets",
          filing.terms.places.advice ?? filing.terms.place,
          `${filing.advice} changes no sheet`,
          "Change a figure with set, or a sheet's text with draft --edit.",
        ),
      ];
