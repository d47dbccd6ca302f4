import type { VNode } from "preact";
import type { Move as Happening } from "../../../../book/events.ts";
import type { FilingView } from "../../../routes/filing.ts";
import { Button } from "../../parts/button.tsx";
import { Message, openDialog } from "../../parts/dialog.tsx";
import { Faults } from "../../parts/faults.tsx";
import { type Field, FormDialog, type Values } from "../../parts/form.tsx";
import { Symbols } from "../../parts/list.tsx";
import { notify } from "../../parts/notice.tsx";
import { go, linkTo } from "../../state/address.ts";
import { Failed, type Fault, failureOf } from "../../state/api.ts";
import { send } from "../../state/live.ts";
import { useUnsaved } from "../../state/typing.ts";
import { countOf } from "../../state/words.ts";
import { filingBefore } from "../compare.tsx";
import { askNewFiling, canAmend } from "../new-filing.tsx";
import type { Action, TabProps } from "./tab.ts";

const MOVES: Partial<Record<Happening | "lock" | "again", [button: string, action: string, meaning: string]>> = {
  lock: ["Lock the sheets…", "Lock the sheets", "From now on they print as they do today, whatever else changes."],
  again: ["Record an order or refund…", "Record it", "Its status stays as it is."],
  withdrawn: ["Withdraw…", "Record the withdrawal", "Its files stay, but no later filing builds on it."],
  rejected: ["Record rejection…", "Record the rejection", "Its files stay, but no later filing builds on it."],
  extended: ["Record extension…", "Record the extension", "Its sheets take the new date."],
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
function kindOf({ status, opening, locked }: FilingView, move: Happening): keyof typeof MOVES {
  if (opening && move === "approved") return "lock";
  return move !== status || move === "suspended" ? move : locked ? "again" : "lock";
}

const AFFECTING = ["needs-substitute", "wrong-cancel", "pending-again", "suspension-ends", "past-date"];

const ON: Field = { key: "on", label: "Day on which it happened", type: "date", half: true };
const ORDER: Field[] = [
  { key: "order", label: "Order number", half: true, hint: "Only if there is an order." },
  { key: "docket", label: "Docket number", half: true },
];
const REFUND: Field = { key: "refund", label: "The rates are subject to refund", type: "tick" };
const ORIGINAL = Object.entries({ pending: "Is pending again", withdrawn: "Is withdrawn", rejected: "Is rejected" });

function fieldsFor(filing: FilingView, move: Happening, values: Values): Field[] {
  const date = (key: string, label: string, more: Partial<Field>): Field[] => [
    { key, label, type: "date", half: true, ...more },
    ON,
    ...ORDER,
  ];
  const original: Field[] =
    filing.replaces && filing.status !== "draft"
      ? [{ key: "original", label: `${filing.replaces}, which it amends`, options: ORIGINAL }]
      : [];
  const leftOut = filing.schedules.map(
    (number): Field => ({ key: `except ${number}`, label: `Not Schedule ${number}`, type: "tick", half: true }),
  );
  const inPart: Field[] = leftOut.length > 1 ? [{ key: "part", label: "It is approved in part", type: "tick" }] : [];
  const fields: Partial<Record<keyof typeof MOVES, Field[]>> = {
    again: [...(move === "approved" ? ORDER : []), ON, REFUND],
    extended: date("effective", "New effective date", { required: true }),
    suspended: date("through", "Last day", { hint: "If blank, the longest that the law allows." }),
    approved: [
      ...date("effective", "Effective date granted", { required: true }),
      ...[REFUND, ...inPart, ...(values.part ? leftOut : [])],
    ],
    rejected: [...ORDER, ON, ...original],
    withdrawn: filing.status === "draft" ? [] : [ON, ...original],
  };
  return fields[kindOf(filing, move)] ?? [];
}

function Locking({ filing, unsaved }: { filing: FilingView; unsaved: string[] }): VNode {
  // That an opening filing has no lock is what this dialog is about to mend.
  const open = filing.findings.filter(({ severity, code }) => severity !== "note" && code !== "no-lock");
  return (
    <>
      {open.some(({ severity }) => severity === "error") && <p class="banner error">Mend the errors first.</p>}
      {unsaved.length > 0 && <p class="banner error">Save or discard your typing first: {unsaved.join(", ")}.</p>}
      {filing.questions > 0 && (
        <p class="banner warning">The import still has {countOf(filing.questions, "open question")}.</p>
      )}
      {filing.steps.some(({ name, state }) => name === "charges" && state !== "done") && (
        <p class="banner warning">
          No schedule can be billed yet. If letters should give bills, confirm charges first.
        </p>
      )}
      {filing.guesses.length > 0 && (
        <p class="banner warning">{countOf(filing.guesses.length, "symbol")} not confirmed will be filed as guessed.</p>
      )}
      <Faults faults={open} />
      {filing.opening ? (
        <p>The opening filing has {countOf(filing.sheets.length, "sheet")}.</p>
      ) : (
        <ul class="plain" aria-label="Sheets to lock">
          {filing.sheets.map(({ sheet, designation, symbols }) => (
            <li key={sheet}>
              {designation} <Symbols symbols={symbols} />
            </li>
          ))}
        </ul>
      )}
    </>
  );
}

/** Why the move is refused goes above the faults of the single sheets. */
function withVerdictFirst(thrown: unknown): never {
  const { findings, theirs } = failureOf(thrown);
  const rank = ({ code }: Fault): number => Number(code !== "bad-status");
  throw new Failed(
    findings.toSorted((a, b) => rank(a) - rank(b)),
    theirs,
  );
}

export function Move({ filing, move }: { filing: FilingView; move: Happening }): VNode {
  const { advice, stamp, subjectToRefund } = filing;
  const kind = kindOf(filing, move);
  const [, action = "", meaning] = MOVES[kind] ?? [];
  const unsaved = useUnsaved(advice).map(({ label }) => label);
  const ending = move === "withdrawn" || move === "rejected";
  const sending = filing.status === "draft" && !ending;
  const record = async (typed: Values) => {
    const values = Object.fromEntries(fieldsFor(filing, move, typed).map(({ key }) => [key, typed[key]]));
    const { effective, through, order, docket, on } = values;
    const except = filing.schedules.filter((number) => values[`except ${number}`]);
    const { findings } = await send("filing/status", {
      ...{ advice, status: move, stamp, effective, through, order, docket, on },
      except: except.length > 0 ? except : undefined,
      subjectToRefund: "refund" in values && Boolean(values.refund) !== subjectToRefund ? !subjectToRefund : undefined,
      original: (["pending", "withdrawn", "rejected"] as const).find((each) => each === values.original),
    }).catch(withVerdictFirst);
    notify(kind === "again" ? "Recorded" : `${advice} is ${kind === "lock" ? "locked" : move}`);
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
      fields={(values) => fieldsFor(filing, move, values)}
      initial={{
        effective: filing.status === "filed" && move === "approved" ? filing.effective : undefined,
        refund: subjectToRefund ? "true" : "",
        original: "pending",
      }}
      action={action}
      danger={ending}
      blocked={sending && (unsaved.length > 0 || filing.findings.some(({ severity }) => severity === "error"))}
      onSubmit={record}
    >
      {(sending || kind === "lock") && <Locking filing={filing} unsaved={unsaved} />}
    </FormDialog>
  );
}

function actionFor(filing: FilingView, move: Happening): Action {
  return [MOVES[kindOf(filing, move)]?.[0] ?? "", () => openDialog(<Move filing={filing} move={move} />)];
}

/** All that the commission can still do with a filing. */
export function commissionActions(filing: FilingView): Action[] {
  const { status, next, answeredBy, locked } = filing;
  const pending = (status === "filed" || status === "suspended") && !answeredBy;
  const moves = (["approved", "extended", "suspended", "rejected"] as const).filter((move) =>
    move === "approved" || move === "rejected" ? next.includes(move) : pending,
  );
  const again = locked && (status === "filed" || status === "approved") ? [status] : [];
  return [...moves, ...again].map((move) => actionFor(filing, move));
}

/** What the utility itself can do with a filing, apart from its next step, which is `main`. */
export function StatusActions({ book, filing, main }: Pick<TabProps, "book" | "filing"> & { main?: Action }): VNode {
  const { advice, status, next, opening, locked, replacedBy } = filing;
  const from = filingBefore(book, advice);
  const unlocked = (status === "filed" || status === "approved") && !locked;
  const actions: (Action | false)[] = [
    Boolean(from) && ["Compare", () => go(linkTo("compare", { from, to: advice }))],
    unlocked && opening && ["Correct the sheets", () => send("filing/reopen", { advice })],
    unlocked && !replacedBy && actionFor(filing, status),
    canAmend(filing) && ["Amend…", () => askNewFiling(book, { replaces: advice, effective: filing.effective })],
    next.includes("withdrawn") && actionFor(filing, "withdrawn"),
    status === "draft" && actionFor(filing, opening ? "approved" : "filed"),
  ];
  return (
    <>
      {actions.map(
        (action) =>
          action &&
          action[0] !== main?.[0] && (
            <Button key={action[0]} run={action[1]}>
              {action[0]}
            </Button>
          ),
      )}
      {main && (
        <Button key={main[0]} look="primary" run={main[1]}>
          {main[0]}
        </Button>
      )}
    </>
  );
}
