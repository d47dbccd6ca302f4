import type { VNode } from "preact";
import type { FormNode } from "../../../workpaper-form.ts";
import { type Field, FormDialog, type Values } from "../../parts/form.tsx";
import type { FormulaScope } from "../../parts/formula-input.tsx";
import { Failed } from "../../state/api.ts";
import { send } from "../../state/live.ts";
import { capital } from "../../state/words.ts";

export type Scope = FormulaScope & { advice: string };

/** With no value, the setting is taken out. */
export function set(
  { advice }: Scope,
  { path, value: was }: Pick<FormNode, "path" | "value">,
  value?: string[] | Record<string, string>,
): Promise<unknown> {
  if (!value || Array.isArray(value)) return send("workpapers/set", { advice, path, was, value });
  const entries = Object.entries(value).map(([key, text]) => ({ key, value: text }));
  return send("workpapers/set", { advice, path, was, entries });
}

/** A group starts with the tables that it cannot do without. */
export function startOf({ children }: FormNode): string[] | Record<string, string> {
  const tables = children.filter(({ path }) => /^(table|usage)$/.test(path.at(-1) ?? ""));
  return tables.length > 0 ? Object.fromEntries(tables.map(({ path, usual = "" }) => [path.at(-1), usual])) : [""];
}

/** `Gas cost rate` is kept as `gas_cost_rate`. */
function keyOf(name: string): string {
  return name.replace(/[^\p{L}\d]+/gu, "_").replace(/^_|_$/g, "");
}

const MONTH: Field = { key: "name", label: "From the month", required: true, hint: "Such as 2025-04." };

function entryOf(
  noun: string,
  figure: boolean,
  { name = "", value = "" }: Values,
): [string, Parameters<typeof set>[2]] {
  const lower = keyOf(name).toLowerCase().replace(/^\d/, "_$&");
  if (noun === "rate") return [name.replace(/^=/, "").trim(), [value]];
  if (noun === "formula") return [lower, { label: name, value }];
  if (noun === "table") return [lower, { table: lower.replace(/^_/, "").replaceAll("_", "-") }];
  if (noun === "account") return [keyOf(name).toLowerCase(), { label: name }];
  return [noun === "class" ? keyOf(name) : name.trim(), figure ? [value] : [""]];
}

export function NewEntry({ scope, node, noun }: { scope: Scope; node: FormNode; noun: string }): VNode {
  const figure = Boolean(node.entry?.figure) && noun !== "table";
  const ofTariff = { choices: scope.choices.filter(({ name }) => name.includes("!")) };
  const named: Field =
    noun === "rate"
      ? {
          key: "name",
          label: "Figure of the tariff",
          required: true,
          formula: ofTariff,
          hint: "Type part of its label.",
        }
      : noun === "month"
        ? MONTH
        : { key: "name", label: "Name", required: true };
  const valued: Field = {
    key: "value",
    label: noun === "rate" ? "Takes" : "Figure or formula",
    required: true,
    formula: scope,
    hint:
      noun === "rate"
        ? "A result, or a formula of results. Type part of a label."
        : "Type part of a label to pick a figure.",
  };
  const add = (values: Values): Promise<unknown> => {
    const [key, value] = entryOf(noun, figure, values);
    if (key === "" || node.children.some(({ path }) => path.at(-1)?.toLowerCase() === key.toLowerCase()))
      throw new Failed([
        { message: `${capital(noun)}: that one is there already, or has no name`, hint: "Give another." },
      ]);
    return set(scope, { path: [...node.path, key], value: "" }, value);
  };
  return <FormDialog title={`New ${noun}`} fields={figure ? [named, valued] : [named]} action="Add" onSubmit={add} />;
}

/** Turns one figure into a figure for each month in which it changes. */
export function ByMonth({ scope, node }: { scope: Scope; node: FormNode }): VNode {
  return (
    <FormDialog
      title={`${node.label}, by month`}
      intro="Give the first month and its figure. You can then add each month in which it changes."
      fields={[MONTH, { key: "value", label: "Figure or formula", required: true, formula: scope }]}
      initial={{ value: node.value }}
      action="Save"
      onSubmit={({ name = "", value = "" }) => set(scope, node, { [name.trim()]: value })}
    />
  );
}
