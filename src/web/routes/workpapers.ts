import { type Book, filingNamed } from "../../book/book.ts";
import type { Filing } from "../../book/filing.ts";
import { planEntry } from "../../book/workpapers/plan.ts";
import { workpapersShape } from "../../book/workpapers/shape.ts";
import { type Exhibit, isQuantity, shownIn } from "../../calc/workpapers/exhibit.ts";
import { formatFigure } from "../../core/figure.ts";
import { fullName } from "../../core/formula.ts";
import { copyPlan, setInPlan, tablesOf } from "../../edit/attachments.ts";
import { blankWorkpapers } from "../../edit/blank-workpapers.ts";
import { adjustmentOf, runPga } from "../../edit/pga.ts";
import { typedAt, yamlIn } from "../../edit/terms.ts";
import type { Node } from "../../files/yaml/node.ts";
import { explainFigure } from "../../reports/explanation.ts";
import { guardUnchanged, proposeOrApply } from "../conflict.ts";
import { outlineOf } from "../outline.ts";
import { filled, line, listOf, optional, prose } from "../request.ts";
import { action, view } from "../route.ts";
import { movedFigures } from "./rates.ts";

function planOf(book: Book, filing: Filing): Node | undefined {
  const entry = planEntry(filing);
  return entry && yamlIn(book, entry.path);
}

function exhibitView(exhibit: Exhibit): Omit<Exhibit, "rows"> & { rows: string[][] } {
  const figures = shownIn(exhibit);
  const rows = exhibit.rows.map((row, line) =>
    row.map((entry, at) => {
      const figure = figures[line]?.[at];
      return figure ? formatFigure(figure) : isQuantity(entry) ? "" : (entry ?? "");
    }),
  );
  return { ...exhibit, rows };
}

export const WORKPAPER_ROUTES = {
  workpapers: view({ advice: filled }, async (desk, { advice }) => {
    const book = await desk.book();
    const plan = planOf(book, filingNamed(book, advice));
    return {
      settings: plan ? outlineOf(plan, workpapersShape.schema) : [],
      /** The filings whose settings a draft could start from. */
      others: book.filings.filter(planEntry).map((filing) => filing.advice),
    };
  }),

  /** Writes the settings, as a copy or as a start, and blank tables for those that they name. */
  "workpapers/start": action({ advice: filled, from: optional(filled) }, async (desk, { advice, from }) => {
    const { written } = await desk.change(async (book) => {
      const planned = from ? (await copyPlan(book, advice, filingNamed(book, from))).book : book;
      const tables = tablesOf(planned, filingNamed(planned, advice), "workpapers");
      return blankWorkpapers(planned, advice, tables.length > 0 ? "csv" : "xlsx");
    });
    return { written };
  }),

  /** With no value it removes the setting. A blank starts a group. */
  "workpapers/set": action(
    { advice: filled, path: listOf(filled), was: prose, value: optional(listOf(line)) },
    async (desk, { advice, path, was, value }) => {
      await desk.change((book) => {
        const filing = filingNamed(book, advice);
        guardUnchanged(`The setting ${path.at(-1)}`, filing.terms.place, was, typedAt(planOf(book, filing), path));
        return setInPlan(book, advice, [path, value && (value.length > 1 ? value : (value[0] ?? ""))]);
      });
    },
  ),

  pga: view({ advice: filled }, async (desk, { advice }) => {
    const { calculation, rates, findings } = await adjustmentOf(await desk.book(), advice);
    return {
      rates: rates.map(({ schedule, name, computed, agrees }) => ({
        schedule,
        name,
        agrees,
        figure: formatFigure(computed.figure),
      })),
      exhibits: calculation.exhibits.filter(({ section }) => section !== "Trials").map(exhibitView),
      findings,
    };
  }),

  "pga/apply": action({ advice: filled, stamp: optional(filled) }, async (desk, { advice, stamp: seen }) => {
    const { moved, findings, stamp } = await proposeOrApply(desk, seen, async (book) => {
      const run = await runPga(book, advice);
      return { ...run, moved: movedFigures(book, run.book, advice) };
    });
    return { moved, findings, stamp };
  }),

  /** Where a figure comes from. */
  explanation: view({ advice: filled, schedule: filled, name: filled }, async (desk, { advice, schedule, name }) => {
    const book = await desk.book();
    return explainFigure(book, filingNamed(book, advice), fullName(schedule, name));
  }),
};
