import type { VNode } from "preact";
import type { Status } from "../../../../book/events.ts";
import type { FilingView } from "../../../routes/filing.ts";
import { Button } from "../../parts/button.tsx";
import { Message, openDialog } from "../../parts/dialog.tsx";
import { Faults } from "../../parts/faults.tsx";
import { type Field, FormDialog, type Values } from "../../parts/form.tsx";
import { Symbols } from "../../parts/list.tsx";
import { notify } from "../../parts/notice.tsx";
import { go, linkTo } from "../../state/address.ts";
import { send } from "../../state/live.ts";
import { useUnsaved } from "../../state/typing.ts";
import { countOf } from "../../state/words.ts";
import { filingBefore } from "../compare.tsx";
import { canAmend, NewFiling } from "../filings.tsx";
import type { TabProps } from "./tab.ts";

const MOVES: Partial<Record<Status | "lock", [button: string, action: string, meaning: string]>> = {
  lock: ["Lock the sheets…", "Lock the sheets", "From now on they print as they do today, whatever else changes."],
  withdrawn: ["Withdraw…", "Record the withdrawal", "Its files stay, but no later filing builds on it."],
  rejected: ["Record rejection…", "Record the rejection", "Its files stay, but no later filing builds on it."],
  suspended: [
    "Record suspension…",
    "Record the suspension",
    "It is out of force until it is approved or a compliance filing answers it.",
  ],
  approved: ["Record approval…", "Record the approval", "Its sheets become the tariff from the effective date."],
  filed: [
    "Mark as filed…",
    "Mark as filed",
    "Its sheets are locked as they print now, and only an amendment can change them.",
  ],
};

/** An opening filing was approved long ago. All that is left is to lock it. */
function wordsFor(filing: FilingView, status: Status): readonly string[] {
  return MOVES[status === filing.status || (filing.opening && status === "approved") ? "lock" : status] ?? [];
}

const APPROVAL: Field[] = [
  { key: "effective", label: "Effective date granted", type: "date", required: true },
  { key: "order", label: "Order number", half: true, hint: "Only if an order sets the date." },
  { key: "docket", label: "Docket number", half: true },
];

const AFFECTING = ["needs-substitute", "wrong-cancel", "pending-again", "suspension-ends", "past-date"];

const SUSPENSION: Field[] = [
  { key: "through", label: "Last day", type: "date", hint: "If blank, the longest that the law allows." },
];

function fieldsFor(filing: FilingView, status: Status): Field[] {
  if (status === "suspended") return SUSPENSION;
  const pending = filing.status === "filed" || filing.status === "suspended";
  return status === "approved" && pending && !filing.opening ? APPROVAL : [];
}

function Locking({ filing, unsaved }: { filing: FilingView; unsaved: string[] }): VNode {
  const open = filing.findings.filter(({ severity }) => severity !== "note");
  return (
    <>
      {open.some(({ severity }) => severity === "error") && <p class="banner error">Mend the errors first.</p>}
      {unsaved.length > 0 && <p class="banner error">Save or discard your typing first: {unsaved.join(", ")}.</p>}
      {filing.guesses.length > 0 && (
        <p class="banner warning">{countOf(filing.guesses.length, "symbol")} not confirmed will be filed as guessed.</p>
      )}
      <Faults faults={open} />
      <ul class="plain" aria-label="Sheets to lock">
        {filing.sheets.map(({ sheet, designation, symbols }) => (
          <li key={sheet}>
            {designation} <Symbols symbols={symbols} />
          </li>
        ))}
      </ul>
    </>
  );
}

function Move({ filing, status }: { filing: FilingView; status: Status }): VNode {
  const { advice, stamp } = filing;
  const [, action = "", meaning] = wordsFor(filing, status);
  const unsaved = useUnsaved(advice).map(({ label }) => label);
  const ending = status === "withdrawn" || status === "rejected";
  const locking = filing.status === "draft" && !ending;
  const move = async ({ effective, through, order, docket }: Values) => {
    const { findings } = await send("filing/status", { advice, status, stamp, effective, through, order, docket });
    notify(`${advice} is ${status === filing.status ? "locked" : status}`);
    const substitutes = findings.filter(({ code }) => AFFECTING.includes(code));
    if (substitutes.length === 0) return undefined;
    return () =>
      openDialog(
        <Message title="Other filings are affected" wide>
          <Faults faults={substitutes} />
        </Message>,
      );
  };
  return (
    <FormDialog
      title={`${action}: ${advice}`}
      intro={`${meaning} This cannot be undone.`}
      fields={fieldsFor(filing, status)}
      initial={{ effective: filing.status === "filed" ? filing.effective : undefined }}
      action={action}
      danger={ending}
      blocked={locking && (unsaved.length > 0 || filing.findings.some(({ severity }) => severity === "error"))}
      onSubmit={move}
    >
      {locking && <Locking filing={filing} unsaved={unsaved} />}
    </FormDialog>
  );
}

export function StatusActions({ book, filing }: Pick<TabProps, "book" | "filing">): VNode {
  const from = filingBefore(book, filing.advice);
  const stands = filing.status === "filed" || filing.status === "approved";
  const moves = (Object.keys(MOVES) as Status[]).filter((status) => filing.next.includes(status));
  return (
    <>
      {from && <Button run={() => go(linkTo("compare", { from, to: filing.advice }))}>Compare</Button>}
      {stands && filing.opening && !filing.locked && (
        <Button run={() => send("filing/reopen", { advice: filing.advice })}>Correct the sheets</Button>
      )}
      {stands && !filing.locked && !filing.replacedBy && (
        <Button run={() => openDialog(<Move filing={filing} status={filing.status} />)}>Lock the sheets…</Button>
      )}
      {canAmend(filing) && <Button run={() => openDialog(<NewFiling book={book} amends={filing} />)}>Amend…</Button>}
      {moves.map((status) => (
        <Button
          key={status}
          look={status === "filed" || status === "approved" ? "primary" : undefined}
          run={() => openDialog(<Move filing={filing} status={status} />)}
        >
          {wordsFor(filing, status)[0]}
        </Button>
      ))}
    </>
  );
}
