import type { VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";
import type { FieldChange } from "../../../conflict.ts";
import { Button } from "../../parts/button.tsx";
import { openDialog } from "../../parts/dialog.tsx";
import { Await } from "../../parts/faults.tsx";
import { type Field, FormDialog } from "../../parts/form.tsx";
import type { FormulaScope } from "../../parts/formula-input.tsx";
import { withLabels } from "../../parts/formula-words.ts";
import { PageForm } from "../../parts/page-form.tsx";
import { Table } from "../../parts/table.tsx";
import { adjust } from "../../state/address.ts";
import { Failed, type Output } from "../../state/api.ts";
import { send, useView } from "../../state/live.ts";
import { useUnsaved } from "../../state/typing.ts";
import { shortDate } from "../../state/words.ts";
import { AllSettingsButton } from "../all-settings.tsx";
import type { TabProps } from "./tab.ts";

type Saved = Output<"terms">;
type Entry = Saved["expect"][number];

function sectionsOf({ notice }: Saved): { title: string; fields: Field[] }[] {
  const hint = `Full notice of ${notice.days} days runs to ${shortDate(notice.firstEffective)}.`;
  return [
    {
      title: "Filing",
      fields: [
        { key: "advice", label: "Advice number", required: true, half: true },
        { key: "docket", label: "Docket number", half: true },
        { key: "subject", label: "Subject" },
        { key: "issued", label: "Issue date", type: "date", required: true, half: true },
        { key: "effective", label: "Effective date", type: "date", required: true, half: true, hint },
        {
          key: "less_than_statutory_notice",
          label: "Reason for less than statutory notice",
          type: "lines",
          hint: "Giving a reason adds the application to the package.",
        },
      ],
    },
    {
      title: "If an order sets the date, or someone else signs",
      fields: [
        { key: "authority.order", label: "Order number", half: true },
        { key: "authority.docket", label: "The order's docket", half: true },
        { key: "signer.name", label: "Signer's name", half: true },
        { key: "signer.title", label: "Signer's title", half: true },
      ],
    },
    {
      title: "Rounding in the letter, where it differs from the book's",
      fields: [
        { key: "rounding.rates", label: "Places of rates", half: true },
        { key: "rounding.percent", label: "Places of percents", half: true },
        { key: "rounding.revenue", label: "Places of revenue", half: true, hint: "-3 rounds to thousands." },
      ],
    },
  ];
}

function Expectation({ advice, choices, entry }: Required<FormulaScope> & { entry?: Entry }): VNode {
  const formula: Field = {
    key: "formula",
    label: "What to check",
    required: true,
    formula: { choices },
    hint: "Type part of a figure's label, or of “change in yearly revenue”. For a bill at 64 units: bill(101, 64).",
  };
  const figure: Field = {
    key: "figure",
    label: "Expected figure",
    required: true,
    formula: { advice, choices: [] },
    hint: "It must agree to the places typed.",
  };
  return (
    <FormDialog
      title={entry ? `Expected figure for ${withLabels(entry.name, choices)}` : "Add an expected figure"}
      fields={entry ? [figure] : [formula, figure]}
      initial={{ formula: entry?.name, figure: entry?.value }}
      action="Save"
      onSubmit={({ formula = "", figure = "" }) =>
        send("terms/expect", {
          advice,
          formula: entry?.name ?? formula.replace(/^=/, ""),
          figure,
          was: entry?.value ?? "",
        })
      }
    />
  );
}

function Checks({ filing: { advice }, readOnly, params, saved }: TabProps & { saved: Saved }): VNode {
  const element = useRef<HTMLDivElement>(null);
  const { choices = [] } = useView("formula/choices", { advice, scope: "filing" }).data ?? {};
  useEffect(() => {
    if (params.field === "expect") element.current?.querySelector<HTMLElement>("tr:has(.error) button")?.focus();
  }, [params.field]);
  const expected = saved.expect.map((entry) => [
    <div key="formula">
      {withLabels(entry.name, choices)}
      {entry.fault && <p class="wrong">{entry.fault}</p>}
    </div>,
    entry.value,
    <span key="result" class={`badge ${entry.fault ? "error" : "approved"}`}>
      {entry.fault ? "Differs" : "Agrees"}
    </span>,
    !readOnly && (
      <div key="actions" class="row">
        <Button
          look="link"
          label={`Change ${entry.name}`}
          run={() => openDialog(<Expectation choices={choices} advice={advice} entry={entry} />)}
        >
          Change
        </Button>
        <Button
          look="link"
          label={`Remove ${entry.name}`}
          run={() => send("terms/expect", { advice, formula: entry.name, was: entry.value, figure: "" })}
        >
          Remove
        </Button>
      </div>
    ),
  ]);
  const accepted = saved.accept.map(({ name, value }) => [
    // After its code stands the warning as it read.
    name.replace(/^[a-z-]+: /, ""),
    value,
    !readOnly && (
      <Button
        key="remove"
        look="link"
        label={`Remove ${name}`}
        run={() => send("terms/accept", { advice, code: name, was: value, reason: "" })}
      >
        Remove
      </Button>
    ),
  ]);
  return (
    <div ref={element} class="cards">
      {!readOnly && (
        <div class="row">
          <AllSettingsButton of="filing" advice={advice} title={`All terms of ${advice}`}>
            Further terms…
          </AllSettingsButton>
        </div>
      )}
      <section class="card">
        <div class="card-head">
          <h2>Expected figures</h2>
          {!readOnly && (
            <Button look="small" run={() => openDialog(<Expectation choices={choices} advice={advice} />)}>
              Add a figure
            </Button>
          )}
        </div>
        {expected.length > 0 ? (
          <Table
            label="Expected figures"
            align="lrll"
            head={["What is checked", "Expected", "Result", ""]}
            rows={expected}
          />
        ) : (
          <p class="quiet">None. Copy a few results from your own workbook, and the filing is checked against them.</p>
        )}
      </section>
      <section class="card">
        <h2>Accepted warnings</h2>
        {accepted.length > 0 ? (
          <Table label="Accepted warnings" align="lll" head={["Warning", "Why it stands", ""]} rows={accepted} />
        ) : (
          <p class="quiet">None. A warning is accepted on the Review tab.</p>
        )}
      </section>
    </div>
  );
}

export function Terms(props: TabProps): VNode {
  const { filing, params, readOnly } = props;
  const { advice } = filing;
  const unsaved = useUnsaved(advice);
  const save = async (changes: FieldChange[]): Promise<void> => {
    // Typing is kept by advice number.
    if (changes.some(({ key }) => key === "advice") && unsaved.length > changes.length)
      throw new Failed([
        { message: "This filing has other unsaved typing", hint: "Save that before changing the number." },
      ]);
    const saved = await send("terms/save", { advice, changes });
    if (saved.advice !== advice) adjust(saved);
  };
  return (
    <div class="scroller">
      <Await view={useView("terms", { advice })}>
        {(saved) => (
          <div class="column halves">
            <PageForm
              {...{ advice, readOnly }}
              name="terms"
              sections={sectionsOf(saved)}
              saved={saved.fields}
              shown={saved.dates}
              focus={params.field}
              onSave={save}
            />
            <Checks {...props} saved={saved} />
          </div>
        )}
      </Await>
    </div>
  );
}
