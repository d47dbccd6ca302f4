import { followsLabel, labelPositions } from "../../core/numbering.ts";
import { isBullet, labelAt } from "../../document/markup/lists.ts";
import { isDelimiterRow } from "../../document/markup/table.ts";
import type { Style } from "../../document/model.ts";
import { textOf } from "../text.ts";
import { type Cell, type Fragment, type Line, type SourceFile, wordsOfLine } from "./lines.ts";
import { refuseSource } from "./review.ts";
import { cellsOf, fragmentsIn, LEADER, type Span, withFragments } from "./spans.ts";

/** The width of a character of plain text, in points. */
const COLUMN = 6;
/** A shorter line was ended on purpose. */
const FULL_LINE = 50;

/** Asterisks count only around whole words, so those of 2*3*4 or of a footnote stay. */
const INLINE =
  /\\([!-/:-@[-`{-~])|(?<![^\s(>"“])(\*{1,3})(?=[^\s*])((?:\\.|[^*\\]){0,2000}?(?:\\.|[^\s*\\]))\2(?![\p{L}\d*])|<(u|sup)>(.{0,2000}?)<\/\4>|<br ?\/?>|\[\^([^\]\s]{1,3})\]|&(nbsp|emsp|amp);/gu;

/** Converters put Markdown in .txt files too, but there a single asterisk is taken as typed. */
function spansOf(text: string, markdown: boolean, style: Style = {}): Span[] {
  const spans: Span[] = [];
  let from = 0;
  for (const match of text.matchAll(INLINE)) {
    const [whole, escaped, stars, starred = "", tag, tagged = "", note, entity] = match;
    if (!markdown && (stars === "*" || entity || note)) continue;
    spans.push({ text: text.slice(from, match.index), style });
    from = match.index + whole.length;
    if (stars) spans.push(...spansOf(starred, markdown, { ...style, bold: stars !== "*", italic: stars !== "**" }));
    else if (tag)
      spans.push(...spansOf(tagged, markdown, { ...style, [tag === "u" ? "underline" : "superscript"]: true }));
    else if (note) spans.push({ text: note, style: { superscript: true } });
    else spans.push({ text: escaped ?? (entity === "amp" ? "&" : entity ? " " : "\n"), style });
  }
  return [...spans, { text: text.slice(from), style }];
}

type Content = Pick<Line, "cells" | "row" | "fragments" | "leader">;

function contentOf(text: string, markdown: boolean): Content {
  const spans = withFragments(spansOf(text, markdown));
  return { cells: cellsOf(spans), fragments: fragmentsIn(spans) };
}

/** A row of cells that were read one by one. */
function cellByCell(
  texts: readonly string[],
  markdown: boolean,
  placeOf: (column: number) => Partial<Fragment>,
): Content {
  const contents = texts.map((text) => contentOf(text, markdown));
  for (const [column, { fragments = [] }] of contents.entries()) {
    for (const fragment of fragments) Object.assign(fragment, placeOf(column));
    if (fragments[0]?.span && column > 0) fragments[0].after = "tab";
  }
  return {
    cells: contents.map(({ cells }) => ({ words: cells.flatMap(({ words }) => words) })),
    fragments: contents.flatMap(({ fragments = [] }) => fragments),
  };
}

function rowOf(text: string, markdown: boolean): Content {
  const leader = text.search(LEADER) > 0;
  if (leader || text.includes("\t")) return { ...contentOf(text, markdown), row: "tabs", leader };
  // Columns stand three spaces apart, or two where a figure follows that does not start a sentence.
  const pieces = [...text.matchAll(/\S(?: ?\S|(?<=[.?!;]) {2}\S| {2}(?![-($]{0,2}\.?\d|\(\w\))\S)*/g)];
  if (pieces.length < 2) return contentOf(text, markdown);
  const spans = pieces.map(({ 0: piece, index }): Cell["span"] => [index * COLUMN, (index + piece.length) * COLUMN]);
  const { cells, fragments } = cellByCell(
    pieces.map(([piece]) => piece),
    markdown,
    (column) => ({ span: spans[column] }),
  );
  return { cells: cells.map((cell, at) => ({ ...cell, span: spans[at] })), fragments, row: "position" };
}

function gridRow(text: string, markdown: boolean, table: object, row: number): Content {
  const cells = text
    .trim()
    .replace(/^\||(?<!\\)\|$/g, "")
    .split(/(?<!\\)\|/);
  return cellByCell(cells, markdown, (column) => ({ cell: { table, row, column } }));
}

/** `labels` are those of the last few items, since a label that goes on from one of them starts another. */
function runsOn(above: string, text: string, labels: readonly string[]): boolean {
  const [before, after] = [above.replace(/(\s+\(\w\))+$/, "").trim(), text.trim()];
  if (before === "" || before.startsWith("#") || /\\$/.test(before)) return false;
  const label = labelAt(after);
  if (
    label &&
    (isBullet(label) || labelPositions(label).includes(1) || labels.some((each) => followsLabel(each, label)))
  )
    return false;
  if (label) return before.length >= FULL_LINE && /\p{Ll}$/u.test(before) && !/ (and|or)$/.test(before);
  if (/^\p{Ll}/u.test(after)) return true;
  return before.length >= FULL_LINE && /\p{Ll}/u.test(before) && !/[$¢][\d.,)]*$|\d {0,9}per \w+$/.test(before);
}

/** Plain text or Markdown. A form feed starts a page. */
export function readText({ name, bytes }: SourceFile): Line[][] {
  const markdown = /\.(md|markdown)$/i.test(name);
  const texts = textOf(bytes, name).split("\n");
  const pages: Line[][] = [[]];
  let [inTable, table] = [false, {}];
  let labels: string[] = [];
  texts.forEach((whole, at) => {
    const place = { file: name, line: at + 1 };
    if (/<del>.{0,2000}<\/del>|(?<!\S)~~[^\s~][^~]{0,2000}~~/.test(whole)) {
      const hint = "Import the clean sheets, not the redline.";
      refuseSource("tracked-changes", place, `${name} has struck-out text`, hint);
    }
    for (const [page, piece] of whole.split("\f").entries()) {
      if (page > 0) pages.push([]);
      const text = piece.trimEnd().replace(/^(&emsp;)+/, (steps) => "    ".repeat(steps.length / 6));
      const heading = !inTable && text.includes("|") && isDelimiterRow(texts[at + 1] ?? "");
      if (heading) table = {};
      inTable = text.includes("|") && (inTable || heading);
      if (inTable ? isDelimiterRow(text) : /^\s*(-{3,}|={3,}|\*{3,})?$/.test(text)) continue;
      const indent = text.search(/[^ ]/) * COLUMN;
      const line: Line = inTable
        ? { place, indent, ...gridRow(text, markdown, table, at), row: "grid", heading }
        : {
            place,
            indent,
            ...proseOf(text, markdown),
            runsOn: page === 0 && runsOn(texts[at - 1] ?? "", text, labels),
          };
      const label = labelAt(text.trim());
      if (label) labels = [...labels.slice(-30), label];
      if (wordsOfLine(line).length > 0) pages.at(-1)?.push(line);
    }
  });
  return pages;
}

function proseOf(text: string, markdown: boolean): Content & Pick<Line, "heading" | "footnote"> {
  const title = /^ {0,3}#{1,6} +(?!\d)(.*)/.exec(text)?.[1];
  if (title) return { ...contentOf(title, markdown), heading: true };
  const [, footnote, note = ""] = (markdown && /^\[\^([^\]\s]{1,3})\]:(.*)/.exec(text)) || [];
  if (footnote) {
    const { cells, fragments = [] } = contentOf(note, markdown);
    return { cells, footnote, fragments: [{ text: footnote, after: "break", raised: true }, ...fragments] };
  }
  // Converters put a bullet before every item, even one that has a label of its own.
  const [, lead = "", item = ""] = /^(\s*)- +(.*)/.exec(text) ?? [];
  if (item && !/^\$?\.?\d[\d.,]*(\s|$)/.test(labelAt(item) ? "" : item))
    return rowOf(lead + (labelAt(item) ? item : `• ${item}`), markdown);
  return rowOf(markdown ? text.replace(/^(\s*)[*+] /, "$1• ").replace(/(?<!\\)\\$/, "") : text, markdown);
}
