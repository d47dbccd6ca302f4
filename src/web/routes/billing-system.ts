import { parseDate } from "../../core/date.ts";
import { Exact } from "../../core/exact.ts";
import { dollars, formatFigure } from "../../core/figure.ts";
import { startOf } from "../../core/finding.ts";
import { checkBills } from "../../reports/billing-system/bill-check.ts";
import { billingExport, billingFiles } from "../../reports/billing-system/export.ts";
import { bytesOf, dateIn, filled, line, optional, upload } from "../request.ts";
import { action, download } from "../route.ts";

function money(digits: string): string {
  const value = new Exact(digits);
  return formatFigure(dollars(value, Math.max(value.decimalPlaces(), 2)));
}

export const BILLING_SYSTEM_ROUTES = {
  "billing/download": download({ on: filled }, async (bookFolder, input) => {
    const on = parseDate(input.on, startOf(""));
    const name = `rates-${on}.xlsx`;
    return { name, bytes: billingFiles(billingExport(await bookFolder.book(), on), name).get(name) as Uint8Array };
  }),

  /** It writes nothing. Without `on`, each bill takes the rates of its own dates. */
  "billing/check": action({ file: upload, on: optional(line) }, async (bookFolder, { file, on }) => {
    const { checked, differences } = await checkBills(await bookFolder.book(), bytesOf(file), file.name, dateIn(on));
    const shown = differences.map((each) => ({
      ...each,
      billed: money(each.billed),
      expected: money(each.expected),
      difference: money(each.difference),
    }));
    return { checked, differences: shown };
  }),
};
