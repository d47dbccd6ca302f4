import type { VNode } from "preact";
import { useRef, useState } from "preact/hooks";
import type { FormNode } from "../../../workpaper-form.ts";
import { Button, showFailure } from "../../parts/button.tsx";
import { openDialog } from "../../parts/dialog.tsx";
import { Faults } from "../../parts/faults.tsx";
import { Control, type Field } from "../../parts/form.tsx";
import { notify } from "../../parts/notice.tsx";
import { Ticks } from "../../parts/ticks.tsx";
import { linkTo } from "../../state/address.ts";
import { type Fault, failureOf } from "../../state/api.ts";
import { classes } from "../../state/words.ts";
import { ByMonth, NewEntry, type Scope, set, startOf } from "./entries.tsx";

/** Each page of settings, with the keys that it holds. Any other key is on the first. */
export const SECTIONS: [key: string, title: string, keys: string[]][] = [
  ["general", "General", []],
  ["sales", "Classes and sales", ["classes", "sales", "weather"]],
  ["gas", "Cost of gas", ["cost_of_gas", "demand_costs", "capacity_release"]],
  ["accounts", "Deferrals and accounts", ["embedded", "deferrals", "accounts", "large_customers"]],
  ["decoupling", "Decoupling", ["decoupling"]],
  ["tests", "Tests", ["amortization_test", "out_of_cycle"]],
  ["formulas", "Formulas", ["formulas"]],
  ["rates", "Rates to set", ["rates"]],
  ["confidential", "Confidential", ["confidential"]],
];

export function sectionOf({ path }: FormNode): string {
  return SECTIONS.find(([, , keys]) => keys.includes(path[0] ?? ""))?.[0] ?? "general";
}

export function nodesOf(all: readonly FormNode[], section: string): FormNode[] {
  const keys = SECTIONS.find(([key]) => key === section)?.[2] ?? [];
  const rank = ({ path }: FormNode): number => keys.indexOf(path[0] ?? "");
  return all.filter((node) => sectionOf(node) === section).sort((a, b) => rank(a) - rank(b));
}

interface NodeProps {
  node: FormNode;
  scope: Scope;
  readOnly: boolean;
  /** For an entry of the analyst's own, which goes as a whole. */
  entry?: FormNode;
}

function Remove({ scope, entry }: { scope: Scope; entry: FormNode }): VNode {
  const remove = async (): Promise<void> => {
    await set(scope, entry);
    notify(`${entry.label} is removed. Undo brings it back.`);
  };
  return (
    <Button look="link" label={`Remove ${entry.label}`} run={remove}>
      Remove
    </Button>
  );
}

/** It is saved when Enter is pressed or the field is left, like a cell of the grid of rates. */
function Setting({ node, scope, readOnly, entry }: NodeProps): VNode {
  const { path, label, about, kind, options, value } = node;
  const [typed, setTyped] = useState<{ text: string; was: string; faults?: Fault[] }>();
  const sending = useRef<string>(undefined);
  const save = async (text: string): Promise<void> => {
    if (text.trim() === value || (entry && text.trim() === "")) return setTyped(undefined);
    if (sending.current === text) return;
    sending.current = text;
    const [lines, was] = [text.split("\n").filter((line) => line.trim()), typed?.was ?? value];
    await set(scope, { path, value: was }, lines.length > 0 ? lines : undefined).then(
      () => setTyped((last) => (last && last.text !== text ? { ...last, was: text } : undefined)),
      (thrown) => setTyped({ text, was: failureOf(thrown).theirs ?? was, faults: failureOf(thrown).findings }),
    );
    sending.current = undefined;
  };
  const known = !value || options?.some(([each]) => each === value);
  const field: Field = {
    key: path.join("."),
    label,
    hint: about,
    type: kind === "list" ? "lines" : undefined,
    options: options && [["", "Not set"], ...options, ...(known ? [] : [[value, value] as const])],
    formula: kind === "formula" ? scope : undefined,
  };
  const result = path[0] === "formulas" && value.startsWith("=") && scope.choices.find(({ name }) => name === path[1]);
  return (
    <div class={classes("setting", /^(formulas|rates)$/.test(path[0] ?? "") && "whole")}>
      <Control
        field={field}
        readOnly={readOnly}
        value={typed?.text ?? value}
        onChange={(text) => setTyped({ text, was: typed?.was ?? value })}
        onDone={readOnly ? undefined : save}
      />
      <div class="row beside-label">
        {result && <b>{result.value}</b>}
        {!readOnly && node.monthly && (
          <Button look="link" label={`${label} by month`} run={() => openDialog(<ByMonth scope={scope} node={node} />)}>
            By month
          </Button>
        )}
        {!readOnly && entry && <Remove scope={scope} entry={entry} />}
      </div>
      <Faults faults={typed?.faults} />
    </div>
  );
}

