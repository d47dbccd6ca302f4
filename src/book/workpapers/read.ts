import { type Finding, keepRefusal, Refusal, warning } from "../../core/finding.ts";
import type { Book } from "../book.ts";
import type { Filing } from "../filing.ts";
import { layoutsOf, type TableName } from "./layouts.ts";
import { type Plan, readPlan } from "./plan.ts";
import { sourcesOf } from "./sources.ts";
import { readLaidOut, type Table } from "./table.ts";

/** A filing's workpapers.yaml with every table that it names. */
export interface Workpapers extends Plan {
  tables: ReadonlyMap<TableName, Table>;
  /** Warnings. An error is a refusal. */
  findings: Finding[];
}

/** Refuses with the faults of all the tables at once. */
export async function readWorkpapers(book: Book, filing: Filing): Promise<Workpapers> {
  const plan = readPlan(book, filing);
  const sources = sourcesOf(book, filing);
  const units = { book: book.settings.unit, prices: plan.terms.cost_of_gas?.prices_per };
  const tables = new Map<TableName, Table>();
  const findings: Finding[] = [];
  const faults: Finding[] = [];
  for (const [name, layout] of layoutsOf(plan)) {
    try {
      tables.set(name, readLaidOut(await sources.gridsOf(name), layout, units, findings));
    } catch (thrown) {
      keepRefusal(faults, thrown);
    }
  }
  if (faults.length > 0) throw new Refusal(faults);

  // A hedge may run past the year, but one that ends before it most likely has its year mistyped.
  const hedges = plan.terms.cost_of_gas?.hedges;
  for (const { label, place, words } of (hedges && tables.get(hedges)?.passedOver) ?? []) {
    if ((words.get("month")?.text ?? "") > plan.start) continue;
    const message = `The hedge for ${label} ends before the new rates start`;
    findings.push(warning("unused-input", place, message, "Correct its month, or remove the row."));
  }
  return { ...plan, tables, findings: [...findings, ...sources.unused()] };
}
