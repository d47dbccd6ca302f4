import type { ComponentChildren, VNode } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Name } from "../../names.ts";
import type { Preview } from "../../routes/text.ts";
import { Button, showFailure } from "../parts/button.tsx";
import { closeDialog, Message, openDialog } from "../parts/dialog.tsx";
import { FaultItem } from "../parts/faults.tsx";
import { useSaveKey } from "../parts/keys.ts";
import { Pages } from "../parts/pages.tsx";
import { type Fault, failureOf } from "../state/api.ts";
import { useStore } from "../state/store.ts";
import { dropTyping, keepTyping, typings } from "../state/typing.ts";
import { figureOpener } from "./figure-dialog.tsx";
import { usePreview } from "./use-preview.ts";
import { useSurface } from "./use-surface.tsx";
import { Versions } from "./versions.tsx";

interface TextEditorProps {
  /** The key of its typing. */
  id: string;
  advice: string;
  /** None for the letter and its wording. */
  sheet?: string;
  label: string;
  link: string;
  saved: { text: string; names: Name[]; preview: Preview };
  readOnly: boolean;
  line?: string;
  preview(text: string): Promise<Preview>;
  save(was: string, text: string): Promise<{ text: string }>;
  /** A way to mend a fault. It is handed a way to save first. */
  remedy?(fault: Fault, save: () => Promise<boolean>): ComponentChildren;
  actions?: ComponentChildren;
  /** What stands under the text. */
  children?: ComponentChildren;
}

/** Text beside the page that it makes. */
export function TextEditor(props: TextEditorProps): VNode {
  const { id, advice, label, link, saved, readOnly } = props;
  const [host, latest] = [useRef<HTMLDivElement>(null), useRef(saved)];
  latest.current = saved;
  const [saving, setSaving] = useState(false);
  const kept = useStore(typings).get(id);
  const typing = readOnly ? undefined : kept;
  const { pages, faults, stale, chips } = usePreview(saved.preview, typing?.text, props.preview);

  const keep = (text: string, was = typings.get().get(id)?.was ?? latest.current.text): void => {
    if (text.trim() === latest.current.text.trim()) dropTyping(id);
    else keepTyping(id, { advice, label, link, was, text });
  };
  const [view, tools] = useSurface(host, {
    ...{ advice, sheet: props.sheet, readOnly, chips, names: saved.names },
    label: `Text of ${label}`,
    text: typing?.text ?? saved.text,
    onType: (text) => readOnly || keep(text),
  });
  useLayoutEffect(() => {
    if (saving || !view.current) return;
    if (!typing) view.current.replace(saved.text);
    else if (typing.text.trim() === saved.text.trim()) dropTyping(id);
  }, [saved.text, typing, saving]);
  useEffect(() => {
    if (props.line) view.current?.goToLine(Number(props.line) || 1);
  }, [props.line]);

  const resolve = (theirs: string): void => {
    const mine = typings.get().get(id)?.text ?? "";
    const choose = (keepMine: boolean): void => {
      closeDialog();
      // Both pass through the editor, so that Undo reaches the one that was not chosen.
      for (const text of keepMine ? [theirs, mine] : [theirs]) view.current?.replace(text);
      keep(keepMine ? mine : theirs, theirs);
    };
    const actions = (
      <>
        <Button run={() => choose(false)}>Take the saved version</Button>
        <Button run={() => choose(true)}>Go on with mine</Button>
      </>
    );
    openDialog(
      <Message title={`${label} was changed elsewhere`} wide actions={actions}>
        <p>Nothing was overwritten. Choose the version to go on with; Ctrl+Z brings back the other.</p>
        <Versions left={["Saved elsewhere", theirs]} right={["Yours", mine]} />
      </Message>,
    );
  };
  const save = async (): Promise<boolean> => {
    const sent = typings.get().get(id);
    if (!sent || readOnly || saving) return !sent;
    setSaving(true);
    try {
      const { text } = await props.save(sent.was, sent.text);
      const since = view.current?.text() ?? sent.text;
      if (since === sent.text) dropTyping(id);
      else keepTyping(id, { ...sent, was: text, text: since });
      return true;
    } catch (thrown) {
      const { theirs } = failureOf(thrown);
      if (theirs === undefined) showFailure(thrown);
      else resolve(theirs.trimEnd());
      return false;
    } finally {
      setSaving(false);
    }
  };
  useSaveKey(save);

  return (
    <>
      <section class="editor" aria-label={`Editor of ${label}`}>
        <div class="bar">
          <h2>{label}</h2>
          <span class="quiet" role="status">
            {readOnly ? "Read-only" : saving ? "Saving…" : typing ? "Not saved" : "Saved"}
          </span>
          <span class="spacer" />
          {!readOnly && (
            <Button look="link" disabled={!typing} run={() => view.current?.replace(saved.text)}>
              Discard typing
            </Button>
          )}
          {props.actions}
          {!readOnly && (
            <Button look="primary" disabled={!typing} run={save}>
              Save
            </Button>
          )}
        </div>
        {tools}
        {typing && !saving && typing.was.trim() !== saved.text.trim() && (
          <div class="banner warning" role="alert">
            This text was changed elsewhere while you were typing.
            <Button look="small" run={() => resolve(saved.text)}>
              Compare the versions
            </Button>
          </div>
        )}
        <div ref={host} class="text" />
        <div class="under-text">
          <ul class="faults" aria-label="Faults on this page">
            {faults.map((fault, at) => (
              <FaultItem key={at} fault={fault}>
                {!readOnly && props.remedy?.(fault, save)}
                {fault.textLine && (
                  <Button look="link" run={() => view.current?.goToLine(fault.textLine ?? 1)}>
                    Show
                  </Button>
                )}
              </FaultItem>
            ))}
          </ul>
          {props.children}
        </div>
      </section>
      <Pages
        label="Preview"
        pages={pages}
        stale={stale}
        follow={Boolean(typing)}
        onFigure={figureOpener(advice, readOnly)}
      >
        The page shows once the faults in its text are mended.
      </Pages>
    </>
  );
}
