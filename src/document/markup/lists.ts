import { followsLabel, labelPositions } from "../../core/numbering.ts";

const SERIES = String.raw`(?:\d{1,3}|[a-zA-Z]|[ivx]{2,5}|[IVX]{2,5})`;
const LABEL = new RegExp(String.raw`^(?:[-*+•]|${SERIES}[.)]|\(${SERIES}\)|\d{1,2}(?:\.\d{1,2})+\.)(?=[ \t]|$)`);

export const BULLET = "•";

/** The list label that a line starts with: `1.`, `(a)`, `iv)`, `A.`, `2.1.` or a bullet. */
export function labelAt(line: string): string | undefined {
  return LABEL.exec(line)?.[0];
}

export function isBullet(label: string): boolean {
  return /^[-*+•]$/.test(label);
}

/** A list item that later lines may belong to. */
export interface OpenItem {
  label: string;
  indent: number;
  depth: number;
}

/** For text that is indented under an item on the sheet before. */
function depthOfIndent(indent: number): number {
  return indent < 2 ? 0 : Math.min(Math.ceil(indent / 4), 6);
}

/** Closes the items that a line is not indented under, and gives the depth of the text that it stands in. */
export function depthAt(open: OpenItem[], indent: number): number {
  while (open.length > 0 && indent < (open.at(-1)?.indent ?? 0) + 2) {
    const closed = open.pop();
    if (closed && open.length === 0 && indent >= closed.indent) return closed.depth - 1;
  }
  return open.at(-1)?.depth ?? depthOfIndent(indent);
}

/**
 * Whether a label directly below other text starts an item, or a sentence merely wrapped before `496.` or `(2)`.
 * Below the `remnant` of an item from the sheet before, a list may go on at any number.
 */
export function interrupts(
  label: string,
  indent: number,
  lineAbove: string,
  open: readonly OpenItem[],
  remnant: boolean,
): boolean {
  const item = open.at(-1);
  const first = labelPositions(label).includes(1);
  if (isBullet(label) || (label === "1." && !item)) return true;
  if (open.some((each) => Math.abs(each.indent - indent) < 2 && followsLabel(each.label, label))) return true;
  const ended = /([.:;]|; (and|or))[)"”*_]*\s*$/.test(lineAbove);
  return item
    ? indent < item.indent + 2
      ? ended
      : first && (ended || label.endsWith("."))
    : ended && (first || remnant);
}

export function indentOf(line: string): number {
  return (/^[ \t]*/.exec(line)?.[0] ?? "").replace(/\t/g, "    ").length;
}
