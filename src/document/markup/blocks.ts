import { error, type Finding } from "../../core/finding.ts";
import type { Block, Footnote, Paragraph } from "../model.ts";
import type { Draft, DraftLine } from "./draft.ts";
import { parseInline } from "./inline.ts";
import { BULLET, depthAt, indentOf, interrupts, isBullet, labelAt, type OpenItem } from "./lists.ts";
import { headingRowsAt, parseTable } from "./table.ts";

function isRemnant(block: Paragraph | Footnote): boolean {
  return block.kind === "paragraph" && Boolean(block.continued);
}

/**
 * Markdown's blocks, read by our own rules: a tariff's lists keep their labels as typed, `(a)` among them, and
 * indentation never means code. What is inside a block is left to markdown-it.
 */
export function parseBlocks({ lines, inserts }: Draft, findings: Finding[]): Block[] {
  const blocks: Block[] = [];
  const items: OpenItem[] = [];
  let open: { block: Paragraph | Footnote; lines: DraftLine[] } | undefined;
  let continued = false;

  const close = (): void => {
    if (open) open.block.words = parseInline(open.lines, inserts);
    open = undefined;
  };
  const add = (block: Block): void => {
    close();
    blocks.push(block);
  };
  const start = (block: Paragraph | Footnote, line: DraftLine, text: string): void => {
    add(block);
    if (continued && block.kind === "paragraph") block.continued = true;
    continued = false;
    open = { block, lines: [{ ...line, text }] };
  };

  for (let at = 0; at < lines.length; at++) {
    const line = lines[at] as DraftLine;
    const { place } = line;
    const text = line.text.trim();
    const indent = line.continued ? 0 : indentOf(line.text);
    const label = line.continued ? undefined : labelAt(text);
    const [hashes = ""] = /^#{1,6}(?=[ \t])/.exec(text) ?? [];
    const [noteStart = "", note] = /^\[\^([^\]\s]{1,20})\]:/.exec(text) ?? [];
    const headings = headingRowsAt((below) => lines[at + below]?.text, open !== undefined);
    continued ||= Boolean(line.continued);

    if (line.blocks) {
      const depth = depthAt(items, indent);
      for (const block of line.blocks)
        add(depth > 0 && "depth" in block ? { ...block, depth: block.depth + depth } : block);
    } else if (text === "") {
      close();
    } else if (hashes) {
      items.length = 0;
      const title = text.slice(hashes.length).replace(/ #+$/, "");
      add({ kind: "heading", level: hashes.length, words: parseInline([{ text: title, place }], inserts) });
    } else if (/^(-{3,}|\*{3,})$/.test(text)) {
      add({ kind: "rule" });
    } else if (headings > 0) {
      let end = at + headings + 1;
      while (lines[end]?.text.includes("|")) end++;
      add(parseTable(lines.slice(at, end), headings, depthAt(items, indent), inserts, findings));
      at = end - 1;
    } else if (note) {
      const mark = { text: note, style: { superscript: true }, place };
      start({ kind: "footnote", label: mark, words: [] }, line, text.slice(noteStart.length));
    } else if (
      label &&
      (!open || interrupts(label, indent, open.lines.at(-1)?.text ?? "", items, isRemnant(open.block)))
    ) {
      const depth = depthAt(items, indent) + 1;
      items.push({ label, indent, depth });
      const word = { text: isBullet(label) ? BULLET : label, place };
      start({ kind: "paragraph", label: word, words: [], depth }, line, text.slice(label.length));
    } else if (open) {
      open.lines.push(line);
    } else {
      if (/^\|.*\|$/.test(text)) {
        const hint = "A table starts with a header row and a row of dashes, such as |---|--:|, on each sheet.";
        findings.push(error("bad-markup", place, "This row belongs to no table", hint));
      }
      start({ kind: "paragraph", words: [], depth: depthAt(items, indent) }, line, text);
    }
  }
  close();
  return blocks;
}
