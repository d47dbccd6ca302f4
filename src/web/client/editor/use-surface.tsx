import { EditorView } from "@codemirror/view";
import type { RefObject, VNode } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type { Chip } from "../../chips.ts";
import type { Name } from "../../names.ts";
import { showFailure } from "../parts/button.tsx";
import { uploadOf } from "../state/api.ts";
import { storeOf, useStore } from "../state/store.ts";
import { inStorage } from "../state/typing.ts";
import { chooseChip, choosePicture, RichTools } from "./rich/tools.tsx";
import { richSurface } from "./rich/view.ts";
import { COMMANDS, editorState, goToLine, replaceText } from "./setup.ts";
import type { Surface } from "./surface.ts";

const PREFERENCE = "markup";
const markup = storeOf(false);
inStorage((storage) => markup.set(storage.getItem(PREFERENCE) === "true"));

function toggleMarkup(): void {
  markup.set(!markup.get());
  inStorage((storage) => storage.setItem(PREFERENCE, String(markup.get())));
}

const MARKUP_TOOLS: [keyof typeof COMMANDS, string, string][] = [
  ["Bold", "B", "Bold (Ctrl+B)"],
  ["Italic", "I", "Italic (Ctrl+I)"],
  ["Underline", "U", "Underline (Ctrl+U)"],
  ["Heading", "Heading", "Make this line a heading"],
  ["Table", "Table", "Insert a table"],
  ["Figure", "Figure", "Insert a figure by its name, or type {{"],
];

function MarkupTools({ view }: { view: EditorView }): VNode {
  const command = (name: keyof typeof COMMANDS): void => {
    view.focus();
    COMMANDS[name](view);
  };
  return (
    <>
      {MARKUP_TOOLS.map(([name, face, title]) => (
        <button
          key={name}
          type="button"
          class={name.toLowerCase()}
          title={title}
          aria-label={name}
          onClick={() => command(name)}
        >
          {face}
        </button>
      ))}
    </>
  );
}

interface SurfaceOptions {
  advice: string;
  sheet?: string;
  label: string;
  readOnly: boolean;
  /** The text to open with. */
  text: string;
  names: readonly Name[];
  chips: readonly Chip[];
  onType(text: string): void;
}

type Mounted = Surface & { tools(): VNode };

function mount(
  host: HTMLElement,
  options: () => SurfaceOptions,
  chips: Parameters<typeof richSurface>[2]["chips"],
  onState: () => void,
): Mounted {
  const { advice, sheet, label, readOnly, text } = options();
  const shared = { label, readOnly, onType: (typed: string) => options().onType(typed) };
  if (markup.get()) {
    const view = new EditorView({
      state: editorState(text, { ...shared, names: () => options().names }),
      parent: host,
    });
    return {
      text: () => view.state.doc.toString(),
      replace: (next) => replaceText(view, next),
      goToLine: (line) => goToLine(view, line),
      destroy: () => view.destroy(),
      tools: () => <MarkupTools view={view} />,
    };
  }
  const editing = () => ({ view: rich.view, advice, sheet });
  const rich = richSurface(host, text, {
    ...{ ...shared, chips, onState },
    onChip: (code): void => chooseChip(editing(), code),
    onPicture: (file): void => void uploadOf(file).then((pasted) => choosePicture(editing(), { pasted }), showFailure),
  });
  return { ...rich, tools: () => <RichTools {...editing()} /> };
}

/** Puts the editor that the user prefers into `host`, and gives it with its tools. */
export function useSurface(
  host: RefObject<HTMLElement | null>,
  options: SurfaceOptions,
): [RefObject<Surface | null>, VNode] {
  const [surface, latest] = [useRef<Mounted>(null), useRef(options)];
  const [, redraw] = useState(0);
  const showsMarkup = useStore(markup);
  const chips = useMemo(() => storeOf<ReadonlyMap<string, Chip>>(new Map()), []);
  latest.current = options;
  useLayoutEffect(() => chips.set(new Map(options.chips.map((chip) => [chip.code, chip]))), [options.chips]);
  useLayoutEffect(() => {
    const onState = (): void => redraw((count) => count + 1);
    surface.current = host.current && mount(host.current, () => latest.current, chips, onState);
    onState();
    return () => surface.current?.destroy();
  }, [options.readOnly, showsMarkup]);
  const tools = (
    <div class="tools">
      {!options.readOnly && surface.current?.tools()}
      <span class="spacer" />
      <button type="button" title="Show the text as it is stored" aria-pressed={showsMarkup} onClick={toggleMarkup}>
        Markup
      </button>
    </div>
  );
  return [surface, tools];
}
