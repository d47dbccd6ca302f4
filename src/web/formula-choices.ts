import type { Filing } from "../book/filing.ts";
import { schedulesInOrder, type Tariff } from "../book/tariff.ts";
import { planEntry } from "../book/workpapers/plan.ts";
import { stemOf } from "../book/workpapers/sources.ts";
import { shown } from "../calc/workpapers/exhibit.ts";
import { formatFigure } from "../core/figure.ts";
import { keepRefusal } from "../core/finding.ts";
import { fullName } from "../core/formula.ts";
import { cellsOfGrid, workpaperTables } from "../edit/table-grids.ts";
import { typedAt, yamlIn } from "../edit/terms.ts";
import { entriesAt, type Node, nodeAt } from "../files/yaml/node.ts";
import { calculationOf } from "../filing/calculation.ts";
import { labelsIn } from "./figure-labels.ts";
import { plainName, resultLabel } from "./workpaper-words.ts";

/** Something that a formula can read. No two have one label. */
export interface FormulaChoice {
  name: string;
  label: string;
  value?: string;
}

/** Within `home`, its own figures go by their short names, and come first. */
function tariffChoices(tariff: Tariff, home?: string): FormulaChoice[] {
  return schedulesInOrder(tariff)
    .toSorted((a, b) => Number(b.number === home) - Number(a.number === home))
    .flatMap(({ number, name: owner, figures }) =>
      [...figures].map(([name, { figure }]) => {
        const full = fullName(number, name);
        const label = labelsIn(tariff, number).get(full) ?? plainName(name);
        const named = number === home ? { name, label } : { name: full, label: `${owner}, ${label}` };
        return { ...named, value: formatFigure(figure) };
      }),
    );
}

const COSTS = ["commodity", "demand", "total"].flatMap((name) => [name, `${name}_with_factor`]);

/** The results that these settings will give, for while their tables are not filled in. */
function resultsExpected(plan: Node): string[] {
  const keys = (key: string): string[] => [...entriesAt(plan, key).keys()];
  const costs = nodeAt(plan, "cost_of_gas") || nodeAt(plan, "demand_costs") ? COSTS : [];
  const accounts = [
    ...keys("accounts").map((name) => `account.${name}`),
    ...(nodeAt(plan, "decoupling") ? ["decoupling"] : []),
  ];
  return [
    ...keys("formulas").filter((name) => !nodeAt(plan, "formulas", name, "table")),
    ...costs,
    ...keys("classes").flatMap((name) => costs.map((cost) => `class.${name}.${cost}`)),
    ...accounts.flatMap((account) => [`${account}.rate`, `${account}.balance`]),
  ];
}

async function workpaperChoices(tariff: Tariff, filing: Filing): Promise<FormulaChoice[]> {
  const entry = planEntry(filing);
  if (!entry) return [];
  const plan = yamlIn(tariff.book, entry.path);
  const { results } = (await calculationOf(tariff).catch((thrown) => keepRefusal([], thrown))) ?? {};
  const named = [...new Set([...resultsExpected(plan), ...(results?.keys() ?? [])])].map((name) => {
    const [own, result] = [nodeAt(plan, "formulas", name), results?.get(name)];
    const label = own ? typedAt(own, ["label"]) || plainName(name) : resultLabel(name);
    return { name, label, value: result && formatFigure(shown(result.figure)) };
  });
  const tables = (await workpaperTables(tariff.book, filing).catch((thrown) => keepRefusal([], thrown))) ?? [];
  const columns = tables.flatMap(({ title, path, name, linked, grids, blank }) => {
    const table = path[0] === "formulas" ? path[1] : linked ? undefined : stemOf(name);
    const [headings = []] = grids?.[0] ? cellsOfGrid(grids[0]) : blank;
    return (table ? headings.slice(1) : []).flatMap((heading) => {
      const column = heading.replace(/\s*\(.*\)|\s+per\s+\w+$/gi, "").toLowerCase();
      const key = `${table}.${column}`.replace(/[\s-]+/g, "_");
      return /^[\p{L}\d_]+\.[\p{L}\d_]+$/u.test(key) ? { name: key, label: `${title} table, ${column}` } : [];
    });
  });
  return [...named, ...columns];
}

export const FORMULA_SCOPES = ["tariff", "workpapers", "filing"] as const;

export async function formulaChoices(
  tariff: Tariff,
  filing: Filing,
  scope: (typeof FORMULA_SCOPES)[number],
  home?: string,
): Promise<FormulaChoice[]> {
  const all = [
    ...(scope === "workpapers" ? await workpaperChoices(tariff, filing) : []),
    ...(scope === "filing" ? [{ name: "revenue_change()", label: "Change in yearly revenue" }] : []),
    ...tariffChoices(tariff, home),
  ];
  const taken = new Set<string>();
  return [...new Map(all.map((choice) => [choice.name, choice])).values()].map((choice) => {
    const plain = choice.label.replace(/[[\]]/g, "").replace(/\s+/g, " ").trim();
    let [label, count] = [plain, 1];
    while (taken.has(label.toLowerCase())) label = `${plain} (${++count})`;
    taken.add(label.toLowerCase());
    return { ...choice, label };
  });
}
