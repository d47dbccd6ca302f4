import fc from "fast-check";
import { joinBackward, setBlockType, toggleMark } from "prosemirror-commands";
import { EditorState, Selection, TextSelection } from "prosemirror-state";
import { addColumnAfter, addRowBefore, deleteColumn, deleteRow, splitCell } from "prosemirror-tables";
import { expect, test } from "vitest";
import { numbered, renumber } from "../../src/web/client/editor/markup/numbering.ts";
import { readText } from "../../src/web/client/editor/markup/read.ts";
import { schema } from "../../src/web/client/editor/markup/schema.ts";
import { writeText } from "../../src/web/client/editor/markup/write.ts";
import {
  alignCells,
  alignColumns,
  indentLook,
  insertBlock,
  insertFootnote,
  setHeadingRows,
  setLook,
  tableOf,
} from "../../src/web/client/editor/rich/blocks.ts";
import { backspace, enter, indent, makeList } from "../../src/web/client/editor/rich/lists.ts";

const SIDES = ["center", "right"];
const typed = (text) => (state, dispatch) =>
  state.selection.$from.parent.inlineContent && dispatch(state.tr.insertText(text));

function after(state, command) {
  let next = state;
  command(state, (change) => {
    next = state.apply(change);
    next = next.apply(alignCells(renumber(next.tr)));
  });
  return next;
}

/** The text after some commands, with the cursor at first before the word "here". */
function edited(text, ...commands) {
  const doc = numbered(readText(text));
  let at;
  doc.descendants((node, start) => {
    if (node.text?.includes("here")) at = start + node.text.indexOf("here");
  });
  return writeText(commands.reduce(after, EditorState.create({ doc, selection: TextSelection.create(doc, at) })).doc);
}

test.each([
  ["an item is split in a list that starts late", "4. One here\n5. Two", [enter], "4. One\n\n5. here\n6. Two"],
  ["a gap in the numbers stays", "1. One here\n\n7. Two", [enter], "1. One\n\n2. here\n\n7. Two"],
  ["numerals count", "(iii) One here\n(iv) Two", [enter], "(iii) One\n\n(iv) here\n(v) Two"],
  ["the ninth letter is no numeral", "(h) One\n(i) Two here", [enter], "(h) One\n(i) Two\n(j) here"],
  [
    "items follow the number above them",
    "1. One here\n2. Two\n   2.1. Sub",
    [enter],
    "1. One\n\n2. here\n3. Two\n   3.1. Sub",
  ],
  ["an item is indented", "1. One:\n2. here\n3. Two", [indent(1)], "1. One:\n   (a) here\n2. Two"],
  [
    "an item comes back out",
    "1. One:\n   (a) here\n   (b) Sub\n2. Two",
    [indent(-1)],
    "1. One:\n2. here\n\n   (a) Sub\n3. Two",
  ],
  ["the first item loses its number", "1. here\n2. Two", [backspace, backspace], "here\n1. Two"],
  ["a list takes letters", "1. here\n2. Two", [makeList("(a)")], "(a) here\n(b) Two"],
  ["a paragraph joins the list above", "1. One\n\nhere", [makeList("1.")], "1. One\n\n2. here"],
  ["an item is given a number", "1. One\n2. here\n3. Two", [makeList("9.", "onward")], "1. One\n\n9. here\n10. Two"],
  [
    "one of two centered lines goes left",
    "{{#center}}\nOne\n\nhere\n{{/center}}",
    [setLook(SIDES)],
    "{{#center}}\nOne\n{{/center}}\n\nhere",
  ],
  ["a heading is indented twice", "## here", [indentLook(1), indentLook(1)], "{{#indent 2}}\n## here\n{{/indent}}"],
  ["a column is aligned", "|A|B|\n|-|-|\n|x|here|", [alignColumns("right")], "|A|B|\n|---|--:|\n|x|here|"],
  [
    "a table loses its headings",
    "|A|B|\n|-|-|\n|x|here|",
    [setHeadingRows(false)],
    "| | |\n|---|---|\n|A|B|\n|x|here|",
  ],
  [
    "a table is ruled",
    "|A|\n|-|\n|here|",
    [setLook(["table"], '{{#table rules="all"}}')],
    '{{#table rules="all"}}\n|A|\n|-|\n|here|\n{{/table}}',
  ],
])("%s", (_, text, commands, result) => {
  expect(edited(text, ...commands)).toBe(result);
});

const START = `## TERMS

4. Bills fall due in twenty days (see Rule
   2. below), and cost {{fee}}:
   (a) by **mail**; or
   (b) in person.
5. Late bills cost more.
{{#center}}Rates{{/center}}
| Class | Winter | << |
|---|--:|--:|
| Homes | 1 | 2 |
| ^^ | 3 | 4 |
Plain words
- and a bullet`;

const COMMANDS = [
  ...[enter, enter, backspace, joinBackward, indent(1), indent(-1), makeList("A."), makeList("-"), makeList(undefined)],
  ...[setLook(SIDES, "{{#right}}"), setLook(SIDES), indentLook(1), setBlockType(schema.nodes.heading), insertFootnote],
  ...[
    insertBlock(tableOf([["Item"], ["One"]], ["left"])),
    addRowBefore,
    addColumnAfter,
    deleteRow,
    deleteColumn,
    splitCell,
  ],
  ...[toggleMark(schema.marks.italic), typed("3. "), typed("a | b"), typed("# ")],
];

/** Each block that prints, with its label and words. */
function outlineOf(doc) {
  const lines = [];
  doc.descendants((node) => {
    const words = node
      .textBetween(0, node.content.size, "", ({ attrs }) => attrs.code ?? attrs.label ?? "")
      .replaceAll(" ", "");
    if (node.isTextblock && (words || node.attrs.label)) lines.push([node.type.name, node.attrs.label, words]);
  });
  return lines;
}

test("after any commands, the text that is saved opens as the blocks that were on the screen", () => {
  const step = fc.tuple(fc.nat(400), fc.nat(COMMANDS.length - 1));
  fc.assert(
    fc.property(fc.array(step, { minLength: 1, maxLength: 10 }), (steps) => {
      const { doc } = steps.reduce(
        (state, [at, command]) => {
          const selection = Selection.near(state.doc.resolve(at % state.doc.content.size));
          return after(state.apply(state.tr.setSelection(selection)), COMMANDS[command]);
        },
        EditorState.create({ doc: numbered(readText(START)) }),
      );
      doc.check();
      expect(outlineOf(readText(writeText(doc))), writeText(doc)).toEqual(outlineOf(doc));
    }),
    { seed: 16, numRuns: 600 },
  );
});
