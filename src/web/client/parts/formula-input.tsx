import type { VNode } from "preact";
import { useId, useLayoutEffect, useRef, useState } from "preact/hooks";
import type { FormulaChoice } from "../../formula-choices.ts";
import { withLabels, withNames, wordsAt } from "./formula-words.ts";
import { matches } from "./list.tsx";
import { WorkbookPicker } from "./workbook-picker.tsx";

export interface FormulaScope {
  choices: readonly FormulaChoice[];
  /** The draft whose workbooks can be pointed at. */
  advice?: string;
}

interface FormulaProps extends FormulaScope {
  id: string;
  label: string;
  describedBy?: string;
  required?: boolean;
  readOnly?: boolean;
  /** With names, as the book keeps it. What is shown has labels. */
  value: string;
  onChange(value: string): void;
  /** Enter was pressed, or the field was left. */
  onDone?(value: string): void;
}

const MOST_OFFERED = 30;

/** A figure or a formula. Typing part of a label offers the figures that have it. */
export function FormulaInput(props: FormulaProps): VNode {
  const { choices, advice, value, readOnly, onChange, onDone } = props;
  const [input, listId] = [useRef<HTMLInputElement>(null), useId()];
  const [typed, setTyped] = useState<{ text: string; caret?: number }>();
  const [[active, pointing], setChoosing] = useState<[number, boolean]>([0, false]);
  const text = typed && withNames(typed.text, choices) === value ? typed.text : withLabels(value, choices);
  const at = typed?.caret === undefined ? undefined : wordsAt(text, typed.caret);
  // These two are whole values, whatever labels have them.
  const whole = /^(none|carried)$/i.test(text.trim());
  const offered = at && !whole ? choices.filter(({ label }) => matches(at.words, label)).slice(0, MOST_OFFERED) : [];
  const caretTo = useRef<number>(undefined);
  useLayoutEffect(() => {
    if (caretTo.current !== undefined) input.current?.setSelectionRange(caretTo.current, caretTo.current);
    caretTo.current = undefined;
    document.getElementById(`${listId}-${active}`)?.scrollIntoView({ block: "nearest" });
  });
  const type = (next: string, caret?: number): void => {
    setTyped({ text: next, caret });
    setChoosing([0, false]);
    onChange(withNames(next, choices));
  };
  const pick = ({ label }: FormulaChoice): void => {
    const lead = `${text.slice(0, at?.start)}[${label}]`;
    caretTo.current = lead.length;
    type(lead + text.slice(typed?.caret).replace(/^[^[\]]*\]/, ""));
  };
  const point = (link: string): void => {
    // After a sign, the cell is one more term. Otherwise it is the whole figure.
    const next = /[-=+*/(,]\s*$/.test(text) ? `${text.replace(/^=?/, "=")}${link}` : `=${link}`;
    type(next);
    onDone?.(withNames(next, choices));
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const [chosen, step] = [offered[active], { ArrowDown: 1, ArrowUp: -1 }[event.key]];
    if (chosen && step) setChoosing([(active + step + offered.length) % offered.length, false]);
    else if (chosen && event.key === "Enter") pick(chosen);
    else if (chosen && event.key === "Escape") setTyped({ text });
    else if (onDone && event.key === "Enter") onDone(value);
    else return;
    event.preventDefault();
  };
  return (
    <div class="formula">
      <input
        ref={input}
        id={props.id}
        type="text"
        role="combobox"
        autocomplete="off"
        spellcheck={false}
        aria-autocomplete="list"
        aria-expanded={offered.length > 0}
        aria-controls={listId}
        aria-activedescendant={offered.length > 0 ? `${listId}-${active}` : undefined}
        aria-describedby={props.describedBy}
        required={props.required}
        readOnly={readOnly}
        title={text}
        value={text}
        onInput={({ currentTarget }) => type(currentTarget.value, currentTarget.selectionStart ?? undefined)}
        onKeyDown={onKeyDown}
        onBlur={({ relatedTarget }) => {
          setTyped({ text });
          const within = relatedTarget instanceof Node && input.current?.parentElement?.contains(relatedTarget);
          if (document.hasFocus() && !within) onDone?.(value);
        }}
      />
      {advice && !readOnly && (
        <button
          type="button"
          title="Point at a cell of your workbook"
          aria-label={`Point at a cell for ${props.label}`}
          onClick={() => setChoosing([0, true])}
          onBlur={() => pointing || onDone?.(value)}
        >
          Cell…
        </button>
      )}
      <div id={listId} role="listbox" aria-label="Figures" tabIndex={-1} hidden={offered.length === 0}>
        {offered.map((choice, index) => (
          <div
            key={choice.name}
            id={`${listId}-${index}`}
            role="option"
            tabIndex={-1}
            aria-selected={index === active}
            onMouseDown={(event) => {
              event.preventDefault();
              pick(choice);
            }}
          >
            <span>{choice.label}</span> <b>{choice.value}</b>
          </div>
        ))}
      </div>
      {pointing && advice && (
        <WorkbookPicker advice={advice} wants="cell" onPick={point} onClose={() => setChoosing([0, false])} />
      )}
    </div>
  );
}
