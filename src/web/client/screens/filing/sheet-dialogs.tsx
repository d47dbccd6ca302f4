import type { VNode } from "preact";
import type { BookView } from "../../../routes/book.ts";
import type { FilingView } from "../../../routes/filing.ts";
import { Versions } from "../../editor/versions.tsx";
import { Button } from "../../parts/button.tsx";
import { openDialog } from "../../parts/dialog.tsx";
import { changesIn, type Field, FormDialog } from "../../parts/form.tsx";
import { adjust } from "../../state/address.ts";
import type { Output } from "../../state/api.ts";
import { send } from "../../state/live.ts";
import { AllSettingsButton } from "../all-settings.tsx";
import { Removal } from "../rates/schedule-dialogs.tsx";

export type Listed = Output<"sheets">["sheets"][number];

export function NewSheet({ advice, sheets, beside }: { advice: string; sheets: Listed[]; beside?: Listed }): VNode {
  const live = sheets.filter(({ discontinued }) => !discontinued);
  const options = [...new Map(live.map(({ schedule, title }) => [schedule, `${schedule} ${title}`]))];
  return (
    <FormDialog
      title="Add a sheet"
      fields={[
        { key: "schedule", label: "Schedule", options, required: true },
        { key: "sheet", label: "Sheet number", required: true, hint: "Sheets stand in the order of their numbers." },
        {
          key: "text",
          label: "Its first words",
          type: "lines",
          required: true,
          hint: "Go on in the editor afterwards.",
        },
      ]}
      initial={{ schedule: beside?.schedule }}
      action="Add the sheet"
      onSubmit={async ({ schedule = "", sheet = "", text = "" }) => {
        await send("schedule/add-sheet", { advice, schedule, sheet, text });
        adjust({ sheet: sheet.trim(), line: undefined });
      }}
    />
  );
}

export function NewMark({ book, advice, sheet }: { book: BookView; advice: string; sheet: string }): VNode {
  const options = book.legend.map(({ symbol, meaning }) => [symbol, `(${symbol}) ${meaning}`] as const);
  return (
    <FormDialog
      title={`Add a mark to Sheet ${sheet}`}
      intro="A mark adds a symbol to the saved text, or changes one that was guessed. It cannot contradict the figures."
      fields={[
        { key: "symbol", label: "Symbol", options, required: true },
        { key: "at", label: "At these words", required: true, hint: "A few words of the passage, as they print." },
        { key: "through", label: "Through these words", hint: "Only for a mark of several lines." },
      ]}
      action="Add the mark"
      onSubmit={({ symbol = "", at = "", through }) =>
        send("sheet/mark", { advice, sheet, mark: { symbol, at, through } })
      }
    />
  );
}

const REISSUE: Field[] = [{ key: "reissue", label: "Include it in the filing even if it is unchanged", type: "tick" }];
const OPENING: Field[] = [
  { key: "revision", label: "Revision number", half: true, hint: "Blank or 0 is Original." },
  { key: "advice", label: "Its own advice number", half: true },
  { key: "issued", label: "Its own issue date", type: "date", half: true },
  { key: "effective", label: "Its own effective date", type: "date", half: true },
];

export function SheetOptions({
  filing,
  listed,
  notes,
}: {
  filing: FilingView;
  listed: Listed;
  notes: Output<"sheet">["notes"];
}): VNode {
  const { sheet, schedule, own } = listed;
  const removal = { filing, schedule, member: { group: "sheets", name: sheet } as const, what: `Sheet ${sheet}` };
  return (
    <FormDialog
      title={`Sheet ${sheet}`}
      fields={filing.opening ? OPENING : REISSUE}
      initial={notes}
      action="Save"
      onSubmit={async (values) => {
        const changes = changesIn(notes, values);
        if (changes.length > 0) await send("sheet/notes", { advice: filing.advice, sheet, changes });
      }}
    >
      <div class="row wrap">
        <AllSettingsButton of="sheet" advice={filing.advice} name={sheet} title={`All settings of Sheet ${sheet}`}>
          Look and further settings…
        </AllSettingsButton>
        {own && <Button run={() => openDialog(<Removal undo {...removal} />)}>Undo this draft's changes…</Button>}
        <Button run={() => openDialog(<Removal {...removal} />)}>Discontinue the sheet…</Button>
      </div>
    </FormDialog>
  );
}

export function StaleCopy({
  filing,
  sheet,
  saved,
}: {
  filing: FilingView;
  sheet: string;
  saved: Output<"sheet">;
}): VNode {
  return (
    <FormDialog
      title={`Sheet ${sheet} has changed under this draft`}
      intro="This draft's text replaces the sheet's whole. Bring the other filing's change into it and save, then confirm here."
      action="My text keeps that change"
      wide
      onSubmit={() => send("sheet/confirm-copy", { advice: filing.advice, sheet, stamp: filing.stamp })}
    >
      <Versions left={["Without this draft", saved.under ?? ""]} right={["In this draft", saved.text]} />
    </FormDialog>
  );
}
