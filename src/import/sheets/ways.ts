import { DATE_KINDS, type DateKind, type ListName, type Patterns } from "../../book/designations.ts";
import { refuse } from "../../core/finding.ts";
import { suggest } from "../../core/wording.ts";
import type { Located } from "../../files/yaml/shape.ts";
import { DATE } from "./dates.ts";
import { ORDINAL } from "./ordinals.ts";

export const LABELLED = ["advice", "docket", "order", "decision", "resolution", "supplement"] as const;

/** The book's patterns, ready to search with. */
export interface Ways {
  editions: RegExp[];
  designations: { pattern: RegExp; wholeSchedule: boolean }[];
  canceling: RegExp;
  headings: string[];
  /** As sources of regular expressions. */
  labels: Record<(typeof LABELLED)[number] | "issued" | "effective", string>;
  /** Each `lead` fits the text before a date that has no label. */
  dates: { kind: DateKind; lead: RegExp }[];
  stamps: RegExp;
}

const BETWEEN = String.raw`[\s:,]{0,6}`;
const AMENDED = String.raw`(?:(?:${ORDINAL}\s)?(?:substitute|supplemental|sub\.?)\s)?`;
const END = String.raw`(?!\w)`;
/** `420A`, `12R.15`, `BFS 1`, `iv`, `D`. */
const SHEET = String.raw`(?:(?!(?:no|of|rev)\b)[a-z]{1,5}[- .]?)?\d(?:[\w.-]{0,16}\w)?|(?<=[\s.:])(?:[ivx]{1,5}|[a-z]{1,4}(?:-\w{1,4}){1,3}|[a-z])`;

function literal(word: string): string {
  const escaped = word
    .replace(/[\\^$*+?()[\]{}|/]/g, "\\$&")
    .replace(/\.(?=.)/g, String.raw`\.?\s?`)
    .replace(/\.$/, String.raw`\.?`);
  return `${/^[a-z]/i.test(word) ? "(?<![a-z])" : ""}${escaped}${/[a-z]\.?$/i.test(word) ? "(?![a-z])" : ""}`;
}

function sourceOf({ value, place }: Located<string>, parts: Readonly<Record<string, string>>): string {
  const partOf = (piece: string): string => {
    const name = /^\{+(.*?)\}+$/.exec(piece)?.[1];
    if (name === undefined) return literal(piece.replace(/^[:,]+|[:,]+$/g, ""));
    const hint = suggest(name, Object.keys(parts));
    return Object.hasOwn(parts, name)
      ? (parts[name] ?? "")
      : refuse("unknown-name", place, `{${name}} cannot stand in this pattern`, hint);
  };
  const words = value.trim().split(/\s+/);
  return words
    .map((word, at) => {
      const optional = /^\[.*\]$/.test(word);
      const choices = (optional ? word.slice(1, -1) : word).split("|").sort((a, b) => b.length - a.length);
      const one = `(?:${choices
        .map((choice) =>
          choice
            .split(/(\{+\w+\}+)/)
            .filter(Boolean)
            .map(partOf)
            .join(""),
        )
        .join("|")})`;
      const joined = at === 0 ? one : /^\[/.test(words[0] ?? "") && at === 1 ? one : BETWEEN + one;
      return optional ? `(?:${joined}${at === 0 ? BETWEEN : ""})?` : joined;
    })
    .join("");
}

function dateWay({ value, place }: Located<string>): Ways["dates"][number] {
  const kind =
    DATE_KINDS.find((each) => value.endsWith(`{${each}}`)) ??
    refuse(
      "bad-value",
      place,
      `"${value}" does not say what the date is`,
      "End it with {effective}, {issued} or {order_date}.",
    );
  const lead = value.slice(0, -`{${kind}}`.length).trim();
  return { kind, lead: new RegExp(lead && `${sourceOf({ value: lead, place }, {})}${BETWEEN}$`, "i") };
}

export function waysOf(patterns: Patterns): Ways {
  const anyOf = (list: ListName, parts = {}): string =>
    `(?:${
      patterns(list)
        .map((each) => sourceOf(each, parts))
        .join("|") || "(?!)"
    })`;
  const revision = String.raw`(?:\b${ORDINAL}|\d{1,4})(?![\w/-]|\.\d)`;
  const parts = {
    edition: `(?<edition>${AMENDED}${anyOf("editions", { revision })})`,
    revision: `(?<edition>${revision})`,
    ordinal: String.raw`(?<edition>\b${ORDINAL})`,
    decimal: String.raw`(?<decimal>\.\d{1,3}|)${END}`,
    sheet: `(?<sheet>${SHEET})${END}`,
    code: String.raw`(?<sheet>(?:[a-z]{1,3}|\d\d?)-\d[\w.]{0,6}(?<!\.))${END}`,
    letters: `(?<![a-z])(?<sheet>[a-z]{2,6})${END}`,
    serial: String.raw`(?<serial>\d{1,7}(?:-[a-z]{1,2})?)\*?${END}`,
    word: "[a-z][a-z.]{1,11}(?![a-z.])",
  };
  const designationOf = (pattern: Located<string>, wholeSchedule: boolean): Ways["designations"][number] => {
    const names = [...pattern.value.matchAll(/\{+(\w+)\}+/g)].map(([, name]) => name);
    const count = (...wanted: string[]): number => names.filter((name) => wanted.includes(name ?? "")).length;
    if (count("sheet", "code", "letters", "serial") !== 1 || count("edition", "revision", "ordinal", "decimal") > 1) {
      const hint =
        'Write it as on the sheet, with {sheet} for its number and {revision} for its revision: "Folio {sheet} Issue {revision}".';
      refuse(
        "bad-value",
        pattern.place,
        `"${pattern.value}" must name the sheet once, and its revision at most once`,
        hint,
      );
    }
    const sheet = count("decimal") > 0 ? String.raw`(?<sheet>\d{1,6}[a-z]?)` : parts.sheet;
    return { pattern: new RegExp(sourceOf(pattern, { ...parts, sheet }), "gid"), wholeSchedule };
  };
  const amended = String.raw`(?<prefix>(?:(?<again>${ORDINAL})\s)?(?:substitute|supplemental|sub\.?)\s)?`;
  return {
    editions: patterns("editions").map(
      (each) => new RegExp(`^${amended}${sourceOf(each, { revision: `(?<revision>${revision})` })}$`, "id"),
    ),
    designations: [
      ...patterns("sheets").map((each) => designationOf(each, false)),
      ...patterns("schedules").map((each) => designationOf(each, true)),
    ],
    canceling: new RegExp(anyOf("canceling"), "gi"),
    headings: patterns("headings").map(({ value }) => value),
    labels: Object.fromEntries(
      [...LABELLED, "issued" as const, "effective" as const].map((list) => [list, anyOf(list)]),
    ) as Ways["labels"],
    dates: patterns("dates").map(dateWay),
    stamps: new RegExp(`^${anyOf("stamps", { date: DATE })}`, "i"),
  };
}
