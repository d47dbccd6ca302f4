import { baseKeymap, chainCommands, toggleMark } from "prosemirror-commands";
import { gapCursor } from "prosemirror-gapcursor";
import { closeHistory, history, redo, undo } from "prosemirror-history";
import { InputRule, inputRules, undoInputRule } from "prosemirror-inputrules";
import { keymap } from "prosemirror-keymap";
import { Fragment, type Node, Slice } from "prosemirror-model";
import { type Command, EditorState, NodeSelection, Plugin, Selection } from "prosemirror-state";
import { addRowAfter, goToNextCell, tableEditing } from "prosemirror-tables";
import { EditorView } from "prosemirror-view";
import type { Chip } from "../../../chips.ts";
import { notify } from "../../parts/notice.tsx";
import type { Store } from "../../state/store.ts";
import { numbered, renumber } from "../markup/numbering.ts";
import { readText } from "../markup/read.ts";
import { schema } from "../markup/schema.ts";
import { writeText } from "../markup/write.ts";
import type { Surface } from "../surface.ts";
import { alignCells, tableOf } from "./blocks.ts";
import { chipView } from "./chips.ts";
import { backspace, enter, tab, typedLabel } from "./lists.ts";
import { pastedHtml, shapeOf } from "./paste.ts";

export interface RichOptions {
  label: string;
  readOnly: boolean;
  chips: Store<ReadonlyMap<string, Chip>>;
  onType(text: string): void;
  /** The cursor has moved, or the text has changed. */
  onState(): void;
  /** A figure is wanted at the cursor, or the chosen one is to be changed. */
  onChip(code?: string): void;
  onPicture(file: File): void;
}

const lineBreak: Command = (state, dispatch) => {
  if (state.selection.$from.parent.type.spec.code) return false;
  dispatch?.(state.tr.replaceSelectionWith(schema.node("break")).scrollIntoView());
  return true;
};

/** From the last cell, Tab adds a row. */
const nextCell: Command = (state, dispatch, view) =>
  goToNextCell(1)(state, dispatch) ||
  (addRowAfter(state, dispatch) && view !== undefined && goToNextCell(1)(view.state, dispatch));

const tidy = new Plugin({
  appendTransaction(changes, _, state) {
    const change = changes.some(({ docChanged }) => docChanged) ? alignCells(renumber(state.tr)) : undefined;
    return change?.docChanged ? change : null;
  },
});

/** Plain text is never markup. Lines with tabs, as from a spreadsheet, are a table. */
function pastedText(text: string): Slice {
  const lines = text.split(/\r\n?|\n/).filter((line) => line.trim());
  const rows = lines.map((line) => line.split("\t").map((cell) => cell.trim()));
  if (rows.length > 1 && rows.every(({ length }) => length > 1 && length === rows[0]?.length)) {
    const { aligns, headed } = shapeOf(rows);
    return new Slice(Fragment.from(tableOf(rows, aligns, headed)), 0, 0);
  }
  const paragraphs = lines.map((line) => schema.node("paragraph", null, schema.text(line.replace(/\s+/g, " "))));
  return Slice.maxOpen(Fragment.from(paragraphs));
}

/** A table, a look or a list's first item would lose what it is if it ran on from the words before the cursor. */
function whole({ content, openStart, openEnd }: Slice): Slice {
  const closed = (node: Node | null): boolean => node?.type.name === "table" || node?.type.name === "group";
  const { firstChild, lastChild } = content;
  const own = firstChild?.type.name === "heading" || firstChild?.attrs.label;
  return new Slice(
    content,
    closed(firstChild) || own ? 0 : openStart,
    closed(lastChild) || lastChild?.type.name === "footnote" ? 0 : openEnd,
  );
}

/** The place of each block that prints, in order. */
function blocksOf(doc: Node): [Node, number][] {
  const found: [Node, number][] = [];
  doc.descendants((node, at) => {
    const empty = node.isTextblock && node.content.size === 0 && !node.attrs.label;
    if (node.type.name !== "group" && !empty) found.push([node, at]);
    return node.type.name === "group";
  });
  return found;
}

