import { type Book, filingNamed, filingOn } from "../book/book.ts";
import { adviceName } from "../book/series.ts";
import { type Tariff, tariffAt } from "../book/tariff.ts";
import { changedFigures, differenceIn, type FigureRow, presentFigure } from "../calc/rate-changes.ts";
import { formatDate, tryDate } from "../core/date.ts";
import { decimalOf, type Figure } from "../core/figure.ts";
import { attempt, type Finding } from "../core/finding.ts";
import { fullName } from "../core/formula.ts";
import type { Document } from "../document/model.ts";
import { bookFacts } from "../filing/facts.ts";
import { flowOf } from "../filing/papers.ts";
import { isPrintable, rateFacts } from "../filing/rate-facts.ts";
import { redlineFlow } from "../filing/redline.ts";
import { issuerAt } from "../sheets/as-filed.ts";
import { textOfTokens } from "../sheets/compare/passages.ts";
import { type SheetDifference, sheetDifferences } from "../sheets/difference.ts";
import { expandTemplate } from "../sheets/page.ts";

/** One end of a comparison. */
export interface Point {
  tariff: Tariff;
  advice: string;
  /** `Advice No. 25-02-G`, or `November 1, 2025 (Advice No. 25-02-G)`. */
  name: string;
}

/** An advice number, or failing that a date. */
export function pointAt(book: Book, typed: string): Point {
  const date = attempt([], () => filingNamed(book, typed)) ? undefined : tryDate(typed);
  const filing = date ? filingOn(book, date) : filingNamed(book, typed);
  const name = `${adviceName(filing.advice)}`;
  return { tariff: tariffAt(book, filing), advice: filing.advice, name: date ? `${formatDate(date)} (${name})` : name };
}

export interface TariffComparison {
  from: Point;
  to: Point;
  figures: FigureRow[];
  sheets: SheetDifference[];
}

export function compareTariffs(from: Point, to: Point): TariffComparison {
  return {
    from,
    to,
    figures: changedFigures(from.tariff, to.tariff).filter(isPrintable),
    sheets: sheetDifferences(from.tariff, to.tariff),
  };
}

/** A comparison for programs. Figures are decimal strings, in dollars or as a fraction. */
export interface ComparisonReport {
  from: string;
  to: string;
  figures: {
    name: string;
    label: string;
    kind: string;
    before: string | null;
    after: string | null;
    change: string | null;
    percent: string | null;
  }[];
  sheets: {
    sheet: string;
    status: "added" | "revised" | "removed";
    from: string | null;
    to: string | null;
    changes: {
      symbol: string | null;
      kind: string | null;
      before: string;
      after: string;
      figure?: string;
      otherSheet?: string;
      guessed?: boolean;
    }[];
  }[];
}

export function comparisonReport({ from, to, figures, sheets }: TariffComparison): ComparisonReport {
  const decimal = (figure: Figure | undefined): string | null => (figure ? decimalOf(figure) : null);
  return {
    from: from.advice,
    to: to.advice,
    figures: figures.map((row) => {
      const { kind = "", change, percent } = differenceIn(row);
      const [before, after] = [decimal(presentFigure(row)), decimal(row.proposed?.figure)];
      return {
        name: fullName(row.schedule.number, row.name),
        label: row.label,
        kind,
        before,
        after,
        change: decimal(change),
        percent: decimal(percent),
      };
    }),
    sheets: sheets.map(({ sheet, status, from, to, changes }) => ({
      sheet,
      status,
      from: from?.designation ?? null,
      to: to?.designation ?? null,
      changes: changes.map(({ symbol, kind, before, after, figure, otherSheet, guessed }) => ({
        symbol: symbol ?? null,
        kind: kind ?? null,
        before: figure?.before.figure?.value ?? textOfTokens(before),
        after: figure?.after.figure?.value ?? textOfTokens(after),
        figure: figure?.after.figure?.name,
        otherSheet,
        guessed: guessed || undefined,
      })),
    })),
  };
}

/** A list of the sheets and figures that differ, then a redline of each sheet. */
export function comparisonDocument({ from, to, figures, sheets }: TariffComparison, findings: Finding[]): Document {
  const { book, filing } = to.tariff;
  const title = `${from.name} compared with ${to.name}`;
  const data = {
    ...bookFacts(book, issuerAt(to.tariff)),
    from: from.name,
    to: to.name,
    rates: rateFacts(figures, book.profile),
    sheets: sheets.map(({ sheet, status, from, to }) => ({
      sheet,
      status,
      from: from?.designation,
      to: to?.designation,
    })),
  };
  const overview = expandTemplate(book, "comparison", book.settings.place, data, findings);
  const redlines = sheets.map(({ sheet, status, from, to, comparison, changes }) => {
    const lead = status === "revised" ? `${from?.designation} against ${to?.designation}.` : `The sheet is ${status}.`;
    return { ...redlineFlow(book, `Sheet ${sheet}`, title, [lead], comparison, changes), section: "Sheets" };
  });
  return {
    title,
    author: issuerAt(to.tariff).utility,
    date: filing?.issued ?? "2000-01-01",
    parts: [flowOf(book, "Overview", title, overview), ...redlines],
  };
}
