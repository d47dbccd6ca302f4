import { formatFigure } from "../../core/figure.ts";
import { type Finding, warning } from "../../core/finding.ts";
import type { Block, Table } from "../../document/model.ts";
import { filedPrints, ownPrints, pinpoint } from "../filing-text.ts";
import type { Rule } from "../rule.ts";
import { type Worked, workedCells } from "../table-sums.ts";

function tablesIn(blocks: readonly Block[]): Table[] {
  return blocks.filter((block) => block.kind === "table");
}

/** A cell that was already off as filed: by the same amount, or under a heading that may not mean a sum at all. */
function wasSoAsFiled({ key, entry, expected, basis }: Worked, filed: readonly Worked[]): boolean {
  const gap = expected?.value.minus(entry.figure.value);
  return filed.some(
    (was) =>
      was.key === key &&
      was.expected &&
      (basis !== "total" || gap?.eq(was.expected.value.minus(was.entry.figure.value))),
  );
}

/** In the authors' own tables, a sum is the sum of its parts as they print, and a change is that between its two ends. */
export const tableTotals: Rule = (composed) => {
  // An opening filing records what was filed long ago. Its sums are worth a look only while it is being corrected.
  if (composed.filing.terms.opening && composed.filing.status !== "draft") return [];
  const onSheets = ownPrints(composed).flatMap((print) => {
    const tables = filedPrints(composed, print).flatMap(({ body }) => tablesIn(body));
    const wrong = tablesIn(print.body).flatMap((table) =>
      workedCells(table, tables).filter(({ expected }) => expected),
    );
    const filed = wrong.length > 0 ? tables.flatMap((table) => workedCells(table)) : [];
    return wrong.filter((each) => !wasSoAsFiled(each, filed));
  });
  return [...tablesIn(composed.narrative).flatMap((table) => workedCells(table)), ...onSheets].flatMap(
    ({ entry: { label, figure, words }, expected, basis }): Finding[] => {
      const [word] = words;
      if (!expected || !word?.place) return [];
      const place = pinpoint(composed.book, word.place, word.text);
      const says = `${label ? `"${label}"` : "This cell"} is ${formatFigure(figure)}`;
      const hint = "Correct the figure, make it a formula, or print more places if rounding is the cause.";
      const [code, others] =
        basis === "change"
          ? (["wrong-difference", "the present and proposed figures give"] as const)
          : (["wrong-total", `the figures ${basis === "pattern" ? "beside" : "before"} it add up to`] as const);
      const finding = warning(code, place, `${says}, but ${others} ${formatFigure(expected)}`, hint);
      return [{ ...finding, related: word.figure?.source }];
    },
  );
};
