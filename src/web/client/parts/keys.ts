import { useEffect, useRef } from "preact/hooks";

/** Hears every key that is pressed while no dialog is open. */
export function useKeys(onKey: (event: KeyboardEvent) => void): void {
  const latest = useRef(onKey);
  latest.current = onKey;
  useEffect(() => {
    const listener = (event: KeyboardEvent): void => {
      if (!document.querySelector("dialog[open]")) latest.current(event);
    };
    addEventListener("keydown", listener);
    return () => removeEventListener("keydown", listener);
  }, []);
}

export function useSaveKey(save: () => unknown): void {
  useKeys((event) => {
    if (!(event.ctrlKey || event.metaKey) || event.altKey || event.key.toLowerCase() !== "s") return;
    event.preventDefault();
    save();
  });
}

export function isTyping({ target }: KeyboardEvent): boolean {
  return target instanceof Element && target.closest("input, textarea, select, [contenteditable]") !== null;
}

/** The item that an arrow, Page Up or Page Down leads to. */
export function stepFrom<T>(items: readonly T[], current: T, key: string): T | undefined {
  const step = new Map(Object.entries({ ArrowDown: 1, ArrowUp: -1, PageDown: 12, PageUp: -12 })).get(key);
  return step === undefined ? undefined : items[Math.min(Math.max(items.indexOf(current) + step, 0), items.length - 1)];
}
