import type { VNode } from "preact";
import type { TableKind } from "../../../../edit/attachments.ts";
import { Button, Download } from "../../parts/button.tsx";
import { openDialog } from "../../parts/dialog.tsx";
import { Await } from "../../parts/faults.tsx";
import { FormDialog } from "../../parts/form.tsx";
import { notify } from "../../parts/notice.tsx";
import { Table } from "../../parts/table.tsx";
import { UploadButton } from "../../parts/upload.tsx";
import { type Output, post, type Upload } from "../../state/api.ts";
import { send, useView } from "../../state/live.ts";
import { countOf } from "../../state/words.ts";
import type { TabProps } from "../filing/tab.ts";
import { TableGrid } from "./grid.tsx";

async function upload(advice: string, kind: TableKind, files: Upload[]): Promise<void> {
  const { replaced, stamp } = await post("tables/upload", { advice, kind, files });
  const apply = async (): Promise<void> => {
    await send("tables/upload", { advice, kind, files, stamp });
    notify(`Uploaded ${files.map(({ name }) => name).join(", ")}`);
  };
  if (replaced.length === 0) return apply();
  const intro = `The upload takes the place of ${replaced.join(", ")} in ${advice}.`;
  openDialog(
    <FormDialog
      title={`Replace ${countOf(replaced.length, "file")}?`}
      intro={intro}
      action="Replace"
      onSubmit={apply}
    />,
  );
}

function Files({
  filing,
  readOnly,
  kind,
  files,
}: TabProps & { kind: TableKind; files: Output<"tables">["files"] }): VNode {
  const { advice, stamp } = filing;
  const remove = (name: string): void =>
    openDialog(
      <FormDialog
        title={`Remove ${name}?`}
        intro={`The file is deleted from ${advice}.`}
        action="Remove"
        danger
        onSubmit={() => send("tables/remove", { advice, kind, name, stamp })}
      />,
    );
  return (
    <ul class="files">
      {files
        .filter((file) => file.kind === kind)
        .map(({ name, from }) => (
          <li key={name} class="row">
            {name}
            {from && <span class="quiet">from {from}, which this filing amends</span>}
            <span class="spacer" />
            <Download look="link" label={`Download ${name}`} from="tables/download" input={{ advice, kind, name }}>
              Download
            </Download>
            {!readOnly && !from && (
              <Button look="link" label={`Remove ${name}`} run={() => remove(name)}>
                Remove
              </Button>
            )}
          </li>
        ))}
    </ul>
  );
}

const TABLES = ".xlsx,.csv,.tsv,.txt";

export function Determinants(props: TabProps): VNode {
  const { book, filing } = props;
  const { advice } = filing;
  const { determinants = [], files = [] } = useView("tables", { advice }).data ?? {};
  return (
    <>
      <TableGrid {...props} table="determinants">
        <Download from="tables/blank-determinants" input={{ advice }}>
          Download a blank table
        </Download>
        <UploadButton accept={TABLES} onFiles={(chosen) => upload(advice, "determinants", chosen)}>
          Upload determinants…
        </UploadButton>
      </TableGrid>
      {determinants.length > 0 ? (
        <section class="card">
          <h2>As they are read</h2>
          <Table
            label="Determinants as they are read"
            align="lrrrr"
            head={["Schedule", "Customers", `Typical ${book.units} a month`, `Yearly ${book.units}`, "By block"]}
            rows={determinants.map((row) => [
              row.schedule,
              row.customers,
              row.typicalUse,
              row.annualUse,
              row.blocks.join(" · "),
            ])}
          />
          <Files {...props} kind="determinants" files={files} />
        </section>
      ) : (
        <p class="quiet">
          The effect on bills and revenue needs each schedule's customers, its typical month and its yearly use, in{" "}
          {book.units}. A row that you leave blank is left out.
        </p>
      )}
    </>
  );
}

export function InputTables(props: TabProps): VNode {
  const { filing, readOnly } = props;
  const { advice } = filing;
  const addBlanks = async (): Promise<void> => {
    const { written } = await send("workpapers/start", { advice });
    notify(written.length > 0 ? `Added ${countOf(written.length, "file")} to fill in` : "No table is missing.");
  };
  return (
    <Await view={useView("tables", { advice })}>
      {({ files }) => (
        <section class="card">
          <div class="card-head">
            <h2>Files</h2>
            {!readOnly && (
              <>
                <Button run={addBlanks}>Add the missing tables, blank</Button>
                <UploadButton
                  look="primary"
                  accept={TABLES}
                  multiple
                  onFiles={(chosen) => upload(advice, "workpapers", chosen)}
                >
                  Upload tables…
                </UploadButton>
              </>
            )}
          </div>
          <p class="quiet">
            Instead of using a grid, you can download a file, fill it in with Excel, and upload it under the same name.
            Each worksheet of inputs.xlsx counts as a table of its name.
          </p>
          <Files {...props} kind="workpapers" files={files} />
        </section>
      )}
    </Await>
  );
}
