import { refuseOnErrors } from "../../core/finding.ts";
import { historyOf, historyReport } from "../../sheets/history.ts";
import { example } from "../arguments.ts";
import { columns } from "../columns.ts";
import type { CommandDefinition } from "../context.ts";

export const historyCommand: CommandDefinition = (program, context) => {
  program
    .command("history")
    .description("list every revision of a sheet")
    .argument("<sheet>", "the sheet's number")
    .addHelpText("after", example("history 101"))
    .action(async (sheet: string) => {
      const book = await context.book();
      refuseOnErrors([
        ...book.findings,
        ...book.filings.flatMap(({ status, findings }) => (status === "draft" ? [] : findings)),
      ]);
      const report = historyReport(historyOf(book, sheet));
      context.answer(report, () =>
        columns("llllll", [
          ["Designation", "Advice", "Status", "Issued", "Effective", "Symbols"],
          ...report.revisions.map(({ designation, advice, status, issued, effective, symbols, discontinued }) => [
            ...[designation, advice, status, issued, effective],
            [symbols.map((symbol) => `(${symbol})`).join(""), discontinued ? " sheet discontinued" : ""].join(""),
          ]),
        ]),
      );
    });
};
