import type { VNode } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import type { FieldChange } from "../../conflict.ts";
import { type Failed, failureOf } from "../state/api.ts";
import { useStore } from "../state/store.ts";
import { dropTyping, keepTyping, typingKey, typings } from "../state/typing.ts";
import { Faults } from "./faults.tsx";
import { Control, type Field, type Values } from "./form.tsx";
import { useSaveKey } from "./keys.ts";
import { notify } from "./notice.tsx";

interface PageFormProps {
  /** Tells its typing from that of other forms. */
  name: string;
  advice?: string;
  sections: readonly { title: string; fields: readonly Field[] }[];
  saved: Values;
  /** How a saved value is shown, where that is not as it was typed. */
  shown?: Values;
  readOnly?: boolean;
  focus?: string;
  onSave(changes: FieldChange[]): Promise<unknown>;
}

/** A form that stays on the page. Each field keeps its typing until that is saved or discarded. */
export function PageForm({ name, advice, sections, saved, shown, readOnly, focus, onSave }: PageFormProps): VNode {
  const form = useRef<HTMLFormElement>(null);
  const [failure, setFailure] = useState<Failed>();
  const typed = useStore(typings);
  const keyOf = (field: string): string => typingKey(advice ?? "", name, field);
  const settled = (field: string): string => shown?.[field] ?? saved[field] ?? "";
  const changes = sections
    .flatMap(({ fields }) => fields)
    .flatMap(({ key }): FieldChange[] => {
      const typing = readOnly ? undefined : typed.get(keyOf(key));
      return typing ? [{ key, was: typing.was, value: typing.text }] : [];
    });
  const discard = (): void => {
    for (const { key } of changes) dropTyping(keyOf(key));
    setFailure(undefined);
  };
  const type = ({ key, label }: Field, text: string, was = typed.get(keyOf(key))?.was ?? saved[key] ?? ""): void => {
    if (text === settled(key)) dropTyping(keyOf(key));
    else keepTyping(keyOf(key), { advice, label, link: location.hash, was, text });
  };
  const save = async (event: Event): Promise<void> => {
    event.preventDefault();
    if (changes.length === 0) return;
    try {
      await onSave(changes);
      // What was typed while the save was under way stays.
      for (const { key, value } of changes) if (typings.get().get(keyOf(key))?.text === value) dropTyping(keyOf(key));
      setFailure(undefined);
      notify("Saved");
    } catch (thrown) {
      setFailure(failureOf(thrown));
    }
  };
  const keepMine = (): void => {
    for (const field of sections.flatMap(({ fields }) => fields)) {
      const typing = typed.get(keyOf(field.key));
      if (typing) type(field, typing.text, saved[field.key] ?? "");
    }
    setFailure(undefined);
  };
  useSaveKey(() => form.current?.requestSubmit());
  useEffect(() => {
    if (focus) form.current?.querySelector<HTMLElement>(`[name^="${CSS.escape(focus)}"]`)?.focus();
  }, [focus]);

  return (
    <form ref={form} class="page-form" onSubmit={save}>
      {sections.map(({ title, fields }) => (
        <fieldset key={title}>
          <legend>{title}</legend>
          <div class="fields">
            {fields.map((field) => (
              <Control
                key={field.key}
                field={field}
                readOnly={readOnly}
                value={changes.find(({ key }) => key === field.key)?.value ?? settled(field.key)}
                onChange={(text) => type(field, text)}
              />
            ))}
          </div>
        </fieldset>
      ))}
      {!readOnly && (
        <div class="form-foot">
          <Faults faults={failure?.findings} />
          <div class="row">
            <button type="submit" class="primary" disabled={changes.length === 0}>
              Save
            </button>
            <button type="button" disabled={changes.length === 0} onClick={discard}>
              Discard changes
            </button>
            {failure?.theirs !== undefined && (
              <button type="button" onClick={keepMine}>
                Keep mine, to save again
              </button>
            )}
          </div>
        </div>
      )}
    </form>
  );
}
