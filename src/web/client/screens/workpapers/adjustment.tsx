import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { Button } from "../../parts/button.tsx";
import { Exhibit } from "../../parts/exhibit.tsx";
import { Await, Faults } from "../../parts/faults.tsx";
import { Switch } from "../../parts/list.tsx";
import { Table } from "../../parts/table.tsx";
import { linkTo } from "../../state/address.ts";
import { useView } from "../../state/live.ts";
import { applyWorkpapers } from "../filing/step-actions.tsx";
import type { TabProps } from "../filing/tab.ts";

export function Adjustment({ filing: { advice }, readOnly }: TabProps): VNode {
  const [depth, setDepth] = useState("brief");
  return (
    <Await view={useView("pga", { advice })}>
      {({ rates, exhibits, findings }) => (
        <>
          <section class="card">
            <div class="card-head">
              <h2>Rates from the workpapers</h2>
              {!readOnly && (
                <Button
                  look="primary"
                  disabled={rates.every(({ agrees }) => agrees)}
                  run={() => applyWorkpapers(advice)}
                >
                  Review and apply…
                </Button>
              )}
            </div>
            {rates.length === 0 ? (
              <p class="quiet">No figure of the tariff takes these results yet. Name them under “Rates to set”.</p>
            ) : (
              <Table
                label="Rates from the workpapers"
                align="lrl"
                head={["Figure", "Worked out", "The filing"]}
                rows={rates.map(({ schedule, name, label, figure, agrees }) => [
                  <a key="name" href={linkTo("filing", { advice, tab: "rates", schedule, name })}>
                    {label}
                  </a>,
                  figure,
                  <span key="state" class={`badge ${agrees ? "approved" : "warning"}`}>
                    {agrees ? "Agrees" : "Differs"}
                  </span>,
                ])}
              />
            )}
          </section>
          <Faults faults={findings} />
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
