import type { Node } from "../files/yaml/node.ts";
import type { Book } from "./book.ts";
import { exceptedIn } from "./events.ts";
import type { Filing } from "./filing.ts";
import { mergeTexts } from "./merge-text.ts";
import { chainOf } from "./order.ts";
import { ALTERNATIVES, mergeNodes } from "./overlay.ts";
import { type Tariff, tariffBefore } from "./tariff.ts";
import { takesEffect } from "./timeline.ts";

/** One thing that a suspended filing changes: as it was then, as that filing has it, and as it is in force now. */
export interface HeldChange {
  schedule: string;
  /** Within the schedule's file, with a block as `block2`. It is empty for the whole schedule. */
  path: string[];
  base?: Node;
  /** Absent for a removal. For a sheet's text, it also holds what other filings have changed since. */
  proposed?: Node;
  present?: Node;
  /** Another filing has changed the same thing since. */
  conflict: boolean;
}

/** A map's entries, or a list of blocks as the map by which a filing changes one of them. */
function partsOf(node: Node | undefined, path: readonly string[]): Map<string, Node> | undefined {
  if (node?.kind === "map") return new Map([...node.entries].map(([key, { value }]) => [key, value]));
  const blocks = node?.kind === "list" && path[0] === "charges" && path[2] === "blocks";
  return blocks ? new Map(node.items.map((item, at) => [`block${at + 1}`, item])) : undefined;
}

export function nodeAlong(source: Node | undefined, path: readonly string[]): Node | undefined {
  return path.reduce((node, key, at) => partsOf(node, path.slice(0, at))?.get(key), source);
}

export function sameNode(a: Node | undefined, b: Node | undefined): boolean {
  if (a === b || !a || !b) return a === b;
  if (a.kind === "text") return b.kind === "text" && a.text.trim() === b.text.trim();
  if (a.kind === "list")
    return (
      b.kind === "list" && a.items.length === b.items.length && a.items.every((item, at) => sameNode(item, b.items[at]))
    );
  if (b.kind !== "map" || a.entries.size !== b.entries.size) return false;
  return [...a.entries].every(([key, { value }]) => sameNode(value, b.entries.get(key)?.value));
}

/** Two charges can be merged key by key only if they state their rates in the same way, and in as many blocks. */
function buildOf(node: Node | undefined, path: readonly string[]): string {
  if (node?.kind === "list") return `${node.items.length} blocks`;
  return path[0] === "charges" ? ALTERNATIVES.filter((key) => partsOf(node, path)?.has(key)).join() : "";
}

function heldIn(change: Omit<HeldChange, "conflict">): HeldChange[] {
  const { path, base, proposed, present } = change;
  if (sameNode(base, proposed) || sameNode(proposed, present)) return [];
  const untouched = sameNode(base, present);
  const [was, wanted, is] = [base, proposed, present].map((node) => partsOf(node, path));
  const alike = new Set([base, proposed, present].flatMap((node) => (node ? buildOf(node, path) : []))).size === 1;
  const mergeable = proposed?.kind === "map" ? untouched || (is && alike) : was && is && alike;
  if (wanted && mergeable) {
    return [...new Set([...wanted.keys(), ...(was?.keys() ?? [])])].flatMap((key) =>
      heldIn({
        ...change,
        path: [...path, key],
        base: was?.get(key),
        proposed: wanted.get(key),
        present: is?.get(key),
      }),
    );
  }
  if (untouched) return [{ ...change, conflict: false }];
  if (path[0] === "sheets" && base?.kind === "text" && proposed?.kind === "text" && present?.kind === "text") {
    const text = mergeTexts(base.text, proposed.text, present.text);
    if (text !== undefined) return [{ ...change, proposed: { ...proposed, text }, conflict: false }];
  }
  return [{ ...change, conflict: true }];
}

/** What a filing changes that never took effect, held against a later tariff. */
export function heldChanges(book: Book, held: Filing, now: Tariff): HeldChange[] {
  const then = tariffBefore(book, held);
  const excepted = exceptedIn(held.terms);
  const sources = new Map<string, Node | undefined>();
  for (const { schedule, changes, discontinued } of chainOf(held).flatMap(({ layers }) => layers)) {
    if (takesEffect(held) && !excepted.includes(schedule)) continue;
    const under = sources.has(schedule) ? sources.get(schedule) : then.schedules.get(schedule)?.source;
    sources.set(schedule, discontinued ? undefined : mergeNodes(under, changes, []));
  }
  return [...sources].flatMap(([schedule, proposed]) => {
    const [base, present] = [then, now].map(({ schedules }) => schedules.get(schedule)?.source);
    return heldIn({ schedule, path: [], base, proposed, present });
  });
}
