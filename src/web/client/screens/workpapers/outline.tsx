import type { VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";
import type { OutlineRow, Slot } from "../../../outline.ts";
import { Button } from "../../parts/button.tsx";
import { openDialog } from "../../parts/dialog.tsx";
import { Faults } from "../../parts/faults.tsx";
import { type Field, FormDialog, type Values } from "../../parts/form.tsx";
import { send } from "../../state/live.ts";
import { capital } from "../../state/words.ts";
import type { TabProps } from "../filing/tab.ts";

/** The user's own names, such as `150!net_cost`, stay as they are. */
function labelOf(key: string): string {
  return /^[a-z_]+$/.test(key) ? capital(key.replace(/_/g, " ")) : key;
}

function valueField({ takes, choices, about = "", group }: Slot): Field[] {
  const more = takes === "list" ? " One on each line." : group ? " Leave it blank to add a figure for each month." : "";
  const options = choices?.map((each) => [each, each] as const);
  const field: Field = { key: "value", label: "Value", required: !group, hint: about + more, options };
  return takes ? [{ ...field, type: takes === "list" ? "lines" : undefined }] : [];
}

function set(advice: string, path: string[], was: string, value?: string): Promise<unknown> {
  return send("workpapers/set", { advice, path, was, value: value?.split("\n").filter((line) => line.trim()) });
}

function Add({ advice, row: { path, key, lacking, own } }: { advice: string; row: OutlineRow }): VNode {
  const slotIn = (values: Values): Slot | undefined => own ?? lacking.find((each) => each.key === values.key);
  const fields = (values: Values): Field[] => {
    const slot = slotIn(values);
    const options = own ? undefined : lacking.map((each) => [each.key, labelOf(each.key)] as const);
    const hint = slot?.takes ? undefined : slot?.about;
    return [
      { key: "key", label: own ? "Name" : "Setting", required: true, options, hint },
      ...(slot ? valueField(slot) : []),
    ];
  };
  return (
    <FormDialog
      title={path.length > 0 ? `Add to ${labelOf(key)}` : "Add a setting"}
      fields={fields}
      action="Add"
      onSubmit={(values) => set(advice, [...path, values.key ?? ""], "", (slotIn(values)?.takes && values.value) || "")}
    />
  );
}

/** The settings of the workpapers, a line for each. */
export function Outline({ filing, readOnly, params, rows: [root, ...rows] }: TabProps & { rows: OutlineRow[] }): VNode {
  const { advice } = filing;
  const table = useRef<HTMLTableElement>(null);
  const marked = rows.findLast(({ line }) => line <= Number(params.line));
  useEffect(
    () => table.current?.querySelector("[aria-current=true]")?.scrollIntoView({ block: "center" }),
    [params.line],
  );
  const change = (row: OutlineRow): VNode => (
    <FormDialog
      title={row.path.map(labelOf).join(" › ")}
      fields={valueField(row)}
      initial={{ value: row.value }}
      action="Save"
      onSubmit={({ value = "" }) => set(advice, row.path, row.value, value)}
    />
  );
  const remove = (row: OutlineRow): VNode => {
    const inside = rows.filter(({ path }) => row.path.every((step, at) => path[at] === step));
    const was = inside.flatMap(({ value }, at) =>
      (inside[at + 1]?.path.length ?? 0) > (inside[at]?.path.length ?? 0) ? [] : [value],
    );
    return (
      <FormDialog
        title={`Remove ${labelOf(row.key)}?`}
        intro={inside.length > 1 ? "All that stands under it goes too." : "The setting is taken out of the workpapers."}
        action="Remove"
        danger
        onSubmit={() => set(advice, row.path, was.join("\n"))}
      />
    );
  };
  const link = (word: string, row: OutlineRow, dialog: () => VNode): VNode => (
    <Button look="link" label={`${word}: ${row.path.map(labelOf).join(", ")}`} run={() => openDialog(dialog())}>
      {word}
    </Button>
  );
  return (
    <>
      <Faults
        faults={filing.findings.filter(({ target }) => target?.tab === "workpapers" && target.page === "settings")}
      />
      <section class="card">
        <div class="card-head">
          <h2>
            Settings{" "}
            <span class="quiet">A value is a figure, or the name of one in the tariff, such as 150!commodity.</span>
          </h2>
          {!readOnly && root && (
            <Button run={() => openDialog(<Add advice={advice} row={root} />)}>Add a setting…</Button>
          )}
        </div>
        <table ref={table} class="outline" aria-label="Settings of the workpapers">
          <tbody>
            {rows.map((row) => (
              <tr
                key={row.path.join("\n")}
                class={row.path.length === 1 ? "top-level" : ""}
                aria-current={row === marked}
              >
                <th scope="row" style={{ paddingLeft: `${row.path.length * 18 - 6}px` }}>
                  {labelOf(row.key)}
                </th>
                <td>{row.value.replaceAll("\n", ", ")}</td>
                <td class="quiet">{row.about}</td>
                <td>
                  {!readOnly && (
                    <div class="row">
                      <span class="spacer" />
                      {row.takes && link("Change", row, () => change(row))}
                      {(row.own || row.lacking.length > 0) && link("Add", row, () => <Add advice={advice} row={row} />)}
                      {link("Remove", row, () => remove(row))}
                    </div>
                  )}
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      </section>
    </>
  );
}
