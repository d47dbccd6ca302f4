import { type CalendarDate, parseDate } from "../../core/date.ts";
import { type Figure, parseFigure } from "../../core/figure.ts";
import { attempt, error, type Finding, type Place, Refusal, refuse } from "../../core/finding.ts";
import { type Formula, parseFormula } from "../../core/formula.ts";
import type { LinkReader } from "../../core/link.ts";
import { excerpt, listInWords, nearest, suggest } from "../../core/wording.ts";
import { isBlank, type MapEntry, type Node, type TextNode } from "./node.ts";

export type JsonSchema = Record<string, unknown>;

/**
 * What a piece of YAML must look like. Unlike a schema library's parser, a shape keeps the places of what it reads,
 * and returns the sound part of a faulty file so that the faults beyond it are found in the same run.
 */
export interface Shape<T> {
  read(node: Node, findings: Finding[]): T;
  schema: JsonSchema;
  required?: boolean;
}

export type ShapeOf<S> = S extends Shape<infer T> ? T : never;

function describe(node: Node): string {
  return node.kind === "list" ? "a list" : node.kind === "map" ? "keys with values" : `"${excerpt(node.text, 30)}"`;
}

/** One value, made from its text. */
export function scalar<T>(
  expected: string,
  parse: (text: string, place: Place, links?: LinkReader) => T,
  schema: JsonSchema = { type: ["string", "number"] },
): Shape<T> {
  const read = (node: Node): T => {
    if (node.kind === "text") return parse(node.text.trim(), node.place, node.links);
    const hint = "If the value has a colon or starts with a bracket, put it in double quotes.";
    return refuse("bad-value", node.place, `Expected ${expected} here, but found ${describe(node)}`, hint);
  };
  return { read, schema };
}

export const text: Shape<string> = scalar("text", (typed, place) =>
  typed === ""
    ? refuse("bad-value", place, "This value is blank", "Fill it in, or remove the line.")
    : typed.replace(/\s+/g, " "),
);
export const date: Shape<CalendarDate> = scalar("a date", parseDate);
export const figure: Shape<Figure> = scalar("a figure", parseFigure);
export const formula: Shape<Formula> = scalar("a figure or formula", parseFormula);

/** Text whose lines and places matter, such as a sheet's. */
export const prose: Shape<TextNode> = {
  read: (node, findings) =>
    node.kind === "text" ? node : { kind: "text", text: text.read(node, findings), place: node.place },
  schema: { type: "string" },
};

export const flag: Shape<boolean> = scalar(
  "true or false",
  (typed, place) =>
    /^(true|yes)$/i.test(typed) ||
    (/^(false|no)$/i.test(typed)
      ? false
      : refuse("bad-value", place, `"${typed}" is not true or false`, "Write true or false.")),
  { type: "boolean" },
);

/** A count or a setting, never money. */
export function whole(least: number, most: number): Shape<number> {
  const hint = `Write a whole number from ${least} to ${most}.`;
  const parse = (typed: string, place: Place): number =>
    /^-?\d+$/.test(typed) && Number(typed) >= least && Number(typed) <= most
      ? Number(typed)
      : refuse("bad-value", place, `"${excerpt(typed)}" cannot stand here`, hint);
  return scalar("a whole number", parse, { type: "integer", minimum: least, maximum: most });
}

export function oneOf<const Choice extends string>(choices: readonly Choice[]): Shape<Choice> {
  const parse = (typed: string, place: Place): Choice =>
    choices.find((choice) => choice.toLowerCase() === typed.toLowerCase()) ??
    refuse("bad-value", place, `"${excerpt(typed)}" is not ${listInWords(choices, "or")}`, suggest(typed, choices));
  return scalar("one word", parse, { enum: choices });
}

/** A single value counts as a list of one. A faulty item spoils the list, since order may matter. */
export function listOf<T>(item: Shape<T>): Shape<T[]> {
  const read = (node: Node, findings: Finding[]): T[] => {
    const nodes = node.kind === "list" ? node.items : isBlank(node) ? [] : [node];
    const items = nodes.map((each) => attempt(findings, () => item.read(each, findings)));
    if (items.includes(undefined)) throw new Refusal([]);
    return items as T[];
  };
  return { read, schema: { anyOf: [{ type: "array", items: item.schema }, item.schema] } };
}

