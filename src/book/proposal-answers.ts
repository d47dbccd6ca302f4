import { type Finding, refuseOnErrors } from "../core/finding.ts";
import { isBlank } from "../files/yaml/node.ts";
import { about, listOf, mapOf, record, text } from "../files/yaml/shape.ts";
import { parseYaml } from "../files/yaml/yaml.ts";
import type { Book } from "./book.ts";

export const ANSWERS_FILE = "proposals.yaml";

const decisionsShape = record(ANSWERS_FILE, {
  confirmed: about(
    "Proposals that were confirmed, by number. They are kept so that no number is used twice.",
    mapOf(text),
  ),
  rejected: about("Proposals that are not to be made again, by number.", mapOf(text)),
  cost_of_gas: about("The figures that each gas cost filing types.", listOf(text)),
});

export type Answer = "confirmed" | "rejected";

/** The key of each proposal that the analyst has answered, by its number, and the parts of the cost of gas that she picked. */
export type Decisions = Record<Answer, ReadonlyMap<string, string>> & { costOfGas?: string[] };

export function decisionsOf({ files }: Book): Decisions {
  const typed = files.text(ANSWERS_FILE);
  const node = typed === undefined ? undefined : parseYaml(typed, ANSWERS_FILE);
  const findings: Finding[] = [];
  const {
    confirmed = new Map(),
    rejected = new Map(),
    cost_of_gas: costOfGas,
  } = node && !isBlank(node) ? decisionsShape.read(node, findings) : {};
  refuseOnErrors(findings);
  return { confirmed, rejected, costOfGas };
}
