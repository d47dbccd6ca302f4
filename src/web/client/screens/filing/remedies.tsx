import type { VNode } from "preact";
import type { FilingView } from "../../../routes/filing.ts";
import { Button } from "../../parts/button.tsx";
import { FormDialog } from "../../parts/form.tsx";
import { Symbols } from "../../parts/list.tsx";
import { notify } from "../../parts/notice.tsx";
import { linkTo } from "../../state/address.ts";
import type { Fault } from "../../state/api.ts";
import { send } from "../../state/live.ts";

export async function reflow(advice: string): Promise<void> {
  const { moves } = await send("sheets/reflow", { advice });
  const told = moves.map(
    ({ from, to, added }) => `Moved the end of Sheet ${from} to ${added ? "a new " : ""}Sheet ${to}.`,
  );
  notify(told.join(" ") || "Every sheet fits.");
}

export function Accept({ advice, warning }: { advice: string; warning: Fault }): VNode {
  const { code = "", message, id } = warning;
  return (
    <FormDialog
      title="Accept the warning"
      intro={`${message}.`}
      fields={[
        {
          key: "reason",
          label: "Why it stands",
          type: "lines",
          required: true,
          hint: "The reason is kept with the filing. It covers this warning alone, and lapses if its figures change.",
        },
      ]}
      action="Accept"
      onSubmit={({ reason = "" }) => send("terms/accept", { advice, code, was: "", reason, id })}
    />
  );
}

/** The choices between a changed condition and text only that are still the engine's. */
export function Guesses({ filing, sheet }: { filing: FilingView; sheet?: string }): VNode {
  const { advice, guesses, choices } = filing;
  return (
    <ul class="faults" aria-label="Symbols to confirm">
      {guesses
        .filter((guess) => sheet === undefined || guess.sheet === sheet)
        .map(({ sheet: own, symbol, before, after, at }) => (
          <li key={[own, at, before, after].join()} class="fault">
            <Symbols symbols={[symbol]} />
            <div>
              {sheet === undefined && <a href={linkTo("filing", { advice, tab: "sheets", sheet: own })}>Sheet {own}</a>}{" "}
              {before && <del>{before}</del>} {after && <ins>{after}</ins>}
              <p>{at ? `At “${at}”` : "No words name this place alone. Add a mark on the sheet."}</p>
            </div>
            <div class="fault-actions">
              {at &&
                choices.map((choice) => (
                  <Button
                    key={choice}
                    look="small"
                    run={() => send("sheet/mark", { advice, sheet: own, mark: { symbol: choice, at } })}
                  >
                    {choice === symbol ? "Confirm" : "Make it"} ({choice})
                  </Button>
                ))}
            </div>
          </li>
        ))}
    </ul>
  );
}
