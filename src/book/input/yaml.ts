import { isAlias, isMap, isScalar, isSeq, LineCounter, type ParsedNode, parseDocument, type Scalar } from "yaml";
import { error, type Finding, type Place, Refusal, refuse, startOf } from "../../core/finding.ts";
import { LIMITS } from "../../core/limits.ts";
import type { MapEntry, Node, TextNode } from "./node.ts";
import { ASTERISK, BRACES, HASH, REJECTED, THOUSANDS, type Trap } from "./yaml-traps.ts";

interface Reading {
  source: string;
  findings: Finding[];
  placeAt(offset: number, end?: number): Place;
  anchors: Map<string, { node: Node; size: number }>;
  size: number;
}

/** Reads YAML with every value as text, so that `0.15780` and sheet `159.10` keep their digits. */
export function parseYaml(source: string, file: string): Node {
  guardSize(source, file);
  const lineCounter = new LineCounter();
  const options = { schema: "failsafe", lineCounter, prettyErrors: false, uniqueKeys: false } as const;
  const document = parseDocument(source, options);
  const placeAt = (offset: number, end?: number): Place => {
    const { line, col } = lineCounter.linePos(offset);
    return end === undefined ? { file, line, column: col } : { file, line, column: col, length: end - offset };
  };
  // One slip makes YAML misread what follows, so only its first complaint can be trusted.
  const [fault] = document.errors;
  if (fault) throw new Refusal([rejection(source, placeAt(fault.pos[0]), fault.message)]);

  const reading: Reading = { source, findings: [], placeAt, anchors: new Map(), size: 0 };
  const node = convert(document.contents, startOf(file), reading, 0);
  if (reading.findings.length > 0) throw new Refusal(reading.findings);
  return node;
}

function guardSize(source: string, file: string): void {
  if (source.length > LIMITS.yamlBytes) {
    refuse("limit", startOf(file), `A YAML file may hold ${LIMITS.yamlBytes / 2 ** 20} MiB`, "Split the schedule.");
  }
  const deep = new RegExp(`(?:[[{] *|[-?] +){${LIMITS.yamlDepth * 2}}`).exec(source);
  if (deep) tooDeep({ ...startOf(file), line: source.slice(0, deep.index).split("\n").length });
}

function tooDeep(place: Place): never {
  return refuse("limit", place, `YAML may nest ${LIMITS.yamlDepth} deep`, "Check the brackets and the indentation.");
}

function rejection(source: string, place: Place, complaint: string): Finding {
  const lines = source.split("\n");
  for (const line of [place.line, place.line + 1]) {
    const trap = REJECTED.find((known) => known.line.test(lines[line - 1]?.slice(0, 500) ?? ""));
    if (trap) return trapped(trap, line === place.line ? place : { ...place, line, column: 1 });
  }
  const hint = "Check that this line and the next are indented like their neighbours, and that quotes are closed.";
  return error("yaml-syntax", place, `This is not valid YAML: ${complaint.split("\n")[0]}`, hint);
}

function trapped(trap: Trap, place: Place): Finding {
  return error("yaml-syntax", place, trap.message, trap.hint);
}

function convert(parsed: ParsedNode | null, owner: Place, reading: Reading, depth: number): Node {
  const blank: Node = { kind: "text", text: "", place: owner };
  if (parsed === null) return blank;
  const place = reading.placeAt(parsed.range[0]);
  if (depth > LIMITS.yamlDepth) tooDeep(place);
  const anchored = isAlias(parsed) ? reading.anchors.get(parsed.source) : undefined;
  const sizeBefore = reading.size;
  reading.size += anchored?.size ?? 1;
  if (reading.size > LIMITS.yamlNodes) {
    refuse("limit", place, `A YAML file may have ${LIMITS.yamlNodes} entries`, "Use fewer aliases, or split the file.");
  }
  if (isAlias(parsed)) {
    if (!anchored) reading.findings.push(trapped(ASTERISK, place));
    return anchored?.node ?? blank;
  }
  if (parsed.tag) {
    const message = "A value that starts with ! loses its first word";
    reading.findings.push(error("yaml-syntax", place, message, "Put the whole value in double quotes."));
  }
  const node = isScalar(parsed) ? textNode(parsed, owner, reading) : collection(parsed, owner, reading, depth);
  if (parsed.anchor) reading.anchors.set(parsed.anchor, { node, size: reading.size - sizeBefore });
  return node;
}

function collection(parsed: ParsedNode, owner: Place, reading: Reading, depth: number): Node {
  const place = reading.placeAt(parsed.range[0]);
  if ((isMap(parsed) || isSeq(parsed)) && parsed.flow) {
    const typed = reading.source.slice(parsed.range[0], parsed.range[1]);
    const unquoted = typed.replace(/"[^"]*"|'[^']*'/g, "");
    const trap = typed.startsWith("{{") ? BRACES : THOUSANDS.line.test(unquoted) ? THOUSANDS : undefined;
    if (trap) {
      reading.findings.push(trapped(trap, place));
      return { kind: "text", text: "", place };
    }
  }
  if (isSeq(parsed)) {
    const items = parsed.items.map((item) => convert(item, reading.placeAt(item.range[0]), reading, depth + 1));
    return { kind: "list", items, place };
  }
  const entries = new Map<string, MapEntry>();
  for (const pair of isMap(parsed) ? parsed.items : []) {
    const key = convert(pair.key, place, reading, depth + 1);
    const earlier = key.kind === "text" ? entries.get(key.text) : undefined;
    if (key.kind !== "text") {
      reading.findings.push(error("yaml-syntax", key.place, "A key must be plain text", "Put it in double quotes."));
    } else if (earlier) {
      const message = `"${key.text}" is given twice; it is also on line ${earlier.key.line}`;
      reading.findings.push(error("duplicate", key.place, message, "Keep one, or join the two."));
    } else {
      entries.set(key.text, { key: key.place, value: convert(pair.value, key.place, reading, depth + 1) });
    }
  }
  return { kind: "map", entries, place: owner };
}

function textNode(scalar: Scalar.Parsed, owner: Place, { source, placeAt, findings }: Reading): TextNode {
  const [start, end] = scalar.range;
  const text = String(scalar.value ?? "");
  if (scalar.type === "BLOCK_LITERAL" || scalar.type === "BLOCK_FOLDED") {
    const first = text.match(/^.*\S.*$/m)?.[0] ?? "";
    const typed =
      source
        .slice(start, end)
        .split("\n")
        .slice(1)
        .find((line) => line.trim() !== "") ?? "";
    const column = Math.max(typed.search(/\S/) - first.search(/\S/), 0) + 1;
    const place = { file: owner.file, line: placeAt(start).line + 1, column };
    return { kind: "text", text, place, literal: scalar.type === "BLOCK_LITERAL" };
  }
  const place = start === end ? owner : placeAt(start, end);
  if (scalar.type !== "PLAIN") return { kind: "text", text, place };
  if (HASH.line.test(source.slice(start === end ? start - 1 : end, end + 200))) findings.push(trapped(HASH, place));
  // Word turns the quotes around a value into curly ones, which YAML would keep.
  return { kind: "text", text: text.replace(/^“([^“”]*)”$|^‘([^‘’]*)’$/, "$1$2"), place };
}
