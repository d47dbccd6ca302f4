import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { BookView } from "../../../routes/book.ts";
import { LineChart, withSign } from "../../parts/chart.tsx";
import { Await } from "../../parts/faults.tsx";
import { Control } from "../../parts/form.tsx";
import { Status, Symbols } from "../../parts/list.tsx";
import { Table } from "../../parts/table.tsx";
import { adjust, linkTo } from "../../state/address.ts";
import type { Output } from "../../state/api.ts";
import { useView } from "../../state/live.ts";
import { shortDate } from "../../state/words.ts";

export function SheetHistory({
  sheet,
  shown,
  legend,
}: {
  sheet: string;
  shown?: string;
  legend: BookView["legend"];
}): VNode {
  return (
    <Await view={useView("tariff/history", { sheet })}>
      {({ revisions }) => (
        <>
          <ol class="history" aria-label={`Revisions of Sheet ${sheet}`}>
            {revisions.toReversed().map(({ designation, advice, filing, status, effective, symbols, discontinued }) => (
              <li key={filing} aria-current={filing === shown}>
                <div class="row">
                  <button type="button" class="link" onClick={() => adjust({ sheet, revision: filing })}>
                    {designation}
                  </button>
                  <span class="spacer" />
                  <Symbols symbols={symbols} />
                </div>
                <div class="row quiet">
                  <span>
                    {discontinued ? "Discontinued" : "Effective"} {shortDate(effective)} ·{" "}
                    <a href={linkTo("filing", { advice: filing })}>{advice}</a>
                  </span>
                  <span class="spacer" />
                  <Status status={status} />
                </div>
              </li>
            ))}
          </ol>
          <h2>Symbols</h2>
          <dl class="legend">
            {legend.flatMap(({ symbol, meaning }) => [
              <dt key={symbol}>
                <Symbols symbols={[symbol]} />
              </dt>,
              <dd key={`${symbol} means`}>{meaning}</dd>,
            ])}
          </dl>
        </>
      )}
    </Await>
  );
}

const YEAR_MS = 365 * 86_400_000;

function RateChart({ label, points }: Output<"tariff/rates">["figures"][number]): VNode {
  const times = points.map(({ effective }) => Date.parse(effective));
  const [start = 0, last = 0] = [times[0], times.at(-1)];
  const end = last + (last - start || YEAR_MS) / 5;
  const sign = /[$¢%]/.exec(points[0]?.text ?? "")?.[0] ?? "";
  const shift = sign === "¢" || sign === "%" ? 100 : 1;
  const dots = points.map(({ value, text, effective }) => ({
    x: Date.parse(effective),
    y: value === null ? null : Number(value) * shift,
    title: `${text} from ${shortDate(effective)}`,
  }));
  const ends = [...new Set([points[0], points.at(-1)].flatMap((point) => point?.effective ?? []))];
  return (
    <LineChart
      label={`${label} over time`}
      width={350}
      points={dots}
      stepsUntil={end}
      xTicks={ends.map((date) => [Date.parse(date), shortDate(date)])}
      yText={(value, places) => (sign === "$" ? withSign(value, places, sign) : withSign(value, places, "", sign))}
    />
  );
}

export function RateHistory({ schedule }: { schedule: string }): VNode {
  const [name, setName] = useState<string>();
  return (
    <Await view={useView("tariff/rates", { schedule })}>
      {({ figures }) => {
        const liveliest = figures.toSorted((a, b) => b.points.length - a.points.length)[0];
        const figure = figures.find((each) => each.name === name) ?? liveliest;
        if (!figure) return <p class="quiet">Schedule {schedule} has no figures.</p>;
        const options = figures.map((each) => [each.name, each.label] as const);
        return (
          <>
            <Control
              field={{ key: "figure", label: `Figure of Schedule ${schedule}`, options }}
              value={figure.name}
              onChange={setName}
            />
            <RateChart {...figure} />
            <Table
              label={figure.label}
              align="llr"
              head={["Effective", "Advice No.", "Amount"]}
              rows={figure.points
                .toReversed()
                .map(({ effective, advice, text }) => [shortDate(effective), advice, text ?? "discontinued"])}
            />
          </>
        );
      }}
    </Await>
  );
}
