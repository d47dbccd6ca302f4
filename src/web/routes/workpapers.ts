import { type Book, filingNamed } from "../../book/book.ts";
import type { Filing } from "../../book/filing.ts";
import { tariffAt } from "../../book/tariff.ts";
import { planEntry } from "../../book/workpapers/plan.ts";
import { workpapersShape } from "../../book/workpapers/shape.ts";
import { formatFigure } from "../../core/figure.ts";
import type { Finding } from "../../core/finding.ts";
import { fullName } from "../../core/formula.ts";
import { copyPlan, setInPlan, tablesOf } from "../../edit/attachments.ts";
import { beginWorkpapers, blankWorkpapers } from "../../edit/blank-workpapers.ts";
import { adjustmentOf, runPga } from "../../edit/pga.ts";
import { typedAt, yamlIn } from "../../edit/terms.ts";
import { trialRows } from "../../edit/trial-table.ts";
import { trialsOf } from "../../edit/trials.ts";
import type { Node } from "../../files/yaml/node.ts";
import { explainFigure } from "../../reports/explanation.ts";
import { isUnfinishedTable } from "../../reports/steps.ts";
import { checked } from "../checked.ts";
import { guardUnchanged, proposeOrApply } from "../conflict.ts";
import { exhibitView } from "../exhibits.ts";
import { labelOf } from "../figure-labels.ts";
import { formulaChoices } from "../formula-choices.ts";
import { outlineOf } from "../outline.ts";
import { filled, flag, line, listOf, optional, prose, record } from "../request.ts";
import { action, view } from "../route.ts";
import { formOf, leavesOf } from "../workpaper-form.ts";
import { inFormWords } from "../workpaper-words.ts";
import { movedFigures } from "./rates.ts";

const keyed = listOf(record({ key: filled, value: line }));

function planOf(book: Book, filing: Filing): Node | undefined {
  const entry = planEntry(filing);
  return entry && yamlIn(book, entry.path);
}

export const WORKPAPER_ROUTES = {
  workpapers: view({ advice: filled }, async (bookFolder, { advice }) => {
    const book = await bookFolder.book();
    const plan = planOf(book, filingNamed(book, advice));
    return {
      settings: plan ? outlineOf(plan, workpapersShape.schema) : [],
      /** The filings whose settings a draft could start from. */
      others: book.filings.filter(planEntry).map((filing) => filing.advice),
    };
  }),

  /** The same settings as forms, with their faults, and the figures among them that can be tried. */
  "workpapers/form": view({ advice: filled }, async (bookFolder, { advice }) => {
    const [{ book, filing, tariff }, findings] = await checked(await bookFolder.book(), advice);
    const plan = planOf(book, filing);
    const nodes = plan ? formOf(plan, tariff) : [];
    const isOwn = (each: Finding): boolean =>
      each.file === plan?.place.file && each.code !== "stale-rate" && !isUnfinishedTable(each);
    const figures = leavesOf(nodes)
      .filter(({ kind, path }) => kind === "formula" && path[0] !== "rates")
      .map(({ path, title, value }) => ({ key: path.join("."), path, title, value }));
    const others = book.filings.filter(planEntry).map((each) => each.advice);
    return { nodes, figures, others, faults: findings.filter(isOwn).map(inFormWords) };
  }),

  /** Writes the settings alone. Each table is written when its grid is saved. */
  "workpapers/begin": action(
    { advice: filled, from: optional(filled), bare: optional(flag) },
    async (bookFolder, { advice, from, bare = false }) => {
      await bookFolder.change((book) =>
        from ? copyPlan(book, advice, filingNamed(book, from)) : beginWorkpapers(book, advice, bare),
      );
    },
  ),

  /** Writes the settings, as a copy or as a start, and blank tables for those that they name. */
  "workpapers/start": action({ advice: filled, from: optional(filled) }, async (bookFolder, { advice, from }) => {
    const { written } = await bookFolder.change(async (book) => {
      const planned = from ? (await copyPlan(book, advice, filingNamed(book, from))).book : book;
      const tables = tablesOf(planned, filingNamed(planned, advice), "workpapers");
      return blankWorkpapers(planned, advice, tables.length > 0 ? "csv" : "xlsx");
    });
    return { written };
  }),

  /** With no value it removes the setting. A blank starts a group, and `entries` gives one its keys. */
  "workpapers/set": action(
    { advice: filled, path: listOf(filled), was: prose, value: optional(listOf(line)), entries: optional(keyed) },
    async (bookFolder, { advice, path, was, value, entries }) => {
      await bookFolder.change((book) => {
        const filing = filingNamed(book, advice);
        guardUnchanged(`The setting ${path.at(-1)}`, filing.terms.place, was, typedAt(planOf(book, filing), path));
        const group = entries && new Map(entries.map(({ key, value }) => [key, value]));
        return setInPlan(book, advice, [path, group ?? (value && (value.length > 1 ? value : (value[0] ?? "")))]);
      });
    },
  ),

  pga: view({ advice: filled }, async (bookFolder, { advice }) => {
    const book = await bookFolder.book();
    const { calculation, rates, findings, filing } = await adjustmentOf(book, advice);
    return {
      rates: rates.map(({ schedule, name, computed, agrees }) => ({
        schedule,
        name,
        label: labelOf(tariffAt(book, filing), fullName(schedule, name)),
        agrees,
        figure: formatFigure(computed.figure),
      })),
      exhibits: calculation.exhibits.filter(({ section }) => section !== "Trials").map(exhibitView),
      findings,
    };
  }),

  /** It writes nothing. The first of `trials` is the workpapers as they stand, if they can be worked out. */
  "pga/trials": action({ advice: filled, tries: keyed }, async (bookFolder, { advice, tries }) => {
    const book = await bookFolder.book();
    const filing = filingNamed(book, advice);
    const { base, trials } = await trialsOf(book, advice, tries);
    const all = [
      ...(base ? [{ ...base, name: "As it stands" }] : []),
      ...trials.map((trial, at) => ({ ...trial, name: `Trial ${at + 1}` })),
    ];
    const choices = await formulaChoices(tariffAt(book, filing), filing, "workpapers");
    const labels = new Map(choices.map(({ name, label }) => [name, label]));
    return {
      trials: all.map(({ name, tried }) => ({ name, tried })),
      rows: trialRows(book, all).map(([name, ...figures]) => [labels.get(name) ?? name, ...figures]),
      findings: all
        .slice(base ? 1 : 0)
        .flatMap(({ name, findings }) =>
          findings
            .filter(({ message }) => !base?.findings.some((each) => each.message === message))
            .map((each) => inFormWords({ ...each, message: `${name}: ${each.message}` })),
        ),
    };
  }),

  "pga/apply": action({ advice: filled, stamp: optional(filled) }, async (bookFolder, { advice, stamp: seen }) => {
    const { moved, findings, stamp } = await proposeOrApply(bookFolder, seen, async (book) => {
      const run = await runPga(book, advice);
      return { ...run, moved: movedFigures(book, run.book, advice) };
    });
    return { moved, findings, stamp };
  }),

  /** Where a figure comes from. */
  explanation: view(
    { advice: filled, schedule: filled, name: filled },
    async (bookFolder, { advice, schedule, name }) => {
      const book = await bookFolder.book();
      return explainFigure(book, filingNamed(book, advice), fullName(schedule, name));
    },
  ),
};
