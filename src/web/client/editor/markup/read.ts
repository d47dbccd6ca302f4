import type { Node } from "prosemirror-model";
import { depthAt, indentOf, interrupts, labelAt, type OpenItem } from "../../../../document/markup/lists.ts";
import { headingRowsAt } from "../../../../document/markup/table.ts";
import { masked, readInline, unmasked, writeInline } from "./inline.ts";
import { type Edges, LOOK, type Source, schema } from "./schema.ts";
import { readTable } from "./table.ts";
import { closesItems, writeText } from "./write.ts";

/** Alone on a line, these are no words of a paragraph. */
const MARKER =
  /^\{\{~?\s*([#/>!^]|(else|charges)\b(?![.!])|(page_break|signature|continued|introduction|discussion|narrative)\s*\}\})/;
const MASK = /\uE000(\d+)\uE001/g;
const HASHES = /^#{1,6}(?=[ \t])/;
const NOTE = /^\[\^([^\]\s]{1,20})\]:/;
const RULE = /^(-{3,}|\*{3,})$/;

interface MarkupLines {
  lines: string[];
  codes: string[];
  items: OpenItem[];
  /** The line of the whole text on which `lines` start. */
  first: number;
}

/** A block without its place among the others, and the line below it. */
type Found = [node: Node, end: number];

function codeAlone(line: string, codes: readonly string[]): string | undefined {
  const code = codes[Number(/^\s*\uE000(\d+)\uE001\s*$/.exec(line)?.[1])];
  return code && MARKER.test(code) ? code : undefined;
}

/** A look such as `{{#center}}` that opens at the start of this line and closes at the end of one. */
function groupAt(
  { lines, codes }: MarkupLines,
  at: number,
): { open: string; inner: string; close: string; end: number } | undefined {
  const open = codes[Number(/^\s*\uE000(\d+)/.exec(lines[at] ?? "")?.[1])] ?? "";
  const name = LOOK.exec(open)?.[1];
  const rest = name ? lines.slice(at).join("\n") : "";
  let depth = 0;
  for (const { 0: mask, 1: number, index } of rest.matchAll(MASK)) {
    const code = codes[Number(number)] ?? "";
    depth += /^\{\{~?#/.test(code) ? 1 : /^\{\{~?\//.test(code) ? -1 : 0;
    if (depth > 0) continue;
    const trail = /^[ \t]*(?=\n|$)/.exec(rest.slice(index + mask.length))?.[0];
    if (code !== `{{/${name}}}` || trail === undefined) return undefined;
    const inner = rest.slice(rest.indexOf("\uE001") + 1, index);
    return { open, inner, close: trail, end: at + inner.split("\n").length };
  }
  return undefined;
}

function rawAt({ lines, codes }: MarkupLines, at: number, end: number): Found {
  const text = unmasked(lines.slice(at, end).join("\n"), codes).trimStart();
  return [schema.node("raw", null, schema.text(text)), end];
}

function textblock(
  type: string,
  attrs: object,
  mark: string,
  body: string,
  codes: readonly string[],
  shown = body,
): Node {
  const content = readInline(shown, codes);
  const written = writeInline(schema.node("line", null, content));
  return schema.node(type, { ...attrs, source: { mark, body: unmasked(body, codes), written } }, content);
}

/** Where a paragraph ends, by the rules that print it. */
function endOfParagraph(reading: MarkupLines, start: number, remnant: boolean): number {
  const { lines, codes, items } = reading;
  for (let at = start + 1; ; at++) {
    const [line = "", above = ""] = [lines[at], lines[at - 1]];
    const text = line.trim();
    const label = labelAt(text);
    if (text === "" || [HASHES, RULE, NOTE].some((form) => form.test(text))) return at;
    if (codeAlone(line, codes) || groupAt(reading, at) || headingRowsAt((below) => lines[at + below], true)) return at;
    if (label && interrupts(label, indentOf(line), above, items, remnant)) return at;
  }
}

function tableAt(reading: MarkupLines, at: number, headings: number): Found {
  const { lines, codes, items } = reading;
  let end = at + headings + 1;
  while (lines[end]?.includes("|")) end++;
  const depth = depthAt(items, indentOf(lines[at] ?? ""));
  const table = readTable(lines.slice(at, end), headings, codes);
  const steers = (line = ""): boolean => /\{\{~?[#/]/.test(unmasked(line, codes));
  const repeats =
    /^\s*\{\{~?#(each|if|unless|with)\b/.test(unmasked(lines[end] ?? "", codes)) && lines[end + 1]?.includes("|");
  if (table && !repeats && !steers(lines[at + headings]))
    return [schema.node("table", { ...table.attrs, depth }, table.content), end];
  while (repeats && lines[end]?.trim()) end++;
  return rawAt(reading, at, end);
}

function blockAt(reading: MarkupLines, at: number, afterMarker: string | undefined): Found {
  const { lines, codes, items } = reading;
  const line = lines[at] ?? "";
  const [text, own, indent] = [line.trim(), line.trimStart(), indentOf(line)];
  const [group, code] = [groupAt(reading, at), codeAlone(line, codes)];
  const headings = headingRowsAt((below) => lines[at + below], false);
  if (group) {
    depthAt(items, group.inner.startsWith("\n") ? 0 : indent);
    const { nodes, edges } = readBlocks(group.inner, codes, reading.first + at);
    const source = { body: group.close, written: group.inner.trim() === "" ? "" : "full" };
    return [schema.node("group", { open: group.open, edges, source }, nodes), group.end];
  }
  if (code) {
    if (closesItems(code)) depthAt(items, indent);
    return [schema.node("marker", { code, source: { body: unmasked(own, codes), written: code } }), at + 1];
  }
  const hashes = HASHES.exec(text)?.[0];
  if (hashes) {
    items.length = 0;
    const mark = /^#+[ \t]+/.exec(own)?.[0] ?? "";
    const body = own.slice(mark.length);
    return [textblock("heading", { level: hashes.length }, mark, body, codes, body.trim().replace(/ #+$/, "")), at + 1];
  }
  if (RULE.test(text)) return [schema.node("rule", { source: { body: own } }), at + 1];
  if (headings > 0) return tableAt(reading, at, headings);

  const [noteMark, note] = NOTE.exec(text) ?? [];
  const label = note ? undefined : labelAt(text);
  const goesOn = unmasked(own, codes).startsWith("{{continued}}");
  const remnant = goesOn || afterMarker === "{{continued}}";
  const depth = note ? 0 : depthAt(items, goesOn ? 0 : indent) + (label ? 1 : 0);
  if (label) items.push({ label, indent, depth });
  const end = endOfParagraph(reading, at, remnant);
  if (text.startsWith("|")) return rawAt(reading, at, end);
  const sign = noteMark ?? label ?? "";
  const mark = sign + (/^[ \t]*/.exec(own.slice(sign.length))?.[0] ?? "");
  const body = [own.slice(mark.length), ...lines.slice(at + 1, end)].join("\n");
  const node = note
    ? textblock("footnote", { label: note }, mark, body, codes)
    : textblock("paragraph", { label, depth }, mark, body, codes);
  return [node.type.create({ ...node.attrs, source: { ...node.attrs.source, remnant } }, node.content), end];
}

function readBlocks(text: string, codes: string[], first: number): { nodes: Node[]; edges: Edges } {
  const reading: MarkupLines = { lines: text.split("\n"), codes, items: [], first };
  const { lines } = reading;
  const nodes: Node[] = [];
  let [head, done] = [text, 0];
  for (let at = 0; at < lines.length; at++) {
    if (lines[at]?.trim() === "") continue;
    const blank = lines.slice(done, at).reduce((all, line) => `${all}${line}\n`, "");
    const [node, end] = blockAt(reading, at, nodes.at(-1)?.attrs.code);
    if (nodes.length === 0) head = blank;
    const place: Partial<Source> = {
      lead: nodes.length > 0 ? `\n${blank}` : undefined,
      indent: /^\s*/.exec(lines[at] ?? "")?.[0],
      line: first + at,
    };
    nodes.push(node.type.create({ ...node.attrs, source: { ...node.attrs.source, ...place } }, node.content));
    [done, at] = [end, end - 1];
  }
  const tail = nodes.length > 0 ? lines.slice(done).reduce((all, line) => `${all}\n${line}`, "") : "";
  return { nodes: nodes.length > 0 ? nodes : [schema.node("paragraph")], edges: { head, tail } };
}

/** A sheet's or a letter's markup as the editor's document. What would not come out again as it went in stays markup. */
export function readText(text: string): Node {
  const { text: hidden, codes } = masked(text);
  const { nodes, edges } = readBlocks(hidden, codes, 1);
  const doc = schema.node("doc", { edges }, nodes);
  return writeText(doc) === text ? doc : schema.node("doc", null, schema.node("raw", null, schema.text(text)));
}
