import { isAlias, isMap, isScalar, isSeq, type Pair, type ParsedNode, parseDocument, stringify } from "yaml";
import { refuse, startOf } from "../core/finding.ts";
import type { Node } from "../files/yaml/node.ts";

/** Text of several lines is written as a `|` block. */
export type YamlValue = string | readonly YamlValue[] | ReadonlyMap<string, YamlValue>;
/** A number picks an item of a list. */
export type YamlPath = readonly (string | number)[];

export function valueOfNode(node: Node): YamlValue {
  if (node.kind === "text") return node.text;
  return node.kind === "list"
    ? node.items.map(valueOfNode)
    : new Map([...node.entries].map(([key, { value }]) => [key, valueOfNode(value)]));
}

export function yamlOf(value: YamlValue, flow = false): string {
  const options = { schema: "failsafe", lineWidth: 0, aliasDuplicateObjects: false } as const;
  return stringify(
    value,
    flow
      ? {
          ...options,
          collectionStyle: "flow",
          defaultStringType: "QUOTE_DOUBLE",
          defaultKeyType: "PLAIN",
          doubleQuotedAsJSON: true,
        }
      : options,
  );
}

type Entry = Pair<ParsedNode, ParsedNode | null>;

interface Found {
  node: ParsedNode | null;
  /** The entry whose value it is, unless it is the root or in a list. */
  entry?: Entry;
  inFlow: boolean;
  /** The part of the path that the file lacks. */
  rest: YamlPath;
}

function parsed(source: string): ParsedNode | null {
  // Spaces of other kinds count as plain ones, as they do in reading. No offset moves.
  const plain = source.replace(/[\u00A0\u2000-\u200A\u202F]/g, " ").replace(/\r(?!\n)/g, "\n");
  return parseDocument(plain, { schema: "failsafe" }).contents;
}

function find(source: string, path: YamlPath, file: string, root = parsed(source)): Found {
  const found: Found = { node: root, inFlow: false, rest: path };
  for (const step of path) {
    const { node } = found;
    const entry = isMap(node)
      ? (node.items as Entry[]).find(({ key }) => isScalar(key) && key.value === step)
      : undefined;
    const item = isSeq(node) && typeof step === "number" ? (node.items[step] as ParsedNode | undefined) : undefined;
    if (!entry && !item) break;
    Object.assign(found, {
      node: entry ? entry.value : item,
      entry,
      inFlow: (isMap(node) || isSeq(node)) && Boolean(node.flow),
      rest: found.rest.slice(1),
    });
    if (found.node && (isAlias(found.node) || found.node.anchor)) {
      const place = { ...startOf(file), line: source.slice(0, found.node.range[0]).split("\n").length };
      refuse(
        "cannot-edit",
        place,
        `"${step}" is shared with another place through & or *`,
        "Change it in the file, or write it out in both places.",
      );
    }
  }
  return found;
}

function lineStart(source: string, offset: number): number {
  const before = source.slice(0, offset);
  return Math.max(before.lastIndexOf("\n"), before.lastIndexOf("\r")) + 1;
}

/** The end of the last line that holds part of a node, before its line break. */
function lineEnd(source: string, node: ParsedNode | null | undefined, fallback: number): number {
  const last = isMap(node) && !node.flow ? (node.items.at(-1) as Entry) : undefined;
  if (last) return lineEnd(source, last.value, last.key.range[1]);
  if (isSeq(node) && !node.flow) return lineEnd(source, node.items.at(-1) as ParsedNode, fallback);
  const blank = !node || node.range[0] === node.range[1];
  const end = source.slice(0, blank ? fallback : node.range[1]).trimEnd().length;
  return end + source.slice(end).search(/[\r\n]|$/);
}

function indented(yaml: string, column: number, newline: string): string {
  return yaml
    .replace(/\n$/, "")
    .split("\n")
    .map((line, at) => (at === 0 || line === "" ? line : " ".repeat(column) + line))
    .join(newline);
}

/** Sets one value and leaves every other byte as it was: comments, layout and line ends. */
export function setInYaml(source: string, path: YamlPath, value: YamlValue, file: string): string {
  return spliced(source, find(source, path, file), value);
}

