import type { ComponentChildren, VNode } from "preact";
import { useId, useLayoutEffect, useRef } from "preact/hooks";
import { storeOf, useStore } from "../state/store.ts";
import { classes } from "../state/words.ts";

const open = storeOf<{ content: VNode; count: number; opener: Element | null } | undefined>(undefined);
let opened = 0;

export function openDialog(content: VNode): void {
  open.set({ content, count: ++opened, opener: open.get()?.opener ?? document.activeElement });
}

export function closeDialog(): void {
  const opener = open.get()?.opener;
  document.querySelector("dialog")?.close();
  open.set(undefined);
  if (opener instanceof HTMLElement || opener instanceof SVGElement) opener.focus();
}

export function Dialogs(): VNode {
  const current = useStore(open);
  return <div key={current?.count}>{current?.content}</div>;
}

export function Dialog({
  title,
  wide,
  children,
}: {
  title: string;
  wide?: boolean;
  children: ComponentChildren;
}): VNode {
  const [element, id] = [useRef<HTMLDialogElement>(null), useId()];
  useLayoutEffect(() => {
    element.current?.showModal();
    // So that the keyboard can scroll a long one.
    element.current?.querySelector(".dialog-body")?.setAttribute("tabindex", "0");
    element.current?.querySelector<HTMLElement>("input, select, textarea, [data-first]")?.focus();
  }, []);
  return (
    <dialog ref={element} class={classes(wide && "wide")} aria-labelledby={id} onCancel={closeDialog}>
      <h2 id={id}>{title}</h2>
      {children}
    </dialog>
  );
}

/** A dialog that only tells. `actions` stand beside its Close button. */
export function Message(props: { title: string; wide?: boolean; actions?: VNode; children: ComponentChildren }): VNode {
  return (
    <Dialog title={props.title} wide={props.wide}>
      <div class="dialog-body">{props.children}</div>
      <div class="dialog-foot">
        <button type="button" data-first onClick={closeDialog}>
          Close
        </button>
        {props.actions}
      </div>
    </Dialog>
  );
}
