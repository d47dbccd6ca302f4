import type { Place } from "../core/finding.ts";
import type { FiledPage } from "./filed/layout.ts";
import type { Family, Picture } from "./ink.ts";

/** The one model behind every format. Locks store sheets in it, so its parts may be added to but never changed. */

export interface Style {
  bold?: boolean;
  italic?: boolean;
  underline?: boolean;
  /** A footnote's reference. */
  superscript?: boolean;
  /** Small and above the line, like an exponent, or below it. */
  raised?: boolean;
  lowered?: boolean;
}

/** The figure behind a word. */
export interface FigureTag {
  /** `101!gas`, or for a computed figure its name in the template, such as `revenue.change`. */
  name: string;
  /** Signed, in dollars or as a fraction, even where the word shows a magnitude or cents. A date is `2007-11-01`. */
  value: string;
  /** `rate` is billed, `money` is any other amount, `quantity` is a number or a share. */
  kind: "rate" | "money" | "quantity" | "date";
  /** Where it was typed, if it was. */
  source?: Place;
}

/** What a word repeats of another sheet's header or footer, as in a table of contents. */
export interface Citation {
  sheet: string;
  /** Such as `serial`, `edition` or `effective`. */
  field: string;
  /** What stands in its place on the filed page. It is empty where nothing does. */
  filed?: string;
  /** Its words are spread over several lines, and this word holds those of one, counted from 1. */
  line?: number;
}

/** A margin symbol. Neighbouring lines that share a `change` are joined by a bar. */
export interface MarginMark {
  symbol: string;
  change: number;
}

export type Edit = "inserted" | "deleted" | "moved-in" | "moved-out";

/** A picture where it stands in a text. Its size is in points. */
export interface PlacedPicture extends Picture {
  width: number;
  height: number;
  /** What a screen reader says in its place. */
  description: string;
}

/** The unit of text. Lines break between words, never inside one; only a figure's, a citation's or a picture's word may hold a space. */
export interface Word {
  /** Empty in the blank line that shows where something was removed. */
  text: string;
  /** What stands before it, when that is not a space. */
  join?: "none" | "break";
  style?: Style;
  place?: Place;
  figure?: FigureTag;
  cited?: Citation;
  marks?: readonly MarginMark[];
  /** Printed in place of the text, which then only tells this picture from any other. */
  picture?: PlacedPicture;
  /** In a redline. */
  edit?: Edit;
}

export type Align = "left" | "center" | "right";

export interface Paragraph {
  kind: "paragraph";
  words: Word[];
  /** A list item's label, as typed. It hangs one step to the left of the text. */
  label?: Word;
  /** Steps of indentation of the text. */
  depth: number;
  align?: Align;
  small?: boolean;
  /** Stays on one page with the next block. */
  keep?: boolean;
  /** Goes on from the last paragraph of the sheet before. */
  continued?: boolean;
}

export interface Heading {
  kind: "heading";
  level: number;
  words: Word[];
  /** Steps of indentation. */
  indent?: number;
  align?: Align;
}

export interface Footnote {
  kind: "footnote";
  label: Word;
  words: Word[];
}

/** The neighbour that a cell is one with. */
export type Join = "none" | "left" | "above";

export interface Row {
  /** One for each column, even where cells are joined. */
  cells: Word[][];
  joins?: Join[];
  /** It is a further row of the table's header. */
  heading?: boolean;
  /** Steps of indentation of the first cell. */
  indent?: number;
}

export interface Table {
  kind: "table";
  /** `grid` has lines around every cell, `ruled` under its header, `open` has none, and `columns` only sets text side by side. */
  look: "grid" | "ruled" | "open" | "columns";
  /** Figures in a right-aligned column line up on the decimal point. */
  align: Align[];
  header?: Row;
  rows: Row[];
  depth: number;
  /** Of its type, where that is not the text's. */
  size?: number;
  /** In the middle of the text's width, or across all of it. */
  position?: "center" | "full";
}

/** Lines over a shared axis. Its numbers only place ink; the figures stand in a table beside it. */
export interface Chart {
  kind: "chart";
  title: string;
  xTitle: string;
  /** Put before each number on the upright axis. */
  yPrefix: string;
  series: { name: string; points: [x: number, y: number][] }[];
}

/** `signature` is room to sign above a line. */
export interface Divider {
  kind: "rule" | "page-break" | "signature";
}

export type Block = Paragraph | Heading | Footnote | Table | Chart | Divider;

/** How a sheet is set, apart from what it says. With no key given it is sans serif type in a ruled box, upright. */
export interface SheetLook {
  type?: Family;
  /** In points. */
  size?: number;
  box?: boolean;
  landscape?: boolean;
  /** In inches, from the edges of the paper to the box, or to the text where there is no box. */
  margins?: { left?: number; right?: number };
  /** Whether symbols print as `(I)` or as `I`. */
  brackets?: boolean;
  /** With `figure`, the symbol of a single changed figure stands right after it. */
  symbols?: "margin" | "figure";
}

/** One page, whatever it holds: what does not fit is an error. */
export interface SheetPage {
  kind: "sheet";
  name: string;
  header: Block[];
  title: Block[];
  body: Block[];
  /** Where moved text came from or went. */
  notes: Block[];
  /** Says "(continued)" at the foot. */
  continued: boolean;
  footer: Block[];
  /** Its margin symbols, in the order in which they stack. */
  symbols: string[];
  fontSize: number;
  look?: SheetLook;
  /** The filed page that it prints as, or in the layout of. Markdown and Word take its blocks alone. */
  filed?: FiledPage;
  /** Leaves the top right corner for the commission's stamp. */
  blankCorner: boolean;
  disclaimer?: string;
}

/** Text that runs over as many pages as it needs. */
export interface Flow {
  kind: "flow";
  name: string;
  blocks: Block[];
  /** Printed with the page number. */
  runningTitle: string;
  /** The order in which margin symbols stack, if its words have any. */
  symbols?: string[];
  fontSize?: number;
  /** Of the sheet whose text it shows. Its type, the way of its paper and its brackets apply. */
  look?: SheetLook;
  disclaimer?: string;
}

/** A part's `name` is its bookmark, which stands under the bookmark `section` where there is one. */
export type Part = (SheetPage | Flow) & { section?: string };

export interface Document {
  title: string;
  author: string;
  /** Stands in for the time of writing, so that the same book gives the same bytes. */
  date: string;
  parts: Part[];
  watermark?: string;
}
