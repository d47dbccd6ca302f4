import type { VNode } from "preact";
import type { Step } from "../../../../core/remedy.ts";
import type { FilingView } from "../../../routes/filing.ts";
import { Button } from "../../parts/button.tsx";
import { openDialog } from "../../parts/dialog.tsx";
import { FormDialog } from "../../parts/form.tsx";
import { Symbols } from "../../parts/list.tsx";
import { notify } from "../../parts/notice.tsx";
import { linkTo } from "../../state/address.ts";
import type { Fault } from "../../state/api.ts";
import { send } from "../../state/live.ts";
import { KnownBill } from "../import/known-bill.tsx";
import { Proposals } from "../import/proposals.tsx";
import { askFields } from "./fields.tsx";
import type { Action } from "./tab.ts";

export async function reflow(advice: string): Promise<void> {
  const { moves } = await send("sheets/reflow", { advice });
  const told = moves.map(
    ({ from, to, added }) => `Moved the end of Sheet ${from} to ${added ? "a new " : ""}Sheet ${to}.`,
  );
  notify(told.join(" ") || "Every sheet fits.");
}

export function Accept({ advice, warning }: { advice: string; warning: Fault }): VNode {
  const { code = "", message, labelled = message, id } = warning;
  return (
    <FormDialog
      title="Accept the warning"
      intro={`${labelled}.`}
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

function actionsFor(advice: string, step: Step): Action[] {
  if (step.step === "fields") return [["Fill it in…", () => askFields(advice)]];
  if (step.step === "confirm-proposal" || step.step === "list-proposals")
    return [["Other links…", () => openDialog(<Proposals advice={advice} />)]];
  if (step.step === "confirm-charges")
    return [["Confirm charges…", () => openDialog(<KnownBill advice={advice} schedule={step.schedule} />)]];
  if (step.step === "follow-links") return [["Follow it", () => send("links/follow", { advice })]];
  if (step.step === "accept-links") return [["Accept the links", () => send("links/accept", { advice })]];
  return [];
}

/** A button for each step of a finding's remedy that can be taken on the spot. */
export function Remedies({ advice, fault }: { advice: string; fault: Fault }): VNode {
  const actions = new Map(
    (fault.remedy ?? []).flatMap((step) => (typeof step === "string" ? [] : actionsFor(advice, step))),
  );
  return (
    <>
      {[...actions].map(([words, run]) => (
        <Button key={words} look="small" run={run}>
          {words}
        </Button>
      ))}
    </>
  );
}
