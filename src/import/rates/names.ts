import { HELPERS } from "../../document/template/helpers.ts";
import { LOOKS } from "../../document/template/looks.ts";

const FILLER = /^(the|and|for|an|per|to|in|is|be|continued)$/;
const RESERVED = "charges continued this else true false null undefined if unless each with expires".split(" ");

/** Makes a name from a label, different from those before it. */
export type Namer = (label: string) => string;

export function namerAvoiding(names: Iterable<string>): Namer {
  const taken = new Set([...RESERVED, ...HELPERS.keys(), ...LOOKS.keys(), ...names].map((name) => name.toLowerCase()));
  const counts = new Map<string, number>();
  return (label) => {
    const words = (label.toLowerCase().match(/[a-z\d]+/g) ?? []).filter((word) => !FILLER.test(word));
    const joined = (words.length > 6 ? [...words.slice(0, 4), ...words.slice(-2)] : words).join("_").slice(0, 60);
    const stem = /^[a-z]/.test(joined) ? joined : `amount${joined && "_"}${joined}`;
    let [name, count] = [stem, counts.get(stem) ?? 1];
    while (taken.has(name)) name = `${stem}_${++count}`;
    counts.set(stem, count);
    taken.add(name);
    return name;
  };
}
