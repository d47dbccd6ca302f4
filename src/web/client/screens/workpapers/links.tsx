import type { VNode } from "preact";
import { Button } from "../../parts/button.tsx";
import { Await, Empty } from "../../parts/faults.tsx";
import { Table } from "../../parts/table.tsx";
import type { Fault } from "../../state/api.ts";
import { send, useView } from "../../state/live.ts";
import type { TabProps } from "../filing/tab.ts";

const STATES = {
  same: ["approved", "Unchanged"],
  new: ["approved", "New"],
  filed: ["filed", "As filed"],
  changed: ["warning", "Changed"],
  moved: ["error", "Moved"],
  broken: ["error", "Broken"],
} as const;

const messageOf = (fault: Fault | undefined): string | undefined => fault?.labelled ?? fault?.message;

/** What the filing reads from the analyst's workbooks. */
export function Links({ filing: { advice }, readOnly }: TabProps): VNode {
  return (
    <Await view={useView("links", { advice })}>
      {({ links }) => {
        if (links.length === 0)
          return (
            <Empty title="The filing reads nothing from a workbook">
              <p>Press “Point at my workbook” beside a table, or “Cell” beside a setting or in a rate's formula.</p>
            </Empty>
          );
        const moved = links.some(({ follows }) => follows !== undefined);
        const changed = links.some(({ state }) => state === "changed" || state === "moved");
        return (
          <section class="card">
            <div class="card-head">
              <h2>Read from your workbooks</h2>
              {!readOnly && moved && (
                <Button run={() => send("links/follow", { advice })}>Follow what has moved</Button>
              )}
              {!readOnly && !moved && changed && (
                <Button run={() => send("links/accept", { advice })}>Accept them as they stand</Button>
              )}
            </div>
            <Table
              label="Links"
              align="lllrl"
              head={["Figure or table", "Workbook", "Cells", "Figure", "State"]}
              rows={links.map(({ label, file, cells, labels, figure, state, change, findings }) => [
                label,
                file?.replace(/^.*\//, ""),
                <div key="cells">
                  {cells} <p class="quiet">{labels}</p>
                </div>,
                figure,
                <div key="state">
                  <span class={`badge ${STATES[state][0]}`}>{STATES[state][1]}</span>
                  <p class="quiet">{messageOf(findings[0]) ?? change}</p>
                </div>,
              ])}
            />
          </section>
        );
      }}
    </Await>
  );
}
