import { ALL_SETTING_ROUTES } from "./all-settings.ts";
import { BILL_ROUTES } from "./bill.ts";
import { BILLING_SYSTEM_ROUTES } from "./billing-system.ts";
import { BOOK_ROUTES } from "./book.ts";
import { CLOSE_ROUTES } from "./close.ts";
import { COMPARISON_ROUTES } from "./comparison.ts";
import { FIGURE_ROUTES } from "./figures.ts";
import { FILING_ROUTES } from "./filing.ts";
import { GRID_ROUTES } from "./grids.ts";
import { HISTORY_ROUTES } from "./history.ts";
import { IMPACT_ROUTES } from "./impact.ts";
import { IMPORT_REVIEW_ROUTES } from "./import-review.ts";
import { LINKING_ROUTES } from "./linking.ts";
import { PACKAGE_ROUTES } from "./package.ts";
import { RATE_ROUTES } from "./rates.ts";
import { REVISED_ROUTES } from "./revised.ts";
import { SCHEDULE_ROUTES } from "./schedules.ts";
import { SETTING_ROUTES } from "./settings.ts";
import { SHEET_ROUTES } from "./sheets.ts";
import { START_ROUTES } from "./start.ts";
import { STEP_ROUTES } from "./steps.ts";
import { TABLE_ROUTES } from "./tables.ts";
import { TARIFF_ROUTES } from "./tariff.ts";
import { TERM_ROUTES } from "./terms.ts";
import { TEXT_ROUTES } from "./text.ts";
import { WORDING_ROUTES } from "./wording.ts";
import { WORKBOOK_ROUTES } from "./workbooks.ts";
import { WORKPAPER_ROUTES } from "./workpapers.ts";

/** Each is served at /api/ and its name. */
export const ROUTES = {
  ...BOOK_ROUTES,
  ...START_ROUTES,
  ...IMPORT_REVIEW_ROUTES,
  ...LINKING_ROUTES,
  ...SETTING_ROUTES,
  ...ALL_SETTING_ROUTES,
  ...WORDING_ROUTES,
  ...TARIFF_ROUTES,
  ...BILL_ROUTES,
  ...BILLING_SYSTEM_ROUTES,
  ...FILING_ROUTES,
  ...STEP_ROUTES,
  ...HISTORY_ROUTES,
  ...TERM_ROUTES,
  ...RATE_ROUTES,
  ...SCHEDULE_ROUTES,
  ...SHEET_ROUTES,
  ...TEXT_ROUTES,
  ...REVISED_ROUTES,
  ...FIGURE_ROUTES,
  ...TABLE_ROUTES,
  ...GRID_ROUTES,
  ...WORKBOOK_ROUTES,
  ...WORKPAPER_ROUTES,
  ...CLOSE_ROUTES,
  ...IMPACT_ROUTES,
  ...PACKAGE_ROUTES,
  ...COMPARISON_ROUTES,
};
