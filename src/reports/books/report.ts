import { planEntry } from "../../book/workpapers/plan.ts";
import { soundPlan } from "../../book/workpapers/read.ts";
import { type Exhibit, isQuantity, shownIn } from "../../calc/workpapers/exhibit.ts";
import { addDays, addMonths, formatDate } from "../../core/date.ts";
import { formatFigure } from "../../core/figure.ts";
import { errorsBlocking, type Finding, refuseOnErrors, startOf, warning } from "../../core/finding.ts";
import { layoutFaults } from "../../document/layout/faults.ts";
import type { Block, Flow } from "../../document/model.ts";
import { heading, paragraph, row, words } from "../../document/words.ts";
import { laidOut } from "../../filing/workbook/worksheets.ts";
import { render } from "../../render/formats.ts";
import { renderXlsx } from "../../render/xlsx.ts";
import { reportOf } from "./exhibits.ts";
import type { MonthEndBooks } from "./statement.ts";

export const REPORT_FORMATS = ["pdf", "xlsx"] as const;
export type ReportFormat = (typeof REPORT_FORMATS)[number];

function blocksOf(exhibit: Exhibit): Block[] {
  const { title, note, headings, rows, totalled } = exhibit;
  const figures = shownIn(exhibit);
  const body = rows.map((entries, line) =>
    row(
      ...entries.map((entry, at) => {
        const figure = figures[line]?.[at];
        return words(
          figure ? formatFigure(figure) : typeof entry === "string" ? entry : "",
          totalled && line === rows.length - 1 ? { bold: true } : undefined,
        );
      }),
    ),
  );
  const align = (rows[0] ?? []).map((_, at) => (rows.some((each) => isQuantity(each[at])) ? "right" : "left"));
  return [
    heading(2, title),
    ...(note ? [paragraph(note, { keep: true })] : []),
    {
      kind: "table",
      look: headings ? "ruled" : "open",
      align,
      header: headings && row(...headings),
      rows: body,
      depth: 0,
    },
  ];
}

/** A report prints actual costs and customers' balances, which workpapers may withhold. */
function isConfidential({ book }: MonthEndBooks): boolean {
  return book.filings.some((filing) => planEntry(filing) && soundPlan(book, filing)?.terms.confidential?.length);
}

/** Says so where a report's name would let it pass for a public file. */
export function unmarkedReports(statement: MonthEndBooks, paths: readonly string[]): Finding[] {
  const hint =
    'It is marked on every page. Put "confidential" in its name or its folder\'s, to keep it from the public files.';
  return paths
    .filter((path) => !/confidential/i.test(path) && isConfidential(statement))
    .map((path) =>
      warning(
        "confidential-quoted",
        startOf(path),
        `${path} may hold figures that the public workpapers withhold`,
        hint,
      ),
    );
}

/** The balances, the month's journal entry, the deferrals and every ledger. In the workbook, sums are formulas. */
export async function balanceReport(statement: MonthEndBooks, format: ReportFormat): Promise<Uint8Array> {
  const { settings } = statement.book;
  const day = addDays(`${addMonths(statement.month, 1)}-01`, -1);
  const utility = settings.dba ?? settings.utility;
  const title = `Deferred accounts as of ${formatDate(day)}${isConfidential(statement) ? " (CONFIDENTIAL)" : ""}`;
  const report = reportOf(statement);
  const parts = Object.entries(report).filter(([, exhibits]) => exhibits.length > 0);
  if (format === "xlsx") {
    const top = (name: string) => [
      [{ value: `${utility}: ${name}`, look: "title" as const }],
      [`${title}. ${settings.disclaimer ?? ""}`.trim()],
      [],
    ];
    const order = [...report.Ledgers, ...report.Deferrals, ...report.Balances, ...report["Journal entry"]];
    const mark = isConfidential(statement) ? "CONFIDENTIAL" : undefined;
    return renderXlsx(laidOut(parts, order, top).map((page) => ({ ...page, mark })));
  }
  const flow: Flow = {
    kind: "flow",
    name: title,
    blocks: parts.flatMap(([name, exhibits], at): Block[] => [
      ...(at === 0 ? [heading(1, `${utility}: ${title}`)] : [{ kind: "page-break" as const }, heading(1, name)]),
      ...exhibits.flatMap(blocksOf),
    ]),
    runningTitle: `${utility}: ${title}`,
    fontSize: 9,
    look: { landscape: true },
    disclaimer: settings.disclaimer,
  };
  refuseOnErrors(errorsBlocking("sheets", layoutFaults(flow, settings.place)));
  return render({ title, author: utility, date: day, parts: [flow] }, "pdf");
}