/** An address: a list, or text of several lines. */
export const lines: Shape<string[]> = {
  read: (node, findings) =>
    node.kind === "text"
      ? node.text
          .split("\n")
          .map((line) => line.trim())
          .filter(Boolean)
      : listOf(text).read(node, findings),
  schema: listOf(text).schema,
};

export interface Located<T> {
  value: T;
  place: Place;
}

export function located<T>(shape: Shape<T>): Shape<Located<T>> {
  return { ...shape, read: (node, findings) => ({ value: shape.read(node, findings), place: node.place }) };
}

function entriesOf(node: Node): Map<string, MapEntry> {
  if (node.kind === "map") return node.entries;
  if (isBlank(node)) return new Map();
  const hint = "Write each key on a line of its own, indented, with a colon and a space before its value.";
  return refuse("bad-value", node.place, `Expected keys with values here, but found ${describe(node)}`, hint);
}

/** Keys of the user's choosing, in their order. A faulty entry is reported and left out. */
export function mapOf<T>(item: Shape<T>): Shape<Map<string, T>> {
  const read = (node: Node, findings: Finding[]): Map<string, T> => {
    const result = new Map<string, T>();
    for (const [key, { value }] of entriesOf(node))
      attempt(findings, () => result.set(key, item.read(value, findings)));
    return result;
  };
  return { read, schema: { type: ["object", "null"], additionalProperties: item.schema } };
}

export function required<T>(shape: Shape<T>): Shape<T> & { required: true } {
  return { ...shape, required: true };
}

/** Adds the line that an editor shows beside the key. */
export function about<S extends Shape<unknown>>(description: string, shape: S): S {
  return { ...shape, schema: { description, ...shape.schema } };
}

type Fields = Record<string, Shape<unknown>>;
type RequiredKey<F> = { [K in keyof F]: F[K] extends { required: true } ? K : never }[keyof F];

/** `place` is where the record starts, and `places` where each of its values stands. */
export type RecordOf<F> = { [K in RequiredKey<F>]: ShapeOf<F[K]> } & {
  [K in Exclude<keyof F, RequiredKey<F>>]?: ShapeOf<F[K]>;
} & { place: Place; places: { [K in keyof F]?: Place } };

/** Fixed keys. It fails only when a required key does; a faulty optional one is reported and left out. */
export function record<F extends Fields>(what: string, fields: F): Shape<RecordOf<F>> {
  const names = Object.keys(fields);
  const read = (node: Node, findings: Finding[]): RecordOf<F> => {
    const entries = entriesOf(node);
    const values: Record<string, unknown> = {};
    const places: Record<string, Place> = {};
    const misspelt = new Set<string | undefined>();
    for (const [key, entry] of entries) {
      const field = Object.hasOwn(fields, key) ? fields[key] : undefined;
      if (field) {
        places[key] = entry.value.place;
        values[key] = attempt(findings, () => field.read(entry.value, findings));
      } else {
        misspelt.add(nearest(key, names));
        findings.push(
          error("unknown-key", entry.key, `"${excerpt(key)}" is not a key of ${what}`, suggest(key, names)),
        );
      }
    }
    const lacking = names.filter((name) => fields[name]?.required && values[name] === undefined);
    if (lacking.length === 0) return { ...values, place: node.place, places } as RecordOf<F>;
    throw new Refusal(
      lacking
        .filter((name) => !entries.has(name) && !misspelt.has(name))
        .map((name) =>
          error("missing-key", node.place, `"${name}" is missing from ${what}`, `Add a line "${name}: …".`),
        ),
    );
  };
  // No key is required in the schema: a filing gives only what it changes.
  const properties = Object.fromEntries(names.map((name) => [name, fields[name]?.schema]));
  return { read, schema: { type: "object", properties, additionalProperties: false } };
}
