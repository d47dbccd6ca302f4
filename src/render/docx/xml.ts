export type Attributes = Record<string, string | number | undefined>;
type Content = string | false | undefined;

/** Control characters are dropped: XML cannot hold them, and Word refuses a file that does. */
export function escaped(text: string): string {
  return text.replace(/[&<>"]/g, (sign) => ENTITIES[sign] ?? "").replace(/[\p{Cc}\uFFFE\uFFFF]/gu, "");
}

const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

function written(name: string, prefix: string, attributes: Attributes, content: Content[]): string {
  let start = `<${name}`;
  for (const key in attributes) {
    const value = attributes[key];
    if (value !== undefined) start += ` ${prefix}${key}="${typeof value === "string" ? escaped(value) : value}"`;
  }
  const inner = content.filter(Boolean).join("");
  return inner ? `${start}>${inner}</${name}>` : `${start}/>`;
}

/** Attributes are escaped here. Content is XML already. */
export function element(name: string, attributes: Attributes = {}, ...content: Content[]): string {
  return written(name, "", attributes, content);
}

/** An element of Word's own namespace, which its attributes share. */
export function w(name: string, attributes: Attributes = {}, ...content: Content[]): string {
  return written(`w:${name}`, "w:", attributes, content);
}

/** A list of properties, which is left out when it is empty. Word insists on the schema's order. */
export function properties(name: string, ...content: Content[]): string {
  return content.some(Boolean) ? w(name, {}, ...content) : "";
}

/** Twentieths of a point. Rounded down, so that nothing takes more room than it does in the PDF. */
export function twips(points: number): number {
  return Math.floor(points * 20 + 1e-6);
}
