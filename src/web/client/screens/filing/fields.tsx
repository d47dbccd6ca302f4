import type { VNode } from "preact";
import { openDialog } from "../../parts/dialog.tsx";
import { type Field, FormDialog, type Values } from "../../parts/form.tsx";
import { notify } from "../../parts/notice.tsx";
import { get, type Output } from "../../state/api.ts";
import { send } from "../../state/live.ts";
import { capital } from "../../state/words.ts";

type Saved = Output<"filing/fields">;

const KEEP: Field = {
  key: "keep",
  label: "The same order still stands: where I leave a blank, each sheet goes on citing what it cites now",
  type: "tick",
};

function fieldOf({ name, before }: Saved["fields"][number]): Field {
  const now = before.length > 0 ? `The sheets now have ${before.slice(0, 3).join("; ")}` : "";
  const hint = name === "supplement" ? "If blank, the next number." : now.replace(/[^.]$/, "$&.");
  return { key: name, label: capital(name.replaceAll("_", " ")), half: true, hint: hint || undefined };
}

function HeaderFields({ advice, saved }: { advice: string; saved: Saved }): VNode {
  const { fields, keepOrders, stamp } = saved;
  const give = (values: Values): Promise<unknown> =>
    send("filing/give-fields", {
      ...{ advice, stamp, keepOrders: Boolean(values.keep) },
      fields: fields.map(({ name }) => ({ name, value: values[name] ?? "" })),
    });
  return (
    <FormDialog
      title="Docket and order on the sheets"
      intro="The revised sheets have a place for each of these."
      fields={[...fields.map(fieldOf), KEEP]}
      initial={{
        ...Object.fromEntries(fields.map(({ name, value }) => [name, value])),
        keep: keepOrders ? "true" : "",
      }}
      action="Save"
      onSubmit={give}
    />
  );
}

export async function askFields(advice: string): Promise<void> {
  openDialog(<HeaderFields advice={advice} saved={await get("filing/fields", { advice })} />);
}

export async function keepOrders(advice: string): Promise<void> {
  const { fields, stamp } = await get("filing/fields", { advice });
  const given = fields.map(({ name, value }) => ({ name, value }));
  await send("filing/give-fields", { advice, stamp, keepOrders: true, fields: given });
  notify("Each sheet goes on citing what it cites now.");
}
