import type { VNode } from "preact";
import { Button } from "../parts/button.tsx";
import { closeDialog, Message, openDialog } from "../parts/dialog.tsx";
import { useStore } from "../state/store.ts";
import { dropTyping, typings } from "../state/typing.ts";

/** Typing stays within reach here even when its sheet is gone or its filing has been filed. */
function Unsaved(): VNode {
  const all = [...useStore(typings)];
  return (
    <Message title="Typed but not saved" wide>
      {all.length === 0 && <p>Nothing is left unsaved.</p>}
      {all.map(([key, { advice, label, link, text }]) => (
        <div key={key} class="field">
          <div class="row">
            <a href={link} onClick={closeDialog}>
              {advice ? `${advice}: ${label}` : label}
            </a>
            <span class="spacer" />
            <Button look="small" label={`Discard ${label}`} run={() => dropTyping(key)}>
              Discard
            </Button>
          </div>
          <textarea aria-label={label} readOnly rows={Math.min(text.split("\n").length, 6)} value={text} />
        </div>
      ))}
    </Message>
  );
}

export function UnsavedButton(): VNode | null {
  const { size } = useStore(typings);
  if (size === 0) return null;
  return (
    <button type="button" onClick={() => openDialog(<Unsaved />)}>
      <span class="dot" /> {size} unsaved
    </button>
  );
}
