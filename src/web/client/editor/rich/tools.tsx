import type { VNode } from "preact";
import { chainCommands, setBlockType, toggleMark } from "prosemirror-commands";
import { Fragment, Slice } from "prosemirror-model";
import type { Command } from "prosemirror-state";
import * as tables from "prosemirror-tables";
import type { EditorView } from "prosemirror-view";
import { openDialog } from "../../parts/dialog.tsx";
import { Menu, type MenuItem } from "../../parts/menu.tsx";
import { notify } from "../../parts/notice.tsx";
import type { Upload } from "../../state/api.ts";
import { masked, readInline } from "../markup/inline.ts";
import { schema } from "../markup/schema.ts";
import {
  alignColumns,
  indentLook,
  insertBlock,
  insertFootnote,
  lookAt,
  setHeadingRows,
  setLook,
  tableOf,
} from "./blocks.ts";
import { NumberDialog, PictureDialog, TableDialog } from "./dialogs.tsx";
import { FigurePicker } from "./figure-picker.tsx";
import { indent, makeList } from "./lists.ts";

/** The text that is being edited. Without a sheet it is a part of the letter. */
export interface Editing {
  view: EditorView;
  advice: string;
  sheet?: string;
}

function run(view: EditorView, command: Command): void {
  view.focus();
  if (!command(view.state, view.dispatch, view)) notify("That cannot be done where the cursor is.");
}

function insertMarkup(view: EditorView, markup: string): void {
  const { text, codes } = masked(markup);
  run(view, ({ selection, storedMarks, tr }, dispatch) => {
    const marks = storedMarks ?? selection.$from.marksAcross(selection.$to) ?? selection.$from.marks();
    const nodes = readInline(text, codes).map((node) => node.mark(marks));
    if (selection.$from.parent.type.spec.code) tr.insertText(markup);
    else tr.replaceSelection(new Slice(Fragment.from(nodes), 0, 0));
    dispatch?.(tr.scrollIntoView());
    return true;
  });
}

export function choosePicture({ view }: Editing, given: { code?: string; pasted?: Upload } = {}): void {
  openDialog(<PictureDialog {...given} onDone={(markup) => insertMarkup(view, markup)} />);
}

/** `code` is that of the chip that the choice replaces. */
export function chooseChip(editing: Editing, code?: string): void {
  const { view, advice, sheet } = editing;
  if (code?.startsWith("{{picture ")) choosePicture(editing, { code });
  else openDialog(<FigurePicker advice={advice} sheet={sheet} onPick={(markup) => insertMarkup(view, markup)} />);
}

const MARKS = [
  ["bold", "B", "Bold", " (Ctrl+B)"],
  ["italic", "I", "Italic", " (Ctrl+I)"],
  ["underline", "U", "Underline", " (Ctrl+U)"],
  ["raised", "x²", "Superscript, x²", ""],
  ["lowered", "x₂", "Subscript, x₂", ""],
] as const;
const LISTS = {
  "Bulleted list": "-",
  "1. 2. 3.": "1.",
  "(1) (2) (3)": "(1)",
  "(a) (b) (c)": "(a)",
  "A. B. C.": "A.",
  "(i) (ii) (iii)": "(i)",
};
const SIDES = ["center", "right"];

export function RichTools(editing: Editing): VNode {
  const { view, sheet } = editing;
  const { state } = view;
  const { from, to, empty, $from } = state.selection;
  const item = (words: string, command: Command): MenuItem => [words, () => run(view, command)];
  const marker = (words: string, code: string): MenuItem => item(words, insertBlock(schema.node("marker", { code })));
  const toggled = (name: string, on: string, off: string): MenuItem =>
    lookAt(state, name) ? item(off, setLook([name])) : item(on, setLook([name], `{{#${name}}}`));
  const heading = (words: string, level: number): MenuItem =>
    item(words, setBlockType(schema.nodes.heading, { level }));
  const shift = (step: 1 | -1): Command => chainCommands(indent(step), indentLook(step));
  return (
    <>
      {MARKS.map(([name, face, label, keys]) => (
        <button
          key={name}
          type="button"
          class={name}
          title={label + keys}
          aria-label={label}
          aria-pressed={
            empty
              ? Boolean(schema.marks[name].isInSet(state.storedMarks ?? $from.marks()))
              : state.doc.rangeHasMark(from, to, schema.marks[name])
          }
          onClick={() => run(view, toggleMark(schema.marks[name]))}
        >
          {face}
        </button>
      ))}
      <Menu
        label="Paragraph"
        items={[
          item("Plain text", setBlockType(schema.nodes.paragraph)),
          ...[!sheet && heading("Title", 1), heading("Heading", 2), !sheet && heading("Subheading", 3)],
          ...[
            item("Align left", setLook(SIDES)),
            item("Center", setLook(SIDES, "{{#center}}")),
            item("Align right", setLook(SIDES, "{{#right}}")),
          ],
          ...[item("Indent more", shift(1)), item("Indent less", shift(-1))],
          toggled("small", "Small type", "Usual type"),
          !sheet && toggled("keep", "Keep on one page", "Let it break across pages"),
        ]}
      />
      <Menu
        label="List"
        items={[
          ...Object.entries(LISTS).map(([words, first]) => item(words, makeList(first))),
          [
            "Set this item's number…",
            () =>
              openDialog(
                <NumberDialog
                  label={$from.parent.attrs.label}
                  onDone={(first) => run(view, makeList(first, "onward"))}
                />,
              ),
          ],
          item("No list", makeList(undefined)),
        ]}
      />
      <Menu
        label="Insert"
        items={[
          item("Table", insertBlock(tableOf([["Item", "Amount"], [], []], ["left", "right"]))),
          item("Footnote", insertFootnote),
          ["Picture…", () => choosePicture(editing)],
          item("Line across the page", insertBlock(schema.node("rule"))),
          ...(sheet
            ? [
                marker("The table of charges", "{{charges}}"),
                item("Goes on from the sheet before", ({ tr }, dispatch) => {
                  dispatch?.(tr.insert(0, schema.node("marker", { code: "{{continued}}" })));
                  return true;
                }),
              ]
            : [marker("Page break", "{{page_break}}"), marker("Line to sign on", "{{signature}}")]),
        ]}
      />
      <button type="button" title="Insert a figure by its label" onClick={() => chooseChip(editing)}>
        Figure…
      </button>
      {tables.isInTable(state) && (
        <Menu
          label="Table"
          items={[
            ...[item("Add a row above", tables.addRowBefore), item("Add a row below", tables.addRowAfter)],
            ...[
              item("Add a column on the left", tables.addColumnBefore),
              item("Add a column on the right", tables.addColumnAfter),
            ],
            ...[item("Join the chosen cells", tables.mergeCells), item("Split the cell", tables.splitCell)],
            ...[item("Align the column left", alignColumns("left")), item("Center the column", alignColumns("center"))],
            item("Align the column right, for figures", alignColumns("right")),
            ...[item("Headings down to this row", setHeadingRows(true)), item("No headings", setHeadingRows(false))],
            [
              "Lines, position and size…",
              () =>
                openDialog(
                  <TableDialog code={lookAt(state, "table")} onDone={(open) => run(view, setLook(["table"], open))} />,
                ),
            ],
            ...[
              item("Delete the row", tables.deleteRow),
              item("Delete the column", tables.deleteColumn),
              item("Delete the table", tables.deleteTable),
            ],
          ]}
        />
      )}
    </>
  );
}
