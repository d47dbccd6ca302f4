import type { Family } from "../../document/ink.ts";
import { FLOW } from "../../document/layout/flow.ts";
import { FOOTER_SIZE, HEADER_SIZE } from "../../document/layout/frame.ts";
import { smallSize } from "../../document/layout/lines.ts";
import { lineHeight } from "../../document/layout/text.ts";
import type { Align, Edit } from "../../document/model.ts";
import { properties, twips, w } from "./xml.ts";

/** In points. */
export interface Format {
  size: number;
  before?: number;
  /** Exact, as in the PDF: Word's own line spacing would change how much a page holds. */
  line?: number;
  align?: Align;
  bold?: boolean;
  keep?: boolean;
}

export const HEADINGS = ["Heading1", "Heading2", "Heading3", "Heading4", "Heading5", "Heading6"] as const;

/** The paragraph styles, by id, with the names that Word shows. */
const NAMES = {
  BodyText: "Body Text",
  List: "List",
  SmallText: "Small Text",
  SheetTitle: "Sheet Title",
  FootnoteText: "footnote text",
  SheetNote: "Sheet Note",
  Continued: "Continued",
  TableText: "Table Text",
  TableHeading: "Table Heading",
  MarginSymbol: "Margin Symbol",
  Header: "header",
  Footer: "footer",
  Disclaimer: "Disclaimer",
  Figure: "Figure",
  Rule: "Rule",
  Spacer: "Spacer",
} as const;

export type StyleId = keyof typeof NAMES | (typeof HEADINGS)[number];
export type Styles = Record<StyleId, Format>;

/** What most paragraphs of each kind look like. One that differs says so itself. */
export function stylesFor(size: number, medium: "sheet" | "flow"): Styles {
  const flow = medium === "flow";
  const before = size * (flow ? 0.75 : 0.5);
  const heading = (growth: number): Format => ({
    size: size + (flow ? growth : 0),
    before: before * 1.7,
    bold: true,
    keep: true,
  });
  const cell = flow ? Math.min(size, 9) : size;
  return {
    BodyText: { size, before },
    List: { size, before },
    SmallText: { size: smallSize(size), before },
    SheetTitle: { size, bold: true, keep: true, align: "center" },
    Heading1: heading(4),
    Heading2: heading(1),
    Heading3: heading(0),
    Heading4: heading(0),
    Heading5: heading(0),
    Heading6: heading(0),
    FootnoteText: { size: smallSize(size), before: 2 },
    SheetNote: { size: smallSize(size) },
    Continued: { size, align: "center" },
    TableText: { size: cell },
    TableHeading: { size: cell, bold: true, keep: true },
    MarginSymbol: { size: 9, line: lineHeight(size), align: "center" },
    Header: { size: HEADER_SIZE },
    Footer: { size: flow ? FLOW.footSize : FOOTER_SIZE },
    Disclaimer: { size: 7, align: "center" },
    Figure: { size, before },
    Rule: { size: 1, before },
    Spacer: { size: 1, line: 1 },
  };
}

export function sizeXml(size: number): string {
  return w("sz", { val: Math.floor(size * 2) });
}

export function lineOf(format: Format): number {
  return twips(format.line ?? lineHeight(format.size));
}

/** How Word draws each kind of tracked change, for the key of a redline. */
export const SAMPLES: Record<Edit, { id: string; name: string; look: string }> = {
  deleted: { id: "KeyDeleted", name: "Key Deleted", look: w("strike") },
  inserted: { id: "KeyAdded", name: "Key Added", look: w("u", { val: "single" }) },
  "moved-out": { id: "KeyMovedAway", name: "Key Moved Away", look: w("dstrike") },
  "moved-in": { id: "KeyMovedHere", name: "Key Moved Here", look: w("u", { val: "double" }) },
};

export const TABLE_STYLES = {
  grid: "GridTable",
  ruled: "RuledTable",
  open: "OpenTable",
  columns: "SideBySide",
} as const;

function paragraphStyle(id: StyleId, format: Format): string {
  const level = (HEADINGS as readonly string[]).indexOf(id);
  const outline = id === "SheetTitle" ? 0 : level;
  return w(
    "style",
    { type: "paragraph", styleId: id },
    w("name", { val: level < 0 ? NAMES[id as keyof typeof NAMES] : `heading ${level + 1}` }),
    w("basedOn", { val: "Normal" }),
    outline >= 0 && w("next", { val: "BodyText" }),
    w("qFormat"),
    properties(
      "pPr",
      format.keep && w("keepNext"),
      // An exact line would cut a picture off.
      w("spacing", {
        before: twips(format.before ?? 0),
        ...(id !== "Figure" && { line: lineOf(format), lineRule: "exact" }),
      }),
      format.align && w("jc", { val: format.align }),
      outline >= 0 && w("outlineLvl", { val: outline }),
    ),
    properties("rPr", format.bold && w("b"), sizeXml(format.size)),
  );
}

/** Each has the widths of the PDF's font, so Word breaks lines where the PDF does. */
const FONTS: Record<Family, string> = {
  sans: "Arial",
  serif: "Times New Roman",
  humanist: "Calibri",
  mono: "Courier New",
};

export function fontXml(family: Family): string {
  const name = FONTS[family];
  return w("rFonts", { ascii: name, hAnsi: name, eastAsia: name, cs: name });
}

export function stylesXml(styles: Styles, family: Family): string {
  const text = properties("rPr", fontXml(family), sizeXml(styles.BodyText.size), w("lang", { val: "en-US" }));
  const normal = [w("name", { val: "Normal" }), w("qFormat"), properties("pPr", w("widowControl"))];
  return [
    w("docDefaults", {}, w("rPrDefault", {}, text), w("pPrDefault")),
    w("style", { type: "paragraph", default: 1, styleId: "Normal" }, ...normal),
    ...Object.entries(styles).map(([id, format]) => paragraphStyle(id as StyleId, format)),
    ...Object.values(SAMPLES).map(({ id, name, look }) =>
      w("style", { type: "character", styleId: id }, w("name", { val: name }), properties("rPr", look)),
    ),
    ...Object.values(TABLE_STYLES).map((id) =>
      w("style", { type: "table", styleId: id }, w("name", { val: id.replace(/\B(?=[A-Z])/g, " ") })),
    ),
  ].join("");
}
