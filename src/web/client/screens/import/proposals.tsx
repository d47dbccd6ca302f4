import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { Button } from "../../parts/button.tsx";
import { Message } from "../../parts/dialog.tsx";
import { Await, Faults } from "../../parts/faults.tsx";
import { type Failed, failureOf } from "../../state/api.ts";
import { send, useView } from "../../state/live.ts";

/** What the book could tie together and does not yet. */
export function Proposals({ advice }: { advice: string }): VNode {
  const view = useView("proposals", { advice });
  const [failure, setFailure] = useState<Failed>();
  const answer = (keys: string[], confirm: boolean): Promise<void> =>
    send("proposals/answer", { advice, keys, confirm }).then(
      () => setFailure(undefined),
      (thrown) => setFailure(failureOf(thrown)),
    );
  const likely = view.data?.proposals.flatMap(({ key, likely }) => (likely ? key : [])) ?? [];
  const all = (
    <Button look="primary" run={() => answer(likely, true)}>
      Confirm all {likely.length} likely ones
    </Button>
  );
  return (
    <Message title="Other links" wide actions={likely.length > 1 ? all : undefined}>
      <p>A figure that is linked is typed once, and follows from then on.</p>
      <Faults faults={failure?.findings} />
      <Await view={view}>
        {({ proposals }) =>
          proposals.length === 0 ? (
            <p class="quiet">There is nothing left to link.</p>
          ) : (
            <ul class="faults" aria-label="Links to confirm">
              {proposals.map(({ key, number, likely, text }) => (
                <li key={key} class="fault">
                  <span class={`badge ${likely ? "note" : "warning"}`}>{likely ? "Likely" : "Doubtful"}</span>
                  <div>{text}</div>
                  <div class="fault-actions">
                    <Button look="small" label={`Confirm link ${number}`} run={() => answer([key], true)}>
                      Confirm
                    </Button>
                    <Button look="small" label={`Reject link ${number}`} run={() => answer([key], false)}>
                      Reject
                    </Button>
                  </div>
                </li>
              ))}
            </ul>
          )
        }
      </Await>
    </Message>
  );
}
