import type { VNode } from "preact";
import { storeOf, useStore } from "../state/store.ts";

const SHOWN_MS = 5000;
const notice = storeOf("");
let timer: ReturnType<typeof setTimeout> | undefined;

/** Says for a moment that something is done. Faults are never told this way: they stay on the screen. */
export function notify(text: string): void {
  notice.set(text);
  clearTimeout(timer);
  timer = setTimeout(() => notice.set(""), SHOWN_MS);
}

export function Notice(): VNode {
  return (
    <div class="notice" role="status">
      {useStore(notice)}
    </div>
  );
}
