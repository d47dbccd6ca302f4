import type { Place } from "../../core/finding.ts";
import { type Link, type LinkReader, linksIn } from "../../core/link.ts";
import type { Node, TextNode } from "../../files/yaml/node.ts";

/** A link where it is typed. */
export interface LinkUse {
  link: Link;
  /** `Schedule 150`, `filing.yaml` or `workpapers.yaml`. */
  owner: string;
  /** The keys that lead to it in its file. */
  path: (string | number)[];
  /** The whole value, of which the link may be one term. */
  value: string;
  place: Place;
  table: boolean;
}

export const PLAN = "workpapers.yaml";
export const HEAD = "filing.yaml";

/** A link is remembered for the value that holds it, since two values may pass one address between them. */
export function keyOf(use: LinkUse): string {
  return `${use.owner}, ${use.path.join(".")}: ${use.link.text}`;
}

const TABLE_KEYS = /^(table|sales|hedges|releases|usage|ledger|determinants)$/;
/** Words that may name a workbook without reading from it. */
const PROSE_KEYS = /^(sheets|accept|subject|title|label|less_than_statutory_notice|events|confidential)$/;

function usesAt({ text, place }: TextNode, owner: string, path: LinkUse["path"]): LinkUse[] {
  const named = path[0] === "tables" || (path[0] !== "formulas" && TABLE_KEYS.test(String(path.at(-1))));
  const table = (owner === PLAN || owner === HEAD) && named;
  return linksIn(text, table).map((link) => ({ link, owner, path, value: text, place, table }));
}

/** Whole files that were found to name no workbook. */
const unlinked = new WeakSet<Node>();

/** The same YAML, with each value that has links able to read them. The uses are added to `found`. */
export function withLinks(
  node: Node,
  owner: string,
  found: LinkUse[],
  readerOf: (uses: LinkUse[]) => LinkReader,
  path: LinkUse["path"] = [],
): Node {
  if (node.kind === "text") {
    const uses = usesAt(node, owner, path);
    found.push(...uses);
    return uses.length > 0 ? { ...node, links: readerOf(uses) } : node;
  }
  if (unlinked.has(node)) return node;
  const known = found.length;
  const inner = (each: Node, key: string | number): Node =>
    PROSE_KEYS.test(String(key)) && !/^(values|formulas|parts|charges)$/.test(String(path.at(-1)))
      ? each
      : withLinks(each, owner, found, readerOf, [...path, key]);
  const linked: Node =
    node.kind === "list"
      ? { ...node, items: node.items.map(inner) }
      : {
          ...node,
          entries: new Map(
            [...node.entries].map(([name, { key, value }]) => [name, { key, value: inner(value, name) }]),
          ),
        };
  if (found.length > known) return linked;
  if (path.length === 0) unlinked.add(node);
  return node;
}
