import type { VNode } from "preact";
import { useRef } from "preact/hooks";
import { Button, showFailure } from "../../parts/button.tsx";
import { Message, openDialog } from "../../parts/dialog.tsx";
import { Await } from "../../parts/faults.tsx";
import { FormDialog } from "../../parts/form.tsx";
import { isTyping, useKeys } from "../../parts/keys.ts";
import { notify } from "../../parts/notice.tsx";
import { Scroller } from "../../parts/pages.tsx";
import { Table } from "../../parts/table.tsx";
import { adjust } from "../../state/address.ts";
import type { Output } from "../../state/api.ts";
import { send, useView } from "../../state/live.ts";
import { useUnsaved } from "../../state/typing.ts";
import type { TabProps } from "./tab.ts";

type Step = Output<"history">["steps"][number];

const MOMENT = new Intl.DateTimeFormat("en-US", { dateStyle: "medium", timeStyle: "short" });
const DONE = { undo: "Undone", redo: "Redone" };

function momentOf({ when }: Step): string {
  return MOMENT.format(new Date(when));
}

function summaryOf([first, ...more]: readonly string[]): string {
  return more.length > 0 ? `${first}, and more` : (first ?? "");
}

function What({ kind, what, cleared }: Step): VNode {
  const badge = kind === "undo" || kind === "redo" ? DONE[kind] : cleared && "Cleared by a later change";
  return (
    <>
      {badge && <span class="badge">{badge}</span>}
      {what.map((line) => (
        <p key={line}>{line}</p>
      ))}
    </>
  );
}

function Steps({ advice }: { advice: string }): VNode {
  return (
    <Message title={`History of ${advice}`} wide>
      <Await view={useView("history", { advice })}>
        {({ steps }) =>
          steps.length === 0 ? (
            <p>Nothing has been changed in the workbench yet.</p>
          ) : (
            <Scroller label="Changes" look="changes">
              <Table
                label="Changes, the newest first"
                align="lll"
                head={["When", "Who", "What"]}
                rows={steps.map((step) => [
                  momentOf(step),
                  step.who ?? "Outside the workbench",
                  <What key="what" {...step} />,
                ])}
              />
            </Scroller>
          )
        }
      </Await>
    </Message>
  );
}

/** A field that holds typing has an Undo of its own. A cell of the grid holds none until it is typed in. */
function wayOf(event: KeyboardEvent): "undo" | "redo" | undefined {
  const idle = event.target instanceof Element && event.target.matches(".grid input:not(.pending)");
  if (!(event.ctrlKey || event.metaKey) || event.altKey || event.defaultPrevented || (isTyping(event) && !idle))
    return undefined;
  const key = event.key.toLowerCase();
  return key === "y" || (key === "z" && event.shiftKey) ? "redo" : key === "z" ? "undo" : undefined;
}

/** Undo, Redo and History, for whatever tab is open. */
export function HistoryButtons({ filing: { advice }, readOnly }: Pick<TabProps, "filing" | "readOnly">): VNode {
  const { data } = useView("history", { advice });
  const busy = useRef(false);
  const retrace = async (way: "undo" | "redo"): Promise<void> => {
    if (!data || busy.current) return;
    if (!data[way]) return notify(`There is nothing to ${way}.`);
    busy.current = true;
    try {
      const done = await send(`history/${way}`, { advice, stamp: data.stamp });
      notify(`${DONE[way]}: ${summaryOf(done.what)}`);
      if (done.advice !== advice) adjust({ advice: done.advice });
    } finally {
      busy.current = false;
    }
  };
  useKeys((event) => {
    const way = readOnly ? undefined : wayOf(event);
    if (!way) return;
    event.preventDefault();
    retrace(way).catch(showFailure);
  });
  const button = (way: "undo" | "redo", word: string, keys: string): VNode => (
    <span title={data?.[way] && `${word} (${keys}): ${summaryOf(data[way])}`}>
      <Button look="link" disabled={!data?.[way]} run={() => retrace(way)}>
        {word}
      </Button>
    </span>
  );
  return (
    <span class="retrace">
      {!readOnly && button("undo", "Undo", "Ctrl+Z")}
      {!readOnly && button("redo", "Redo", "Ctrl+Y")}
      <Button look="link" run={() => openDialog(<Steps advice={advice} />)}>
        History
      </Button>
    </span>
  );
}

/** Whether the package stands as a reviewer saw it, and the way to sign it off. */
export function SignOff({ filing, readOnly }: Pick<TabProps, "filing" | "readOnly">): VNode | null {
  const { advice, stamp, findings } = filing;
  const { data } = useView("history", { advice });
  const unsaved = useUnsaved(advice).length > 0;
  const all = data?.steps.filter(({ kind }) => kind === "sign-off") ?? [];
  const standing = all.filter(({ cleared }) => !cleared);
  if (!data || (readOnly && standing.length === 0)) return null;
  const dialog = (
    <FormDialog
      title={`Sign off on ${advice}`}
      intro={`This records that you have reviewed the package as it is now, signed in as ${data.user}. Any later change clears it.`}
      fields={[
        { key: "reviewer", label: "Your name or title", required: true },
        { key: "note", label: "Note" },
      ]}
      action="Sign off"
      onSubmit={({ reviewer = "", note }) => send("history/sign-off", { advice, stamp, reviewer, note })}
    />
  );
  return (
    <div class={`banner sign-off ${standing.length > 0 ? "approved" : all[0] ? "warning" : ""}`}>
      <span>
        {standing.map((step) => `${step.what[0]} on ${momentOf(step)}.`).join(" ") ||
          (all[0]
            ? `A later change has cleared the sign-off of ${momentOf(all[0])}.`
            : "No reviewer has signed off yet.")}
      </span>
      {!readOnly && (
        <Button
          look="small"
          disabled={unsaved || findings.some(({ severity }) => severity === "error")}
          run={() => openDialog(dialog)}
        >
          Sign off…
        </Button>
      )}
    </div>
  );
}
