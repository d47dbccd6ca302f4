import { type Finding, refuseOnErrors } from "../core/finding.ts";
import { isBlank } from "../files/yaml/node.ts";
import { about, mapOf, record, text } from "../files/yaml/shape.ts";
import { parseYaml } from "../files/yaml/yaml.ts";
import type { Book } from "./book.ts";

export const ANSWERS_FILE = "proposals.yaml";

const decisionsShape = record(ANSWERS_FILE, {
  confirmed: about(
    "Proposals that were confirmed, by number. They are kept so that no number is used twice.",
    mapOf(text),
  ),
  rejected: about("Proposals that are not to be made again, by number.", mapOf(text)),
});

/** The key of each proposal that the analyst has answered, by its number. */
export type Decisions = Record<"confirmed" | "rejected", ReadonlyMap<string, string>>;

export function decisionsOf({ files }: Book): Decisions {
  const typed = files.text(ANSWERS_FILE);
  const node = typed === undefined ? undefined : parseYaml(typed, ANSWERS_FILE);
  const findings: Finding[] = [];
  const { confirmed = new Map(), rejected = new Map() } =
    node && !isBlank(node) ? decisionsShape.read(node, findings) : {};
  refuseOnErrors(findings);
  return { confirmed, rejected };
}
