import { type Attrs, type DOMOutputSpec, type NodeSpec, Schema } from "prosemirror-model";
import { tableNodes } from "prosemirror-tables";
import { labelAt } from "../../../../document/markup/lists.ts";
import { CODE } from "../../../../document/template/codes.ts";

/**
 * How a block stood in the text. The writer compares `written` with what it would write now, and while they agree it
 * gives back the block's own bytes. So a copy of it on another block, as after Enter, does no harm.
 */
export interface Source {
  /** The line ends and blank lines before it. The first block has none. */
  lead?: string;
  indent: string;
  /** Its label, hashes or footnote mark, as typed. */
  mark: string;
  body: string;
  written: string;
  line: number;
  /** It goes on from the sheet before. */
  remnant?: boolean;
}

/** The space around the blocks of a text or a group. */
export interface Edges {
  head: string;
  tail: string;
}

export const LOOK = /^\{\{#(center|right|small|keep|columns|indent|table)(?: [^{}]*)?\}\}$/;
export const DEEPEST = 8;

const source = { default: null };
const NOTE = /^[\p{L}\d*†‡]{1,20}$/u;

// What the clipboard holds may come from anywhere, so each attribute is checked before it can become markup.

function codeOf({ dataset: { code = "" } }: HTMLElement): Attrs | false {
  return new RegExp(`^(?:${CODE})$`).test(code) && { code };
}

function noteOf({ dataset: { note = "" } }: HTMLElement): Attrs | false {
  return NOTE.test(note) && { label: note };
}

function depthOf({ dataset }: HTMLElement, least = 0): number {
  return Math.min(Math.max(Math.trunc(Number(dataset.depth)) || 0, least), DEEPEST);
}

function paragraphOf(element: HTMLElement): Attrs {
  const { label = "", list } = element.dataset;
  if (!label || labelAt(label) !== label) return { depth: depthOf(element) };
  return { label, depth: depthOf(element, 1), list: list && /^\S+ \S+$/.test(list) ? list : null };
}

const tables = tableNodes({
  tableGroup: "block",
  cellContent: "line+",
  cellAttributes: {
    align: {
      default: null,
      getFromDOM: ({ dataset: { align } }) => (align === "right" || align === "center" ? align : "left"),
      setDOMAttr: (align, attrs) => Object.assign(attrs, { "data-align": align }),
    },
  },
});

const nodes = {
  doc: { content: "block+", attrs: { edges: source } },
  paragraph: {
    group: "block",
    content: "inline*",
    attrs: { label: { default: null }, depth: { default: 0 }, list: { default: null }, source },
    parseDOM: [{ tag: "p", getAttrs: paragraphOf }],
    toDOM: ({ attrs: { label, depth, list } }) => [
      "p",
      { "data-label": label, "data-depth": depth, "data-list": list, style: `--depth: ${depth}` },
      0,
    ],
  },
  heading: {
    group: "block",
    content: "inline*",
    defining: true,
    attrs: { level: { default: 2 }, source },
    parseDOM: [1, 2, 3, 4, 5, 6].map((level) => ({ tag: `h${level}`, attrs: { level } })),
    toDOM: ({ attrs }) => [`h${attrs.level}`, 0],
  },
  footnote: {
    group: "block",
    content: "inline*",
    defining: true,
    attrs: { label: { default: "1" }, source },
    parseDOM: [{ tag: "p[data-note]", getAttrs: noteOf, priority: 60 }],
    toDOM: ({ attrs }) => ["p", { "data-note": attrs.label }, 0],
  },
  rule: { group: "block", attrs: { source }, parseDOM: [{ tag: "hr" }], toDOM: () => ["hr"] },
  /** `{{#center}}` and its kin, around their blocks. */
  group: {
    group: "block",
    content: "block+",
    attrs: { open: { default: "{{#center}}" }, edges: source, source },
    parseDOM: [{ tag: "div[data-open]", getAttrs: ({ dataset: { open = "" } }) => LOOK.test(open) && { open } }],
    toDOM: ({ attrs: { open } }) => [
      "div",
      {
        "data-open": open,
        "data-look": LOOK.exec(open)?.[1],
        "data-rules": /rules="?(\w+)/.exec(open)?.[1],
        style: `--steps: ${/indent (\d)/.exec(open)?.[1] ?? 1}`,
      },
      0,
    ],
  },
  /** A `{{…}}` on a line of its own: the table of charges, a page break, a condition. */
  marker: {
    group: "block",
    atom: true,
    attrs: { code: { default: "{{charges}}" }, source },
    parseDOM: [{ tag: "div[data-code]", getAttrs: codeOf }],
    toDOM: ({ attrs }) => ["div", { "data-code": attrs.code }, attrs.code],
  },
  /** Markup that has no other form here, such as a table whose rows repeat. It is edited as it is. */
  raw: {
    group: "block",
    content: "text*",
    marks: "",
    code: true,
    attrs: { source },
    toDOM: () => ["pre", 0],
  },
  table: {
    ...tables.table,
    attrs: { depth: { default: 0 }, source },
  },
  table_row: { ...tables.table_row, attrs: { source } },
  table_cell: tables.table_cell,
  table_header: tables.table_header,
  line: {
    content: "inline*",
    parseDOM: [{ tag: "p", context: "table_cell/|table_header/", priority: 70 }],
    toDOM: () => ["p", 0],
  },
  text: { group: "inline" },
  chip: {
    group: "inline",
    inline: true,
    atom: true,
    attrs: { code: {} },
    parseDOM: [{ tag: "span[data-code]", getAttrs: codeOf }],
    toDOM: ({ attrs }) => ["span", { "data-code": attrs.code }, attrs.code],
  },
  note: {
    group: "inline",
    inline: true,
    atom: true,
    attrs: { label: {} },
    parseDOM: [{ tag: "span[data-note]", getAttrs: noteOf }],
    toDOM: ({ attrs }) => ["span", { "data-note": attrs.label }, attrs.label],
  },
  break: { group: "inline", inline: true, selectable: false, parseDOM: [{ tag: "br" }], toDOM: () => ["br"] },
} satisfies Record<string, NodeSpec>;

const as = (tag: string) => (): DOMOutputSpec => [tag, 0];

export const schema = new Schema({
  nodes,
  marks: {
    bold: {
      parseDOM: [
        { tag: "strong" },
        { tag: "b" },
        { style: "font-weight=normal", clearMark: ({ type }) => type.name === "bold" },
        { style: "font-weight=400", clearMark: ({ type }) => type.name === "bold" },
        { style: "font-weight", getAttrs: (weight) => /^(bold|[6-9]00)/.test(weight) && null },
      ],
      toDOM: as("strong"),
    },
    italic: { parseDOM: [{ tag: "em" }, { tag: "i" }, { style: "font-style=italic" }], toDOM: as("em") },
    underline: { parseDOM: [{ tag: "u" }, { style: "text-decoration=underline" }], toDOM: as("u") },
    raised: { parseDOM: [{ tag: "sup" }, { style: "vertical-align=super" }], toDOM: as("sup") },
    lowered: { parseDOM: [{ tag: "sub" }, { style: "vertical-align=sub" }], toDOM: as("sub") },
  },
});
