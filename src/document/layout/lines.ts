import { stroke, type Tag } from "../ink.ts";
import type { Block, Footnote, Paragraph } from "../model.ts";
import { setChart } from "./chart.ts";
import { type Line, type Setting, TYPE_SIZES } from "./line.ts";
import { setTable } from "./table.ts";
import { emptyLine, runWidth, setText, setWords, type Type } from "./text.ts";

/** One step of indentation, in points. */
export const INDENT = 24;
const DEEPEST = 8;
/** A page with a signature also shows some of what is signed. */
const LINES_WITH_SIGNATURE = 4;

export function smallSize(size: number): number {
  return Math.max(size - 2, TYPE_SIZES.least);
}

/** Blocks as lines. Where the lines break depends on the words and the width alone. */
export function setBlocks(blocks: readonly Block[], setting: Setting): Line[] {
  const all: Line[] = [];
  let list: Tag | undefined;
  blocks.forEach((block, at) => {
    const listed = block.kind === "paragraph" && block.label !== undefined;
    list = listed ? (list ?? tagOf("L", setting.tag)) : undefined;
    const lines = setBlock(block, listed ? { ...setting, tag: tagOf("LI", list) } : setting);
    if (lines[0]) lines[0].space = spaceBetween(blocks[at - 1], block, setting);
    if (block.kind === "signature") for (const line of all.slice(-LINES_WITH_SIGNATURE)) line.keep = true;
    if (blocks[at - 1]?.kind === "signature") for (const line of lines.slice(0, -1)) line.keep = true;
    for (const line of lines) all.push(line);
  });
  return all;
}

function tagOf(role: string, parent: Tag | undefined): Tag | undefined {
  return parent && { role, parent };
}

function spaceBetween(above: Block | undefined, block: Block, { size, medium }: Setting): number {
  const roomy = medium === "flow" ? 1.5 : 1;
  if (above?.kind === "signature" || (above?.kind === "footnote" && block.kind === "footnote")) return 2;
  if (block.kind === "heading") return size * 0.85 * roomy;
  return size * (above?.kind === "heading" ? 0.3 : 0.5) * roomy;
}

function setBlock(block: Block, setting: Setting): Line[] {
  const { size, width } = setting;
  switch (block.kind) {
    case "paragraph":
    case "footnote":
      return setParagraph(block, setting);
    case "heading": {
      const grown = setting.medium === "flow" ? size + ([4, 1][block.level - 1] ?? 0) : size;
      const type = { size: grown, family: setting.family, bold: true, tag: tagOf(`H${block.level}`, setting.tag) };
      const left = Math.min(block.indent ?? 0, DEEPEST) * INDENT;
      return setText(block.words, left, width - left, block.align ?? "left", type).map((line) => ({
        ...line,
        keep: true,
      }));
    }
    case "table": {
      const inset = setting.medium === "sheet" && block.look !== "columns" && !block.position ? 1 : 0;
      const lines = setTable(block, Math.min(Math.max(block.depth, inset), DEEPEST) * INDENT, setting);
      return lines.some((line) => line.tooWide) ? setTable(block, 0, setting) : lines;
    }
    case "chart":
      return [setChart(block, setting)];
    case "rule":
      return [{ ...emptyLine(size), height: 2, ink: [stroke(0, 1, width, 0, 0.75)] }];
    case "signature":
      return [
        { ...emptyLine(size), height: size * 2.6, ink: [stroke(0, size * 2.6, Math.min(216, width), 0)], keep: true },
      ];
    case "page-break":
      return [{ ...emptyLine(size), height: 0, pageBreak: true }];
  }
}

function setParagraph(block: Paragraph | Footnote, { size, width, family, tag }: Setting): Line[] {
  const note = block.kind === "footnote";
  const role = note ? "Note" : block.label ? "LBody" : "P";
  const type: Type = { size: note || block.small ? smallSize(size) : size, family, tag: tagOf(role, tag) };
  const depthLeft = note ? 10 : Math.min(block.depth, DEEPEST) * INDENT;
  const labelLeft = Math.max(depthLeft - INDENT, 0);
  const left = block.label ? Math.max(depthLeft, labelLeft + runWidth([block.label], type) + 4) : depthLeft;
  const lines = setText(block.words, left, width - left, (!note && block.align) || "left", type);
  if (lines.length === 0) lines.push(emptyLine(type.size));
  const [first] = lines;
  if (first && block.label) {
    const label = setWords([block.label], labelLeft, note ? type : { ...type, tag: tagOf("Lbl", tag) });
    first.ink.unshift(...label.ink);
    first.words = [block.label, ...first.words];
  }
  // No single line of a paragraph is left alone at the foot or the top of a page.
  lines.forEach((line, at) => {
    line.keep = (!note && block.keep) || (at < lines.length - 1 && (at === 0 || at === lines.length - 2));
  });
  return lines;
}
