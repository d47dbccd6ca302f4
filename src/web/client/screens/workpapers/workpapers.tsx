import type { VNode } from "preact";
import { Button } from "../../parts/button.tsx";
import { openDialog } from "../../parts/dialog.tsx";
import { Await, Empty } from "../../parts/faults.tsx";
import { FormDialog } from "../../parts/form.tsx";
import { List } from "../../parts/list.tsx";
import { Scroller } from "../../parts/pages.tsx";
import { adjust } from "../../state/address.ts";
import { send, useView } from "../../state/live.ts";
import type { TabProps } from "../filing/tab.ts";
import { Adjustment } from "./adjustment.tsx";
import { Outline } from "./outline.tsx";
import { Determinants, InputTables } from "./tables.tsx";

const GAS = "Gas cost adjustment";
const PAGES = [
  { key: "determinants", title: "Determinants", group: "Customers and use" },
  { key: "settings", title: "Settings", group: GAS },
  { key: "tables", title: "Input tables", group: GAS },
  { key: "result", title: "Result", group: GAS },
];

function Begin({ advice, others }: { advice: string; others: string[] }): VNode {
  const copies = others.toReversed().map((other) => [other, `The settings of ${other}`] as const);
  return (
    <FormDialog
      title="Start the workpapers"
      intro="You get the settings, and a blank workbook with a worksheet for each table that they name."
      fields={[{ key: "from", label: "Start from", options: [...copies, ["", "A plain outline"]] }]}
      initial={{ from: others.at(-1) }}
      action="Start"
      onSubmit={({ from }) => send("workpapers/start", { advice, from: from || undefined })}
    />
  );
}

function GasCosts(props: TabProps & { page: string }): VNode {
  const { filing, readOnly, page } = props;
  const { advice } = filing;
  return (
    <Await view={useView("workpapers", { advice })}>
      {({ settings, others }) => {
        if (settings.length > 0 && page === "settings") return <Outline {...props} rows={settings} />;
        if (page === "tables" && settings.length > 0) return <InputTables {...props} />;
        if (settings.length > 0) return <Adjustment {...props} />;
        return (
          <Empty title="The filing has no gas cost workpapers">
            <p>With them, the cost of gas and the amortization rates are worked out from prices, sales and ledgers.</p>
            {!readOnly && (
              <Button look="primary" run={() => openDialog(<Begin advice={advice} others={others} />)}>
                Start the workpapers…
              </Button>
            )}
          </Empty>
        );
      }}
    </Await>
  );
}

export function Workpapers(props: TabProps): VNode {
  const page = PAGES.find(({ key }) => key === props.params.page)?.key ?? "determinants";
  return (
    <div class="panes">
      <div class="side">
        <List label="Workpapers" items={PAGES} chosen={page} onChoose={(page) => adjust({ page, line: undefined })} />
      </div>
      <Scroller key={page} label="The chosen workpaper" look="grow">
        <div class="column">
          {page === "determinants" ? <Determinants {...props} /> : <GasCosts {...props} page={page} />}
        </div>
      </Scroller>
    </div>
  );
}
