import type { VNode } from "preact";
import type { GridRow } from "../../../../reports/rate-grid.ts";
import { openDialog } from "../../parts/dialog.tsx";
import { FormDialog } from "../../parts/form.tsx";
import type { FormulaScope } from "../../parts/formula-input.tsx";
import { get } from "../../state/api.ts";
import { send } from "../../state/live.ts";

type Row = Pick<GridRow, "name" | "label" | "typed">;

function Formula({ advice, schedule, row, choices }: Required<FormulaScope> & { schedule: string; row: Row }): VNode {
  const { name, label, typed: was = "" } = row;
  const formula = { advice, choices: choices.filter((choice) => choice.name !== name) };
  const hint =
    "Type part of a label to pick a figure, and put + - * / between figures. round( … , 5) rounds to five places.";
  return (
    <FormDialog
      title={label}
      fields={[{ key: "figure", label: "Figure or formula", required: true, formula, hint }]}
      initial={{ figure: was }}
      action="Save"
      wide
      onSubmit={({ figure = "" }) => send("rates/save", { advice, figures: [{ schedule, name, was, figure }] })}
    />
  );
}

export async function askFormula(advice: string, schedule: string, row: Row): Promise<void> {
  const { choices } = await get("formula/choices", { advice, scope: "tariff", schedule });
  openDialog(<Formula {...{ advice, schedule, row, choices }} />);
}
