import { followsLabel } from "../core/numbering.ts";
import { columnHeadings, isHeadingRow } from "../document/cells.ts";
import { BULLET } from "../document/markup/lists.ts";
import type { Block, Document, Edit, Paragraph, Part, PlacedPicture, Row, Table, Word } from "../document/model.ts";
import { dataUrlOf, digestOf } from "../document/picture.ts";
import { printedBody, symbolText } from "../document/symbols.ts";
import { blocksOf, rowsOf, styleKey, symbolsOf, wordsIn } from "../document/words.ts";

/** A dollar sign before an amount is left as it is: it reads better, and GitHub takes it for no formula. */
function escaped(text: string): string {
  return text.replace(/[\\`*_[\]<>|~&]|\$(?![\d.(-])/g, "\\$&");
}

const EDITS: Record<Edit, [string, string]> = {
  inserted: ["<ins>", "</ins>"],
  deleted: ["<del>", "</del>"],
  "moved-in": ["<ins>«", "»</ins>"],
  "moved-out": ["<del>«", "»</del>"],
};

/** Asterisks work as markup only between spaces, so in the middle of a word tags stand in for them. */
function styled(text: string, { style, edit }: Word, apart: boolean): string {
  const stars = apart ? "*".repeat((style?.bold ? 2 : 0) + (style?.italic ? 1 : 0)) : "";
  const tags = [
    !apart && style?.bold && "b",
    !apart && style?.italic && "i",
    style?.underline && "u",
    (style?.superscript || style?.raised) && "sup",
    style?.lowered && "sub",
  ];
  const inner = tags.reduce((inside: string, tag) => (tag ? `<${tag}>${inside}</${tag}>` : inside), text);
  const [open, close] = edit ? EDITS[edit] : ["", ""];
  return `${stars}${open}${inner}${close}${stars}`;
}

/** A picture is written out once, at the end of the file, under this name. */
function referenceTo({ bytes }: PlacedPicture): string {
  return `[picture-${digestOf(bytes).slice(0, 10)}]`;
}

function shown({ text, picture }: Word): string {
  return picture ? `![${escaped(picture.description)}]${referenceTo(picture)}` : escaped(text);
}

function inline(run: readonly Word[]): string {
  const visible = run.filter(({ text }) => text !== "");
  const gapBefore = (at: number): string =>
    at === 0 || visible[at]?.join === "none" ? "" : visible[at]?.join ? "<br>" : " ";
  const lookOf = (word: Word | undefined): string | undefined => word && `${styleKey(word.style)} ${word.edit}`;
  let text = "";
  for (let start = 0, end = 1; start < visible.length; start = end++) {
    const first = visible[start] as Word;
    let inner = shown(first);
    for (; lookOf(visible[end]) === lookOf(first); end++) inner += gapBefore(end) + shown(visible[end] as Word);
    const apart = (start === 0 || gapBefore(start) === " ") && (end === visible.length || gapBefore(end) === " ");
    text += gapBefore(start) + styled(inner, first, apart);
  }
  return text;
}

function margin(list: readonly Word[], { symbols: order = [], look }: Part): string {
  const symbols = symbolsOf(list, order).map((symbol) => symbolText(escaped(symbol), look));
  return symbols.length > 0 ? `**${symbols.join(look?.brackets === false ? " " : "")}**` : "";
}

/** Keeps text that begins like a heading, a list or a rule from becoming one. */
function asText(line: string): string {
  return line.replace(/^[#+=-]/, "\\$&").replace(/^(\d+)([.)])(?= |$)/, "$1\\$2");
}

function joined(...pieces: string[]): string {
  return pieces.filter(Boolean).join(" ");
}

/** Markdown renumbers its lists, so a label becomes one only where that gives the label as typed. */
function paragraphLine(block: Paragraph, above: Block | undefined, wasList: boolean): { line: string; list: boolean } {
  const { label, depth } = block;
  const previous = wasList && above?.kind === "paragraph" ? above.label?.text : undefined;
  const numbered =
    label &&
    /^[1-9]\d*\.$/.test(label.text) &&
    (previous === undefined || previous === BULLET || followsLabel(previous, label.text));
  if (label && depth === 1 && !label.edit && (numbered || label.text === BULLET)) {
    return { line: joined(numbered ? label.text : "-", asText(inline(block.words))), list: true };
  }
  const text = inline(label ? [label, ...block.words] : block.words);
  return { line: text && "&emsp;".repeat(Math.max(depth - (label ? 1 : 0), 0)) + asText(text), list: false };
}

function tableLines(table: Table, part: Part): string {
  const { look, align } = table;
  const all = rowsOf(table);
  if (look === "columns") {
    return align
      .map((_, at) =>
        asText(
          all
            .map(({ cells }) => joined(inline(cells[at] ?? []), margin(cells[at] ?? [], part)))
            .filter(Boolean)
            .join("<br>"),
        ),
      )
      .filter(Boolean)
      .join("\n\n");
  }
  const marked = all.some(({ cells }) => margin(cells.flat(), part));
  const line = (cells: string[]): string => `| ${cells.join(" | ")} |`;
  const rowLine = (row: Row): string => {
    const cells = align.map(
      (_, at) => (at === 0 ? "&emsp;".repeat(row.indent ?? 0) : "") + inline(row.cells[at] ?? []),
    );
    return line(marked ? [...cells, margin(row.cells.flat(), part)] : cells);
  };
  const dashes = align.map((each) => ({ left: "---", center: ":-:", right: "--:" })[each]);
  // Markdown has one row of headings and joins no cells, so each column gets all the headings that stand over it.
  const headings = columnHeadings(table).map((over) =>
    over.flatMap((cell) => cell.map((word, at): Word => (at === 0 ? { ...word, join: "break" } : word))),
  );
  const rows = all.filter((row) => !isHeadingRow(table, row));
  return [rowLine({ cells: headings }), line(marked ? [...dashes, "---"] : dashes), ...rows.map(rowLine)].join("\n");
}

function blockLines(blocks: readonly Block[], part: Part): string[] {
  let list = false;
  return blocks.flatMap((block, at): string[] => {
    const symbols = block.kind === "table" ? "" : margin(wordsIn([block]), part);
    const item = block.kind === "paragraph" ? paragraphLine(block, blocks[at - 1], list) : undefined;
    list = item?.list ?? false;
    switch (block.kind) {
      case "paragraph":
        return [joined(item?.line ?? "", symbols)];
      case "heading":
        return [
          joined("#".repeat(Math.min(Math.max(block.level, 1), 6)), inline(block.words).replace(/#$/, "\\#"), symbols),
        ];
      case "footnote":
        return [joined(inline([block.label, ...block.words]), symbols)];
      case "table":
        return [tableLines(block, part)];
      case "rule":
        return ["---"];
      case "signature":
        return ["\\_".repeat(30)];
      default:
        // A chart's figures stand in a table beside it, and Markdown has no pages.
        return [];
    }
  });
}

function partLines(part: Part): string[] {
  const disclaimer = part.disclaimer ? [`*${escaped(part.disclaimer)}*`] : [];
  if (part.kind === "flow") return [...blockLines(part.blocks, part), ...disclaimer];
  const body = blockLines([...part.title, ...printedBody(part), ...part.notes], part);
  return [
    ...blockLines(part.header, part),
    "---",
    ...body,
    ...(part.continued ? ["(continued)"] : []),
    "---",
    ...blockLines(part.footer, part),
    ...disclaimer,
  ];
}

/** The same words, figures and symbols as the PDF. A passage's symbols follow it; a table's have a column. */
export function renderMarkdown({ parts, watermark }: Document): Uint8Array {
  const texts = parts.map((part) =>
    [...(watermark ? [`**${escaped(watermark)}**`] : []), ...partLines(part)].filter(Boolean).join("\n\n"),
  );
  const pictures = wordsIn(parts.flatMap(blocksOf)).flatMap(({ picture }) => picture ?? []);
  const named = new Map(pictures.map((picture) => [referenceTo(picture), picture]));
  const definitions = [...named].map(([name, picture]) => `\n${name}: ${dataUrlOf(picture)}\n`);
  return Buffer.from(`${texts.join("\n\n---\n\n")}\n${definitions.join("")}`);
}
