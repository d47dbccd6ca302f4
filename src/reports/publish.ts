import { type Book, filingOn } from "../book/book.ts";
import { lineageOf, tariffAt } from "../book/tariff.ts";
import { faultsInFigures, faultsInTariff } from "../check/index.ts";
import type { CalendarDate } from "../core/date.ts";
import { errorsBlocking, type Finding, refuseOnErrors } from "../core/finding.ts";
import type { Progress } from "../core/progress.ts";
import { layoutFaults } from "../document/layout/faults.ts";
import type { Part } from "../document/model.ts";
import { type Format, render } from "../render/formats.ts";
import { sheetsOf } from "../sheets/filing-sheets.ts";
import { compareTariffs, comparisonDocument, pointAt, type TariffComparison } from "./comparison.ts";
import { publicationOf, sheetsInForce } from "./publication.ts";

export interface Publication {
  bytes: Uint8Array;
  /** The last filing in force. */
  advice: string;
  /** The filings with sheets in it that are filed but not yet marked approved. */
  pending: string[];
  sheets: { sheet: string; designation: string; effective: CalendarDate }[];
}

/** The whole tariff in force on a date, as one file. */
export async function publish(
  book: Book,
  date: CalendarDate,
  format: Format,
  progress?: Progress,
  typeset = false,
): Promise<Publication> {
  const filing = filingOn(book, date);
  const tariff = tariffAt(book, filing);
  const findings = faultsInTariff(tariff);
  const revisions = sheetsInForce(sheetsOf(tariff));
  const document = publicationOf(sheetsOf(tariff), date, findings, typeset);
  const front = document.parts.length - revisions.length;
  refuseOnErrors(findings);
  // Each part is a copy that is let go once it is written, and its layout with it.
  function* checked(): Generator<Part> {
    for (const [at, each] of document.parts.entries()) {
      const part = { ...each };
      const faults = layoutFaults(part, revisions[at - front]?.print.place ?? book.settings.place);
      // A proof is there to show what is wrong.
      if (!typeset) findings.push(...faults);
      yield part;
      progress?.("Writing pages", at + 1, document.parts.length);
    }
  }
  const bytes =
    format === "pdf"
      ? await (await import("../render/pdf/index.ts")).renderPdf({ ...document, parts: checked() })
      : await render({ ...document, parts: [...checked()] }, format);
  refuseOnErrors(findings);
  const sheets = revisions
    .filter(({ print }) => !print.origin?.loose)
    .map(({ sheet, designation, stamp }) => ({ sheet, designation, effective: stamp.effective }));
  const pending = [
    ...new Set(revisions.flatMap((each) => (each.filing.status === "filed" ? [each.filing.advice] : []))),
  ];
  return { bytes, advice: filing.advice, pending, sheets };
}

/** Compares two advice numbers or dates. Both tariffs must be sound, but one that awaits a substitute may be looked at. */
export function compare(book: Book, from: string, to: string): TariffComparison {
  const [earlier, later] = [pointAt(book, from), pointAt(book, to)];
  const faults = [earlier, later].flatMap(({ tariff }) => [
    ...faultsInFigures(tariff),
    ...lineageOf(tariff).flatMap((each) => sheetsOf(each).textFindings),
  ]);
  refuseOnErrors(errorsBlocking("sheets", faults));
  return compareTariffs(earlier, later);
}

export async function renderComparison(comparison: TariffComparison, format: Format): Promise<Uint8Array> {
  const findings: Finding[] = [];
  const document = comparisonDocument(comparison, findings);
  const { place } = comparison.to.tariff.book.settings;
  if (format === "pdf")
    findings.push(
      ...errorsBlocking(
        "sheets",
        document.parts.flatMap((part) => layoutFaults(part, place)),
      ),
    );
  refuseOnErrors(findings);
  return render(document, format);
}
