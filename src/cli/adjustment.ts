import type { Exhibit } from "../calc/workpapers/exhibit.ts";
import { formatFigure } from "../core/figure.ts";
import { countOf } from "../core/wording.ts";
import { adjustmentData, comparedRates } from "../edit/adjustment-data.ts";
import { changeBook } from "../edit/change-book.ts";
import { adjustmentOf, type Mechanism, runPga } from "../edit/pga.ts";
import { columns } from "./columns.ts";
import type { Context } from "./context.ts";
import { exhibitLines } from "./exhibits.ts";
import { figureData, figureLines } from "./figure-rows.ts";

export interface AdjustmentOptions {
  show?: boolean;
  details?: boolean;
}

/** What `pga` and `decoupling` share: work out, write unless only asked to show, and answer. */
export async function adjust(
  context: Context,
  advice: string,
  mechanism: Mechanism,
  { show, details }: AdjustmentOptions,
): Promise<void> {
  const run = show ? undefined : await changeBook(context.folder(), (book) => runPga(book, advice, mechanism));
  const book = run?.book ?? (await context.book());
  const adjustment = run ?? (await adjustmentOf(book, advice, mechanism));
  const { filing, calculation, rates, findings } = adjustment;
  const compared = comparedRates(book, adjustment);
  const followers =
    run?.changed.filter(
      (row) => !rates.some(({ schedule, name }) => schedule === row.schedule.number && name === row.name),
    ) ?? [];
  const differing = rates.filter(({ agrees }) => !agrees).length;
  const data = {
    ...adjustmentData(book, adjustment, mechanism, details),
    written: !show && differing > 0,
    changed: run?.changed.map(figureData) ?? [],
  };
  const wanted = ({ section, brief }: Exhibit): boolean =>
    details ? section !== "Trials" : brief !== undefined && (mechanism === "all" || brief === "decoupling");
  const outcome = (): string => {
    if (rates.length === 0) return `Nothing is written: no line under rates in workpapers.yaml takes these results.`;
    if (differing === 0) return `${filing.advice} agrees with its workpapers.`;
    return show
      ? `${filing.advice} differs from its workpapers in ${countOf(differing, "figure")}. Nothing was written.`
      : `Wrote ${countOf(differing, "figure")} into ${filing.advice}.`;
  };
  context.report(findings);
  context.answer(data, () => [
    ...exhibitLines(calculation.exhibits.filter(wanted)),
    ...(rates.length > 0
      ? columns("lrrrr", [
          ["Figure", "Present", "Proposed", "Change", "Percent"],
          ...compared.map(({ name, figures }) => [name, ...figures.map((figure) => figure && formatFigure(figure))]),
        ]).concat("")
      : []),
    ...(followers.length > 0 ? ["These follow:", ...figureLines(followers, "Was", "Now"), ""] : []),
    outcome(),
  ]);
}
