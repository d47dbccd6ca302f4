import type { ComponentChildren, VNode } from "preact";
import { useState } from "preact/hooks";
import type { Owner, Tree } from "../../../edit/all-settings.ts";
import { Button } from "../parts/button.tsx";
import { openDialog } from "../parts/dialog.tsx";
import { Control, type Field, FormDialog } from "../parts/form.tsx";
import { get, type Output } from "../state/api.ts";
import { send } from "../state/live.ts";
import { capital } from "../state/words.ts";

/** As much of a JSON Schema as a form needs. */
interface Schema {
  description?: string;
  type?: string | string[];
  enum?: string[];
  anyOf?: Schema[];
  items?: Schema;
  properties?: Record<string, Schema>;
  additionalProperties?: Schema | false;
}

interface NodeProps {
  label: string;
  schema: Schema;
  tree: Tree | undefined;
  onChange(tree: Tree): void;
  onRemove?(): void;
}

function wayOf(schema: Schema, type: string): Schema | undefined {
  return [schema.type].flat().includes(type) ? schema : schema.anyOf?.map((way) => wayOf(way, type)).find(Boolean);
}

function labelOf(key: string): string {
  return capital(key.replace(/[_-](?=\p{L})/gu, " "));
}

function Group({ label, schema, tree, onRemove, children }: NodeProps & { children(): ComponentChildren }): VNode {
  const [open, setOpen] = useState(false);
  return (
    <details class="field" onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary>
        {label}{" "}
        <span class="quiet">
          {schema.description} {tree === undefined && "Not set."}
        </span>
      </summary>
      {open && <div class="fields">{children()}</div>}
      {open && onRemove && (
        <Button look="link" run={onRemove}>
          Remove {label}
        </Button>
      )}
    </details>
  );
}

function NewEntry({ label, onAdd }: { label: string; onAdd(key: string): void }): VNode {
  const [key, setKey] = useState("");
  const add = (): void => {
    onAdd(key.trim());
    setKey("");
  };
  return (
    <div class="field">
      <div class="row">
        <input
          type="text"
          aria-label={`New entry of ${label}`}
          placeholder="Name of a new entry"
          value={key}
          onInput={({ currentTarget }) => setKey(currentTarget.value)}
        />
        <Button label={`Add to ${label}`} disabled={key.trim() === ""} run={add}>
          Add
        </Button>
      </div>
    </div>
  );
}

function Entries({ label, schema, tree, onChange }: NodeProps): VNode {
  const { properties = {}, additionalProperties: own } = wayOf(schema, "object") ?? {};
  const given = new Map(typeof tree === "object" && "map" in tree ? tree.map : []);
  const set = (key: string, inner: Tree): void => onChange({ map: [...new Map(given).set(key, inner)] });
  const schemaOf = (key: string): Schema => (Object.hasOwn(properties, key) ? properties[key] : own) || {};
  const keys = [...new Set([...Object.keys(properties), ...given.keys()])];
  const grouped = (key: string): number => Number(wayOf(schemaOf(key), "object") !== undefined);
  return (
    <>
      {keys
        .toSorted((a, b) => grouped(a) - grouped(b))
        .map((key) => (
          <Setting
            key={key}
            label={labelOf(key)}
            schema={schemaOf(key)}
            tree={given.get(key)}
            onChange={(inner) => set(key, inner)}
            onRemove={
              given.has(key) ? () => onChange({ map: [...given].filter(([other]) => other !== key) }) : undefined
            }
          />
        ))}
      {own && <NewEntry label={label} onAdd={(key) => set(key, given.get(key) ?? "")} />}
    </>
  );
}

function Items({ label, schema, tree, onChange }: NodeProps): VNode {
  const items = !tree ? [] : typeof tree === "object" && "list" in tree ? tree.list : [tree];
  return (
    <>
      {items.map((item, at) => (
        <Setting
          key={at}
          label={`${label}, number ${at + 1}`}
          schema={schema}
          tree={item}
          onChange={(inner) => onChange({ list: items.with(at, inner) })}
          onRemove={() => onChange({ list: items.toSpliced(at, 1) })}
        />
      ))}
      <div class="field">
        <Button look="link" run={() => onChange({ list: [...items, { map: [] }] })}>
          Add one to {label}
        </Button>
      </div>
    </>
  );
}

function Setting(props: NodeProps): VNode {
  const { label, schema, tree, onChange } = props;
  const [list, map] = [wayOf(schema, "array"), wayOf(schema, "object")];
  const item = list?.items && wayOf(list.items, "object");
  if (item) return <Group {...props}>{() => <Items {...props} schema={item} />}</Group>;
  if (typeof tree === "object" ? "map" in tree : map && !tree)
    return <Group {...props}>{() => <Entries {...props} />}</Group>;
  const value = typeof tree === "object" && "list" in tree ? tree.list.join("\n") : String(tree ?? "");
  const known = wayOf(schema, "boolean")
    ? Object.entries({ true: "Yes", false: "No" })
    : schema.enum?.map((each) => [each, labelOf(each)] as const);
  const other = value && !known?.some(([each]) => each === value) ? [[value, value] as const] : [];
  const field: Field = {
    key: label,
    label,
    half: true,
    hint: [schema.description, list && "One on each line."].filter(Boolean).join(" ") || undefined,
    type: list || value.includes("\n") ? "lines" : undefined,
    options: known && [["", "Not set"], ...known, ...other],
  };
  return (
    <Control field={field} value={value} onChange={(text) => onChange(list ? { list: text.split("\n") } : text)} />
  );
}

function AllSettings({ title, owner, saved }: { title: string; owner: Owner; saved: Output<"settings/all"> }): VNode {
  const [tree, setTree] = useState(saved.tree);
  return (
    <FormDialog
      title={title}
      wide
      action="Save"
      onSubmit={async () => tree === saved.tree || send("settings/save-all", { ...owner, was: saved.was, tree })}
    >
      <div class="fields all-settings">
        <Entries label={title} schema={saved.schema} tree={tree} onChange={setTree} />
      </div>
    </FormDialog>
  );
}

/** Opens a form of every setting that a book, a filing, a schedule or a sheet can have. */
export function AllSettingsButton({
  title,
  look,
  children,
  ...owner
}: Owner & { title: string; look?: "small"; children: string }): VNode {
  const open = async (): Promise<void> =>
    openDialog(<AllSettings title={title} owner={owner} saved={await get("settings/all", owner)} />);
  return (
    <Button look={look} run={open}>
      {children}
    </Button>
  );
}
