import type { Node, NodeRange } from "prosemirror-model";
import { type Command, type EditorState, Selection, TextSelection, type Transaction } from "prosemirror-state";
import { isInTable, selectedRect, TableMap } from "prosemirror-tables";
import { LOOK, schema } from "../markup/schema.ts";
import { alignmentsOf } from "../markup/table.ts";

const { doc, group } = schema.nodes;

/** The chosen blocks, where a table counts as one. */
function blocksIn({ selection: { $from, $to } }: Transaction | EditorState): NodeRange | null {
  return $from.blockRange($to, ({ type }) => type === doc || type === group);
}

function depthOfLook(range: NodeRange | null, names: readonly string[]): number | undefined {
  for (let depth = range?.depth ?? 0; depth > 0; depth--)
    if (names.includes(LOOK.exec(range?.$from.node(depth).attrs.open)?.[1] ?? "")) return depth;
  return undefined;
}

/** The opening code of the look around the cursor, if it is one of these. */
export function lookAt(state: EditorState, ...names: string[]): string | undefined {
  const depth = depthOfLook(blocksIn(state), names);
  return depth === undefined ? undefined : state.selection.$from.node(depth).attrs.open;
}

/** Takes the chosen blocks out of any look of these names, and with `open` puts them in a new one. */
export function setLook(names: readonly string[], open?: string): Command {
  return ({ tr: change }, dispatch) => {
    const range = blocksIn(change);
    const depth = depthOfLook(range, names);
    if (range && depth !== undefined) {
      // Looks inside the one that goes are lifted with the blocks, and put around them again.
      const inner = Array.from({ length: range.depth - depth }, (_, at) => range.$from.node(depth + at + 1));
      const lifted = blocksIn(change.lift(range, depth - 1));
      if (lifted && inner.length > 0)
        change.wrap(
          lifted,
          inner.map(({ type, attrs }) => ({ type, attrs })),
        );
    }
    const now = blocksIn(change);
    if (open && now) change.wrap(now, [{ type: schema.nodes.group, attrs: { open } }]);
    dispatch?.(change);
    return true;
  };
}

/** For what has no depth of its own, such as a heading. */
export function indentLook(step: 1 | -1): Command {
  return (state, dispatch) => {
    const steps = Math.min(Number(lookAt(state, "indent")?.replace(/\D+/g, "").padEnd(1, "1") ?? 0) + step, 8);
    return setLook(["indent"], steps > 0 ? `{{#indent ${steps}}}` : undefined)(state, dispatch);
  };
}

/** Puts a block below the one that the cursor is in, or in place of an empty paragraph. */
export function insertBlock(node: Node): Command {
  return (state, dispatch) => {
    const range = blocksIn(state);
    const [{ parent }, end] = [state.selection.$from, range?.end ?? state.selection.to];
    const start = range && parent.type.name === "paragraph" && parent.content.size === 0 ? range.start : end;
    const change = state.tr.replaceWith(start, end, node);
    if (!change.doc.resolve(start + node.nodeSize).nodeAfter)
      change.insert(start + node.nodeSize, schema.node("paragraph"));
    dispatch?.(change.setSelection(Selection.near(change.doc.resolve(start + 1))).scrollIntoView());
    return true;
  };
}

/** A reference at the cursor and its note at the end, where the cursor goes. */
export const insertFootnote: Command = (state, dispatch) => {
  let last = 0;
  state.doc.descendants(({ type, attrs }) => {
    if (type.name === "note" || type.name === "footnote") last = Math.max(last, Number(attrs.label) || 0);
  });
  const [label, { $to }] = [String(last + 1), state.selection];
  if (!$to.parent.inlineContent || $to.parent.type.spec.code) return false;
  const change = state.tr.insert($to.pos, schema.node("note", { label }));
  change.insert(change.doc.content.size, schema.node("footnote", { label }));
  dispatch?.(change.setSelection(TextSelection.atEnd(change.doc)).scrollIntoView());
  return true;
};

/** A table of these words, whose first row is its heading. */
export function tableOf(rows: readonly (readonly string[])[], aligns: readonly string[], headed = true): Node {
  const cell = (text: string | undefined, align: string, heading: boolean): Node =>
    schema.node(
      heading ? "table_header" : "table_cell",
      { align },
      schema.node("line", null, text ? schema.text(text) : []),
    );
  const made = rows.map((row, at) =>
    schema.node(
      "table_row",
      null,
      aligns.map((align, column) => cell(row[column], align, headed && at === 0)),
    ),
  );
  return schema.node("table", null, made);
}

function inTable(work: (change: Transaction, rect: ReturnType<typeof selectedRect>) => void): Command {
  return (state, dispatch) => {
    if (!isInTable(state)) return false;
    const change = state.tr;
    work(change, selectedRect(state));
    dispatch?.(change);
    return true;
  };
}

export function alignColumns(align: string): Command {
  return inTable((change, { map, tableStart, left, right }) => {
    for (const cell of map.cellsInRect({ left, right, top: 0, bottom: map.height }))
      change.setNodeAttribute(tableStart + cell, "align", align);
  });
}

/** Makes headings of the rows down to the cursor's, or of none. */
export function setHeadingRows(any: boolean): Command {
  return inTable((change, { map, table, tableStart, bottom }) => {
    for (const cell of new Set(map.map)) {
      const type = any && map.findCell(cell).top < bottom ? schema.nodes.table_header : schema.nodes.table_cell;
      change.setNodeMarkup(tableStart + cell, type, table.nodeAt(cell)?.attrs);
    }
  });
}

/** A column has one alignment, so a new cell takes that of the others. */
export function alignCells(change: Transaction): Transaction {
  change.doc.descendants((node, at) => {
    if (node.type.name !== "table") return node.type === group;
    const [map, aligns] = [TableMap.get(node), alignmentsOf(node)];
    for (const cell of map.problems ? [] : new Set(map.map)) {
      const align = aligns[map.colCount(cell)];
      if (node.nodeAt(cell)?.attrs.align !== align) change.setNodeAttribute(at + 1 + cell, "align", align);
    }
    return false;
  });
  return change;
}
