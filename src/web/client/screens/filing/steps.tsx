import type { VNode } from "preact";
import { Button } from "../../parts/button.tsx";
import { openDialog } from "../../parts/dialog.tsx";
import { Scroller } from "../../parts/pages.tsx";
import { Timeline } from "../../parts/timeline.tsx";
import { classes } from "../../state/words.ts";
import { LinkGasCost } from "../import/gas-cost.tsx";
import { KnownBill } from "../import/known-bill.tsx";
import { Proposals } from "../import/proposals.tsx";
import { NewFigures } from "./figures.tsx";
import { commissionActions } from "./status.tsx";
import { useSteps } from "./step-actions.tsx";
import type { Action, TabProps } from "./tab.ts";

function Buttons({ actions, main }: { actions: readonly Action[]; main?: boolean }): VNode {
  return (
    <div class="row wrap">
      {actions.map(([words, run], at) => (
        <Button key={words} look={main && at === 0 ? "primary" : undefined} run={run}>
          {words}
        </Button>
      ))}
    </div>
  );
}

export function Steps(props: TabProps): VNode {
  const { book, filing, readOnly } = props;
  const { advice, timeline, opening } = filing;
  const { steps, next } = useSteps(props);
  const linking: Action[] = [
    ["Link the cost of gas…", () => openDialog(<LinkGasCost advice={advice} />)],
    ["Confirm charges…", () => openDialog(<KnownBill advice={advice} />)],
    ["Other links…", () => openDialog(<Proposals advice={advice} />)],
  ];
  return (
    <Scroller label="Steps" look="grow">
      <div class="column steps-page">
        <section class="card">
          <h2>Steps</h2>
          {!next && <p class="quiet">Nothing is left to do for this filing.</p>}
          <ol class="steps">
            {steps.map((step, at) => {
              const { name, state, title, about, detail, actions } = step;
              return (
                <li key={name} class={classes(state)} aria-current={step === next ? "step" : undefined}>
                  <span class="number" role="img" aria-label={state === "done" ? "Done" : "Not done"}>
                    {state === "done" ? "✓" : at + 1}
                  </span>
                  <div>
                    <h3>
                      {title} {state === "optional" && <span class="quiet">(optional)</span>}
                    </h3>
                    <p class="quiet">{[about, detail].filter(Boolean).join(" ")}</p>
                  </div>
                  {name !== "commission" && (
                    <Buttons
                      actions={actions.slice(name === "figures" ? 1 : 0)}
                      main={step === next && name !== "figures"}
                    />
                  )}
                  {name === "figures" && <NewFigures advice={advice} />}
                  {name === "commission" && (
                    <div class="beneath">
                      <Buttons actions={commissionActions(filing)} main={step === next} />
                    </div>
                  )}
                </li>
              );
            })}
          </ol>
        </section>
        <div class="cards">
          {timeline.length > 0 && (
            <section class="card">
              <h2>Timeline</h2>
              <Timeline label="Timeline" entries={timeline} today={book.today} />
            </section>
          )}
          {!readOnly && !opening && (
            <section class="card">
              <h2>Type each figure once</h2>
              <div class="card-body">
                <p class="quiet">If a copy or a total on an imported sheet does not follow your change, link it.</p>
                <Buttons actions={linking} />
              </div>
            </section>
          )}
        </div>
      </div>
    </Scroller>
  );
}