function TableSetting({ node, scope, readOnly, entry }: NodeProps): VNode {
  const { path, label, about, present, value, usual = "" } = node;
  const link = linkTo("filing", { advice: scope.advice, tab: "workpapers", page: "tables", table: path.join(".") });
  return (
    <div class="setting field">
      <b>{label}</b>
      <div class="row table-setting">
        {present && <a href={link}>{value.includes("!") ? "Read from your workbook" : "Open the table"}</a>}
        {!readOnly && present && <Remove scope={scope} entry={entry ?? node} />}
        {!readOnly && !present && (
          <Button look="small" label={`Add a table: ${label}`} run={() => set(scope, node, [usual])}>
            Add a table
          </Button>
        )}
      </div>
      <small>{about}</small>
    </div>
  );
}

function Choices({ node, scope, readOnly }: NodeProps): VNode {
  return (
    <div class={classes("setting", node.path.length === 1 && "whole")}>
      <Ticks
        legend={node.path.length === 1 ? (node.about ?? node.label) : node.label}
        ticks={(node.options ?? []).map(([key, label]) => ({ key, label }))}
        chosen={node.value.split("\n").filter(Boolean)}
        disabled={readOnly}
        onChange={(chosen) => set(scope, node, chosen.length > 0 ? chosen : undefined).catch(showFailure)}
      />
    </div>
  );
}

const isGroup = ({ kind }: FormNode): boolean => kind === "group" || kind === "entries";

function AnySetting(props: NodeProps): VNode {
  const { kind, options } = props.node;
  if (kind === "table") return <TableSetting {...props} />;
  return kind === "list" && options ? <Choices {...props} /> : <Setting {...props} />;
}

/** Fields first, then the groups that are there, and then buttons for those that could be. */
export function Settings(props: Omit<NodeProps, "node" | "entry"> & { nodes: FormNode[]; own?: boolean }): VNode {
  const { nodes, scope, readOnly, own } = props;
  // A formula with a label of its own is still one field.
  const single = (node: FormNode): FormNode | undefined =>
    !isGroup(node) ? node : own && node.path[0] === "formulas" ? node.children[0] : undefined;
  const groups = nodes.filter((node) => !single(node));
  const shown = (node: FormNode): boolean =>
    node.present || (!readOnly && node.kind === "entries" && node.path.length === 1);
  const lacking = readOnly ? [] : groups.filter((node) => !shown(node));
  return (
    <>
      <div class="settings">
        {nodes.map((node) => {
          const field = (node.present || !readOnly) && single(node);
          return field && <AnySetting key={node.path.join()} {...props} node={field} entry={own ? node : undefined} />;
        })}
      </div>
      {groups.filter(shown).map((node) => (
        <Group key={node.path.join()} {...props} node={node} />
      ))}
      {lacking.length > 0 && (
        <div class="row wrap">
          {lacking.map((node) => (
            <Button key={node.path.join()} look="small" run={() => set(scope, node, startOf(node))}>
              Add {node.label.replace(/^./, (letter) => letter.toLowerCase())}
            </Button>
          ))}
        </div>
      )}
    </>
  );
}

function Group({ node, scope, readOnly }: NodeProps): VNode {
  const { label, about, entry, children, present } = node;
  const nouns = !entry || readOnly ? [] : entry.noun === "formula" ? [entry.noun, "table"] : [entry.noun];
  return (
    <fieldset class="setting-group" aria-label={label}>
      <div class="row">
        <h2>{label}</h2>
        <span class="quiet">{about}</span>
        <span class="spacer" />
        {nouns.map((noun) => (
          <Button key={noun} look="small" run={() => openDialog(<NewEntry scope={scope} node={node} noun={noun} />)}>
            New {noun}…
          </Button>
        ))}
        {!readOnly && present && <Remove scope={scope} entry={node} />}
      </div>
      <Settings nodes={children} scope={scope} readOnly={readOnly} own={entry !== undefined} />
    </fieldset>
  );
}
