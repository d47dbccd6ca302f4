import { formatFigure } from "../../core/figure.ts";
import type { FigureValue } from "./values.ts";

const spelled = ({ text, figure }: FigureValue): string => text ?? formatFigure(figure);

/** For a sheet that gives the unit in words or in a heading: 92.23¢ prints as 92.23. */
export function withoutUnit(value: FigureValue): FigureValue {
  return { ...value, text: spelled(value).replace(/[$¢%]/, "") };
}

/** For a sheet that prints a dash in place of a zero, as a spreadsheet does. */
export function withNil(value: FigureValue, dash: string): FigureValue {
  return value.figure.value.isZero() ? { ...value, text: dash } : value;
}

/** For a sheet whose minus sign is a longer dash. */
export function withMinus(value: FigureValue, dash: string): FigureValue {
  return { ...value, text: spelled(value).replace("-", () => dash) };
}
