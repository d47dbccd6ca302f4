import type { VNode } from "preact";
import { useId, useLayoutEffect, useRef, useState } from "preact/hooks";
import { type Failed, failureOf, get, type Output, post, type Upload } from "../state/api.ts";
import { send, useView } from "../state/live.ts";
import { classes } from "../state/words.ts";
import { Await, Faults } from "./faults.tsx";
import { Scroller } from "./pages.tsx";
import { UploadButton } from "./upload.tsx";

interface PickerProps {
  advice: string;
  wants: "cell" | "table";
  /** Gets the link, without an equals sign. A refusal leaves the picker open. */
  onPick(link: string): unknown;
  onClose(): void;
}

type Corner = [row: number, column: number];
type Worksheet = Output<"workbook">;

const ROWS_AT_ONCE = 200;
const ARROWS = new Map<string, Corner>(
  Object.entries({ ArrowDown: [1, 0], ArrowUp: [-1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] }),
);

function spanOf(corners: readonly Corner[], side: 0 | 1): [number, number] {
  const ends = corners.map((corner) => corner[side]);
  return [Math.min(...ends), Math.max(...ends)];
}

function Cells(props: {
  sheet: Worksheet;
  corners: Corner[];
  wants: PickerProps["wants"];
  onPoint(at: Corner): void;
}): VNode {
  const { sheet, corners, wants, onPoint } = props;
  const [[top, bottom], [left, right]] = [spanOf(corners, 0), spanOf(corners, 1)];
  const onKeyDown = (event: KeyboardEvent & { currentTarget: HTMLElement }, [row, column]: Corner): void => {
    const [down, across] = ARROWS.get(event.key) ?? [];
    if (down === undefined || across === undefined) return;
    event.preventDefault();
    event.currentTarget.closest("tbody")?.rows[row + down]?.querySelectorAll("button")[column + across]?.focus();
  };
  return (
    <Scroller label={`Worksheet ${sheet.worksheet}`} look="cells pointing">
      <table>
        <thead>
          <tr>
            <td />
            {sheet.columns.map((letters) => (
              <th key={letters} scope="col">
                {letters}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {sheet.rows.map(({ number, cells }, row) => (
            <tr key={number}>
              <th scope="row">{number}</th>
              {cells.map(({ address, text, bold, link }, column) => (
                <td key={address}>
                  <button
                    type="button"
                    class={classes(bold && "bold", link && "figure")}
                    aria-label={`${address} ${text}`.trim()}
                    aria-pressed={number >= top && number <= bottom && column >= left && column <= right}
                    aria-disabled={wants === "cell" && !link}
                    tabIndex={row + column === 0 ? 0 : -1}
                    onClick={() => onPoint([number, column])}
                    onKeyDown={(event) => onKeyDown(event, [row, column])}
                  >
                    {text}
                  </button>
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </Scroller>
  );
}

function Choice(props: { label: string; value: string; options: string[]; onChoose(value: string): void }): VNode {
  return (
    <label class="inline">
      {props.label}
      <select value={props.value} onInput={(event) => props.onChoose(event.currentTarget.value)}>
        {props.options.map((option) => (
          <option key={option} value={option}>
            {option.replace(/^.*\//, "")}
          </option>
        ))}
      </select>
    </label>
  );
}

/** The analyst's workbook, to point at. It is a dialog of its own, so that it can stand over another. */
export function WorkbookPicker({ advice, wants, onPick, onClose }: PickerProps): VNode {
  const [dialog, id] = [useRef<HTMLDialogElement>(null), useId()];
  const [place, setPlace] = useState<{ file?: string; worksheet?: string; from?: number }>({});
  const [corners, setCorners] = useState<Corner[]>([]);
  const [failure, setFailure] = useState<Failed>();
  const { workbooks } = useView("workbooks", { advice }).data ?? {};
  const [file, from] = [place.file ?? workbooks?.[0], place.from ?? 1];
  const view = useView("workbook", file ? { advice, file, worksheet: place.worksheet, from: String(from) } : undefined);
  const sheet = view.data;
  useLayoutEffect(() => dialog.current?.showModal(), []);
  const close = (): void => {
    dialog.current?.close();
    onClose();
  };
  const attempt = (work: () => Promise<unknown>): Promise<unknown> =>
    work().catch((thrown) => setFailure(failureOf(thrown)));
  const pick = (link: string | undefined): unknown =>
    link &&
    attempt(async () => {
      await onPick(link.replace(/^=/, ""));
      close();
    });
  const turnTo = (next: typeof place): void => {
    setPlace(next);
    setCorners([]);
  };
  const point = (corner: Corner): void => {
    if (wants === "cell") pick(sheet?.rows[corner[0] - from]?.cells[corner[1]]?.link);
    else setCorners(corners.length === 1 ? [...corners, corner] : [corner]);
  };
  const add = (files: Upload[]): unknown =>
    attempt(async () => {
      const { stamp } = await post("tables/upload", { advice, kind: "workpapers", files });
      await send("tables/upload", { advice, kind: "workpapers", files, stamp });
      turnTo({
        file: (await get("workbooks", { advice })).workbooks.find((each) => !workbooks?.includes(each)) ?? file,
      });
    });
  const [[top, bottom], [left, right]] = [spanOf(corners, 0), spanOf(corners, 1)];
  const range = corners.length === 2 ? `${sheet?.columns[left]}${top}:${sheet?.columns[right]}${bottom}` : undefined;
  return (
    <dialog ref={dialog} class="wide picker" aria-labelledby={id} onCancel={close}>
      <h2 id={id}>{wants === "cell" ? "Point at a cell" : "Point at a table"}</h2>
      <div class="dialog-body">
        <p>
          {wants === "cell" ? "Click the figure." : "Click its first heading, and then its last cell."} A workbook that
          you keep in the book's folder is read again whenever you save it.
        </p>
        <div class="row wrap">
          {workbooks && file && (
            <Choice label="Workbook" value={file} options={workbooks} onChoose={(file) => turnTo({ file })} />
          )}
          {sheet && (
            <Choice
              label="Worksheet"
              value={sheet.worksheet}
              options={sheet.worksheets.map(({ name }) => name)}
              onChoose={(worksheet) => turnTo({ file, worksheet })}
            />
          )}
          {sheet?.names[0] && (
            <Choice
              label="Or a name in it"
              value=""
              options={["", ...sheet.names.map(({ name }) => name)]}
              onChoose={(name) => pick(sheet.names.find((each) => each.name === name)?.link)}
            />
          )}
          <span class="spacer" />
          <UploadButton accept=".xlsx,.xlsm" onFiles={add}>
            Add a copy of a workbook…
          </UploadButton>
        </div>
        <Faults faults={failure?.findings} />
        {workbooks?.length === 0 ? (
          <p class="loading">The book has no workbook yet.</p>
        ) : (
          <Await view={view}>
            {(sheet) => <Cells sheet={sheet} corners={corners} wants={wants} onPoint={point} />}
          </Await>
        )}
      </div>
      <div class="dialog-foot">
        {from > 1 && (
          <button type="button" onClick={() => setPlace({ ...place, from: from - ROWS_AT_ONCE })}>
            Earlier rows
          </button>
        )}
        {sheet && sheet.lastRow >= from + ROWS_AT_ONCE && (
          <button type="button" onClick={() => setPlace({ ...place, from: from + ROWS_AT_ONCE })}>
            Later rows
          </button>
        )}
        <span class="spacer" />
        <button type="button" onClick={close}>
          Cancel
        </button>
        {wants === "table" && sheet && (
          <button type="button" class="primary" onClick={() => pick(range ? `${sheet.link}!${range}` : sheet.link)}>
            {range ? `Use ${range}` : "Use the whole worksheet"}
          </button>
        )}
      </div>
    </dialog>
  );
}
