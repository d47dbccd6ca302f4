import { formatFigure } from "../../core/figure.ts";
import type { FigureValue } from "./values.ts";

const spelled = ({ text, figure }: FigureValue): string => text ?? formatFigure(figure);

/** For a sheet that gives the unit in words or in a heading: 92.23¢ prints as 92.23. */
export function withoutUnit(value: FigureValue): FigureValue {
  return { ...value, text: spelled(value).replace(/[$¢%]/, "") };
}

/** For a sheet whose minus sign is a longer dash. */
export function withMinus(value: FigureValue, dash: string): FigureValue {
  return { ...value, text: spelled(value).replace("-", () => dash) };
}
