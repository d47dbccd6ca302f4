import type { Place } from "../../core/finding.ts";
import type { LinkReader } from "../../core/link.ts";

/** YAML as typed: every value is text, maps keep their order, and everything knows its place. */
export type Node = TextNode | ListNode | MapNode;

export interface TextNode {
  kind: "text";
  text: string;
  /** Of the first character of the text; for a `|` block that is on the line below the key. */
  place: Place;
  /** Set when the lines of the text are the lines of the file, as in a `|` block. */
  literal?: boolean;
  /** Reads the cells of workbooks that the text names. */
  links?: LinkReader;
}

export interface ListNode {
  kind: "list";
  items: Node[];
  place: Place;
}

export interface MapNode {
  kind: "map";
  entries: Map<string, MapEntry>;
  place: Place;
}

export interface MapEntry {
  key: Place;
  value: Node;
}

export function isBlank(node: Node): boolean {
  return node.kind === "text" && node.text.trim() === "";
}

export function nodeAt(node: Node | undefined, ...keys: string[]): Node | undefined {
  return keys.reduce((at, key) => (at?.kind === "map" ? at.entries.get(key)?.value : undefined), node);
}

export function entriesAt(node: Node | undefined, ...keys: string[]): Map<string, MapEntry> {
  const found = nodeAt(node, ...keys);
  return found?.kind === "map" ? found.entries : new Map();
}

export function textsIn(node: Node): TextNode[] {
  if (node.kind === "text") return [node];
  return (node.kind === "list" ? node.items : [...node.entries.values()].map(({ value }) => value)).flatMap(textsIn);
}
