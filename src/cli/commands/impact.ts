import { formatDate } from "../../core/date.ts";
import { Exact } from "../../core/exact.ts";
import { dollars, formatFigure, percent, quantity } from "../../core/figure.ts";
import { listInWords } from "../../core/wording.ts";
import { type Amounts, type CombinedReport, combinedReport } from "../../reports/combined-impact.ts";
import { example } from "../arguments.ts";
import { columns } from "../columns.ts";
import type { CommandDefinition } from "../context.ts";

const money = (digits: string): string => formatFigure(dollars(new Exact(digits), digits.split(".")[1]?.length ?? 0));
const count = (digits: string): string => formatFigure(quantity(new Exact(digits)));

function table(
  head: string[],
  shareHeads: string[],
  rows: [lead: string[], amounts: Amounts, shares: string[]][],
): string[] {
  const cells = rows.map(([lead, { present, proposed, change, percent: share }, shares]) => [
    ...lead,
    ...[present, ...(shareHeads.length > 1 ? shares : []), change, proposed].map(money),
    share === null ? "" : formatFigure(percent(new Exact(share))),
  ]);
  const headings = [...head, "Present", ...(shareHeads.length > 1 ? shareHeads : []), "Change", "Proposed", "Percent"];
  return columns("l".padEnd(headings.length, "r"), [headings, ...cells]);
}

function impactLines({ presentOn, schedules, revenue, filings, leftOut }: CombinedReport): string[] {
  const advices = filings.map(({ advice }) => advice);
  const rows = (key: "bill" | "revenue", size: "typicalUse" | "customers"): Parameters<typeof table>[2] =>
    schedules.map((row, at) => [
      [row.presentSchedule ? `${row.schedule} (from ${row.presentSchedule})` : row.schedule, count(row[size])],
      row[key],
      filings.map((filing) => filing.schedules[at]?.[key] ?? "0"),
    ]);
  return [
    `${listInWords(filings.map(({ advice, status }) => `${advice} (${status})`))}, against the rates of ${formatDate(presentOn)}`,
    "",
    "Typical monthly bills",
    ...table(["Schedule", "Use"], advices, rows("bill", "typicalUse")),
    "",
    "Annual revenue",
    ...table(["Schedule", "Customers"], advices, [
      ...rows("revenue", "customers"),
      [["Total", ""], revenue, filings.map((filing) => filing.revenue)],
    ]),
    ...(leftOut.length > 0 ? ["", `This leaves out the changes of ${listInWords(leftOut)}, for the same dates.`] : []),
  ];
}

export const impactCommand: CommandDefinition = (program, context) => {
  program
    .command("impact")
    .description("show bills and revenue under one filing or several, and each one's share")
    .argument("[advice...]", "the advice numbers (default: the newest filing and the others of its day)")
    .addHelpText("after", example("impact 25-02-G 25-03-G"))
    .action(async (advices: string[]) => {
      const report = combinedReport(await context.book(), advices);
      context.report(report.findings);
      context.answer(report, () => impactLines(report));
    });
};
