import { acceptCompletion, autocompletion, type CompletionSource, startCompletion } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap, insertNewline, isolateHistory } from "@codemirror/commands";
import { EditorSelection, EditorState, type Extension } from "@codemirror/state";
import {
  Decoration,
  EditorView,
  highlightActiveLine,
  keymap,
  lineNumbers,
  MatchDecorator,
  ViewPlugin,
  type ViewUpdate,
} from "@codemirror/view";
import type { Name } from "../../names.ts";
import { joinedLines, rejoin } from "./joins.ts";

function styled(regexp: RegExp, look: string): Extension {
  const matcher = new MatchDecorator({ regexp, decoration: Decoration.mark({ class: look }) });
  return ViewPlugin.define(
    (view) => ({
      marks: matcher.createDeco(view),
      update(change: ViewUpdate) {
        this.marks = matcher.updateDeco(change, this.marks);
      },
    }),
    { decorations: ({ marks }) => marks },
  );
}

function completing(names: () => readonly Name[]): CompletionSource {
  return (context) => {
    if (!context.matchBefore(/\{\{(?!!)[^{}]*/)) return null;
    const from = context.matchBefore(/[\p{L}\d_.!'-]*/u)?.from ?? context.pos;
    const closed = /^[^{}\n]*\}\}/.test(context.state.sliceDoc(context.pos, context.pos + 200));
    const options = names().map(({ name, prints }) => ({
      label: name,
      detail: prints,
      apply: closed ? name : `${name}}}`,
      boost: name.includes("!") ? -1 : 0,
    }));
    return { from, options };
  };
}

/** Faults that appear under the text take room from it, and must not cover the cursor. */
const cursorInView = ViewPlugin.define((view) => {
  const observer = new ResizeObserver(() => {
    if (view.hasFocus) view.dispatch({ effects: EditorView.scrollIntoView(view.state.selection.main.head) });
  });
  observer.observe(view.scrollDOM);
  return { destroy: () => observer.disconnect() };
});

/** Puts marks around the selection, such as `**` for bold. */
function surround(before: string, after = before): (view: EditorView) => boolean {
  return (view) => {
    if (view.state.readOnly) return false;
    const change = view.state.changeByRange(({ from, to }) => {
      // A double click on Windows also selects the space after a word, which would undo the marks.
      const end = from + view.state.sliceDoc(from, to).trimEnd().length;
      return {
        changes: [
          { from, insert: before },
          { from: end, insert: after },
        ],
        range: EditorSelection.range(from + before.length, end + before.length),
      };
    });
    view.dispatch(change);
    return true;
  };
}

const TABLE = "\n\n| Item | Amount |\n|---|---:|\n| First item | |\n";

export const COMMANDS = {
  Bold: surround("**"),
  Italic: surround("*"),
  Underline: surround("<u>", "</u>"),
  Heading(view: EditorView): void {
    const { from, text } = view.state.doc.lineAt(view.state.selection.main.head);
    const marks = /^#+ */.exec(text)?.[0];
    view.dispatch({ changes: marks ? { from, to: from + marks.length } : { from, insert: "## " } });
  },
  Table(view: EditorView): void {
    view.dispatch({ changes: { from: view.state.doc.lineAt(view.state.selection.main.head).to, insert: TABLE } });
  },
  Figure(view: EditorView): void {
    view.dispatch(view.state.replaceSelection("{{"));
    startCompletion(view);
  },
};

export interface EditorOptions {
  label: string;
  readOnly: boolean;
  names(): readonly Name[];
  onType(text: string): void;
}

export function editorState(doc: string, { label, readOnly, names, onType }: EditorOptions): EditorState {
  const extensions = [
    ...[
      lineNumbers(),
      joinedLines,
      highlightActiveLine(),
      history(),
      EditorView.lineWrapping,
      EditorState.readOnly.of(readOnly),
    ],
    ...[styled(/\{\{.*?\}\}/g, "name"), styled(/^#+ .*|\*\*[^*]+\*\*/g, "strong"), styled(/^\s*\|.*/g, "table-row")],
    autocompletion({ override: [completing(names)], icons: false }),
    keymap.of([
      { key: "Tab", run: acceptCompletion },
      // Indentation carried over would make a new list item part of the one before.
      { key: "Enter", run: insertNewline, shift: insertNewline },
      { key: "Mod-b", run: COMMANDS.Bold },
      { key: "Mod-i", run: COMMANDS.Italic },
      { key: "Mod-u", run: COMMANDS.Underline },
      ...historyKeymap,
      ...defaultKeymap,
    ]),
    cursorInView,
    EditorView.contentAttributes.of({ "aria-label": label, spellcheck: "true", tabindex: "0" }),
    EditorView.updateListener.of(({ docChanged, state }) => docChanged && onType(state.doc.toString())),
  ];
  return EditorState.create({ doc, extensions });
}

/** Changes only what differs, so that the cursor stays where it is. Undo brings the old text back. */
export function replaceText(view: EditorView, text: string): void {
  const old = view.state.doc.toString();
  if (old.trim() === text.trim()) return;
  const most = Math.min(old.length, text.length);
  let [from, tail] = [0, 0];
  while (from < most && old[from] === text[from]) from++;
  while (from + tail < most && old.at(-1 - tail) === text.at(-1 - tail)) tail++;
  const changes = { from, to: old.length - tail, insert: text.slice(from, text.length - tail) };
  view.dispatch({ changes, effects: rejoin.of(null), annotations: isolateHistory.of("full") });
}

export function goToLine(view: EditorView, line: number): void {
  const { from } = view.state.doc.line(Math.min(Math.max(line, 1), view.state.doc.lines));
  view.dispatch({ selection: { anchor: from }, effects: EditorView.scrollIntoView(from, { y: "center" }) });
  view.focus();
}
