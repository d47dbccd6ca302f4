import type { VNode } from "preact";
import { useId, useLayoutEffect, useRef, useState } from "preact/hooks";
import { Faults } from "../parts/faults.tsx";
import { useAnswer } from "./requests.ts";

interface FolderPickerProps {
  label: string;
  /** What stands in the box, whether it was typed or chosen. */
  value: string;
  onChange(folder: string): void;
}

/** A page cannot learn a path from the system's own dialog, so it lists the folders itself. */
export function FolderPicker({ label, value, onChange }: FolderPickerProps): VNode {
  const [id, list] = [useId(), useRef<HTMLUListElement>(null)];
  const [shown, setShown] = useState({ folder: value, round: 0 });
  const places = useAnswer("places", {}).data?.places;
  const { data, failure } = useAnswer("folders", { folder: shown.folder }, shown.round);
  const show = (folder: string): void => {
    onChange(folder);
    setShown({ folder, round: shown.round + 1 });
  };
  // The button that was pressed has gone with its folder's list.
  useLayoutEffect(() => {
    list.current?.scrollTo(0, 0);
    if (shown.round > 0 && !document.activeElement?.matches("input, button:enabled")) list.current?.focus();
  }, [data?.path]);
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key !== "Enter" || value === shown.folder) return;
    event.preventDefault();
    show(value);
  };
  return (
    <div class="picker">
      <div class="field">
        <label for={id}>{label}</label>
        <div class="row">
          <input
            id={id}
            type="text"
            required
            autocomplete="off"
            spellcheck={false}
            value={value}
            onInput={({ currentTarget }) => onChange(currentTarget.value)}
            onKeyDown={onKeyDown}
          />
          <button type="button" disabled={!data?.parent} onClick={() => show(data?.parent ?? value)}>
            Up
          </button>
        </div>
        <small>Choose below, or paste a path and press Enter.</small>
      </div>
      <Faults faults={failure?.findings} />
      <div class="picker-panes">
        <ul class="list" aria-label="Places">
          {places?.map(({ name, path }) => (
            <li key={name}>
              <button type="button" aria-current={path === data?.path} onClick={() => show(path)}>
                {name}
              </button>
            </li>
          ))}
        </ul>
        <ul class="list" aria-label="Folders" ref={list} tabIndex={-1}>
          {data?.folders.map(({ name, path, isBook }) => (
            <li key={path}>
              <button type="button" onClick={() => show(path)}>
                {name} {isBook && <span class="badge approved">Book</span>}
              </button>
            </li>
          ))}
          {data?.folders.length === 0 && <li class="quiet">There are no folders in this one.</li>}
        </ul>
      </div>
      <p role="status">{data?.isBook && value === shown.folder && !failure && "This folder is a tariff book."}</p>
    </div>
  );
}
