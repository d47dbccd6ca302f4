import type { Box, Color, Face, Ink, Paper } from "../ink.ts";

/** A word where the filed page has it. `y` is its baseline. */
export interface FiledWord {
  text: string;
  x: number;
  y: number;
  width: number;
  face: Face;
  size: number;
  color?: Color;
}

const ZONES = ["header", "body", "footer"] as const;
export type Zone = (typeof ZONES)[number];

/** Words of one line that move together: a line of prose, a table's cell, or the dots that lead to one. */
export interface Phrase {
  zone: Zone;
  /** The edge that stays where it is when a value in it grows. */
  anchor: "left" | "center" | "right";
  words: FiledWord[];
}

/** Words of the header or footer that hold fields, such as `{{docket}}.` */
export interface Slot {
  template: string;
  words: FiledWord[];
  /** For a line that the filed page lacks, such as an Original sheet's cancel line: the words that it goes under. */
  under?: FiledWord[];
  over?: FiledWord[];
}

/** Where everything stands on a filed page. What the sheet says is its text's business; this only places it. */
export interface FiledLayout {
  paper: Paper;
  phrases: Phrase[];
  /** The sheet's text as it was imported, token by token. */
  tokens: { text: string; words: FiledWord[] }[];
  /** Digests of the wording that these places are for: that of the text, and that of the header and footer. */
  wording: { body: string; frame: string };
  slots: Slot[];
  /** Rules, boxes and logos around the text, and those within it. */
  art: { frame: Ink[]; body: Ink[] };
  /** Stamps, signatures, old symbols and change bars. No revision carries them. */
  past: Ink[];
  /** The room of the text, between the header and the footer. */
  area: Box;
  /** Rules that no word may be moved across. */
  rules: Box[];
  /** The middle of the column of margin symbols. */
  margin: number;
  /** The start of the line that explains the page's symbols, where the utility has such lines. */
  key?: FiledWord;
  /** Its words are those that text recognition made of a picture. */
  scanned: boolean;
}

/** The page of a PDF that a sheet prints as, or in the layout of. */
export interface FiledPage {
  /** The PDF's path in the book, and the page in it. */
  file: string;
  page: number;
  /**
   * `page` copies it as it is. `layout` draws it again with new values if its wording allows, and otherwise does as
   * `frame`, which sets the text anew between its header and footer.
   */
  way: "page" | "layout" | "frame";
  /** What each field prints, by its placeholder without the braces. */
  fields: Readonly<Record<string, string>>;
  /** The digest of the form that the sheet now has. */
  form: string;
  /** The explanation of this revision's symbols. */
  key?: string;
  /** The smallest share of its size that the type may take when the text is set anew. */
  least: number;
  /** Each reads a file of the book, and refuses one that has changed. */
  layout(): FiledLayout;
  pdf(): Uint8Array;
}

/** Stands for an order or a docket that the filing does not give. */
export const BLANK = "________";

const PLACEHOLDER = /\{\{\s*([^{}]+?)\s*\}\}/g;

export function placeholdersIn(template: string): string[] {
  return [...template.matchAll(PLACEHOLDER)].map(([, name = ""]) => name);
}

/** A field that has no value leaves its place empty. */
export function filled(template: string, fields: Readonly<Record<string, string | undefined>>): string {
  return template
    .replace(PLACEHOLDER, (_, name: string) => (Object.hasOwn(fields, name) ? (fields[name] ?? "") : ""))
    .replace(/ +/g, " ")
    .trim();
}

export function rightOf({ x, width }: FiledWord): number {
  return x + width;
}

export function isLeader({ text }: Pick<FiledWord, "text">): boolean {
  return /^(\.{3,}|…{2,}\.*|_{2,})$/.test(text);
}
