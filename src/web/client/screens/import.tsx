import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { openDialog } from "../parts/dialog.tsx";
import { Faults } from "../parts/faults.tsx";
import { type Field, FormDialog, type Values } from "../parts/form.tsx";
import { notify } from "../parts/notice.tsx";
import { Table } from "../parts/table.tsx";
import { UploadButton } from "../parts/upload.tsx";
import { go, linkTo } from "../state/address.ts";
import { type Input, type Output, post, type Upload } from "../state/api.ts";
import { send } from "../state/live.ts";
import { countOf } from "../state/words.ts";

const STAMP: Field[] = [
  { key: "advice", label: "Advice number", hint: "These three are only for sheets that give none of their own." },
  { key: "issued", label: "Issue date", type: "date", half: true },
  { key: "effective", label: "Effective date", type: "date", half: true },
  { key: "pages", label: "Only these pages of a PDF", half: true, hint: "Such as 3-7. If blank, all." },
];

function Report({ input, report }: { input: Input<"book/import">; report: Output<"book/import"> }): VNode {
  const { sheets, schedules, review, findings, compared, stamp } = report;
  const apply = async (): Promise<void> => {
    const { advice } = await send("book/import", { ...input, stamp });
    go(linkTo("filing", { advice, tab: review.length > 0 ? "import" : "steps" }));
    notify(`Imported ${countOf(sheets.length, "sheet")}`);
  };
  const rows = schedules.map(({ schedule, title, charges, values }) => [
    `${schedule} ${title}`,
    sheets.flatMap((each) => (each.schedule === schedule ? [each.sheet] : [])).join(", "),
    charges.length,
    values.length,
  ]);
  return (
    <FormDialog
      title={`${countOf(sheets.length, "sheet")} found`}
      intro={`${compared.replace(", as listed", "")} Nothing is written yet.${review.length > 0 ? " What was unclear is asked next." : ""}`}
      action="Import them"
      wide
      onSubmit={apply}
    >
      <Table
        label="Schedules found"
        align="llrr"
        head={["Schedule", "Sheets", "Charges", "Other figures"]}
        rows={rows}
      />
      <Faults faults={findings} />
    </FormDialog>
  );
}

export function Import(): VNode {
  const [files, setFiles] = useState<Upload[]>([]);
  const read = async ({ advice, issued, effective, pages }: Values) => {
    const input = { files, advice, issued, effective, pages };
    const report = await post("book/import", input);
    return () => openDialog(<Report input={input} report={report} />);
  };
  return (
    <FormDialog
      title="Import the sheets in force"
      intro={
        <>
          PDFs, Word files or plain text.{" "}
          <UploadButton accept=".docx,.pdf,.txt,.md" multiple onFiles={setFiles}>
            Choose files…
          </UploadButton>{" "}
          <b>{files.length > 3 ? countOf(files.length, "file") : files.map(({ name }) => name).join(", ")}</b>
        </>
      }
      fields={STAMP}
      action="Read the files"
      onSubmit={read}
    />
  );
}
