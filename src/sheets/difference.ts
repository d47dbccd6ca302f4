import type { Tariff } from "../book/tariff.ts";
import { restructuredDirections } from "../calc/restructured.ts";
import { compareNumbers } from "../core/numbering.ts";
import { type Comparison, compareSheets } from "./compare/index.ts";
import { registerOf, sheetsOf } from "./filing-sheets.ts";
import { type MarkedChange, markChanges } from "./marks.ts";
import { livePrint, type Revision } from "./revision.ts";
import { samePrint } from "./same-print.ts";

/** One sheet that prints differently in two tariffs. */
export interface SheetDifference {
  sheet: string;
  status: "added" | "revised" | "removed";
  from?: Revision;
  to?: Revision;
  comparison: Comparison;
  changes: MarkedChange[];
}

/** Between a filing and the tariff just before it, the author's marks count. Any other two are compared afresh. */
export function sheetDifferences(earlier: Tariff, later: Tariff): SheetDifference[] {
  const [from, to] = [registerOf(earlier), registerOf(later)];
  const numbers = [...new Set([...from.keys(), ...to.keys()])]
    .filter((sheet) => !samePrint(livePrint(from.get(sheet)), livePrint(to.get(sheet))))
    .sort(compareNumbers);
  const comparisons = compareSheets(
    numbers.flatMap((sheet) => livePrint(from.get(sheet)) ?? []),
    numbers.flatMap((sheet) => livePrint(to.get(sheet)) ?? []),
    restructuredDirections(earlier, later, later.schedules.keys()),
  );
  const own = new Map(
    (later.before === earlier ? sheetsOf(later).derived : []).map((revision) => [revision.sheet, revision]),
  );

  return [...comparisons].map(([sheet, afresh]): SheetDifference => {
    const derived = own.get(sheet);
    const marked =
      derived?.comparison && !derived.afterGap
        ? { comparison: derived.comparison, changes: derived.changes }
        : undefined;
    return {
      sheet,
      status: !afresh.before ? "added" : afresh.after ? "revised" : "removed",
      from: from.get(sheet),
      to: to.get(sheet),
      ...(marked ?? { comparison: afresh, changes: markChanges(afresh, [], later.book.profile, []) }),
    };
  });
}
