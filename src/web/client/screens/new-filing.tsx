import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { BookView } from "../../routes/book.ts";
import { Message, openDialog } from "../parts/dialog.tsx";
import { Faults } from "../parts/faults.tsx";
import { Control, type Field, FormDialog, type Values } from "../parts/form.tsx";
import { go, linkTo } from "../state/address.ts";
import { type Fault, get, type Output } from "../state/api.ts";
import { send } from "../state/live.ts";
import { shortDate } from "../state/words.ts";

type Listing = BookView["filings"][number];
type Choices = Output<"filing/choices">;

export function canAmend({ status, replacedBy, answeredBy, opening }: Listing): boolean {
  return (status === "filed" || status === "suspended") && !replacedBy && !answeredBy && !opening;
}

function numbering({ tiers, serials }: Choices): Field[] {
  const options = [["", "The usual one"] as const, ...tiers.map((tier) => [tier, `Tier ${tier}`] as const)];
  const hint = "Only if the book does not hold the latest.";
  return [
    ...(tiers.length > 0 ? [{ key: "tier", label: "Tier", half: true, options }] : []),
    ...(serials ? [{ key: "serial", label: "First serial number", half: true, hint }] : []),
  ];
}

/** Opens the new draft, and gives what tells her of anything that she must know about it. */
function opened(advice: string, faults: Fault[]): (() => void) | undefined {
  go(linkTo("filing", { advice }));
  if (faults.length === 0) return undefined;
  return () =>
    openDialog(
      <Message title={`${advice} is started`} wide>
        <Faults faults={faults} />
      </Message>,
    );
}

const ORDER: Field[] = [
  { key: "order", label: "Order that sets the date", half: true },
  { key: "docket", label: "That order's docket", half: true },
];

const RENAMING: Field[] = [
  { key: "tariff", label: "New tariff number", hint: "Every sheet is then issued again, as Original." },
  { key: "utility", label: "New legal name", half: true },
  { key: "dba", label: "New name in trade", half: true },
  { key: "reissue", label: "Issue every sheet again", type: "tick" },
];

function NewFiling({ book, choices, initial }: { book: BookView; choices: Choices; initial: Values }): VNode {
  const { compliesWith } = initial;
  const pending = compliesWith ? [] : book.filings.filter(canAmend).map(({ advice }) => [advice, advice] as const);
  const amending: Field[] = [
    { key: "replaces", label: "Amends", half: true, options: [["", "Nothing: a new filing"], ...pending] },
  ];
  const keeping: Field[] = [
    { key: "only", label: "Leave the sheets it does not change as they were filed", type: "tick" },
  ];
  const further: Field = { key: "further", label: "It follows an order, or gives a new name or number", type: "tick" };
  const fields = (values: Values): Field[] => [
    { key: "advice", label: "Advice number", required: true, half: pending.length > 0 },
    ...(pending.length > 0 ? amending : []),
    { key: "subject", label: "Subject", hint: "One line for the letter's heading." },
    { key: "issued", label: "Issue date", type: "date", required: true, half: true },
    { key: "effective", label: "Effective date", type: "date", required: true, half: true },
    ...numbering(choices),
    ...(values.replaces ? keeping : []),
    ...(compliesWith ? ORDER : [further, ...(values.further ? [...ORDER, ...RENAMING] : [])]),
  ];
  const start = async (typed: Values) => {
    const values: Values = Object.fromEntries(fields(typed).map(({ key }) => [key, typed[key] || undefined]));
    const { advice = "", issued = "", effective = "", only, reissue, further: _, ...rest } = values;
    const flags = { onlyChangedSheets: Boolean(only), reissue: Boolean(reissue) };
    const started = await send("filing/start", { ...rest, ...flags, advice, issued, effective, compliesWith });
    return opened(started.advice, started.findings);
  };
  return (
    <FormDialog
      title={
        compliesWith
          ? `Comply with the order on ${compliesWith}`
          : initial.replaces
            ? `Amend ${initial.replaces}`
            : "New filing"
      }
      fields={fields}
      initial={{ issued: book.today, advice: choices.advice, ...initial }}
      action="Start the draft"
      onSubmit={start}
    />
  );
}

export async function askNewFiling(book: BookView, initial: Values = {}): Promise<void> {
  openDialog(
    <NewFiling book={book} choices={await get("filing/choices", { replaces: initial.replaces })} initial={initial} />,
  );
}

function NextFiling({ choices }: { choices: Choices }): VNode {
  const startingFrom = (from: string | undefined): Values => {
    const { next, subject = "Cost of gas" } = choices.earlier.find(({ advice }) => advice === from) ?? {};
    return { from, effective: next, subject };
  };
  const [values, setValues] = useState<Values>({ advice: choices.advice, ...startingFrom(choices.from) });
  const options = choices.earlier.toReversed().map(({ advice }) => [advice, advice] as const);
  const fields: Field[] = [
    { key: "advice", label: "Advice number", required: true, half: true },
    { key: "from", label: "Start from", half: true, options },
    { key: "effective", label: "Effective date", type: "date", required: true, half: true },
    { key: "issued", label: "Issue date", type: "date", half: true, hint: "If blank, the last day to file." },
    { key: "subject", label: "Subject" },
    ...numbering(choices),
  ];
  const start = async () => {
    const { advice = "", from = "", tier, ...rest } = values;
    const started = await send("filing/next", { ...rest, advice, from, tier: tier || undefined });
    const renewed = started.renewals.map(
      ({ schedule, was, expires }): Fault => ({
        severity: "note",
        message: `Schedule ${schedule} now runs to ${shortDate(expires)} in place of ${shortDate(was)}`,
        hint: "Check the new dates on its sheets.",
      }),
    );
    return opened(started.advice, [...started.findings, ...renewed]);
  };
  return (
    <FormDialog
      title="The next gas cost filing"
      intro="Its letter, settings and balances are carried on from the last one."
      action="Start the draft"
      onSubmit={start}
    >
      <div class="fields">
        {fields.map((field) => (
          <Control
            key={field.key}
            field={field}
            value={values[field.key] ?? ""}
            onChange={(value) =>
              setValues((last) => ({
                ...last,
                ...(field.key === "from" ? startingFrom(value) : { [field.key]: value }),
              }))
            }
          />
        ))}
      </div>
    </FormDialog>
  );
}

export async function askNextFiling(): Promise<void> {
  openDialog(<NextFiling choices={await get("filing/choices", {})} />);
}
