import { splitBlockAs } from "prosemirror-commands";
import { InputRule } from "prosemirror-inputrules";
import type { Node } from "prosemirror-model";
import type { Command, Transaction } from "prosemirror-state";
import { isBullet, labelAt } from "../../../../document/markup/lists.ts";
import { newList } from "../markup/numbering.ts";
import { DEEPEST, schema } from "../markup/schema.ts";

const { paragraph, footnote } = schema.nodes;
/** The first label of a list under another, in the order of their depth. */
const SERIES = ["1.", "(a)", "(i)", "A."];
const NO_ITEM = { label: null, list: null };

function paragraphsIn({ doc, selection }: Transaction): number[] {
  const found: number[] = [];
  doc.nodesBetween(selection.from, selection.to, (node, at) => void (node.type === paragraph && found.push(at)));
  return found;
}

function set(change: Transaction, at: number, attrs: object): void {
  for (const [key, value] of Object.entries(attrs)) change.setNodeAttribute(at, key, value);
}

/** The nearest item above at this depth, unless one that is less deep stands between. */
function itemAbove(doc: Node, at: number, depth: number): Node | undefined {
  const place = doc.resolve(at);
  const above = place.parent.children.slice(0, place.index());
  const item = above.findLast(({ type, attrs }) => type === paragraph && attrs.label && attrs.depth <= depth);
  return item?.attrs.depth === depth ? item : undefined;
}

function formOf(label: string): string {
  return label
    .replace(/\d+/g, "1")
    .replace(/[a-z]+/, "a")
    .replace(/[A-Z]+/, "A");
}

/** An item that changes its depth joins the list that is there, or starts one. */
function itemAt(doc: Node, at: number, depth: number, label: string): object {
  const above = itemAbove(doc, at, depth)?.attrs;
  if (above) return { label: above.label, list: above.list };
  if (isBullet(label)) return {};
  const parent = itemAbove(doc, at, depth - 1)?.attrs.label ?? "";
  const [first = "1."] = SERIES.slice((depth - 1) % SERIES.length).filter(
    (each) => depth > 2 || formOf(each) !== formOf(parent),
  );
  return { label: first, list: newList(first) };
}

export function indent(step: 1 | -1): Command {
  return ({ tr: change }, dispatch) => {
    for (const at of paragraphsIn(change)) {
      const { label, depth: old } = (change.doc.nodeAt(at) as Node).attrs;
      const depth = Math.min(Math.max(old + step, 0), DEEPEST);
      if (depth !== old)
        set(change, at, { depth, ...(label && depth > 0 ? itemAt(change.doc, at, depth, label) : NO_ITEM) });
    }
    if (change.docChanged) dispatch?.(change.scrollIntoView());
    return change.docChanged;
  };
}

/** Makes the chosen paragraphs a list that starts with `first`, or with none no list. The cursor alone chooses its whole list. */
export function makeList(first: string | undefined, reach: "whole" | "onward" = "whole"): Command {
  return ({ tr: change, selection }, dispatch) => {
    const chosen = paragraphsIn(change);
    const [start] = chosen;
    if (start === undefined) return false;
    const own = (change.doc.nodeAt(start) as Node).attrs;
    if (first && own.list && (selection.empty || reach === "onward")) {
      change.doc.descendants((node, at) => {
        if (node.attrs.list === own.list && (reach === "whole" || at > start)) chosen.push(at);
      });
    }
    const depth = Math.max(own.depth, 1);
    const before = change.doc.resolve(start).nodeBefore;
    const above = !own.label && before?.attrs.depth > 0 ? itemAbove(change.doc, start, depth)?.attrs : undefined;
    const goesOn = reach === "whole" && first && above?.list && formOf(above.label) === formOf(first);
    const list = !first || isBullet(first) ? null : goesOn ? above.list : newList(first);
    for (const at of new Set(chosen)) {
      const { label, depth: old } = (change.doc.nodeAt(at) as Node).attrs;
      if (!first) set(change, at, { ...NO_ITEM, depth: label ? old - 1 : old });
      else if (!label || old <= depth) set(change, at, { label: first, list, depth });
    }
    dispatch?.(change);
    return true;
  };
}

const split = splitBlockAs(({ type, attrs }) =>
  type === paragraph ? { type, attrs } : type === footnote && paragraph ? { type: paragraph } : null,
);

/** Enter makes the next item. In an empty one it steps out of the list, as in Word. */
export const enter: Command = (state, dispatch) => {
  const { parent } = state.selection.$from;
  if (parent.type !== paragraph && parent.type !== footnote) return false;
  return parent.attrs.depth > 0 && parent.content.size === 0 ? indent(-1)(state, dispatch) : split(state, dispatch);
};

/** At the start of a paragraph, Backspace takes its label first and then its indentation. */
export const backspace: Command = (state, dispatch) => {
  const { $from, empty } = state.selection;
  if (!empty || $from.parentOffset > 0 || $from.parent.type !== paragraph) return false;
  if (!$from.parent.attrs.label) return indent(-1)(state, dispatch);
  const change = state.tr;
  set(change, $from.before(), NO_ITEM);
  dispatch?.(change);
  return true;
};

/** Only at the start of an item, so that elsewhere Tab still leads out of the editor. */
export function tab(step: 1 | -1): Command {
  return (state, dispatch) => {
    const { $from } = state.selection;
    return $from.parent.type === paragraph && $from.parent.attrs.label && $from.parentOffset === 0
      ? indent(step)(state, dispatch)
      : false;
  };
}

/** A label and a space, typed at the start of a paragraph, start a list. */
export const typedLabel = new InputRule(/^(\S{1,9}) $/, (state, [, label = ""], from, to) => {
  const place = state.doc.resolve(from);
  const { type, attrs } = place.parent;
  if (type !== paragraph || attrs.label || labelAt(label) !== label) return null;
  const change = state.tr.delete(from, to);
  set(change, place.before(), { label, depth: Math.max(attrs.depth, 1) });
  return change;
});
