import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { showFailure } from "../../parts/button.tsx";
import { openDialog } from "../../parts/dialog.tsx";
import { FormDialog } from "../../parts/form.tsx";
import { stepFrom } from "../../parts/keys.ts";
import { linkTo } from "../../state/address.ts";
import { type Failed, failureOf } from "../../state/api.ts";
import { send } from "../../state/live.ts";
import { dropTyping, keepTyping, type Typing, typingKey, typings } from "../../state/typing.ts";
import { classes } from "../../state/words.ts";
import { askFormula } from "./formula-dialog.tsx";
import { cellsOf, type Line } from "./paste.ts";

export function cellKey(advice: string, { schedule, row }: Line): string {
  return typingKey(advice, "figure", schedule.number, row.name);
}

interface CellProps {
  advice: string;
  line: Line;
  readOnly: boolean;
  /** Whether the Tab key stops here. */
  chosen: boolean;
  typing?: Typing;
  failure?: Failed;
  onFailure(failure: Failed | undefined): void;
  onFocus(): void;
  onPaste(text: string): void;
}

/** A proposed figure. As in a spreadsheet, typing replaces it, F2 opens its formula, and leaving it saves it. */
export function Cell({
  advice,
  line,
  readOnly,
  chosen,
  typing,
  failure,
  onFailure,
  onFocus,
  onPaste,
}: CellProps): VNode {
  const { schedule, row } = line;
  const [key, label] = [cellKey(advice, line), `${schedule.name}, ${row.label}`];
  const sending = useRef(false);
  const fixed = readOnly || row.typed === undefined;
  const element = useRef<HTMLInputElement>(null);
  // A new value drops the selection, and the next digit would be added to the figure instead of replacing it.
  useLayoutEffect(() => {
    if (!typing && document.activeElement === element.current) element.current?.select();
  }, [row.proposed, typing]);
  const type = (text: string, was = typing?.was ?? row.typed ?? ""): void => {
    keepTyping(key, {
      advice,
      label,
      link: linkTo("filing", { advice, schedule: schedule.number, name: row.name }),
      was,
      text,
    });
    onFailure(undefined);
  };
  const edit = (): unknown =>
    row.typed?.startsWith("=") && row.role !== "date"
      ? askFormula(advice, schedule.number, row).catch(showFailure)
      : type(row.typed ?? "");
  const abandon = (): void => {
    dropTyping(key);
    onFailure(undefined);
  };
  const save = async ({ was, text }: Typing): Promise<void> => {
    sending.current = true;
    try {
      await send("rates/save", { advice, figures: [{ schedule: schedule.number, name: row.name, was, figure: text }] });
      const since = typings.get().get(key);
      if (since?.text === text) abandon();
    } catch (thrown) {
      const { theirs } = failureOf(thrown);
      // Having seen the other figure, the user may press Enter again to replace it.
      if (theirs !== undefined) type(text, theirs);
      onFailure(failureOf(thrown));
    }
    sending.current = false;
  };
  const commit = (): void => {
    const now = typings.get().get(key);
    if (!now || sending.current || fixed) return;
    if ([row.typed, row.proposed].includes(now.text.trim())) abandon();
    else if (!now.was.startsWith("=") || now.text.trim().startsWith("=")) save(now);
    else {
      // Leaving the cell for the dialog must not ask again.
      abandon();
      const intro = `${label} is worked out from other figures. With ${now.text} in its place, it no longer follows them.`;
      const replace = async (): Promise<void> => {
        type(now.text, now.was);
        await save(now);
      };
      openDialog(<FormDialog title="Replace the formula?" intro={intro} action="Replace it" onSubmit={replace} />);
    }
  };
  const onKeyDown = (event: KeyboardEvent & { currentTarget: HTMLInputElement }): void => {
    const input = event.currentTarget;
    const cells = [...(input.closest("table")?.querySelectorAll("input") ?? [])];
    const next = stepFrom(cells, input, event.key === "Enter" ? (event.shiftKey ? "ArrowUp" : "ArrowDown") : event.key);
    if (event.key === "Enter") commit();
    else if (event.key === "Escape") abandon();
    else if (event.key === "F2" && !fixed && !typing) edit();
    else if (!next) return;
    event.preventDefault();
    if (!document.querySelector("dialog[open]")) next?.focus();
  };
  return (
    <input
      ref={element}
      type="text"
      autocomplete="off"
      spellcheck={false}
      aria-label={`Proposed: ${label}`}
      aria-invalid={Boolean(failure)}
      class={classes(!fixed && !row.typed?.startsWith("=") && "typed", typing && "pending")}
      tabIndex={chosen ? 0 : -1}
      readOnly={fixed}
      value={(!fixed ? typing?.text : undefined) ?? row.proposed ?? row.typed ?? "discontinued"}
      onInput={({ currentTarget }) => type(currentTarget.value)}
      onFocus={({ currentTarget }) => {
        currentTarget.select();
        onFocus();
      }}
      // Going to another window, to look a figure up, does not save half of it.
      onBlur={() => failure || !document.hasFocus() || commit()}
      onDblClick={() => !fixed && !typing && row.typed?.startsWith("=") && edit()}
      onKeyDown={onKeyDown}
      onPaste={(event) => {
        const text = event.clipboardData?.getData("text/plain") ?? "";
        if (readOnly || cellsOf(text).flat().length < 2) return;
        event.preventDefault();
        onPaste(text);
      }}
    />
  );
}
