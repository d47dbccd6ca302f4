import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Pricing } from "../../../../edit/pricing.ts";
import type { BookView } from "../../../routes/book.ts";
import { Button } from "../../parts/button.tsx";
import { changesIn, type Field, FormDialog, type Values } from "../../parts/form.tsx";
import { Switch } from "../../parts/list.tsx";
import type { Output } from "../../state/api.ts";
import { send } from "../../state/live.ts";
import { type InSchedule, nameFrom } from "./schedule-dialogs.tsx";

const WAYS = { rate: "One rate", parts: "Sum of parts", blocks: "Blocks of use" };
const BLANK = { key: "", rate: "" };

const choices = (blank: string, ...others: string[]): Field["options"] => [
  ["", blank],
  ...others.map((each) => [each, each] as const),
];
const RULES: Field[] = [
  { key: "season", label: "Season", half: true, hint: "Such as November to March." },
  { key: "billed_on", label: "Billed on", half: true, options: choices("usage", "contract demand", "overrun") },
  { key: "starts", label: "First day", type: "date", half: true },
  { key: "expires", label: "Last day", type: "date", half: true },
  {
    key: "minimum",
    label: "Is a minimum",
    half: true,
    options: choices("no", "monthly", "accumulating", "seasonal", "annual"),
  },
  { key: "threshold", label: "Use that the minimum requires", half: true },
  { key: "prorated", label: "Reduced for days of interruption", type: "tick" },
];
const KEYS = ["label", "per", "applies_to", "part", ...RULES.map(({ key }) => key)];

function PricingRows({
  pricing,
  units,
  onChange,
}: {
  pricing: Pricing;
  units: string;
  onChange(next: Pricing): void;
}): VNode {
  const { way, rows } = pricing;
  const choose = (next: Pricing["way"]): void => {
    const first = { ...BLANK, rate: rows[0]?.rate ?? "" };
    if (next !== way) onChange({ way: next, rows: next === "rate" ? [first] : [first, BLANK] });
  };
  const input = (at: number, column: "key" | "rate", label: string): VNode => (
    <input
      type="text"
      required
      aria-label={way === "rate" ? label : `${label} ${at + 1}`}
      placeholder={column === "rate" ? "Rate, such as $0.41250, or a formula" : label}
      value={rows[at]?.[column]}
      onInput={({ currentTarget }) =>
        onChange({ way, rows: rows.with(at, { ...BLANK, ...rows[at], [column]: currentTarget.value }) })
      }
    />
  );
  const isLastBlock = (at: number): boolean => way === "blocks" && at === rows.length - 1;
  return (
    <div class="pricing">
      <Switch label="How it is priced" options={WAYS} chosen={way} onChoose={choose} />
      {rows.map((_, at) => (
        <div key={at} class="row">
          {way === "blocks" && !isLastBlock(at) && <b>{at === 0 ? "First" : "Next"}</b>}
          {isLastBlock(at) ? (
            <span>All further {units}</span>
          ) : (
            way !== "rate" && input(at, "key", way === "parts" ? "Name of part" : "Size of block")
          )}
          {input(at, "rate", "Rate")}
          {way !== "rate" && (
            <Button
              look="link"
              label={`Remove row ${at + 1}`}
              disabled={rows.length < 2 || isLastBlock(at)}
              run={() => onChange({ way, rows: rows.toSpliced(at, 1) })}
            >
              Remove
            </Button>
          )}
        </div>
      ))}
      {way !== "rate" && (
        <Button
          look="link"
          run={() => onChange({ way, rows: rows.toSpliced(way === "blocks" ? -1 : rows.length, 0, BLANK) })}
        >
          Add a {way === "blocks" ? "block" : "part"}
        </Button>
      )}
    </div>
  );
}

type Charge = Output<"schedule">["charges"][number];

/** Adds a charge, or changes the one given. */
export function ChargeDialog({
  book,
  advice,
  schedule,
  charge,
}: InSchedule & { book: BookView; charge?: Charge }): VNode {
  const [pricing, setPricing] = useState<Pricing | undefined>(charge ? charge.pricing : { way: "rate", rows: [BLANK] });
  const saved: Values = charge?.fields ?? {};
  const listed = (text = ""): string[] => text.split(/[\s,;]+/).filter((word) => !/^(and|&|schedules?|)$/i.test(word));
  const bases = [...new Set([book.unit, "month", "day", "bill", "year", "season", saved.per || book.unit])];
  const naming = (label = ""): Field => ({
    key: "name",
    label: "Name in formulas",
    half: true,
    hint: `If blank: ${nameFrom(label) || "made from the label"}`,
  });
  const fields = ({ label, rules }: Values): Field[] => [
    { key: "label", label: "Label", required: true, half: true, hint: "What the sheet and the bill call it." },
    {
      key: "per",
      label: "Charged per",
      half: true,
      options: bases.map((each) => [each, each === "bill" ? "bill (a percent)" : each]),
    },
    {
      key: "applies_to",
      label: "Rider on schedules",
      half: true,
      hint: "Such as 101, 111. Blank for its own schedule.",
    },
    { key: "part", label: "Column in the rate summary", half: true, hint: "For a rider." },
    ...(charge ? [] : [naming(label)]),
    { key: "rules", label: "Show seasons, dates, demand and minimums", type: "tick" },
    ...(rules ? RULES : []),
  ];
  const save = async (values: Values): Promise<void> => {
    const changes = changesIn(saved, { ...values, applies_to: listed(values.applies_to).join("\n") }, KEYS);
    if (!charge && pricing) {
      const name = nameFrom(values.name || values.label);
      await send("schedule/add-charge", { advice, schedule, name, changes, pricing });
    } else if (charge) {
      const was = charge.pricing;
      const repriced = was && pricing && pricing !== was ? { was, value: pricing } : undefined;
      if (repriced || changes.length > 0)
        await send("schedule/save-charge", { advice, schedule, name: charge.name, changes, pricing: repriced });
    }
  };
  return (
    <FormDialog
      title={charge ? `${saved.label} in Schedule ${schedule}` : `Add a charge to Schedule ${schedule}`}
      fields={fields}
      initial={{
        ...saved,
        per: saved.per || book.unit,
        applies_to: listed(saved.applies_to).join(", "),
        rules: RULES.some(({ key }) => saved[key]) ? "true" : "",
      }}
      action={charge ? "Save" : "Add the charge"}
      onSubmit={save}
    >
      {pricing ? (
        <PricingRows pricing={pricing} units={book.units} onChange={setPricing} />
      ) : (
        <p class="quiet">Its rates are changed in the grid.</p>
      )}
    </FormDialog>
  );
}
