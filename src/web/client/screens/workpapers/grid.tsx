import type { ComponentChildren, VNode } from "preact";
import { useState } from "preact/hooks";
import { Button } from "../../parts/button.tsx";
import { CellGrid, useTypedCells } from "../../parts/cell-grid.tsx";
import { openDialog } from "../../parts/dialog.tsx";
import { Await, FaultItem } from "../../parts/faults.tsx";
import { FormDialog } from "../../parts/form.tsx";
import { useSaveKey } from "../../parts/keys.ts";
import { notify } from "../../parts/notice.tsx";
import { WorkbookPicker } from "../../parts/workbook-picker.tsx";
import { type Failed, failureOf, type Output } from "../../state/api.ts";
import { send, useView } from "../../state/live.ts";
import { dropTyping, keepTyping, typingKey, typings } from "../../state/typing.ts";
import { Remedies } from "../filing/remedies.tsx";
import type { TabProps } from "../filing/tab.ts";

type GridProps = TabProps & { table: string; children?: ComponentChildren };

function remarkOn({ typed, link, cells, rows }: Output<"grid">, readOnly: boolean): string {
  const part = rows > cells.length ? ` These are the first ${cells.length} of its ${rows} rows.` : "";
  if (link) return `It is read from your workbook, at ${link.replace(/^[^!]*\//, "")}.${part}`;
  if (readOnly) return part;
  if (typed) return "Type, or paste from Excel. A paste at the first heading replaces the whole table.";
  return `It is long, or has formats or sums that a grid cannot keep. Change it in Excel, and upload it again.${part}`;
}

function Grid({ filing: { advice }, readOnly, table, saved, children }: GridProps & { saved: Output<"grid"> }): VNode {
  const { title, was, last, link, workbook, missing } = saved;
  const key = typingKey(advice, "table", table);
  const [typed, type] = useTypedCells(key, saved.cells, { advice, label: title, was });
  const [failure, setFailure] = useState<Failed>();
  const [pointing, setPointing] = useState(false);
  const open = saved.typed && !readOnly;
  const [cells, typing] = open ? [typed, typings.get().get(key)] : [saved.cells];
  const write = async (): Promise<void> => {
    try {
      await send("grid/save", { advice, table, was: typing?.was ?? was, cells: cells.map((row) => [...row]) });
      if (typings.get().get(key) === typing) dropTyping(key);
      setFailure(undefined);
      notify("Saved");
    } catch (thrown) {
      const { theirs } = failureOf(thrown);
      if (typing && theirs !== undefined) keepTyping(key, { ...typing, was: theirs });
      setFailure(failureOf(thrown));
    }
  };
  const save = (): unknown => {
    if (!open || !(typing || missing)) return undefined;
    if (!workbook) return write();
    const intro = `From now on the tables of ${workbook} are kept as grids, and its formulas as their results. Undo brings the workbook back.`;
    return openDialog(<FormDialog title="Replace the workbook?" intro={intro} action="Save" onSubmit={write} />);
  };
  useSaveKey(save);
  const faults = failure?.findings ?? saved.faults;
  return (
    <>
      <div class="row">
        <h2 class="title">{title}</h2>
        <span class="spacer" />
        {!readOnly && children}
        {!readOnly && link && (
          <Button run={() => send("grid/link", { advice, table })}>Stop reading the workbook</Button>
        )}
        {!readOnly && <Button run={() => setPointing(true)}>Point at my workbook…</Button>}
        {typing && (
          <Button
            run={() => {
              dropTyping(key);
              setFailure(undefined);
            }}
          >
            Discard changes
          </Button>
        )}
        {open && (
          <Button look="primary" disabled={!typing && !missing} run={save}>
            Save the table
          </Button>
        )}
      </div>
      <p class="quiet">{remarkOn(saved, readOnly)}</p>
      {faults.length > 0 && (
        <ul class="faults card" aria-live="polite">
          {faults.map((fault, at) => (
            <FaultItem key={at} fault={fault}>
              {!readOnly && <Remedies advice={advice} fault={fault} />}
            </FaultItem>
          ))}
        </ul>
      )}
      <div class={last ? "halves" : undefined}>
        <section class="card">
          <h2>This filing</h2>
          <CellGrid label={title} cells={cells} onChange={open ? type : undefined} faults={faults} />
        </section>
        {last && (
          <section class="card last">
            <div class="card-head">
              <h2>Last time, in {last.advice}</h2>
              {open && (
                <Button look="small" run={() => type(last.cells)}>
                  Copy it here
                </Button>
              )}
            </div>
            <CellGrid label={`${title} in ${last.advice}`} cells={last.cells} />
          </section>
        )}
      </div>
      {pointing && (
        <WorkbookPicker
          advice={advice}
          wants="table"
          onPick={(link) => send("grid/link", { advice, table, link }).then(() => dropTyping(key))}
          onClose={() => setPointing(false)}
        />
      )}
    </>
  );
}

/** One table of a filing, with the last filing's beside it. Its children are further buttons. */
export function TableGrid(props: GridProps): VNode {
  const { filing, table } = props;
  return (
    <Await view={useView("grid", { advice: filing.advice, table })}>
      {(saved) => <Grid {...props} saved={saved} />}
    </Await>
  );
}
