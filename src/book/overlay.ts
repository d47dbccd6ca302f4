import { error, type Finding } from "../core/finding.ts";
import { suggest } from "../core/wording.ts";
import { isBlank, type ListNode, type MapEntry, type MapNode, type Node } from "../files/yaml/node.ts";

/** Giving one of these drops the others. */
export const ALTERNATIVES = ["rate", "parts", "blocks", "rate_from"];

const BLOCK = /^block(\d+)$/;

export function isRemoval(node: Node): boolean {
  return node.kind === "text" && node.text.trim().toLowerCase() === "discontinued";
}

/** Maps merge by key; lists and text replace; the word `discontinued` removes. Neither argument is changed. */
export function mergeNodes(base: Node | undefined, layer: Node, findings: Finding[], path: string[] = []): Node {
  if (base?.kind === "map" && isBlank(layer)) return base;
  if (layer.kind !== "map") return layer;
  if (
    base?.kind === "list" &&
    path[0] === "charges" &&
    path[2] === "blocks" &&
    [...layer.entries.keys()].some((key) => BLOCK.test(key))
  )
    return mergeBlocks(base, layer, findings, path);
  const entries = new Map<string, MapEntry>(base?.kind === "map" ? base.entries : []);
  const inCharge = path[0] === "charges" && (path.length === 2 || (path.length === 4 && path[2] === "blocks"));
  const gives = (key: string): boolean => {
    const given = layer.entries.get(key);
    return given !== undefined && !isRemoval(given.value);
  };
  const dropped = inCharge && ALTERNATIVES.some(gives) ? ALTERNATIVES.filter((key) => !gives(key)) : [];

  for (const [key, entry] of layer.entries) {
    if (!isRemoval(entry.value)) {
      const value = mergeNodes(entries.get(key)?.value, entry.value, findings, [...path, key]);
      entries.set(key, { key: entry.key, value });
    } else if (!entries.delete(key)) {
      const message = `"${key}" cannot be discontinued, because there is none before this filing`;
      findings.push(error("unknown-name", entry.key, message, suggest(key, entries.keys())));
    }
  }
  for (const key of dropped) entries.delete(key);
  return { kind: "map", entries, place: layer.place };
}

/** `block2: …` changes one block and leaves the others to the filings before, where a list would replace them all. */
function mergeBlocks(base: ListNode, layer: MapNode, findings: Finding[], path: string[]): Node {
  const items = [...base.items];
  for (const [key, entry] of layer.entries) {
    const at = Number(BLOCK.exec(key)?.[1]) - 1;
    if (items[at]) items[at] = mergeNodes(items[at], entry.value, findings, [...path, key]);
    else
      findings.push(
        error(
          "unknown-name",
          entry.key,
          `This charge has no "${key}"`,
          `It has block1 to block${items.length}. To add one, give the whole list.`,
        ),
      );
  }
  return { ...base, items };
}
