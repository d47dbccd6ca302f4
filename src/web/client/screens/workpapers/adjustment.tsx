import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { Button } from "../../parts/button.tsx";
import { Await, Faults } from "../../parts/faults.tsx";
import { Switch } from "../../parts/list.tsx";
import { Scroller } from "../../parts/pages.tsx";
import { Table } from "../../parts/table.tsx";
import { linkTo } from "../../state/address.ts";
import { type Output, post } from "../../state/api.ts";
import { send, useView } from "../../state/live.ts";
import type { TabProps } from "../filing/tab.ts";
import { confirmMoves } from "../rates/apply.tsx";

function Exhibit({ title, note, headings, rows, totalled }: Output<"pga">["exhibits"][number]): VNode {
  const head = headings ?? ["Item", "Figure"];
  return (
    <div class="card">
      <h2>
        {title} <span class="quiet">{note}</span>
      </h2>
      <Scroller label={title} look="exhibit">
        <Table
          label={title}
          align={"l".padEnd(head.length, "r")}
          head={head}
          rows={totalled ? rows.slice(0, -1) : rows}
          total={totalled ? rows.at(-1) : undefined}
        />
      </Scroller>
    </div>
  );
}

export function Adjustment({ filing: { advice }, readOnly }: TabProps): VNode {
  const [depth, setDepth] = useState("brief");
  const apply = async (): Promise<void> => {
    const result = await post("pga/apply", { advice });
    confirmMoves("Apply the workpapers", result, () => send("pga/apply", { advice, stamp: result.stamp }));
  };
  return (
    <Await view={useView("pga", { advice })}>
      {({ rates, exhibits, findings }) => (
        <>
          <section class="card">
            <div class="card-head">
              <h2>Rates from the workpapers</h2>
              {!readOnly && (
                <Button look="primary" disabled={rates.every(({ agrees }) => agrees)} run={apply}>
                  Review and apply…
                </Button>
              )}
            </div>
            {rates.length === 0 ? (
              <p class="quiet">
                No figure of the tariff takes these results yet. Name them under Rates in the settings.
              </p>
            ) : (
              <Table
                label="Rates from the workpapers"
                align="llrl"
                head={["Schedule", "Figure", "Worked out", "The filing"]}
                rows={rates.map(({ schedule, name, figure, agrees }) => [
                  schedule,
                  <a key="name" href={linkTo("filing", { advice, tab: "rates", schedule, name })}>
                    {name}
                  </a>,
                  figure,
                  <span key="state" class={`badge ${agrees ? "approved" : "warning"}`}>
                    {agrees ? "Agrees" : "Differs"}
                  </span>,
                ])}
              />
            )}
          </section>
          <Faults faults={findings} places />
          <div class="row">
            <Switch
              label="Exhibits"
              options={{ brief: "In brief", all: "Every step" }}
              chosen={depth}
              onChoose={setDepth}
            />
          </div>
          {exhibits.flatMap((exhibit, at) =>
            depth === "all" || exhibit.brief ? [<Exhibit key={at} {...exhibit} />] : [],
          )}
        </>
      )}
    </Await>
  );
}
