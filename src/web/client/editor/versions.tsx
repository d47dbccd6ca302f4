import { diffWordsWithSpace } from "diff";
import type { VNode } from "preact";
import { Scroller } from "../parts/pages.tsx";

/** Past this many edits, the two texts are shown without marks. */
const MOST_EDITS = 2000;

/** Two texts side by side, with the words that only one of them has marked. */
export function Versions({ left, right }: Record<"left" | "right", [title: string, text: string]>): VNode {
  const parts = diffWordsWithSpace(left[1], right[1], { maxEditLength: MOST_EDITS });
  const side = ([title, text]: [string, string], own: "removed" | "added"): VNode => (
    <div>
      <h3>{title}</h3>
      <Scroller label={title} look="version">
        {parts?.map((part) => (part[own] ? <mark>{part.value}</mark> : !part.added && !part.removed && part.value)) ??
          text}
      </Scroller>
    </div>
  );
  return (
    <div class="versions">
      {side(left, "removed")}
      {side(right, "added")}
    </div>
  );
}
