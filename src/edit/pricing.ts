import { refuse, startOf } from "../core/finding.ts";
import { entriesAt, type Node, nodeAt } from "../files/yaml/node.ts";
import type { Setting } from "./filing-files.ts";
import { typedAt } from "./terms.ts";
import type { YamlValue } from "./yaml-splice.ts";

export const WAYS = ["rate", "parts", "blocks"] as const;

/** A charge's rates as a form holds them. A row's `key` is a part's name or a block's size. */
export interface Pricing {
  way: (typeof WAYS)[number];
  rows: { key: string; rate: string }[];
}

/** None for a charge that is priced in some other way, such as by blocks that have parts. */
export function pricingOf(charge: Node | undefined): Pricing | undefined {
  const blocks = nodeAt(charge, "blocks");
  if (nodeAt(charge, "rate_from")) return undefined;
  if (blocks?.kind === "list") {
    const rows = blocks.items.map((block) => ({ key: typedAt(block, ["size"]), rate: typedAt(block, ["rate"]) }));
    return blocks.items.every((block) => nodeAt(block, "rate") && !nodeAt(block, "over"))
      ? { way: "blocks", rows }
      : undefined;
  }
  const parts = [...entriesAt(charge, "parts")].map(([key, { value }]) => ({ key, rate: typedAt(value, []) }));
  return parts.length > 0
    ? { way: "parts", rows: parts }
    : { way: "rate", rows: [{ key: "", rate: typedAt(charge, ["rate"]) }] };
}

/** `under` is the charge before the draft. Its parts stay unless they are discontinued by name. */
export function pricingValue({ way, rows }: Pricing, under?: Node): YamlValue {
  if (way === "rate") return rows[0]?.rate ?? "";
  if (way === "blocks")
    return rows.map(({ key, rate }) => new Map([...(key ? [["size", key] as const] : []), ["rate", rate]]));
  const parts = new Map(rows.map(({ key, rate }) => [key, rate]));
  if (parts.size < rows.length) refuse("duplicate", startOf(""), "Two parts have the same name", "Rename one of them.");
  for (const part of entriesAt(under, "parts").keys()) if (!parts.has(part)) parts.set(part, "discontinued");
  return parts;
}

/** While their number stays, only the figures that differ: a whole list would undo another filing's change to the rest. */
function changedBlocks({ way, rows }: Pricing, under?: Node): YamlValue | undefined {
  const earlier = pricingOf(under);
  if (way !== "blocks" || earlier?.way !== way || earlier.rows.length !== rows.length) return undefined;
  const changed = rows.flatMap(({ key, rate }, at): [string, YamlValue][] => {
    const figures = new Map<string, string>();
    if (key !== earlier.rows[at]?.key) figures.set("size", key);
    if (rate !== earlier.rows[at]?.rate) figures.set("rate", rate);
    return figures.size > 0 ? [[`block${at + 1}`, figures]] : [];
  });
  return changed.length > 0 ? new Map(changed) : undefined;
}

/** A key that an earlier filing gave is only removed by discontinuing it. */
export function laidOver(under: Node | undefined, prefix: string[], settings: readonly Setting[]): Setting[] {
  return settings.map(([path, value]) => {
    const full = [...prefix, ...path.map(String)];
    return [full, value ?? (nodeAt(under, ...full) ? "discontinued" : undefined)];
  });
}

/** Prices the charge at `path` in one way, and drops the others. `under` is the schedule before the draft. */
export function repriced(under: Node | undefined, path: string[], pricing: Pricing): Setting[] {
  const charge = nodeAt(under, ...path);
  return [
    [[...path, pricing.way], changedBlocks(pricing, charge) ?? pricingValue(pricing, charge)],
    ...WAYS.filter((way) => way !== pricing.way).map((way): Setting => [[...path, way], undefined]),
  ];
}
