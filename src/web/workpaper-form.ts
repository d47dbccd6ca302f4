import type { Tariff } from "../book/tariff.ts";
import { workpapersShape } from "../book/workpapers/shape.ts";
import { term } from "../book/workpapers/term.ts";
import { formatMonth, tryMonth } from "../core/date.ts";
import { usualTableName } from "../edit/table-grids.ts";
import { typedAt } from "../edit/terms.ts";
import { entriesAt, type Node, nodeAt } from "../files/yaml/node.ts";
import { labelOf } from "./figure-labels.ts";
import type { Schema } from "./outline.ts";
import { NOUNS, plainName, wordsFor } from "./workpaper-words.ts";

/** One field of the workpapers' forms, or a group of them. */
export interface FormNode {
  path: string[];
  label: string;
  about?: string;
  /** A `group` has fixed fields, and `entries` has those that the analyst names. */
  kind: "formula" | "text" | "choice" | "list" | "table" | "group" | "entries";
  present: boolean;
  /** As it was typed. For a group, all that stands in it. */
  value: string;
  /** In the file. */
  line?: number;
  options?: [value: string, label: string][];
  /** It may also be given month by month. */
  monthly?: boolean;
  /** Of entries: what one is called, and whether it is a figure. */
  entry?: { noun: string; figure: boolean };
  /** Of a table: the name that it gets. */
  usual?: string;
  children: FormNode[];
}

const TABLE_KEYS = ["table", "sales", "hedges", "releases", "usage", "ledger"];
const YES_NO: FormNode["options"] = Object.entries({ true: "Yes", false: "No" });

type Words = Pick<FormNode, "label" | "about">;

function bare(root: Node, path: string[], words: Words, kind: FormNode["kind"]): FormNode {
  const line = entriesAt(root, ...path.slice(0, -1)).get(path.at(-1) ?? "")?.key.line;
  return { path, ...words, kind, line, present: line !== undefined, value: typedAt(root, path), children: [] };
}

const keysAt = (root: Node, path: readonly string[]): string[] => [...entriesAt(root, ...path).keys()];
const isTerm = ({ anyOf }: Schema): boolean => anyOf === term.schema.anyOf;

function termNode(root: Node, path: string[], words: Words): FormNode {
  if (nodeAt(root, ...path)?.kind !== "map")
    return { ...bare(root, path, words, "formula"), monthly: !path.at(-1)?.startsWith("opening") };
  const children = keysAt(root, path).map((key) => {
    const month = tryMonth(key);
    return bare(root, [...path, key], { label: `From ${month ? formatMonth(month) : key}` }, "formula");
  });
  return { ...bare(root, path, words, "entries"), entry: { noun: "month", figure: true }, children };
}

/** `role` is what its parent calls it: its key, or the noun of an entry. */
function nodeOf(root: Node, schema: Schema, path: string[], words: Words, role: string): FormNode {
  const own = (kind: FormNode["kind"]): FormNode => bare(root, path, words, kind);
  const { properties, additionalProperties: each, anyOf, type } = schema;
  if (isTerm(schema)) return termNode(root, path, words);
  if (properties) {
    const known = Object.entries(properties).map(([key, inner]) =>
      nodeOf(root, inner, [...path, key], wordsFor(role, key, inner.description), key),
    );
    const unknown = keysAt(root, path).filter((key) => !Object.hasOwn(properties, key));
    const strays = unknown.map((key) => bare(root, [...path, key], { label: plainName(key) }, "text"));
    return { ...own("group"), children: [...known, ...strays] };
  }
  if (each) {
    const noun = NOUNS.get(role) ?? "entry";
    const children = keysAt(root, path).map((key) =>
      nodeOf(root, each, [...path, key], { label: typedAt(root, [...path, key, "label"]) || plainName(key) }, noun),
    );
    return { ...own("entries"), entry: { noun, figure: isTerm(each) }, children };
  }
  const listed = (values: readonly string[] | undefined): FormNode["options"] =>
    values?.length ? values.map((value) => [value, plainName(value)]) : undefined;
  if (anyOf?.some((way) => way.type === "array"))
    return { ...own("list"), options: listed(role === "classes" ? keysAt(root, ["classes"]) : anyOf[1]?.enum) };
  if (type === "boolean" || schema.enum) return { ...own("choice"), options: listed(schema.enum) ?? YES_NO };
  return TABLE_KEYS.includes(role) ? { ...own("table"), usual: usualTableName(path) } : own("text");
}

function formulaNodes(root: Node): FormNode[] {
  return keysAt(root, ["formulas"]).map((name) => {
    const path = ["formulas", name];
    const words = { label: typedAt(root, [...path, "label"]) || plainName(name) };
    if (nodeAt(root, ...path)?.kind !== "map") return bare(root, path, words, "formula");
    const inner = nodeAt(root, ...path, "table") ? "table" : "value";
    const field = bare(root, [...path, inner], words, inner === "table" ? inner : "formula");
    return { ...bare(root, path, words, "group"), children: [{ ...field, usual: name }] };
  });
}

export function leavesOf(nodes: readonly FormNode[], above: string[] = []): (FormNode & { title: string })[] {
  return nodes.flatMap((node) => {
    const labels = [...new Set([...above, node.label])];
    if (node.kind !== "group" && node.kind !== "entries")
      return node.present ? { ...node, title: labels.join(", ") } : [];
    return leavesOf(node.children, node.kind === "entries" && node.entry?.noun !== "month" ? above : labels);
  });
}

/** All that can be withheld. Tables go by their names, and settings by their keys. */
function secretsIn(nodes: readonly FormNode[], listed: readonly string[]): [string, string][] {
  const tablesFirst = leavesOf(nodes).sort((a, b) => Number(b.kind === "table") - Number(a.kind === "table"));
  const options = tablesFirst.flatMap(({ kind, path, value, title }): [string, string][] => {
    if (path[0] === "rates" || (kind !== "formula" && kind !== "table")) return [];
    if (path[0] === "formulas") return [[path[1] ?? "", title]];
    const key = kind === "table" && !value.includes("!") ? value : path.filter((step) => !tryMonth(step)).join(".");
    return [[key, title.replace(/, (From \w+ \d+|Table)$/, "") + (kind === "table" ? " (table)" : "")]];
  });
  const known = new Map(options);
  return [...known, ...listed.flatMap((key): [string, string][] => (known.has(key) ? [] : [[key, plainName(key)]]))];
}

/** Every setting that the workpapers have or could have, with its label. */
export function formOf(root: Node, tariff: Tariff): FormNode[] {
  const nodes = nodeOf(root, workpapersShape.schema, [], { label: "" }, "").children.map((node): FormNode => {
    const [key] = node.path;
    if (key === "formulas") return { ...node, entry: { noun: "formula", figure: true }, children: formulaNodes(root) };
    if (key !== "rates") return node;
    const rates = keysAt(root, [key]).map((name) =>
      bare(root, [key, name], { label: labelOf(tariff, name) }, "formula"),
    );
    return { ...node, entry: { noun: "rate", figure: true }, children: rates };
  });
  return nodes.map((node) =>
    node.path[0] === "confidential"
      ? { ...node, options: secretsIn(nodes, node.value.split("\n").filter(Boolean)) }
      : node,
  );
}
