import type { Code } from "../../../core/codes/index.ts";
import type { Fragment, Line } from "../lines.ts";
import type { FieldReader } from "./fields.ts";
import type { Notes } from "./notes.ts";
import type { Numbering } from "./numbering.ts";
import type { Styles } from "./styles.ts";
import type { TypedSpan } from "./tabs.ts";
import { child, type Element } from "./xml.ts";

/** What a document gives, in order. Places are filled in once the pages are known. */
export type Item =
  | { kind: "line"; line: Line; types?: TypedSpan[] }
  /** The room that a paragraph of a cell takes, and how far down in it each fragment stands. */
  | { kind: "height"; height: number; tops: [Fragment, number][] }
  | { kind: "page" }
  | { kind: "section"; properties: Element }
  /** Symbols in a frame, level with the next paragraph. */
  | { kind: "symbols"; symbols: string[] }
  | { kind: "footnote"; line: Line }
  /** The key of a redline of ours. The paragraph above it only introduces the sheet. */
  | { kind: "key" }
  | { kind: "remark"; code: Code; message: string; hint: string };

/** The room of a cell or a text box, in points. `left` is from the margin, where that is known. */
export interface Room {
  kind: "cell" | "box";
  width: number;
  left?: number;
}

/** What is needed to read the text, a header or a footer. */
export interface PartReader {
  styles: Styles;
  usualStyle: string | undefined;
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
  blocks(parent: Element | undefined, room?: Room): Item[];
  /** It is a running header or footer. */
  running: boolean;
  /** The file is one that we wrote. */
  exported: boolean;
}

/** The left margin of a section and the width of its text, in points. */
export function textRoom(section: Element | undefined): { left: number; width: number } {
  const size = (name: string, key: string, usual: number): number =>
    (Number(child(section, name)?.attribute(key) ?? usual) || 0) / 20;
  const left = size("pgMar", "left", 1_440);
  return { left, width: size("pgSz", "w", 12_240) - left - size("pgMar", "right", 1_440) };
}

export const NOWHERE = { file: "", line: 0 };

export function remark(code: Code, message: string, hint: string): Item {
  return { kind: "remark", code, message, hint };
}

export function linesIn(items: readonly Item[]): Line[] {
  return items.flatMap((item) => (item.kind === "line" ? [item.line] : []));
}
