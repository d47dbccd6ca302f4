import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { Await } from "../../parts/faults.tsx";
import { FormDialog } from "../../parts/form.tsx";
import { matches, Search } from "../../parts/list.tsx";
import { notify } from "../../parts/notice.tsx";
import { Ticks } from "../../parts/ticks.tsx";
import { send, useView } from "../../state/live.ts";
import { countOf } from "../../state/words.ts";

const FIGURES_NAMED = 3;

export function LinkGasCost({ advice }: { advice: string }): VNode {
  const [picked, setPicked] = useState<string[]>();
  const [left, setLeft] = useState<string[]>([]);
  const [search, setSearch] = useState("");
  const view = useView("gas-cost", { advice, parts: picked }, true);
  const parts = picked ?? view.data?.chosen ?? [];
  const offered = view.data?.uses.map(({ schedule }) => schedule) ?? [];
  const schedules = offered.filter((schedule) => !left.includes(schedule));
  const link = async (): Promise<void> => {
    await send("gas-cost/link", { advice, parts, schedules });
    notify(`The cost of gas has ${countOf(parts.length, "part")}. No sheet has changed.`);
  };
  return (
    <FormDialog
      title="Link the cost of gas"
      intro="Each filing then needs only the new parts, and every copy and total follows. Linking changes no figure."
      action="Link it"
      wide
      blocked={String(view.data?.chosen) !== String(parts)}
      onSubmit={link}
    >
      <Await view={view}>
        {({ parts: all, uses }) => (
          <div class="halves">
            <div class="cards">
              <Ticks
                legend="1. The parts that you type in each filing"
                ticks={all
                  .filter(({ id, suggested, label, title, printed, sheet }) =>
                    search ? matches(search, label, title, printed, sheet) : suggested || parts.includes(id),
                  )
                  .map(({ id, label, printed, sheet, title }) => ({
                    key: id,
                    label,
                    figure: printed,
                    detail: `Sheet ${sheet}, ${title}`,
                  }))}
                chosen={parts}
                onChange={setPicked}
              >
                {search ? "No rate matches." : "No rate is called a cost of gas. Find yours by its words or figure."}
              </Ticks>
              <Search label="Find another rate" value={search} onChange={setSearch} />
            </div>
            <Ticks
              legend="2. The schedules that follow them"
              ticks={uses.map(({ schedule, title, figures }) => ({
                key: schedule,
                label: matches(schedule, title) ? title : `${schedule} ${title}`,
                detail: [
                  ...figures.slice(0, FIGURES_NAMED).map(({ label, printed }) => `${label} ${printed}`),
                  ...(figures.length > FIGURES_NAMED ? [`and ${figures.length - FIGURES_NAMED} more`] : []),
                ].join("; "),
              }))}
              chosen={schedules}
              onChange={(chosen) => setLeft(offered.filter((schedule) => !chosen.includes(schedule)))}
            >
              No other figure copies these parts or adds them up, so a filing changes only their own sheets.
            </Ticks>
          </div>
        )}
      </Await>
    </FormDialog>
  );
}
