import type { Node } from "prosemirror-model";
import { depthAt, indentOf, interrupts, labelAt, type OpenItem } from "../../../../document/markup/lists.ts";
import { escapedStart, keptInline } from "./inline.ts";
import { type Edges, LOOK, type Source } from "./schema.ts";
import { headingRowsOf, writeTable } from "./table.ts";

/** These stand for whole blocks, and end a list item that they are not indented under. */
export function closesItems(code: string): boolean {
  return /^\{\{\s*(charges|page_break|signature|introduction|discussion|narrative)\b/.test(code);
}

/** The indentation that gives a block its depth among the open items, if any does. */
function indentFor(
  items: readonly OpenItem[],
  depth: number,
  label: boolean,
  old: string | undefined,
): string | undefined {
  const under = depth - Number(label);
  const widths = [
    ...items.flatMap((item) => (label && item.depth === depth ? [item.indent] : [])),
    ...items.flatMap((item) => (item.depth === under ? [item.indent + item.label.length + 1] : [])),
    under * 4,
  ];
  const choices = [...(old === undefined ? [] : [old]), ...widths.map((width) => " ".repeat(width))];
  return choices.find((indent) => depthAt([...items], indentOf(indent)) === under);
}

/** `text` at a depth. One that no indentation gives needs `{{#indent}}`. */
function indented({ attrs: { depth, label, source } }: Node, text: string, items: OpenItem[]): string {
  const indent = indentFor(items, depth, Boolean(label), source?.indent);
  depthAt(items, indentOf(indent ?? ""));
  if (indent === undefined) return `{{#indent ${depth - Number(Boolean(label))}}}\n${text}\n{{/indent}}`;
  if (label) items.push({ label, indent: indentOf(indent), depth });
  return indent + text;
}

/** A line that merely wraps before `2.` must not become an item because the items around it have changed. */
function guarded(text: string, items: readonly OpenItem[], remnant: boolean): string {
  const lines = text.split("\n");
  const guard = (line: string, at: number): string => {
    const label = at > 0 && !lines[0]?.startsWith("{{#indent") && labelAt(line.trim());
    const starts = label && interrupts(label, indentOf(line), lines[at - 1] ?? "", items, remnant);
    return starts ? line.replace(/\S.*/, escapedStart) : line;
  };
  return lines.map(guard).join("\n");
}

/** The old mark and its spaces, while it is the same sign and something follows it. */
function markOf(sign: string, body: string, old: Source | undefined): string {
  if (old?.mark.trim() === sign && (old.body === body || /\s$/.test(old.mark))) return old.mark;
  return body === "" ? sign : `${sign} `;
}

function writeParagraph(node: Node, items: OpenItem[], old: Source | undefined): string | undefined {
  const { label } = node.attrs;
  const body = keptInline(node, old);
  if (!label && body.trim() === "") return undefined;
  const text = label ? markOf(label, body, old) + body : escapedStart(body.trimStart());
  if (text.startsWith("{{continued}}")) items.length = 0;
  const placed = text.startsWith("{{continued}}") ? (old?.indent ?? "") + text : indented(node, text, items);
  return guarded(placed, items, Boolean(old?.remnant));
}

function writeBlock(node: Node, items: OpenItem[]): string | undefined {
  const old: Source | undefined = node.attrs.source ?? undefined;
  const indent = old?.indent ?? "";
  switch (node.type.name) {
    case "paragraph":
      return writeParagraph(node, items, old);
    case "heading": {
      const body = keptInline(node, old);
      const safe = body === old?.body ? body : body.replace(/ (#+)$/, " \\$1");
      if (body === "") return undefined;
      items.length = 0;
      return indent + markOf("#".repeat(node.attrs.level), safe, old) + safe;
    }
    case "footnote": {
      const body = keptInline(node, old);
      return guarded(indent + markOf(`[^${node.attrs.label}]:`, body, old) + body, items, false);
    }
    case "table":
      return indented(node, writeTable(node).join("\n"), items);
    case "group": {
      const { open, edges } = node.attrs;
      const [inner, { head, tail }] = [writeBlocks(node), (edges ?? { head: "\n", tail: "\n" }) as Edges];
      if (inner === "" && old?.written !== "") return undefined;
      depthAt(items, head.startsWith("\n") ? 0 : indentOf(indent));
      return `${indent}${open}${head}${inner}${tail}{{/${LOOK.exec(open)?.[1]}}}${old?.body ?? ""}`;
    }
    case "marker":
      if (closesItems(node.attrs.code)) depthAt(items, indentOf(indent));
      return indent + (old && old.written === node.attrs.code ? old.body : node.attrs.code);
    case "rule":
      return indent + (old?.body ?? "---");
    default:
      if (node.textContent.includes("|")) depthAt(items, indentOf(indent));
      return node.textContent === "" ? undefined : indent + node.textContent;
  }
}

/** Whether a block can start on the very next line and still be one of its own. */
function standsApart(above: Node, aboveText: string, node: Node, text: string, items: readonly OpenItem[]): boolean {
  const [first = "", kind] = [text.split("\n")[0], above.type.name];
  if (kind === "table") return !first.replace(/\{\{.*?\}\}/g, "").includes("|");
  if (kind !== "paragraph" && kind !== "footnote") return true;
  if (node.type.name === "table") return headingRowsOf(node) < 2;
  if (node.type.name !== "paragraph") return true;
  const [{ label }, last = ""] = [node.attrs, aboveText.split("\n").at(-1)];
  return Boolean(label) && interrupts(label, indentOf(first), last, items, Boolean(above.attrs.source?.remnant));
}

function writeBlocks(parent: Node): string {
  const items: OpenItem[] = [];
  let [all, above]: [string, [Node, string] | undefined] = ["", undefined];
  for (const node of parent.children) {
    const before = [...items];
    const text = writeBlock(node, items);
    if (text === undefined) continue;
    const lead: string = node.attrs.source?.lead ?? "\n\n";
    if (above) all += lead !== "\n" || standsApart(...above, node, text, before) ? lead : "\n\n";
    all += text;
    above = [node, text];
  }
  return all;
}

/** The markup of the editor's document. What was not touched has the bytes that it was read from. */
export function writeText(doc: Node): string {
  const edges: Edges | null = doc.attrs.edges;
  return (edges?.head ?? "") + writeBlocks(doc) + (edges?.tail ?? "");
}
