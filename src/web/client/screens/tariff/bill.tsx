import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { BillInput } from "../../../../calc/billing/inputs.ts";
import { Await, Faults } from "../../parts/faults.tsx";
import { Control, type Field, type Values } from "../../parts/form.tsx";
import { Table } from "../../parts/table.tsx";
import { useView } from "../../state/live.ts";

/** Whose rates: a filing's, or those in force on a day. */
type Rates = { advice: string } | { on: string };

const PERIOD: Field[] = [
  { key: "from", label: "First day billed", type: "date", half: true },
  { key: "to", label: "Last day billed", type: "date", half: true },
  {
    key: "prorate",
    label: "An opening or closing bill",
    half: true,
    options: [
      ["", "No"],
      ["yes", "Yes, prorated"],
    ],
  },
];

function fieldOf({ name, label, kind, choices }: BillInput): Field {
  const hints = {
    numbers: "One for each day, with spaces between.",
    month: "Such as 2025-11.",
    text: choices.join(", "),
  };
  return {
    key: name,
    label,
    half: true,
    hint: kind in hints ? hints[kind as keyof typeof hints] : undefined,
    options: kind === "choice" ? [["", "Not given"], ...choices.map((each) => [each, each] as const)] : undefined,
  };
}

function Bill({ rates, schedule, inputs }: { rates: Rates; schedule: string; inputs: BillInput[] }): VNode {
  const [values, setValues] = useState<Values>({});
  const fields = [...inputs.map(fieldOf), ...PERIOD];
  const given = fields.flatMap(({ key }) => (values[key]?.trim() ? [[key, values[key]]] : []));
  // A bill with dates takes the rates in force on each of its days.
  const chosen = "on" in rates && (values.from || values.month) ? {} : rates;
  const asked = values.usage?.trim() ? { ...chosen, schedule, inputs: JSON.stringify(given) } : undefined;
  const { data, failure } = useView("bill", asked, true);
  const isUsual = (field: Field): boolean =>
    inputs.some(({ name, required, charges }) => name === field.key && (required || charges.length > 0));
  const controls = (usual: boolean): VNode => (
    <div class="fields">
      {fields
        .filter((field) => isUsual(field) === usual)
        .map((field) => (
          <Control
            key={field.key}
            field={field}
            value={values[field.key] ?? ""}
            onChange={(value) => setValues((last) => ({ ...last, [field.key]: value }))}
          />
        ))}
    </div>
  );
  return (
    <>
      {controls(true)}
      <details>
        <summary>Dates and units</summary>
        {controls(false)}
      </details>
      <Faults faults={failure?.findings} />
      {data && (
        <div class="bill" aria-live="polite">
          <Table
            label="The bill"
            align="lrrr"
            head={["Charge", "Quantity", "Rate", "Amount"]}
            rows={data.lines.map(({ label, detail, printed }) => [
              [label, detail].filter(Boolean).join(", "),
              printed.quantity,
              printed.rate,
              printed.amount,
            ])}
            total={["Total", "", "", data.printed_total]}
          />
          <Faults faults={data.left_out.map(({ message }) => ({ severity: "warning", message, hint: "" }))} />
          {[`${data.heading}.`, ...data.not_charged.map(({ message }) => message), ...data.notes].map((words) => (
            <p key={words} class="quiet">
              {words}
            </p>
          ))}
        </div>
      )}
    </>
  );
}

export function BillCalculator({ rates, schedule: beside }: { rates: Rates; schedule?: string }): VNode {
  const [number, setNumber] = useState<string>();
  return (
    <Await view={useView("bill/inputs", rates, true)}>
      {({ schedules }) => {
        const chosen = schedules.find((each) => each.number === (number ?? beside)) ?? schedules[0];
        if (!chosen) return <p class="quiet">No schedule has charges of its own.</p>;
        const options = schedules.map((each) => [each.number, `${each.number} ${each.title}`] as const);
        return (
          <>
            <Control
              field={{ key: "schedule", label: "Customer's schedule", options }}
              value={chosen.number}
              onChange={setNumber}
            />
            <Bill rates={rates} schedule={chosen.number} inputs={chosen.inputs} />
          </>
        );
      }}
    </Await>
  );
}
