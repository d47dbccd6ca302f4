import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Preview } from "../../routes/text.ts";
import { type Fault, failureOf } from "../state/api.ts";

export interface Shown {
  pages: Preview["pages"];
  chips: Preview["chips"];
  faults: (Fault & { textLine?: number })[];
  /** The text cannot be set, so these are the last pages that could. */
  stale?: boolean;
}

/**
 * The page for unsaved text, or else the saved one. One request is under way at a time, and the next takes the
 * newest text, so the page keeps up with typing and no keystroke waits for a timer.
 */
export function usePreview(saved: Preview, text: string | undefined, ask: (text: string) => Promise<Preview>): Shown {
  const [typed, setTyped] = useState<Shown>();
  const work = useRef<{ busy?: boolean; next?: string }>({}).current;
  useLayoutEffect(() => {
    work.next = text;
    if (text === undefined) setTyped(undefined);
    if (work.busy) return;
    work.busy = true;
    (async () => {
      for (let next = work.next; next !== undefined; next = work.next) {
        work.next = undefined;
        const answer: Shown = await ask(next).catch((thrown) => ({
          pages: [],
          chips: [],
          faults: failureOf(thrown).findings,
        }));
        setTyped((last) =>
          answer.pages.length > 0
            ? answer
            : { ...answer, pages: (last ?? saved).pages, chips: (last ?? saved).chips, stale: true },
        );
      }
      work.busy = false;
    })();
  }, [text, saved]);
  return (text !== undefined && typed) || saved;
}
