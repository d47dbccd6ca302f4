import { Fragment, type VNode } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type { GridSchedule } from "../../../../reports/rate-grid.ts";
import { Button, Download, showFailure } from "../../parts/button.tsx";
import { openDialog } from "../../parts/dialog.tsx";
import { Await, Faults } from "../../parts/faults.tsx";
import { matches, Search, Switch, Symbols } from "../../parts/list.tsx";
import { UploadButton } from "../../parts/upload.tsx";
import { adjust } from "../../state/address.ts";
import { type Failed, uploadOf } from "../../state/api.ts";
import { useView } from "../../state/live.ts";
import { useStore } from "../../state/store.ts";
import { typings } from "../../state/typing.ts";
import { classes } from "../../state/words.ts";
import type { TabProps } from "../filing/tab.ts";
import { paste, takeTable } from "./apply.tsx";
import { Cell, cellKey } from "./cell.tsx";
import { Details } from "./details.tsx";
import { cellsOf, isRatesTable, type Line, placePasted } from "./paste.ts";
import { NewSchedule } from "./schedule-dialogs.tsx";

/** More would slow every keystroke. The search reaches the rest. */
const MOST_SCHEDULES = 60;
const HEADINGS = ["Present", "Proposed", "Change", "Percent"];

function Grid(props: TabProps & { schedules: GridSchedule[] }): VNode {
  const { filing, params, readOnly, schedules } = props;
  const [{ advice }, { search = "", show = "all" }] = [filing, params];
  const table = useRef<HTMLTableElement>(null);
  const typed = useStore(typings);
  const [failures, setFailures] = useState<ReadonlyMap<string, Failed | undefined>>(new Map());
  const all = useMemo(
    () => schedules.flatMap((schedule) => schedule.rows.map((row): Line => ({ schedule, row }))),
    [schedules],
  );
  const wanted = all.filter(
    ({ schedule, row }) =>
      (show === "all" || row.changed) && matches(search, schedule.name, schedule.title, row.label, row.name),
  );
  const owners = new Set(wanted.map(({ schedule }) => schedule));
  const found = schedules.filter(
    (schedule) => owners.has(schedule) || (show === "all" && matches(search, schedule.name, schedule.title)),
  );
  const listed = found.slice(0, MOST_SCHEDULES);
  const shown = wanted.filter(({ schedule }) => listed.includes(schedule));
  const home = schedules.find(({ number }) => number === params.schedule) ?? listed[0];
  const inHome = all.filter(({ schedule }) => schedule === home);
  const chosen = inHome.find(({ row }) => row.name === params.name) ?? shown.find(({ schedule }) => schedule === home);
  const stop = chosen && shown.includes(chosen) ? chosen : shown[0];
  // For a link to a figure. Within the grid it is the other way round: the address follows the focus.
  useLayoutEffect(() => {
    if (table.current?.contains(document.activeElement)) return;
    const row = table.current?.querySelector("[aria-current=true]");
    if (params.schedule) row?.scrollIntoView({ block: "nearest" });
    if (params.name) row?.querySelector("input")?.focus();
  }, [params.schedule, params.name]);

  const pasteAt = async (line: Line, text: string): Promise<void> => {
    if (isRatesTable(cellsOf(text))) return takeTable(advice, await uploadOf(new File([text], "the pasted table")));
    return paste(advice, placePasted(cellsOf(text), line, shown, all));
  };
  const rowOf = (line: Line): VNode => {
    const [{ schedule, row }, key] = [line, cellKey(advice, line)];
    const failure = typed.has(key) ? failures.get(key) : undefined;
    return (
      <Fragment key={key}>
        <tr class={classes(row.role, row.changed && "changed")} aria-current={line === chosen}>
          <th scope="row">
            {row.role === "part" ? row.label.slice(row.label.lastIndexOf(": ") + 2) : row.label}{" "}
            {row.per && <span class="quiet">per {row.per}</span>}
          </th>
          <td class="figure">{row.present}</td>
          <td class="cell">
            <Cell
              {...{ advice, line, readOnly, failure }}
              chosen={line === stop}
              typing={typed.get(key)}
              onFailure={(next) =>
                setFailures((last) => (last.get(key) === next ? last : new Map(last).set(key, next)))
              }
              onFocus={() => adjust({ schedule: schedule.number, name: row.name })}
              onPaste={(text) => pasteAt(line, text).catch(showFailure)}
            />
          </td>
          <td class="figure">{row.change}</td>
          <td class="figure">{row.percent}</td>
          <td>
            <Symbols symbols={[row.symbol]} />
          </td>
        </tr>
        {failure && (
          <tr>
            <td colSpan={6} class="refused">
              <Faults faults={failure.findings} />
            </td>
          </tr>
        )}
      </Fragment>
    );
  };

  return (
    <div class="panes">
      <div class="stack">
        <div class="bar">
          <Search label="Find a figure" value={search} onChange={(text) => adjust({ search: text || undefined })} />
          <Switch
            label="Show"
            options={{ all: "All", changed: "Changed" }}
            chosen={show}
            onChoose={(show) => adjust({ show })}
          />
          <span class="spacer" />
          {!readOnly && (
            <>
              <Download from="rates/download" input={{ advice }}>
                Export to Excel
              </Download>
              <UploadButton accept=".xlsx,.csv" onFiles={([file]) => file && takeTable(advice, file)}>
                Take back from Excel…
              </UploadButton>
              <Button run={() => openDialog(<NewSchedule advice={advice} />)}>New schedule</Button>
            </>
          )}
        </div>
        <div class="scroller">
          <table ref={table} class="grid" aria-label="Rates">
            <thead>
              <tr>
                <th scope="col">Figure</th>
                {HEADINGS.map((heading) => (
                  <th key={heading} scope="col" class="figure">
                    {heading}
                  </th>
                ))}
                <th scope="col">Symbol</th>
              </tr>
            </thead>
            {listed.map((schedule) => (
              <tbody key={schedule.number}>
                <tr class="group" aria-current={schedule === home && !chosen}>
                  <th scope="rowgroup" colSpan={6}>
                    <button
                      type="button"
                      class="link"
                      tabIndex={schedule.rows.length > 0 ? -1 : 0}
                      onClick={() => adjust({ schedule: schedule.number, name: undefined })}
                    >
                      <b>{schedule.name}</b> {schedule.title}
                    </button>{" "}
                    {schedule.discontinued && <span class="badge warning">Discontinued</span>}
                  </th>
                </tr>
                {shown.filter((line) => line.schedule === schedule).map(rowOf)}
              </tbody>
            ))}
          </table>
          {found.length === 0 && <p class="loading">{search ? "No figure matches." : "No figure has changed yet."}</p>}
          {found.length > listed.length && (
            <p class="loading">{found.length - listed.length} more schedules follow. Search to reach them.</p>
          )}
        </div>
      </div>
      {home && <Details {...props} schedule={home} row={chosen?.row} />}
    </div>
  );
}

export function Rates(props: TabProps): VNode {
  return (
    <Await view={useView("rates", { advice: props.filing.advice })}>
      {({ schedules }) => <Grid {...props} schedules={schedules} />}
    </Await>
  );
}
