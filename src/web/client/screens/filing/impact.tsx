import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { ShiftView } from "../../../../reports/impact.ts";
import { BarChart, LineChart, withSign } from "../../parts/chart.tsx";
import { Await, Empty, Faults } from "../../parts/faults.tsx";
import { Scroller } from "../../parts/pages.tsx";
import { Table } from "../../parts/table.tsx";
import { linkTo } from "../../state/address.ts";
import type { Output } from "../../state/api.ts";
import { useView } from "../../state/live.ts";
import { capital } from "../../state/words.ts";
import { BillCalculator } from "../tariff/bill.tsx";
import type { TabProps } from "./tab.ts";

type Impact = Output<"impact">;

function cellsOf({ present, proposed, change, percent }: ShiftView): string[] {
  return [present, proposed, change, percent ?? ""];
}

function Bills({ schedules, units }: { schedules: Impact["schedules"]; units: string }): VNode {
  const [number, setNumber] = useState<string>();
  const bills = (schedules.find((each) => each.number === number) ?? schedules[0])?.bills ?? [];
  const points = bills.map(({ usage, usageValue, value, change }) => ({
    x: Number(usageValue),
    y: Number(value),
    title: `${change} at ${usage} ${units}`,
  }));
  return (
    <section class="card">
      <div class="card-head">
        <h2>Change in the monthly bill, by use</h2>
        <select aria-label="Schedule of the chart" onInput={({ currentTarget }) => setNumber(currentTarget.value)}>
          {schedules.map((each) => (
            <option key={each.number} value={each.number}>
              {each.number} {each.service}
            </option>
          ))}
        </select>
      </div>
      {bills.length > 0 && (
        <LineChart
          label="The change in the monthly bill, by use"
          width={600}
          points={points}
          xTicks={bills.map(({ usageValue, usage }) => [Number(usageValue), usage])}
          yText={(value, places) => withSign(value, places && Math.max(places, 2), "$")}
        />
      )}
      <Table
        label="Monthly bill by use"
        align="rrrrr"
        head={[capital(units), "Present", "Proposed", "Change", "Percent"]}
        rows={bills.map((bill) => [bill.usage, ...cellsOf(bill)])}
      />
    </section>
  );
}

function Together({ advice }: { advice: string }): VNode {
  const { data, failure } = useView("impact/together", { advice });
  if (!data?.advices[0]) return <Faults faults={failure?.findings} />;
  const head = ["", "Present", ...data.advices, "Change in all", "Proposed"];
  return (
    <section class="card">
      <h2>With the other filings of the same day</h2>
      <Table label="Each filing's share" align={"l".padEnd(head.length, "r")} head={head} rows={data.rows} />
    </section>
  );
}

function Effects({ book, filing, impact }: TabProps & { impact: Impact }): VNode {
  const { schedules, customers, revenue } = impact;
  const bars = schedules.map(({ number, service, revenue: { value, change } }) => ({
    name: `${number} ${service}`,
    value: Number(value),
    text: change,
  }));
  const head = ["Schedule", "Customers", `Typical ${book.units}`, "Present bill", "Proposed bill", "Change", "Percent"];
  return (
    <Scroller label="Impact" look="grow">
      <div class="column">
        <section class="card">
          <h2>Typical monthly bills and yearly revenue</h2>
          <Table
            label="Bills and revenue"
            align="lrrrrrrrrrr"
            head={[...head, "Present revenue", "Proposed revenue", "Change", "Percent"]}
            rows={schedules.map((row) => [
              `${row.number} ${row.service}`,
              row.customers,
              row.use,
              ...cellsOf(row.bill),
              ...cellsOf(row.revenue),
            ])}
            total={["Total", customers, "", "", "", "", "", ...cellsOf(revenue)]}
          />
        </section>
        <Together advice={filing.advice} />
        <div class="halves">
          <Bills schedules={schedules} units={book.units} />
          <div class="cards">
            <section class="card">
              <h2>Change in yearly revenue</h2>
              <BarChart label="The change in yearly revenue by schedule" bars={bars} />
            </section>
            <section class="card">
              <h2>Any bill at the proposed rates</h2>
              <div class="card-body">
                <BillCalculator rates={{ advice: filing.advice }} />
              </div>
            </section>
          </div>
        </div>
      </div>
    </Scroller>
  );
}

export function Impact(props: TabProps): VNode {
  const { advice } = props.filing;
  return (
    <Await view={useView("impact", { advice })}>
      {(impact) =>
        impact.schedules.length > 0 ? (
          <Effects {...props} impact={impact} />
        ) : (
          <Empty title="The filing has no determinants">
            <p>
              The effect on bills and revenue needs each schedule's customers and use. They go under{" "}
              <a href={linkTo("filing", { advice, tab: "workpapers" })}>Workpapers</a>.
            </p>
          </Empty>
        )
      }
    </Await>
  );
}
