import type { Node } from "prosemirror-model";
import { Transform } from "prosemirror-transform";
import { romanValue } from "../../../../core/numbering.ts";
import { isBullet, labelAt } from "../../../../document/markup/lists.ts";

// Labels print as typed, and a list may start at any number or skip one. So items that follow one another share a
// `list`, which names its first label, and only within that are they counted.

const UNITS = ["", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix"];
/** Stands in a list's first label for the label of the item above, as in `2.1.` */
const PARENT = "~";

/** The label so many items after `first`. Past the end of its series there is none. */
export function labelAfter(first: string, count: number): string | undefined {
  const [, before = "", core = "", after = ""] = /^(\(?|.*\.)([\da-zA-Z]+)([.)])$/.exec(first) ?? [];
  const roman = /^(i|[ivx]{2,})$/i.test(core) ? romanValue(core) : undefined;
  const value = (roman ?? 0) + count;
  const numeral = "x".repeat(Math.floor(value / 10)) + UNITS[value % 10];
  const next = /\d/.test(core)
    ? String(Number(core) + count)
    : roman
      ? /[A-Z]/.test(core)
        ? numeral.toUpperCase()
        : numeral
      : String.fromCharCode(core.charCodeAt(0) + count);
  const label = before + next + after;
  return core && labelAt(label) === label ? label : undefined;
}

export function newList(first: string): string {
  return `${first} ${Math.random().toString(36).slice(2)}`;
}

interface Counting {
  list: string;
  count: number;
  label: string;
}

/** Gives each numbered item its list, if it has none, and its label in that list. */
export function renumber<Change extends Transform>(change: Change): Change {
  const open: (Counting | undefined)[] = [];
  const counts = new Map<string, { count: number; depth: number }>();
  change.doc.descendants((node, at) => {
    const { label: typed, depth } = node.attrs;
    if (node.type.name !== "paragraph" || !typed) return node.type.name === "group";
    open.length = depth + 1;
    for (const [list, each] of counts) if (each.depth > depth) counts.delete(list);
    if (isBullet(typed)) return false;
    const [last, parent] = [open[depth], open[depth - 1]?.label ?? ""];
    const labelIn = (list: string, count: number): string | undefined =>
      labelAfter((list.split(" ")[0] ?? "").replace(PARENT, parent), count);
    const nested = parent.endsWith(".") && typed.startsWith(parent) && typed !== parent;
    const list: string =
      node.attrs.list ??
      (last && labelIn(last.list, last.count + 1) === typed
        ? last.list
        : newList(nested ? typed.replace(parent, PARENT) : typed));
    const count = (counts.get(list)?.count ?? -1) + 1;
    const label = labelIn(list, count) ?? typed;
    counts.set(list, { count, depth });
    open[depth] = { list, count, label };
    if (list !== node.attrs.list) change.setNodeAttribute(at, "list", list);
    if (label !== typed) change.setNodeAttribute(at, "label", label);
    return false;
  });
  return change;
}

export function numbered(doc: Node): Node {
  return renumber(new Transform(doc)).doc;
}
