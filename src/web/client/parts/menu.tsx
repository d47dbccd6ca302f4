import type { VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { stepFrom } from "./keys.ts";

export type MenuItem = readonly [words: string, run: () => unknown];

export function Menu({ label, items }: { label: string; items: readonly (MenuItem | false)[] }): VNode {
  const [open, setOpen] = useState(false);
  const [opener, list] = [useRef<HTMLButtonElement>(null), useRef<HTMLDivElement>(null)];
  useLayoutEffect(() => list.current?.querySelector("button")?.focus(), [open]);
  const onKeyDown = (event: KeyboardEvent): void => {
    const next = stepFrom<unknown>([...(list.current?.children ?? [])], event.target, event.key);
    const to = event.key === "Escape" ? opener.current : next;
    if (!(to instanceof HTMLElement)) return;
    event.preventDefault();
    to.focus();
    setOpen(to !== opener.current);
  };
  const onFocusOut = ({ relatedTarget: to }: FocusEvent): void => {
    if (!(to instanceof Node && opener.current?.parentElement?.contains(to))) setOpen(false);
  };
  return (
    <div class="menu">
      <button ref={opener} type="button" aria-haspopup="menu" aria-expanded={open} onClick={() => setOpen(!open)}>
        {label}
      </button>
      {open && (
        <div ref={list} role="menu" aria-label={label} onKeyDown={onKeyDown} onFocusOut={onFocusOut}>
          {items.map(
            (item) =>
              item && (
                <button
                  key={item[0]}
                  type="button"
                  role="menuitem"
                  onClick={() => {
                    setOpen(false);
                    item[1]();
                  }}
                >
                  {item[0]}
                </button>
              ),
          )}
        </div>
      )}
    </div>
  );
}
