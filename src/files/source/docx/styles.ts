import { child, childrenNamed, type Element, valueAt } from "./xml.ts";

/** The properties that bear on a paragraph or run, the nearest first. */
export type Properties = readonly (Element | undefined)[];

/** A style and those that it is based on. */
export type Styles = (id: string | undefined) => Element[];

/** The style of a paragraph that names none. */
export function usualStyle(part: Element | undefined): string | undefined {
  const isUsual = ({ attribute }: Element): boolean =>
    attribute("type") === "paragraph" && /^(1|true|on)$/.test(attribute("default") ?? "");
  return childrenNamed(part, "style").find(isUsual)?.attribute("styleId");
}

export function stylesOf(part: Element | undefined): Styles {
  const styles = new Map(childrenNamed(part, "style").map((style) => [style.attribute("styleId"), style]));
  return (id) => {
    const chain = new Set<Element>();
    let style = id === undefined ? undefined : styles.get(id);
    for (; style && !chain.has(style); style = styles.get(valueAt(style, "basedOn") ?? "")) chain.add(style);
    return [...chain];
  };
}

export function property(properties: Properties, ...path: string[]): Element | undefined {
  return properties.map((each) => child(each, ...path)).find(Boolean);
}

/** One measure of a paragraph's indentation, which may go by several names. */
export function twipsAt(properties: Properties, ...names: string[]): number {
  const values = properties.flatMap((each) => names.map((name) => child(each, "ind")?.attribute(name)));
  return Number(values.find(Boolean)) || 0;
}

/** In points, from where the paragraph's first line starts. */
export function indentOf(properties: Properties): number {
  return (twipsAt(properties, "left", "start") - twipsAt(properties, "hanging")) / 20;
}
