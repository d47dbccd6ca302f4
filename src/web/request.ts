import { type CalendarDate, parseDate } from "../core/date.ts";
import { error, Refusal, refuse, startOf } from "../core/finding.ts";
import { LIMITS } from "../core/limits.ts";
import { tryPages } from "../core/numbering.ts";
import { listInWords } from "../core/wording.ts";
import { cleanText } from "../files/text.ts";

/** Checks one value of a request. `name` is what a message calls it. */
export type Reader<T> = (value: unknown, name: string) => T;

/** A request that the workbench's own pages would never send. */
export class WrongRequest extends Refusal {
  constructor(name: string, expected: string) {
    super([error("bad-value", startOf(""), `"${name}" must be ${expected}`, "docs/routes.md lists the routes.")]);
  }
}

function wrong(name: string, expected: string): never {
  throw new WrongRequest(name, expected);
}

/** Text of any length, exactly as sent. */
export const prose: Reader<string> = (value, name) => (typeof value === "string" ? value : wrong(name, "text"));

/** One line, which may be blank. */
export const line: Reader<string> = (value, name) => cleanText(prose(value, name)).replace(/\s+/g, " ").trim();

export const filled: Reader<string> = (value, name) => line(value, name) || wrong(name, "filled in");

/** In an address it is spelt out. */
export const flag: Reader<boolean> = (value, name) =>
  ["true", "false"].includes(String(value)) ? String(value) === "true" : wrong(name, "true or false");

export function oneOf<const Choice extends string>(choices: readonly Choice[]): Reader<Choice> {
  return (value, name) => choices.find((choice) => choice === value) ?? wrong(name, listInWords(choices, "or"));
}

export function optional<T>(read: Reader<T>): Reader<T | undefined> {
  return (value, name) => (value === undefined || value === null ? undefined : read(value, name));
}

export function listOf<T>(read: Reader<T>): Reader<T[]> {
  return (value, name) => (Array.isArray(value) ? value.map((item) => read(item, name)) : wrong(name, "a list"));
}

/** A list or a record in an address, where it is written as JSON. */
export function inJson<T>(read: Reader<T>): Reader<T> {
  const parsed = (text: string, name: string): unknown => {
    try {
      return JSON.parse(text);
    } catch {
      return wrong(name, "JSON");
    }
  };
  return (value, name) => read(parsed(prose(value, name), name), name);
}

/** The rows of a grid. */
export const cells: Reader<string[][]> = listOf(listOf(line));

/** A date that may have been left blank. */
export function dateIn(typed: string | undefined): CalendarDate | undefined {
  return typed ? parseDate(typed, startOf("")) : undefined;
}

export function pagesIn(typed: string | undefined): number[] | undefined {
  if (!typed) return undefined;
  return tryPages(typed) ?? refuse("bad-value", startOf(""), `"${typed}" names no pages`, "Type them like 23 or 3-7.");
}

export function serialIn(typed: string | undefined): number | undefined {
  if (!typed) return undefined;
  const [, digits] = /^0*([1-9]\d{0,6})(?:-\w+)?$/.exec(typed) ?? [];
  if (!digits) refuse("bad-value", startOf(""), `"${typed}" is not a serial number`, "Type it like 25222 or 25222-G.");
  return Number(digits);
}

export type Fields = Record<string, Reader<unknown>>;
type OptionalKey<F extends Fields> = { [K in keyof F]: undefined extends ReturnType<F[K]> ? K : never }[keyof F];
export type ValuesOf<F extends Fields> = { [K in Exclude<keyof F, OptionalKey<F>>]: ReturnType<F[K]> } & {
  [K in OptionalKey<F>]?: ReturnType<F[K]>;
};

export function record<F extends Fields>(fields: F): Reader<ValuesOf<F>> {
  return (value, name) => {
    if (typeof value !== "object" || value === null || Array.isArray(value)) return wrong(name, "keys with values");
    const given = new Map(Object.entries(value));
    for (const key of given.keys()) if (!Object.hasOwn(fields, key)) wrong(key, "left out");
    const values = Object.entries(fields).map(([key, read]) => [key, read(given.get(key), key)]);
    return Object.fromEntries(values) as ValuesOf<F>;
  };
}

export const upload = record({ name: filled, base64: prose });

/** An uploaded file's bytes. */
export function bytesOf({ name, base64 }: ReturnType<typeof upload>): Uint8Array {
  const bytes = Buffer.from(base64, "base64");
  if (bytes.length <= LIMITS.fileBytes) return bytes;
  throw tooLarge(name);
}

export function tooLarge(name: string): Refusal {
  const message = `An upload may hold ${LIMITS.fileBytes / 2 ** 20} MiB`;
  return new Refusal([error("limit", startOf(name), message, "Send fewer files at a time, or remove pictures.")]);
}