export function richSurface(host: HTMLElement, text: string, options: RichOptions): Surface & { view: EditorView } {
  const { label, readOnly, chips, onType, onState, onChip, onPicture } = options;
  const openChosen: Command = ({ selection }) => {
    const chosen = selection instanceof NodeSelection && selection.node.type.name === "chip";
    if (chosen) onChip(selection.node.attrs.code);
    return chosen;
  };
  const braces = new InputRule(/\{\{$/, (state, _, from, to) => {
    queueMicrotask(onChip);
    return state.tr.delete(from, to);
  });
  const { bold, italic, underline } = schema.marks;
  const plugins = [
    inputRules({ rules: [typedLabel, braces] }),
    keymap({
      ...{ "Mod-z": undo, "Mod-y": redo, "Shift-Mod-z": redo },
      ...{ "Mod-b": toggleMark(bold), "Mod-i": toggleMark(italic), "Mod-u": toggleMark(underline) },
      ...{ Enter: chainCommands(openChosen, enter), "Shift-Enter": lineBreak },
      ...{ Tab: chainCommands(nextCell, tab(1)), "Shift-Tab": chainCommands(goToNextCell(-1), tab(-1)) },
      Backspace: chainCommands(undoInputRule, backspace),
    }),
    ...[keymap(baseKeymap), history(), gapCursor(), tableEditing(), tidy],
  ];
  let foreign = false;
  const view: EditorView = new EditorView(host, {
    state: EditorState.create({ doc: numbered(readText(text)), plugins }),
    editable: () => !readOnly,
    attributes: {
      role: "textbox",
      "aria-multiline": "true",
      "aria-readonly": String(readOnly),
      "aria-label": label,
      tabindex: "0",
    },
    nodeViews: { chip: chipView(chips), marker: chipView(chips) },
    scrollMargin: 24,
    dispatchTransaction(change) {
      view.updateState(view.state.apply(change));
      if (change.docChanged) onType(writeText(view.state.doc));
      onState();
    },
    transformPastedHTML(pasted) {
      const { html, leftOut } = pastedHtml(pasted);
      foreign = !html.includes("data-pm-slice");
      if (leftOut.length > 0) notify(`Left out of the paste: ${leftOut.join("; ")}.`);
      return html;
    },
    clipboardTextParser: pastedText,
    transformPasted(slice) {
      const taken = foreign ? whole(slice) : slice;
      foreign = false;
      return taken;
    },
    handlePaste(_, { clipboardData }, slice) {
      const [file] = slice.content.textBetween(0, slice.content.size).trim() ? [] : (clipboardData?.files ?? []);
      if (file) onPicture(file);
      return file !== undefined;
    },
    handleDoubleClickOn(_, __, node, at) {
      if (readOnly || node.type.name !== "chip") return false;
      view.dispatch(view.state.tr.setSelection(NodeSelection.create(view.state.doc, at)));
      return openChosen(view.state);
    },
  });
  return {
    view,
    text: () => writeText(view.state.doc),
    replace(next) {
      const { doc, selection, tr } = view.state;
      if (writeText(doc).trim() === next.trim()) return;
      const made = numbered(readText(next));
      const change = closeHistory(
        tr.replaceWith(0, doc.content.size, made.content).setDocAttribute("edges", made.attrs.edges),
      );
      view.dispatch(
        change.setSelection(Selection.near(change.doc.resolve(Math.min(selection.head, made.content.size)))),
      );
    },
    goToLine(line) {
      const { doc, tr } = view.state;
      const index = blocksOf(readText(writeText(doc))).findLastIndex(([node]) => node.attrs.source?.line <= line);
      view.focus();
      view.dispatch(tr.setSelection(Selection.near(doc.resolve(blocksOf(doc)[index]?.[1] ?? 0))).scrollIntoView());
    },
    destroy: () => view.destroy(),
  };
}
