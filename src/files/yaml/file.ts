import type { Finding } from "../../core/finding.ts";
import { reusable } from "../../core/memo.ts";
import type { BookFiles } from "../book-files.ts";
import { textOf } from "../text.ts";
import type { Node } from "./node.ts";
import { parseYaml } from "./yaml.ts";

/** Reads one kind of YAML file. The same bytes give the same value and the same findings, without being read again. */
export function yamlReader<Value>(
  read: (node: Node, path: string, findings: Finding[]) => Value,
): (files: BookFiles, path: string, findings: Finding[]) => Value {
  const reuse = reusable<{ value: Value; own: Finding[] }>();
  return (files, path, findings) => {
    const bytes = files.bytes(path) ?? new Uint8Array();
    let own: Finding[] = [];
    try {
      const known = reuse(bytes, [path], () => ({ value: read(parseYaml(textOf(bytes, path), path), path, own), own }));
      own = known.own;
      return known.value;
    } finally {
      findings.push(...own);
    }
  };
}
