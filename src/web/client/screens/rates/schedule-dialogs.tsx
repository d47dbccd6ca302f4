import type { VNode } from "preact";
import type { Member } from "../../../../book/schedule.ts";
import type { FilingView } from "../../../routes/filing.ts";
import { changesIn, type Field, FormDialog, type Values } from "../../parts/form.tsx";
import { notify } from "../../parts/notice.tsx";
import { adjust, go, linkTo } from "../../state/address.ts";
import { send } from "../../state/live.ts";
import { capital } from "../../state/words.ts";

export interface InSchedule {
  advice: string;
  schedule: string;
}

const CLASSES = ["residential", "commercial", "industrial", "transportation"];
const DETAILS: Field[] = [
  { key: "title", label: "Title", required: true, hint: "Printed at the top of each of its sheets." },
  { key: "service", label: "Short name in tables", half: true },
  {
    key: "class",
    label: "Class of customers",
    half: true,
    options: [["", "None"], ...CLASSES.map((each) => [each, capital(each)] as const)],
  },
  {
    key: "kind",
    label: "Kind",
    half: true,
    options: [
      ["", "Schedule"],
      ["Rule", "Rule"],
    ],
  },
  { key: "expires", label: "Last day, for a pilot or rider", type: "date", half: true },
  { key: "available", label: "Season of service", hint: "Such as March to November. Blank for all year." },
];
const DETAIL_KEYS = DETAILS.map(({ key }) => key);

const FIRST_TEXT = "## AVAILABLE:\n\n## MONTHLY RATE:\n\n{{charges}}";

export function NewSchedule({ advice }: { advice: string }): VNode {
  const add = async (values: Values): Promise<void> => {
    const schedule = values.schedule?.trim() ?? "";
    const text = values.kind === "Rule" ? "## PURPOSE:" : FIRST_TEXT;
    await send("schedule/add", { advice, schedule, changes: changesIn({}, values, DETAIL_KEYS), text });
    go(linkTo("filing", { advice, tab: "sheets", sheet: schedule }));
    notify("Write its text here, and add its charges on the Rates tab.");
  };
  const number: Field = {
    key: "schedule",
    label: "Schedule number",
    required: true,
    hint: "Its first sheet gets the same number.",
  };
  return <FormDialog title="New schedule" fields={[number, ...DETAILS]} action="Add the schedule" onSubmit={add} />;
}

export function ScheduleDetails({ advice, schedule, saved }: InSchedule & { saved: Values }): VNode {
  const save = async (values: Values): Promise<void> => {
    const changes = changesIn(saved, values);
    if (changes.length > 0) await send("schedule/save", { advice, schedule, changes });
  };
  return <FormDialog title={`Schedule ${schedule}`} fields={DETAILS} initial={saved} action="Save" onSubmit={save} />;
}

/** `Low income credit` becomes `low_income_credit`. */
export function nameFrom(words = ""): string {
  return words
    .trim()
    .replace(/[^\p{L}\d_]+/gu, "_")
    .replace(/^_+|_+$/g, "")
    .toLowerCase();
}

export function NewValue({ advice, schedule }: InSchedule): VNode {
  const fields: Field[] = [
    { key: "name", label: "Name", required: true, hint: "To print it, press Figure above a sheet's text." },
    {
      key: "figure",
      label: "Figure",
      required: true,
      hint: "As it prints, such as $25.00 or 2.5%; a date; or a formula after =.",
    },
  ];
  const add = async ({ name, figure = "" }: Values): Promise<void> => {
    await send("schedule/add-value", { advice, schedule, name: nameFrom(name), figure });
    adjust({ schedule, name: nameFrom(name) });
  };
  return (
    <FormDialog title={`Add a value to Schedule ${schedule}`} fields={fields} action="Add the value" onSubmit={add} />
  );
}

interface RemovalProps {
  filing: FilingView;
  schedule: string;
  member?: Member;
  what: string;
  /** Takes back the draft's own changes, where otherwise it discontinues. */
  undo?: boolean;
}

export function Removal({ filing: { advice, stamp }, schedule, member, what, undo }: RemovalProps): VNode {
  return (
    <FormDialog
      title={undo ? `Undo the changes to ${what}` : `Discontinue ${what}`}
      intro={
        undo
          ? `${what} goes back to what it was before ${advice}. What was typed for it in this draft is lost.`
          : `${advice} takes ${what} out of the tariff. What was typed for it in this draft is lost.`
      }
      action={undo ? "Undo the changes" : "Discontinue"}
      danger
      onSubmit={() => send(undo ? "schedule/undo" : "schedule/discontinue", { advice, schedule, member, stamp })}
    />
  );
}