/** Gives new text to many values with one reading of the file. Nothing, unless each is there already as a text of its own. */
export function replaceInYaml(
  source: string,
  values: readonly (readonly [YamlPath, YamlValue | undefined])[],
  file: string,
): string | undefined {
  if (values.length < 2 || values.some(([, value]) => typeof value !== "string")) return undefined;
  const root = parsed(source);
  const found = values.map(([path, value = ""]) => ({ ...find(source, path, file, root), value }));
  const distinct = new Set(found.map(({ node }) => node)).size === found.length;
  if (!distinct || found.some(({ node, entry, rest }) => rest.length > 0 || !entry || !isScalar(node)))
    return undefined;
  // From the last to the first, so that no offset moves before it is used.
  found.sort((a, b) => (b.node?.range[0] ?? 0) - (a.node?.range[0] ?? 0));
  return found.reduce((text, each) => spliced(text, each, each.value), source);
}

function spliced(source: string, { node, entry, inFlow, rest }: Found, value: YamlValue): string {
  const newline = /\r\n|\r|\n/.exec(source)?.[0] ?? "\n";
  const nested = rest.reduceRight<YamlValue>((inner, key) => new Map([[String(key), inner]]), value);
  const splice = (from: number, to: number, text: string): string => source.slice(0, from) + text + source.slice(to);
  const columnOf = (offset: number): number => offset - lineStart(source, offset);
  const blank = !node || node.range[0] === node.range[1];

  if (rest.length > 0 && isMap(node)) {
    const last = node.items.at(-1) as Entry | undefined;
    if (node.flow) {
      const end = (last?.value ?? last?.key)?.range[1] ?? node.range[0] + 1;
      return splice(end, end, `${last ? "," : ""} ${yamlOf(nested, true).trim().slice(1, -1).trim()}`);
    }
    const [end, column] = [lineEnd(source, node, node.range[1]), columnOf((last as Entry).key.range[0])];
    return splice(end, end, newline + " ".repeat(column) + indented(yamlOf(nested), column, newline));
  }
  if (node && inFlow) return splice(node.range[0], node.range[1], yamlOf(nested, true).trim());
  if (!entry) return source + (/[^\r\n]$/.test(source) ? newline : "") + indented(yamlOf(nested), 0, newline) + newline;

  const column = columnOf(entry.key.range[0]);
  const written = indented(yamlOf(new Map([["k", nested]])), column, newline).slice(2);
  const oneLine = !written.includes(newline);
  if (oneLine && !blank && isScalar(node) && !node.type?.startsWith("BLOCK")) {
    return splice(
      node.range[0],
      node.range[1],
      node.type === "QUOTE_DOUBLE" && typeof nested === "string" ? JSON.stringify(nested) : written.trim(),
    );
  }
  // A comment on the key's own line stays there.
  const colon = source.indexOf(":", entry.key.range[1]) + 1;
  const comment = /^(?:[ \t]*[|>][-+\d]*)?([ \t]+#[^\r\n]*)/.exec(source.slice(colon))?.[1] ?? "";
  return splice(
    colon,
    lineEnd(source, node, colon),
    written.replace(/[\r\n]|$/, (end) => comment + end),
  );
}

/** Adds an item to a list, which need not exist yet. The items before it keep their comments. */
export function appendInYaml(source: string, path: YamlPath, value: YamlValue, file: string): string {
  const { node, rest } = find(source, path, file);
  if (rest.length > 0 || !node || isScalar(node)) return setInYaml(source, path, [value], file);
  if (!isSeq(node) || node.flow) {
    const given = node.toJS(parseDocument(""), { mapAsMap: true }) as YamlValue;
    return setInYaml(source, path, [...[given].flat(), value], file);
  }
  const newline = /\r\n|\r|\n/.exec(source)?.[0] ?? "\n";
  const [end, column] = [lineEnd(source, node, node.range[1]), node.range[0] - lineStart(source, node.range[0])];
  const item = newline + " ".repeat(column) + indented(yamlOf([value]), column, newline);
  return source.slice(0, end) + item + source.slice(end);
}

/** Takes a key's lines out of a file, if it is there. */
export function removeFromYaml(source: string, path: YamlPath, file: string): string {
  const { node, entry, inFlow, rest } = find(source, path, file);
  if (rest.length > 0 || !entry) return source;
  const start = entry.key.range[0];
  if (inFlow) return source.slice(0, start) + source.slice((node ?? entry.key).range[1]).replace(/^\s*,\s*/, "");
  return (
    source.slice(0, lineStart(source, start)) +
    source.slice(lineEnd(source, node, entry.key.range[1])).replace(/^(\r\n|\r|\n)/, "")
  );
}
