import type { NamedFigure } from "../../book/charge.ts";
import type { Schedule } from "../../book/resolved-schedule.ts";
import { decimalOf, type Figure, formatFigure, tryFigure } from "../../core/figure.ts";

export type TableFormat = "xlsx" | "csv";

/** A figure as a draft has it, or had it when a table was exported. */
export interface Stated {
  figure: Figure;
  /** With its `=`, where the figure is computed. */
  formula?: string;
}

/** On one line with single spaces, since a formula may run over several lines of its file. */
export function tidied(formula: string): string {
  return formula.replace(/\s+/g, " ").trim();
}

/** At the places that a table shows, also for a quotient that was never rounded. */
export function statedOf({ figure, formula }: NamedFigure): Stated {
  return {
    figure: figure.places === undefined ? (tryFigure(formatFigure(figure)) ?? figure) : figure,
    formula: formula.text.startsWith("=") ? tidied(formula.text) : undefined,
  };
}

export function statedInWords({ figure, formula }: Stated): string {
  return formula ?? formatFigure(figure);
}

/** It starts with a word, so that no spreadsheet takes it for a number and rounds it. */
export function exportedCell({ figure, formula }: Stated): string {
  return `was ${formatFigure(figure)}${formula ? ` ${formula}` : ""}`;
}

export function tryExported(text: string): Stated | undefined {
  const [, shown = "", formula] = /^was ([^=]+)(=.*)?$/i.exec(tidied(text)) ?? [];
  const figure = tryFigure(shown);
  return figure && { figure, formula };
}

/** Opening a CSV file, Excel would turn 159.10 into 159.1 and 2-1 into a date. */
export function scheduleCell({ number, name }: Schedule): string {
  return /^[1-9]\d{0,9}[A-Z]?$/.test(number) ? number : name;
}

/** What Excel keeps of a number: 15 digits in a workbook, and in a CSV file what a cell shows. */
const SAFE_LENGTH: Record<TableFormat, number> = { xlsx: 15, csv: 10 };

/**
 * A number where a spreadsheet will give it back unharmed, and otherwise text. A bare number is never cents or a percent,
 * and Excel saves 2.2825% in a CSV file as 2.28%.
 */
export function figureCell(figure: Figure, format: TableFormat): Figure | string {
  if (figure.unit === "cents") return formatFigure(figure);
  const safe = decimalOf(figure).length <= SAFE_LENGTH[format] && !(format === "csv" && figure.unit === "percent");
  return safe ? figure : `${format === "csv" ? "'" : ""}${formatFigure(figure)}`;
}

/** Without the apostrophe that keeps a cell of a CSV file text. */
export function unguarded(text: string): string {
  return text.replace(/^['‘’]\s*/, "");
}
