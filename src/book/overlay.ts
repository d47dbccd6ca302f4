import { error, type Finding } from "../core/finding.ts";
import { suggest } from "../core/wording.ts";
import { isBlank, type MapEntry, type Node } from "./input/node.ts";

/** Giving one of these drops the others. */
const ALTERNATIVES = ["rate", "parts", "blocks", "rate_from"];

export function isRemoval(node: Node): boolean {
  return node.kind === "text" && node.text.trim().toLowerCase() === "discontinued";
}

/** Maps merge by key; lists and text replace; the word `discontinued` removes. Neither argument is changed. */
export function mergeNodes(base: Node | undefined, layer: Node, findings: Finding[], path: string[] = []): Node {
  if (base?.kind === "map" && isBlank(layer)) return base;
  if (layer.kind !== "map") return layer;
  const entries = new Map<string, MapEntry>(base?.kind === "map" ? base.entries : []);
  const inCharge = path.length === 2 && path[0] === "charges";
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
