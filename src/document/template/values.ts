import { type CalendarDate, formatDate } from "../../core/date.ts";
import { decimalOf, type Figure, formatFigure, isMoney } from "../../core/figure.ts";
import { type Place, refuse } from "../../core/finding.ts";
import type { Block, Citation, FigureTag } from "../model.ts";

/** A key that no user's data can have. */
const KIND = Symbol("kind");

export interface FigureValue {
  [KIND]: "figure";
  figure: Figure;
  tag: FigureTag;
  /** Where it does not print as `formatFigure` has it. */
  text?: string;
}

export interface DateValue {
  [KIND]: "date";
  tag: FigureTag;
  /** Where it does not print as `formatDate` has it. */
  text?: string;
}

export interface CitedValue {
  [KIND]: "cited";
  text: string;
  cited: Citation;
}

export interface BlocksValue {
  [KIND]: "blocks";
  blocks: Block[];
}

/** What a template can be given. A key whose value is `undefined` is known, and prints nothing. */
export type Value =
  string | boolean | undefined | FigureValue | DateValue | CitedValue | BlocksValue | readonly Value[] | Data;
export interface Data {
  readonly [key: string]: Value;
  readonly [KIND]?: undefined;
}

export function figureValue(figure: Figure, name: string, more: Partial<FigureTag> = {}): FigureValue {
  const tag: FigureTag = { name, value: decimalOf(figure), kind: isMoney(figure) ? "money" : "quantity", ...more };
  return { [KIND]: "figure", figure, tag };
}

export function dateValue(date: CalendarDate, name: string, source?: Place): DateValue {
  return { [KIND]: "date", tag: { name, value: date, kind: "date", source } };
}

export function citedValue(text: string, cited: Citation): CitedValue {
  return { [KIND]: "cited", text, cited };
}

export function isCited(value: Value): value is CitedValue {
  return typeof value === "object" && !isList(value) && value[KIND] === "cited";
}

export function blocksValue(blocks: Block[]): BlocksValue {
  return { [KIND]: "blocks", blocks };
}

export function isList(value: Value): value is readonly Value[] {
  return Array.isArray(value);
}

export function isData(value: Value): value is Data {
  return typeof value === "object" && !isList(value) && value[KIND] === undefined;
}

export function isFigure(value: Value): value is FigureValue {
  return typeof value === "object" && !isList(value) && value[KIND] === "figure";
}

export function isDate(value: Value): value is DateValue {
  return typeof value === "object" && !isList(value) && value[KIND] === "date";
}

export function isBlocks(value: Value): value is BlocksValue {
  return typeof value === "object" && !isList(value) && value[KIND] === "blocks";
}

/** A figure counts even when it is zero. */
export function isPresent(value: Value): boolean {
  if (isList(value)) return value.length > 0;
  if (isCited(value)) return value.text !== "";
  return isBlocks(value) ? value.blocks.length > 0 : Boolean(value);
}

/** The words of a value that fits in a line; nothing for lists, groups and blocks. */
export function textOfValue(value: Value): string | undefined {
  if (isFigure(value)) return value.text ?? formatFigure(value.figure);
  if (isDate(value)) return value.text ?? formatDate(value.tag.value);
  if (isCited(value)) return value.text;
  return typeof value === "object" ? undefined : String(value ?? "");
}

/** Like `textOfValue`, for what is to stand on the page: a figure must have its places by then. */
export function printed(value: Value, place: Place): string | undefined {
  if (!isFigure(value) || value.figure.places !== undefined) return textOfValue(value);
  const message = `${value.tag.name} is a product or quotient, so it needs its places before it is printed`;
  return refuse(
    "unrounded",
    value.tag.source ?? place,
    message,
    "Put it inside round, as in =round(wacog * factor, 5).",
  );
}

export interface Call {
  args: Value[];
  options: ReadonlyMap<string, Value>;
  place: Place;
}

export type Helper = (call: Call) => Value;

/** All that a template can see. */
export interface Surroundings {
  data?: Data;
  /** Finds or refuses a name that `data` lacks. It gets the whole path, such as `delivery.block1` or `150!total`. */
  lookup?(name: string, place: Place): Value;
  helpers?: ReadonlyMap<string, Helper>;
  /** A file of the book, for `{{picture}}`. */
  file?(path: string): Uint8Array | undefined;
  /** For `{{> name}}`. */
  partial?(name: string, place: Place): Source;
}

/** Template text and where it stands. */
export interface Source {
  text: string;
  place: Place;
  /** Its lines are the lines of the file. */
  literal?: boolean;
}
