import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { Button } from "../../parts/button.tsx";
import { Await, Faults } from "../../parts/faults.tsx";
import { Control, type Field, FormDialog, type Values } from "../../parts/form.tsx";
import { matches, Search } from "../../parts/list.tsx";
import { notify } from "../../parts/notice.tsx";
import { Table } from "../../parts/table.tsx";
import { Ticks } from "../../parts/ticks.tsx";
import { type Failed, failureOf, post } from "../../state/api.ts";
import { send, useView } from "../../state/live.ts";

function fieldsOf(units: readonly string[]): Field[] {
  return [
    { key: "usage", label: "Use on the bill", half: true, required: true },
    { key: "unit", label: "In", half: true, options: units.map((unit, at) => [at === 0 ? "" : unit, unit]) },
    { key: "total", label: "The bill's total", required: true },
    { key: "month", label: "Its month", half: true, hint: "Only for seasonal rates, such as 2025-11." },
    { key: "days", label: "Its days", half: true, hint: "Only for charges by the day." },
  ];
}

/** Rates become charges only when they give a bill that the analyst knows, to the cent. */
export function KnownBill({ advice, schedule: first }: { advice: string; schedule?: string }): VNode {
  const [values, setValues] = useState<Values>({ schedule: first });
  const [found, setFound] = useState<{ ways?: string[][]; failure?: Failed }>({});
  const [rates, setRates] = useState<string[]>([]);
  const [search, setSearch] = useState("");
  const view = useView("charges", { advice, schedule: values.schedule }, true);
  const [schedule = "", usage = "", total = ""] = [values.schedule ?? view.data?.schedule, values.usage, values.total];
  const request = {
    advice,
    schedule,
    usage,
    unit: values.unit || undefined,
    month: values.month || undefined,
    days: values.days || undefined,
  };
  const bill = useView("charges/bill", usage.trim() && rates.length > 0 ? { ...request, rates } : undefined, true);
  const find = async (): Promise<void> => {
    try {
      const { ways } = await post("charges/find", { ...request, total });
      setFound({ ways });
      setRates(ways[0] ?? rates);
    } catch (thrown) {
      setFound({ failure: failureOf(thrown) });
    }
  };
  const confirm = async (): Promise<void> => {
    await send("charges/confirm", { ...request, total, rates });
    notify("The charges give that bill to the cent, and are confirmed.");
  };
  const set = (key: string, value: string): void => {
    setValues((last) => ({ ...last, [key]: value.trim() && value }));
    setFound({});
    if (key === "schedule") setRates([]);
  };
  return (
    <FormDialog
      title="Confirm charges against a bill"
      intro="Take a bill that you know, and leave out any tax that the sheets give no rate for. No sheet changes."
      action="Confirm the charges"
      wide
      blocked={rates.length === 0}
      onSubmit={confirm}
    >
      <Await view={view}>
        {({ schedules, rates: offered, units }) => {
          const options = schedules.map(
            ({ number, name, title, billed }) => [number, `${name} ${title}${billed ? " (has charges)" : ""}`] as const,
          );
          const fields = [{ key: "schedule", label: "Customer's schedule", options }, ...fieldsOf(units)];
          return (
            <div class="halves">
              <div class="cards">
                <div class="fields">
                  {fields.map((field) => (
                    <Control
                      key={field.key}
                      field={field}
                      value={field.key === "schedule" ? schedule : (values[field.key] ?? "")}
                      onChange={(value) => set(field.key, value)}
                    />
                  ))}
                </div>
                <div class="row wrap">
                  <Button disabled={!usage || !total} run={find}>
                    Find the rates that give it
                  </Button>
                  {(found.ways?.length ?? 0) > 1 &&
                    found.ways?.map((way, at) => (
                      <Button key={String(way)} look="link" run={() => setRates(way)}>
                        Choice {at + 1}
                      </Button>
                    ))}
                </div>
                {found.ways && (
                  <p role="status">
                    {found.ways.length > 0
                      ? "The ticked rates give that total. Read them against the bill, since rates can meet it by chance."
                      : "No choice of rates gives that total. If a rate is seasonal or daily, give the bill's month or days. Or tick the bill's lines yourself, and compare."}
                  </p>
                )}
                <Faults faults={found.failure?.findings ?? bill.failure?.findings} />
                {bill.data && (
                  <Table
                    label="The bill from the ticked rates"
                    align="lr"
                    head={["Charge", "Amount"]}
                    rows={bill.data.lines.map(({ label, detail, printed }) => [
                      [label, detail].filter(Boolean).join(", "),
                      printed.amount,
                    ])}
                    total={["Total", bill.data.printed_total]}
                  />
                )}
              </div>
              <div class="cards">
                <Ticks
                  legend="The lines of the bill"
                  ticks={offered
                    .filter(({ id, called, text, sheet }) =>
                      search ? matches(search, text, sheet) : called || rates.includes(id),
                    )
                    .map(({ id, text, sheet }) => ({ key: id, label: text, detail: `Sheet ${sheet}` }))}
                  chosen={rates}
                  onChange={setRates}
                >
                  {search ? "No rate matches." : "The schedule bills every rate that it prints or calls for."}
                </Ticks>
                <Search label="Find another rider" value={search} onChange={setSearch} />
              </div>
            </div>
          );
        }}
      </Await>
    </FormDialog>
  );
}
