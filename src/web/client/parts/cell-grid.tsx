import type { VNode } from "preact";
import { useRef } from "preact/hooks";
import { linkTo } from "../state/address.ts";
import type { Fault } from "../state/api.ts";
import { useStore } from "../state/store.ts";
import { dropTyping, keepTyping, typings } from "../state/typing.ts";
import { classes } from "../state/words.ts";
import { Button } from "./button.tsx";
import { Scroller } from "./pages.tsx";
import { type Cells, cellsIn, squared, withPasted } from "./pasted-cells.ts";

interface GridProps {
  label: string;
  cells: Cells;
  /** Without it, the grid is only looked at. */
  onChange?(cells: string[][]): void;
  /** Each marks the cell at its line and column. */
  faults?: readonly Fault[];
}

const STEPS = new Map(Object.entries({ ArrowDown: 1, Enter: 1, ArrowUp: -1 }));
const isFigure = (text: string): boolean => /^[-−($\d.][-−()$\d.,%¢ ]*$/.test(text);

/** A table as in a spreadsheet. Its first row is its headings. */
export function CellGrid({ label, cells: given, onChange, faults = [] }: GridProps): VNode {
  const table = useRef<HTMLTableElement>(null);
  const cells = squared(given, 1, 1);
  const headings = cells[0] ?? [];
  const widths = headings.map((_, at) => Math.min(Math.max(8, ...cells.map((row) => row[at]?.length ?? 0)), 40));
  const onKeyDown = (event: KeyboardEvent & { currentTarget: HTMLInputElement }, row: number, column: number): void => {
    const { selectionStart, selectionEnd, value } = event.currentTarget;
    const left = event.key === "ArrowLeft" && selectionStart === 0;
    const right = event.key === "ArrowRight" && selectionEnd === value.length;
    const [down, across] = [STEPS.get(event.key) ?? 0, event.shiftKey ? 0 : Number(right) - Number(left)];
    if (down === 0 && across === 0) return;
    event.preventDefault();
    table.current?.rows[row + down]?.querySelectorAll("input")[column + across]?.focus();
  };
  const cellOf = (text: string, row: number, column: number): VNode => {
    const look = classes(row > 0 && isFigure(text) && "figure");
    if (!onChange) return <span class={look}>{text}</span>;
    return (
      <input
        type="text"
        autocomplete="off"
        spellcheck={false}
        class={look}
        style={{ minWidth: `${(widths[column] ?? 0) + 1}ch` }}
        aria-label={row === 0 ? `${label}: heading ${column + 1}` : `${label}: ${headings[column]}, row ${row + 1}`}
        aria-invalid={faults.some((fault) => fault.line === row + 1 && fault.column === column + 1)}
        value={text}
        onFocus={({ currentTarget }) => currentTarget.select()}
        onInput={({ currentTarget }) => onChange(withPasted(cells, [[currentTarget.value]], row, column))}
        onKeyDown={(event) => onKeyDown(event, row, column)}
        onPaste={(event) => {
          const block = cellsIn(event.clipboardData?.getData("text/plain") ?? "");
          if (block.flat().length < 2) return;
          event.preventDefault();
          onChange(withPasted(cells, block, row, column));
        }}
      />
    );
  };
  return (
    <>
      <Scroller label={label} look="cells">
        <table ref={table}>
          <tbody>
            {cells.map((row, line) => (
              <tr key={line}>
                <th scope="row">{line + 1}</th>
                {row.map((text, column) => (
                  <td key={column}>{cellOf(text, line, column)}</td>
                ))}
                {onChange && (
                  <td class="remove">
                    {line > 0 && (
                      <Button
                        look="link"
                        label={`Remove row ${line + 1} of ${label}`}
                        run={() => onChange(cells.toSpliced(line, 1))}
                      >
                        ×
                      </Button>
                    )}
                  </td>
                )}
              </tr>
            ))}
          </tbody>
        </table>
      </Scroller>
      {onChange && (
        <div class="row under-cells">
          <Button look="link" run={() => onChange(squared(cells, cells.length + 1))}>
            Add a row
          </Button>
          <Button look="link" run={() => onChange(squared(cells, 0, headings.length + 1))}>
            Add a column
          </Button>
        </div>
      )}
    </>
  );
}

const textOf = (cells: Cells): string => cells.map((row) => row.join("\t")).join("\n");

/** What the browser keeps of a grid until it is saved, as text that can be pasted into a spreadsheet. */
export function typedCells(key: string): string[][] | undefined {
  return typings
    .get()
    .get(key)
    ?.text.split("\n")
    .map((line) => line.split("\t"));
}

/** A grid's cells with what has been typed over them, and the way to type. `was` names the version that is saved. */
export function useTypedCells(
  key: string,
  saved: Cells,
  about: { advice?: string; label: string; was: string },
): [Cells, (cells: Cells) => void] {
  const typing = useStore(typings).get(key);
  const type = (cells: Cells): void => {
    if (textOf(cells) === textOf(squared(saved))) dropTyping(key);
    else
      keepTyping(key, {
        ...about,
        was: typing?.was ?? about.was,
        link: location.hash || linkTo("filings"),
        text: textOf(cells),
      });
  };
  return [typedCells(key) ?? saved, type];
}
