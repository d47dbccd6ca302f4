import { remember } from "../../../core/memo.ts";
import { formatted } from "./formats.ts";
import { type Properties, property } from "./styles.ts";
import { child, childrenNamed, type Element, valueAt } from "./xml.ts";

export interface Numbered {
  label: string;
  /** The level's own paragraph properties, such as its indent. */
  properties?: Element;
  /** Word counts in a way that is not known here, so the label is in plain digits. */
  doubtful: boolean;
}

/** Gives each paragraph, in the document's order, the label that Word shows for it. */
export type Numbering = (properties: Properties, style: string | undefined) => Numbered | undefined;

function whole(value: string | undefined, most: number): number | undefined {
  return value !== undefined && /^\d+$/.test(value) ? Math.min(Number(value), most) : undefined;
}

export function numberingOf(part: Element | undefined): Numbering {
  const byId = (name: string, key: string): Map<string | undefined, Element> =>
    new Map(childrenNamed(part, name).map((each) => [each.attribute(key), each]));
  const [lists, definitions] = [byId("num", "numId"), byId("abstractNum", "abstractNumId")];
  const atLevel = (parent: Element | undefined, name: string, depth: number): Element | undefined =>
    childrenNamed(parent, name).find((each) => each.attribute("ilvl") === String(depth));
  // Lists that share a definition count on from one another, unless one says where it starts.
  const counters = new Map<Element, (number | undefined)[]>();
  const restarted = new Set<Element>();

  return (properties, style) => {
    const list = lists.get(valueAt(property(properties, "numPr", "numId")) ?? "");
    const named = definitions.get(valueAt(list, "abstractNumId") ?? "");
    const link = valueAt(named, "numStyleLink");
    const definition = link ? [...definitions.values()].find((each) => valueAt(each, "styleLink") === link) : named;
    if (!definition) return undefined;
    const ofStyle = childrenNamed(definition, "lvl").find((each) => style && valueAt(each, "pStyle") === style);
    const depth = whole(valueAt(property(properties, "numPr", "ilvl")) ?? ofStyle?.attribute("ilvl"), 8) ?? 0;
    const levelAt = (at: number): Element | undefined =>
      child(atLevel(list, "lvlOverride", at), "lvl") ?? atLevel(definition, "lvl", at);
    const startAt = (at: number): number =>
      whole(valueAt(atLevel(list, "lvlOverride", at), "startOverride") ?? valueAt(levelAt(at), "start"), 9999) ?? 0;

    const counts = remember(counters, definition, () => []);
    const override = child(atLevel(list, "lvlOverride", depth), "startOverride");
    if (override && !restarted.has(override)) counts[depth] = undefined;
    if (override) restarted.add(override);
    for (let at = 0; at < depth; at++) counts[at] ??= startAt(at);
    counts[depth] = (counts[depth] ?? startAt(depth) - 1) + 1;
    for (let at = depth + 1; at < counts.length; at++)
      if (depth < (whole(valueAt(levelAt(at), "lvlRestart"), 9) ?? at)) counts[at] = undefined;

    const level = levelAt(depth);
    const formatAt = (at: number): string =>
      child(level, "isLgl") ? "decimal" : (valueAt(levelAt(at), "numFmt") ?? "decimal");
    const bullet = formatAt(depth) === "bullet";
    const label = (valueAt(level, "lvlText") ?? "").replace(/%([1-9])/g, (_, digit: string) => {
      const at = Number(digit) - 1;
      const count = counts[at] ?? startAt(at);
      return formatted(count, formatAt(at)) ?? String(count);
    });
    const doubtful = !bullet && formatted(1, formatAt(depth)) === undefined;
    return { label: bullet ? "•" : label, properties: child(level, "pPr"), doubtful };
  };
}
