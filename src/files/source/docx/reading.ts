import type { Code } from "../../../core/codes/index.ts";
import type { Line } from "../lines.ts";
import type { FieldReader } from "./fields.ts";
import type { Notes } from "./notes.ts";
import type { Numbering } from "./numbering.ts";
import type { Styles } from "./styles.ts";
import type { TypedSpan } from "./tabs.ts";
import type { Element } from "./xml.ts";

/** What a document gives, in order. Places are filled in once the pages are known. */
export type Item =
  | { kind: "line"; line: Line; types?: TypedSpan[] }
  | { kind: "page" }
  | { kind: "section"; properties: Element }
  /** Symbols in a frame, level with the next paragraph. */
  | { kind: "symbols"; symbols: string[] }
  | { kind: "footnote"; line: Line }
  /** The key of a redline of ours. The paragraph above it only introduces the sheet. */
  | { kind: "key" }
  | { kind: "remark"; code: Code; message: string; hint: string };

/** What is needed to read the text, a header or a footer. */
export interface Reading {
  styles: Styles;
  /** What every run has unless it or a style says otherwise. */
  defaults: Element | undefined;
  numbering: Numbering;
  notes: Notes;
  field: FieldReader;
  /** A file that the part refers to. */
  bytesOf(id: string): Uint8Array | undefined;
  /** The properties of the section in hand. */
  section(): Element | undefined;
  /** The content of a cell, a text box or a note. */
  blocks(parent: Element | undefined): Item[];
  /** It is a running header or footer. */
  running: boolean;
  /** The file is one that we wrote. */
  exported: boolean;
}

export const NOWHERE = { file: "", line: 0 };

export function remark(code: Code, message: string, hint: string): Item {
  return { kind: "remark", code, message, hint };
}

export function linesIn(items: readonly Item[]): Line[] {
  return items.flatMap((item) => (item.kind === "line" ? [item.line] : []));
}
