import type { Book } from "../book/book.ts";
import { faultsUnder, type Tariff, tariffAt } from "../book/tariff.ts";
import { figureRows } from "../calc/rate-changes.ts";
import { type Figure, formatFigure } from "../core/figure.ts";
import { error, type Finding, keepRefusal, refuse, refuseOnErrors, startOf } from "../core/finding.ts";
import { fullName } from "../core/formula.ts";
import { compareNumbers } from "../core/numbering.ts";
import { titleOf } from "../core/wording.ts";
import type { Row } from "../files/table/table.ts";
import { renderCsv } from "../render/csv.ts";
import { renderXlsx, type WorkbookCell } from "../render/xlsx.ts";
import { draftNamed } from "./change-book.ts";
import { blamed } from "./rates/blame.ts";
import { exportedCell, figureCell, scheduleCell, statedOf, type TableFormat } from "./rates/cells.ts";
import { planOf, type RatesPlan } from "./rates/plan.ts";
import { readRates } from "./rates/read.ts";
import { shows } from "./rates/row.ts";
import { type FiguresSet, setFigures } from "./set.ts";

export type { TableFormat };

const HEADINGS = ["Schedule", "Name", "Label", "Present", "Proposed", "Formula", "Exported"];

export interface RatesTable {
  advice: string;
  bytes: Uint8Array;
  /** How many it lists. */
  figures: number;
}

/** Every figure of the tariff at a draft, to be edited in a spreadsheet. */
export function exportRates(book: Book, advice: string | undefined, format: TableFormat): RatesTable {
  const draft = draftNamed(book, advice);
  const tariff = tariffAt(book, draft);
  refuseOnErrors(faultsUnder(tariff));
  const rows = [...tariff.schedules.keys()]
    .sort(compareNumbers)
    .flatMap((number) => figureRows(tariff.before, tariff, number))
    .flatMap(({ schedule, name, label, present, proposed }) => {
      if (!proposed) return [];
      const stated = statedOf(proposed);
      const figures = [present && figureCell(statedOf(present).figure, format), figureCell(stated.figure, format)];
      return [[scheduleCell(schedule), name, label, ...figures, stated.formula, exportedCell(stated)]];
    });
  const bytes = format === "csv" ? renderCsv([HEADINGS, ...rows]) : workbookOf(rows);
  return { advice: draft.advice, bytes, figures: rows.length };
}

function workbookOf(rows: (string | Figure | undefined)[][]): Uint8Array {
  const [proposed, formula] = [HEADINGS.indexOf("Proposed"), HEADINGS.indexOf("Formula")];
  const cells = rows.map((row) =>
    row.map((value, at): WorkbookCell | undefined =>
      value === undefined ? undefined : { value, look: at === proposed && !row[formula] ? "input" : undefined },
    ),
  );
  const header = HEADINGS.map((value): WorkbookCell => ({ value, look: "heading" }));
  return renderXlsx([{ name: "Rates", rows: [header, ...cells], frozenRows: 1 }]);
}

export interface RatesTaken extends FiguresSet {
  /** Warnings, such as for a row that the draft has overtaken. */
  findings: Finding[];
}

/** A figure typed over a computed one is refused, unless it is what the formula gives. */
function resultFaults(tariff: Tariff, { results }: RatesPlan): Finding[] {
  return results.flatMap(({ schedule, name, figure, place }) => {
    const named = tariff.schedules.get(schedule)?.figures.get(name);
    const [stated, typed] = [named && statedOf(named), formatFigure(figure)];
    if (!stated || shows(typed, stated.figure)) return [];
    const source = stated.formula ? `is worked out as ${stated.formula}, which gives` : "has since been set to";
    const message = `${fullName(schedule, name)} ${source} ${formatFigure(stated.figure)}, not ${typed}`;
    const hint =
      "Change the figures that it is worked out from. To put this figure in its place, clear the Formula cell.";
    return [error("cannot-edit", place, message, hint)];
  });
}

/** Says the row and the column's heading, since a CSV file has no cell addresses. */
function located(findings: readonly Finding[], rows: readonly Row[]): Finding[] {
  const headings = new Map([...(rows[0]?.cells ?? [])].map(([name, { place }]) => [place.column, titleOf(name)]));
  return findings.map((finding) => {
    const heading = finding.file === rows[0]?.place.file && headings.get(finding.column);
    const named = !heading || finding.message.startsWith(`Row ${finding.line} `);
    return named ? finding : { ...finding, message: `Row ${finding.line}, ${heading}: ${finding.message}` };
  });
}

/** Takes an edited table back into a draft: all of its changes, or with a refusal none. `file` names it in messages. */
export async function importRates(
  book: Book,
  advice: string | undefined,
  bytes: Uint8Array,
  file: string,
): Promise<RatesTaken> {
  const draft = draftNamed(book, advice);
  const tariff = tariffAt(book, draft);
  refuseOnErrors(faultsUnder(tariff));
  const warnings: Finding[] = [];
  const rows = await readRates(tariff, bytes, file, warnings);
  if (rows.length === 0) refuse("bad-table", startOf(file), "The table has no rows", "Export a new table.");
  const plan = planOf(tariff, rows);
  const complete = plan.findings.every(({ severity }) => severity !== "error");

  const faults: Finding[] = [];
  const set = await setFigures(book, draft.advice, plan.figures).catch((thrown) => keepRefusal(faults, thrown));
  const findings = located(
    [
      ...warnings,
      ...plan.findings,
      ...(await blamed(book, draft.advice, plan.figures, faults)),
      // With a row refused, a total would be judged without it.
      ...(set && complete ? resultFaults(tariffAt(set.book, set.filing), plan) : []),
    ],
    rows,
  );
  refuseOnErrors(findings);
  return { ...(set as FiguresSet), findings };
}
