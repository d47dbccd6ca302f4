import type { Line } from "../../files/source/lines.ts";
import { oneLine, type TextRange, withoutStretches } from "./designation.ts";
import { frameText } from "./zones.ts";

/** Some words of a header or footer that a revision may change. */
export interface Field extends TextRange {
  line: Line;
  name: string;
  text: string;
  /** For a date: the formats that would write it so. */
  formats?: string[];
  /** Where its label starts, if that stands before it on its line. */
  label?: number;
}

/** The lines of a header and footer, and the fields found in them so far. */
export interface Frame {
  lines: Line[];
  fields: Field[];
}

export function claim(
  frame: Frame,
  line: Line,
  name: string,
  { from, to }: TextRange,
  more: Partial<Field> = {},
): void {
  const count = frame.fields.filter((field) => field.name.replace(/_\d+$/, "") === name).length;
  const numbered = count > 0 && /^(docket|order|decision|resolution)/.test(name) ? `${name}_${count + 1}` : name;
  frame.fields.push({ line, name: numbered, from, to, text: oneLine(frameText(line).slice(from, to)), ...more });
}

/** A line's text with its fields blanked out. */
export function unclaimed({ fields }: Frame, line: Line): string {
  return withoutStretches(
    frameText(line),
    fields.filter((field) => field.line === line),
  );
}

export function fieldText({ fields }: Frame, name: string): string | undefined {
  return fields.find((field) => field.name === name)?.text;
}

export function spanAt(line: Line, offset: number): [number, number] | undefined {
  const cell = frameText(line).slice(0, offset).split("\t").length - 1;
  return line.cells.filter(({ words }) => words.length > 0)[cell]?.span;
}

/** The texts of the cells that stand over or under a place, the nearest first. */
export function inColumn(
  { lines }: Frame,
  line: Line,
  offset: number,
  step: 1 | -1,
): { line: Line; from: number; text: string }[] {
  const [left = 0, right = 0] = spanAt(line, offset) ?? [];
  return [1, 2].flatMap((distance) => {
    const other = lines[lines.indexOf(line) + step * distance];
    const cells = other ? [...frameText(other).matchAll(/[^\t]+/g)] : [];
    return cells.flatMap(({ 0: text, index: from }) => {
      const [start = 0, end = 0] = (other && spanAt(other, from)) ?? [];
      const placeless = right === 0 && cells.length === 1 && !frameText(line).includes("\t");
      return other && (placeless || (start < right && left < end)) ? [{ line: other, from, text }] : [];
    });
  });
}
