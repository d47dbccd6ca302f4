import {
  Composer,
  type CST,
  isAlias,
  isMap,
  isScalar,
  isSeq,
  Lexer,
  LineCounter,
  type ParsedNode,
  Parser,
  type Scalar,
} from "yaml";
import { error, type Finding, type Place, Refusal, refuse, startOf } from "../../core/finding.ts";
import { LIMITS } from "../../core/limits.ts";
import { excerpt } from "../../core/wording.ts";
import type { MapEntry, Node, TextNode } from "./node.ts";
import {
  AMPERSAND,
  ASTERISK,
  BRACES,
  HASH,
  NO_BAR,
  NUMBERED,
  REJECTED,
  SECOND_DOCUMENT,
  TAG,
  THOUSANDS,
  type Trap,
} from "./yaml-traps.ts";

/** How much there is, with each alias counted as what it stands for. */
interface Size {
  nodes: number;
  characters: number;
}

interface Anchor extends Size {
  node: Node;
  height: number;
}

interface YamlReading extends Size {
  source: string;
  findings: Finding[];
  placeAt(offset: number, end?: number): Place;
  anchors: Map<string, Anchor>;
  unusedAnchors: Map<Anchor, Place>;
  /** The greatest depth reached under the node being read. */
  deepest: number;
}

/** Reads YAML with every value as text, so that `0.15780` and sheet `159.10` keep their digits. */
export function parseYaml(source: string, file: string): Node {
  if (source.length > LIMITS.yamlBytes) {
    refuse("limit", startOf(file), `A YAML file may hold ${LIMITS.yamlBytes / 2 ** 20} MiB`, "Split the schedule.");
  }
  const lines = new LineCounter();
  const placeAt = (offset: number, end?: number): Place => {
    const { line, col } = lines.linePos(offset);
    return end === undefined ? { file, line, column: col } : { file, line, column: col, length: end - offset };
  };
  const composer = new Composer({ schema: "failsafe", uniqueKeys: false });
  const [document, second] = composer.compose(tokensWithin(source, lines, placeAt), true, source.length);
  // One slip makes YAML misread what follows, so only its first complaint can be trusted.
  const [fault] = document?.errors ?? [];
  if (fault) throw new Refusal([rejection(source, placeAt(fault.pos[0]), fault.message)]);
  if (second) throw new Refusal([trapped(SECOND_DOCUMENT, placeAt(second.range[0]))]);

  const reading: YamlReading = {
    source,
    findings: [],
    placeAt,
    anchors: new Map(),
    unusedAnchors: new Map(),
    nodes: 0,
    characters: 0,
    deepest: 0,
  };
  const node = convert(document?.contents ?? null, startOf(file), reading, 0);
  for (const place of reading.unusedAnchors.values()) reading.findings.push(trapped(AMPERSAND, place));
  if (reading.findings.length > 0) throw new Refusal(reading.findings);
  return node;
}

/** Indentation, a key, its colon, spaces and a line end come with each value. */
const LEXEMES_PER_NODE = 6;

/** The library's parser, fed piece by piece so that it is stopped before depth or length can exhaust it. */
function* tokensWithin(source: string, lines: LineCounter, placeAt: YamlReading["placeAt"]): Generator<CST.Token> {
  const parser = new Parser(lines.addNewLine);
  let lexemes = 0;
  lines.addNewLine(0);
  for (const lexeme of new Lexer().lex(source)) {
    yield* parser.next(lexeme);
    // The document and the value being read are on the stack too.
    if (parser.stack.length > LIMITS.yamlDepth + 2) tooDeep(placeAt(parser.offset));
    if (++lexemes > LIMITS.yamlNodes * LEXEMES_PER_NODE) tooMany(placeAt(parser.offset));
  }
  yield* parser.end();
}

function tooMany(place: Place): never {
  const message = `A YAML file may have ${LIMITS.yamlNodes} entries and ${LIMITS.yamlExpanded / 2 ** 20} MiB of text, aliases included`;
  return refuse("limit", place, message, "Use fewer aliases, or split the file.");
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

function convert(parsed: ParsedNode | null, owner: Place, reading: YamlReading, depth: number): Node {
  const blank: Node = { kind: "text", text: "", place: owner };
  if (parsed === null) return blank;
  const place = reading.placeAt(parsed.range[0]);
  const anchored = isAlias(parsed) ? reading.anchors.get(parsed.source) : undefined;
  const { nodes, characters, deepest } = reading;
  reading.nodes += anchored?.nodes ?? 1;
  reading.characters += anchored?.characters ?? (isScalar(parsed) ? parsed.source.length : 0);
  reading.deepest = depth + (anchored?.height ?? 0);
  if (reading.deepest > LIMITS.yamlDepth) tooDeep(place);
  if (reading.nodes > LIMITS.yamlNodes || reading.characters > LIMITS.yamlExpanded) tooMany(place);
  if (parsed.tag) reading.findings.push(trapped(TAG, place));

  let node = anchored?.node ?? blank;
  if (anchored) reading.unusedAnchors.delete(anchored);
  else if (isAlias(parsed)) reading.findings.push(trapped(ASTERISK, place));
  else node = isScalar(parsed) ? textNode(parsed, owner, reading) : collection(parsed, owner, reading, depth);
  if (parsed.anchor) {
    const size = { nodes: reading.nodes - nodes, characters: reading.characters - characters };
    const anchor = { node, height: reading.deepest - depth, ...size };
    reading.anchors.set(parsed.anchor, anchor);
    if (isScalar(parsed) && parsed.type === "PLAIN") reading.unusedAnchors.set(anchor, place);
  }
  reading.deepest = Math.max(reading.deepest, deepest);
  return node;
}

function collection(parsed: ParsedNode, owner: Place, reading: YamlReading, depth: number): Node {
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
      const message = `"${excerpt(key.text)}" is given twice; it is also on line ${earlier.key.line}`;
      reading.findings.push(error("duplicate", key.place, message, "Keep one, or join the two."));
    } else {
      entries.set(key.text, { key: key.place, value: convert(pair.value, key.place, reading, depth + 1) });
    }
  }
  return { kind: "map", entries, place: owner };
}

function textNode(scalar: Scalar.Parsed, owner: Place, { source, placeAt, findings }: YamlReading): TextNode {
  const [start, end] = scalar.range;
  const text = String(scalar.value ?? "");
  if (scalar.type === "BLOCK_LITERAL" || scalar.type === "BLOCK_FOLDED") {
    const first = text.split("\n").find((line) => line.trim() !== "") ?? "";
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
  const cut = HASH.line.test(source.slice(start === end ? start - 1 : end, end + 200));
  if (cut || (NUMBERED.test(text.slice(-20)) && /^ +# *\d/.test(source.slice(end, end + 200))))
    findings.push(trapped(HASH, place));
  if (NO_BAR.line.test(scalar.commentBefore ?? "") && text.includes(" ")) findings.push(trapped(NO_BAR, owner));
  // Word turns the quotes around a value into curly ones, which YAML would keep.
  return { kind: "text", text: text.replace(/^“([^“”]*)”$|^‘([^‘’]*)’$/, "$1$2"), place };
}
