import { type EditorState, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, WidgetType } from "@codemirror/view";

// Text in a file is often wrapped at a fixed width, which looks ragged in a narrower editor. Such a line break prints
// as a space, so it is shown as one, and the file keeps its bytes. A break that the user types is always shown.

class Space extends WidgetType {
  toDOM(): HTMLElement {
    return Object.assign(document.createElement("span"), { textContent: " " });
  }
}

const JOIN = Decoration.replace({ widget: new Space() });
const WRAPPED_AT = 70;
/** A list item, table row, heading, footnote or block. */
const STARTS_AFRESH = /^\s*($|[-*+•] |[|#]|\[\^|\(?[\w.]{1,5}[.)] |\{\{([#/>!]|else|charges))/;

function joinsIn({ doc }: EditorState): DecorationSet {
  const joins = [];
  for (let number = 1; number < doc.lines; number++) {
    const [line, next] = [doc.line(number), doc.line(number + 1)];
    if (line.length >= WRAPPED_AT && !/\||^\s*#|(<br>|\\)$/.test(line.text) && !STARTS_AFRESH.test(next.text))
      joins.push(JOIN.range(line.to, next.from + next.text.search(/\S/)));
  }
  return Decoration.set(joins);
}

/** For text that comes from the file anew. */
export const rejoin = StateEffect.define<null>();

export const joinedLines = StateField.define<DecorationSet>({
  create: joinsIn,
  update: (joins, change) =>
    change.effects.some((each) => each.is(rejoin)) ? joinsIn(change.state) : joins.map(change.changes),
  provide: (field) => [
    EditorView.decorations.from(field),
    EditorView.atomicRanges.of((view) => view.state.field(field)),
  ],
});
