import { SaxesParser } from "saxes";
import { damaged } from "./zip.ts";

/** By name as written, with any namespace prefix. */
export type Attributes = Readonly<Record<string, string>>;

/** Names come without their namespace prefix. An element without content is opened and closed like any other. */
export interface XmlReader {
  open?(name: string, attributes: Attributes): void;
  /** `text` is what stands between the tag before and this one: all the content of an element without children. */
  close?(name: string, text: string): void;
}

/** A part is decoded a piece at a time, so that a large worksheet is never held as text. */
const PIECE_BYTES = 1 << 20;

function withoutPrefix(name: string): string {
  return name.slice(name.indexOf(":") + 1);
}

/** One pass over a part of a Word or Excel file, keeping nothing. A DOCTYPE is refused, so no entity can grow or fetch. */
export function scanXml(bytes: Uint8Array, file: string, reader: XmlReader): void {
  const parser = new SaxesParser({ position: false, xmlns: false });
  let text = "";
  const gather = (more: string): void => {
    text += more;
  };
  parser.on("text", gather);
  parser.on("cdata", gather);
  parser.on("doctype", () => damaged(file));
  parser.on("error", () => damaged(file));
  parser.on("opentag", ({ name, attributes }) => {
    text = "";
    reader.open?.(withoutPrefix(name), attributes);
  });
  parser.on("closetag", ({ name }) => {
    reader.close?.(withoutPrefix(name), text);
    text = "";
  });
  const decoder = new TextDecoder(bytes[0] === 0xff ? "utf-16le" : "utf-8");
  for (let at = 0; at < bytes.length; at += PIECE_BYTES)
    parser.write(decoder.decode(bytes.subarray(at, at + PIECE_BYTES), { stream: true }));
  parser.close();
}

/** Under any prefix, or none. */
export function attribute(attributes: Attributes, name: string): string | undefined {
  if (name in attributes) return attributes[name];
  for (const key in attributes) if (withoutPrefix(key) === name) return attributes[key];
  return undefined;
}

export function isSet(attributes: Attributes, name: string): boolean {
  const value = attribute(attributes, name);
  return value === "1" || value === "true";
}
