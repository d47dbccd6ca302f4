import { shippedJurisdictions } from "../../book/templates.ts";
import { parseDate } from "../../core/date.ts";
import { startOf } from "../../core/finding.ts";
import { initBook } from "../../edit/init.ts";
import { comparisonLine } from "../../edit/opening/report.ts";
import { proposeOrApply } from "../conflict.ts";
import { bytesOf, filled, line, listOf, optional, upload } from "../request.ts";
import { action, view } from "../route.ts";

const stamped = { advice: optional(line), issued: optional(line), effective: optional(line) };

export const START_ROUTES = {
  jurisdictions: view({}, async () => ({ jurisdictions: shippedJurisdictions() })),

  "book/start": action(
    { jurisdiction: filled, utility: optional(line), tariff: optional(line) },
    async (desk, terms) => {
      await initBook(desk.folder, terms);
    },
  ),

  "book/import": action({ files: listOf(upload), ...stamped, stamp: optional(filled) }, async (desk, input) => {
    const { importFiles } = await import("../../edit/import.ts");
    const files = input.files.map((file) => ({ name: file.name, bytes: bytesOf(file) }));
    const [issued, effective] = [input.issued, input.effective].map((typed) =>
      typed ? parseDate(typed, startOf("")) : undefined,
    );
    const { book: _, ...report } = await proposeOrApply(desk, input.stamp, (book) =>
      importFiles(book, files, { advice: input.advice, issued, effective }),
    );
    return { ...report, compared: comparisonLine(report) };
  }),
};
