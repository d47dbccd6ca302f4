import { remember } from "../../core/memo.ts";
import { damaged } from "./zip.ts";

/** Names come without their namespace prefix. An element without content is opened and closed like any other. */
export interface XmlReader {
  open?(name: string, attributes: string): void;
  /** `text` is what stands between the tag before and this one: all the content of an element without children. */
  close?(name: string, text: string): void;
}

const TAG = /<(\/?)(?:[\w.-]+:)?([\w.-]+)(?=[\s/>])([^<>"']*(?:(?:"[^"<]*"|'[^'<]*')[^<>"']*){0,200})>/y;
const ASIDES = [
  ["<?", "?>"],
  ["<!--", "-->"],
  ["<![CDATA[", "]]>"],
] as const;
const ENTITIES: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

function unescaped(text: string): string {
  if (!text.includes("&")) return text;
  return text.replace(/&(?:(amp|lt|gt|quot|apos)|#(\d{1,7}|x[\da-fA-F]{1,6}));/g, (whole, name, code) =>
    name ? (ENTITIES[name] ?? "") : Number(`0${code}`) > 0x10ffff ? whole : String.fromCodePoint(Number(`0${code}`)),
  );
}

/** One pass over a part of a workbook, keeping nothing. There is no DOCTYPE, so no entity can grow or fetch. */
export function scanXml(bytes: Uint8Array, file: string, reader: XmlReader): void {
  const encoding = bytes[0] === 0xff ? "utf16le" : "utf8";
  const xml = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString(encoding);
  let depth = 0;
  let earlier = "";
  for (let from = 0, at = xml.indexOf("<"); at >= 0; at = xml.indexOf("<", from)) {
    const text = at === from ? earlier : earlier + unescaped(xml.slice(from, at));
    TAG.lastIndex = at;
    const tag = TAG.exec(xml);
    if (tag) {
      const [, closing, name = "", attributes = ""] = tag;
      from = TAG.lastIndex;
      earlier = "";
      if (!closing) reader.open?.(name, attributes);
      if (closing || attributes.endsWith("/")) reader.close?.(name, closing ? text : "");
      depth += closing ? -1 : attributes.endsWith("/") ? 0 : 1;
    } else {
      const [start, stop] = ASIDES.find(([start]) => xml.startsWith(start, at)) ?? damaged(file);
      const end = xml.indexOf(stop, at + start.length);
      if (end < 0) damaged(file);
      earlier = stop === "]]>" ? text + xml.slice(at + start.length, end) : text;
      from = end + stop.length;
    }
  }
  if (depth !== 0) damaged(file);
}

const patterns = new Map<string, RegExp>();

export function attribute(attributes: string, name: string): string | undefined {
  const pattern = remember(patterns, name, () => new RegExp(String.raw`[\s:]${name}\s*=\s*(?:"([^"]*)"|'([^']*)')`));
  const found = pattern.exec(attributes);
  return found ? unescaped(found[1] ?? found[2] ?? "") : undefined;
}

export function isSet(attributes: string, name: string): boolean {
  const value = attribute(attributes, name);
  return value === "1" || value === "true";
}
