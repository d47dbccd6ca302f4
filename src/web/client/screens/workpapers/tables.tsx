import type { VNode } from "preact";
import type { TableKind } from "../../../../edit/attachments.ts";
import { Button, Download } from "../../parts/button.tsx";
import { openDialog } from "../../parts/dialog.tsx";
import { Await, Faults } from "../../parts/faults.tsx";
import { FormDialog } from "../../parts/form.tsx";
import { notify } from "../../parts/notice.tsx";
import { Table } from "../../parts/table.tsx";
import { UploadButton } from "../../parts/upload.tsx";
import { type Output, post, type Upload } from "../../state/api.ts";
import { send, useView } from "../../state/live.ts";
import { countOf } from "../../state/words.ts";
import type { TabProps } from "../filing/tab.ts";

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

function FaultsHere({ filing, page }: Pick<TabProps, "filing"> & { page: string }): VNode {
  return (
    <Faults
      faults={filing.findings.filter(({ target }) => target?.tab === "workpapers" && target.page === page)}
      places
    />
  );
}

const TABLES = ".xlsx,.csv,.tsv,.txt";

export function Determinants(props: TabProps): VNode {
  const { book, filing, readOnly } = props;
  const { advice } = filing;
  return (
    <Await view={useView("tables", { advice })}>
      {({ determinants, files }) => (
        <>
          <FaultsHere filing={filing} page="determinants" />
          <section class="card">
            <div class="card-head">
              <h2>Determinants</h2>
              {!readOnly && (
                <>
                  <Download from="tables/blank-determinants" input={{ advice }}>
                    Download a blank table
                  </Download>
                  <UploadButton
                    look="primary"
                    accept={TABLES}
                    onFiles={(chosen) => upload(advice, "determinants", chosen)}
                  >
                    Upload determinants…
                  </UploadButton>
                </>
              )}
            </div>
            {determinants.length > 0 ? (
              <Table
                label="Determinants"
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
            ) : (
              <p class="quiet">
                None yet. The effect on bills and revenue needs each schedule's customers, typical month and yearly use.
              </p>
            )}
            <Files {...props} kind="determinants" files={files} />
          </section>
        </>
      )}
    </Await>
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
        <>
          <FaultsHere filing={filing} page="tables" />
          <section class="card">
            <div class="card-head">
              <h2>Input tables</h2>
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
              Download a file, fill it in with Excel, and upload it under the same name. Each worksheet of inputs.xlsx
              counts as a table of its name.
            </p>
            <Files {...props} kind="workpapers" files={files} />
          </section>
        </>
      )}
    </Await>
  );
}
