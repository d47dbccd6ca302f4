import type { CommissionRule } from "../book/profile.ts";
import type { Block } from "../document/model.ts";
import { type Data, isData } from "../document/template/values.ts";
import { textOfBlocks, wordsIn } from "../document/words.ts";
import { saysAny } from "./commission-rule.ts";

/**
 * Each of a rule's terms is something that must be said, with the ways of saying it: a phrase, or `{{name}}` for what a
 * template prints by that name. A group such as `{{revenue}}` is said by its word. A `*` in a name stands for the
 * `subject`. The result gives what is left unsaid.
 */
export function omissionsIn(
  blocks: readonly Block[],
  facts: Data,
  rule: CommissionRule,
): (subject?: string) => string[] {
  const text = textOfBlocks(blocks);
  const printed = new Set(wordsIn(blocks).map(({ figure }) => figure?.name));
  const says = (way: string, subject: string): boolean => {
    const name = /^\{\{(.+)\}\}$/.exec(way)?.[1]?.replace("*", () => subject);
    if (name === undefined) return saysAny(text, [way]);
    const fact = Object.hasOwn(facts, name) ? facts[name] : undefined;
    if (isData(fact)) return saysAny(text, [name]);
    return printed.has(name) || (typeof fact === "string" && text.includes(fact));
  };
  return (subject = "") =>
    [...(rule.terms ?? [])].flatMap(([what, ways]) => (ways.some((way) => says(way, subject)) ? [] : [what]));
}
