import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { addMonths } from "../../../core/date.ts";
import { Button, Download, FORMAT_NAMES } from "../parts/button.tsx";
import { CellGrid, typedCells, useTypedCells } from "../parts/cell-grid.tsx";
import { openDialog } from "../parts/dialog.tsx";
import { Exhibit } from "../parts/exhibit.tsx";
import { Await, Empty, Faults } from "../parts/faults.tsx";
import { Control, type Field, FormDialog, type Values } from "../parts/form.tsx";
import { List } from "../parts/list.tsx";
import { notify } from "../parts/notice.tsx";
import { Scroller } from "../parts/pages.tsx";
import { UploadButton } from "../parts/upload.tsx";
import { type Address, adjust } from "../state/address.ts";
import { type Failed, type Fault, failureOf, type Output, post, type Upload } from "../state/api.ts";
import { send, useView } from "../state/live.ts";
import { dropTyping, typingKey } from "../state/typing.ts";
import { longMonth } from "../state/words.ts";

type MonthTable = Output<"close/tables">["tables"][number];

const keyOf = (month: string, { name }: MonthTable): string => typingKey("", "close", month, name);

function Grid({ month, table, faults }: { month: string; table: MonthTable; faults: Fault[] }): VNode {
  const { title, optional } = table;
  const [cells, type] = useTypedCells(keyOf(month, table), table.cells, {
    label: `${longMonth(month)}: ${title}`,
    was: "",
  });
  return (
    <section class="card">
      <h2>
        {title} {optional && <span class="quiet">It may be left blank.</span>}
      </h2>
      <CellGrid label={title} cells={cells} onChange={type} faults={faults} />
      <Faults faults={faults} />
    </section>
  );
}

const INTEREST: Field = {
  key: "interest",
  label: "New annual rate of interest",
  half: true,
  hint: "Only if it changes. For one account: demand=7.55%. Put ; between several.",
};
const REASON: Field = { key: "reason", label: "Why the month changes", half: true };

function Closing({ month, tables, correcting }: { month: string; tables: MonthTable[]; correcting: boolean }): VNode {
  const [values, setValues] = useState<Values>({});
  const [failure, setFailure] = useState<Failed>();
  const show = async (files: Upload[]): Promise<void> => {
    // A correction, or a file of her own, may leave out the grids that she has not touched.
    const typed = tables.flatMap((table) => {
      const cells = typedCells(keyOf(month, table)) ?? (correcting || files.length > 0 ? undefined : table.cells);
      return cells ? [{ name: table.name, cells }] : [];
    });
    const interest = (values.interest ?? "").split(";").filter((rate) => rate.trim());
    const input = { month, tables: typed, files, interest, adjust: correcting ? (values.reason ?? "") : undefined };
    const result = await post("close/book", input).catch((thrown) => setFailure(failureOf(thrown)));
    if (!result) return;
    setFailure(undefined);
    const book = async (): Promise<void> => {
      await send("close/book", { ...input, stamp: result.stamp });
      for (const table of tables) dropTyping(keyOf(month, table));
      adjust({ month: correcting ? undefined : month, correct: undefined });
      notify(`${longMonth(month)} is ${correcting ? "corrected" : "closed"}`);
    };
    openDialog(
      <FormDialog
        title={`Entries for ${longMonth(month)}`}
        intro="Nothing is booked yet. A month that is closed can be changed only by a correction."
        action={correcting ? "Post the correction" : "Close the month"}
        wide
        onSubmit={book}
      >
        <Faults faults={result.findings} />
        {result.exhibits.map((exhibit, at) => (
          <Exhibit key={at} {...exhibit} />
        ))}
      </FormDialog>,
    );
  };
  const faults = failure?.findings ?? [];
  const isIn = ({ file }: Fault, { name }: MonthTable): boolean => file === `${name}.csv`;
  return (
    <>
      <div class="row">
        <h1>
          {correcting ? "Correct" : "Close"} {longMonth(month)}
        </h1>
        <span class="spacer" />
        <Download from="close/blank" input={{ month }}>
          Download as a workbook
        </Download>
        <UploadButton accept=".xlsx,.csv,.tsv,.txt" multiple onFiles={show}>
          Take from my files…
        </UploadButton>
        <Button look="primary" run={() => show([])}>
          Show the entries…
        </Button>
      </div>
      <p class="quiet">
        Type or paste the month's actual figures.{" "}
        {correcting &&
          "Fill in only the tables that change, each of them whole. The difference is posted in the first open month."}
      </p>
      <Faults faults={faults.filter((fault) => !tables.some((table) => isIn(fault, table)))} places />
      <div class="fields">
        {[...(correcting ? [REASON] : []), INTEREST].map((field) => (
          <Control
            key={field.key}
            field={field}
            value={values[field.key] ?? ""}
            onChange={(value) => setValues({ ...values, [field.key]: value })}
          />
        ))}
      </div>
      {tables.map((table) => (
        <Grid key={table.name} month={month} table={table} faults={faults.filter((fault) => isIn(fault, table))} />
      ))}
    </>
  );
}

function Tables({ month, correcting }: { month: string; correcting: boolean }): VNode {
  return (
    <Await view={useView("close/tables", { month })}>
      {({ tables }) => <Closing month={month} tables={tables} correcting={correcting} />}
    </Await>
  );
}

function Balances({ month }: { month: string }): VNode {
  return (
    <>
      <div class="row">
        <h1>Balances for {longMonth(month)}</h1>
        <span class="spacer" />
        <Button run={() => adjust({ correct: true })}>Correct this month</Button>
        {(["pdf", "xlsx"] as const).map((format) => (
          <Download key={format} from="balances/download" input={{ month, format }}>
            Download as {FORMAT_NAMES[format]}
          </Download>
        ))}
      </div>
      <Await view={useView("balances", { month })}>
        {({ exhibits }) => exhibits.map((exhibit, at) => <Exhibit key={at} {...exhibit} />)}
      </Await>
    </>
  );
}

/** The books may start with any month of the last filing's year. */
const FIRST_MONTHS = 12;

function Months({ params, closed, next }: Output<"closes"> & { params: Address["params"]; next: string }): VNode {
  const open = Array.from({ length: closed.length > 0 ? 1 : FIRST_MONTHS }, (_, at) => addMonths(next, -at));
  const month = [...open, ...closed].find((each) => each === params.month) ?? next;
  const items = [
    ...open.map((key) => ({ key, title: longMonth(key), group: key === next ? "To close" : "Or start earlier" })),
    ...closed.toReversed().map((key) => ({ key, title: longMonth(key), group: "Closed" })),
  ];
  const isClosed = closed.includes(month);
  return (
    <div class="panes">
      <div class="side">
        <List label="Months" items={items} chosen={month} onChoose={(month) => adjust({ month, correct: undefined })} />
      </div>
      <Scroller key={month} label="The chosen month" look="grow">
        <div class="column">
          {isClosed && !params.correct ? <Balances month={month} /> : <Tables month={month} correcting={isClosed} />}
        </div>
      </Scroller>
    </div>
  );
}

export function MonthlyClose({ params }: { params: Address["params"] }): VNode {
  return (
    <Await view={useView("closes", {})}>
      {({ closed, next }) =>
        next ? (
          <Months params={params} closed={closed} next={next} />
        ) : (
          <Empty title="There is no account to keep yet">
            <p>Give a filing workpapers with a deferred account. Each month's costs and sales are then booked here.</p>
          </Empty>
        )
      }
    </Await>
  );
}
