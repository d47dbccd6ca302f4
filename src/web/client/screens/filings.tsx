import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { BookView } from "../../routes/book.ts";
import { Button } from "../parts/button.tsx";
import { openDialog } from "../parts/dialog.tsx";
import { Empty, Faults } from "../parts/faults.tsx";
import { type Field, FormDialog, type Values } from "../parts/form.tsx";
import { matches, Search, Status } from "../parts/list.tsx";
import { Table } from "../parts/table.tsx";
import { go, linkTo } from "../state/address.ts";
import { send } from "../state/live.ts";
import { countOf, shortDate } from "../state/words.ts";
import { Import } from "./import.tsx";

type Listing = BookView["filings"][number];

export function canAmend({ status, replacedBy, opening }: Pick<Listing, "status" | "replacedBy" | "opening">): boolean {
  return (status === "filed" || status === "suspended") && !replacedBy && !opening;
}

export function NewFiling({ book, amends }: { book: BookView; amends?: { advice: string; effective: string } }): VNode {
  const pending = book.filings.filter(canAmend).map(({ advice }) => [advice, advice] as const);
  const amending: Field[] = [
    { key: "replaces", label: "Amends", half: true, options: [["", "Nothing: a new filing"], ...pending] },
  ];
  const keeping: Field[] = [
    { key: "only", label: "Leave the sheets it does not change as they were filed", type: "tick" },
  ];
  const fields = (values: Values): Field[] => [
    { key: "advice", label: "Advice number", required: true, half: pending.length > 0 },
    ...(pending.length > 0 ? amending : []),
    { key: "subject", label: "Subject", hint: "One line for the letter's heading." },
    { key: "issued", label: "Issue date", type: "date", required: true, half: true },
    { key: "effective", label: "Effective date", type: "date", required: true, half: true },
    ...(values.replaces ? keeping : []),
  ];
  const start = async ({ advice = "", issued = "", effective = "", subject, replaces, only }: Values) => {
    const terms = {
      advice,
      issued,
      effective,
      subject,
      replaces: replaces || undefined,
      onlyChangedSheets: Boolean(only),
    };
    go(linkTo("filing", await send("filing/start", terms)));
  };
  return (
    <FormDialog
      title={amends ? `Amend ${amends.advice}` : "New filing"}
      fields={fields}
      initial={{ issued: book.today, replaces: amends?.advice, effective: amends?.effective }}
      action="Start the draft"
      onSubmit={start}
    />
  );
}

/** The last day that gives full notice, and how near it is. */
export function Deadline({ day, today }: { day: string; today: string }): VNode {
  const left = (Date.parse(day) - Date.parse(today)) / 86_400_000;
  return (
    <>
      {shortDate(day)}{" "}
      {left <= 14 && (
        <span class="badge warning">{left < 0 ? "passed" : left === 0 ? "today" : `in ${countOf(left, "day")}`}</span>
      )}
    </>
  );
}

function remarkOn({ replacedBy, replaces, opening }: Listing): string {
  if (opening) return "The tariff when the book was started";
  return [replaces && `Amends ${replaces}`, replacedBy && `Replaced by ${replacedBy}`].filter(Boolean).join(". ");
}

export function Filings({ book }: { book: BookView }): VNode {
  const [search, setSearch] = useState("");
  const filings = book.filings.filter(({ advice, subject, status }) => matches(search, advice, subject ?? "", status));
  const rows = filings.toReversed().map((filing) => [
    <a key="advice" class="advice" href={linkTo("filing", { advice: filing.advice })}>
      {filing.advice}
    </a>,
    <Status key="status" status={filing.replacedBy ? "replaced" : filing.status} />,
    <div key="subject">
      {filing.subject}
      <p class="quiet">{remarkOn(filing)}</p>
    </div>,
    shortDate(filing.issued),
    shortDate(filing.effective),
    filing.lastDayToFile && <Deadline key="deadline" day={filing.lastDayToFile} today={book.today} />,
  ]);
  return (
    <div class="scroller">
      <div class="column">
        <div class="row">
          <h1>Filings</h1>
          <span class="spacer" />
          <Search label="Find a filing" value={search} onChange={setSearch} />
          {!book.filings.some(({ opening, locked }) => opening && locked) && (
            <Button run={() => openDialog(<Import />)}>Import sheets…</Button>
          )}
          <Button look="primary" run={() => openDialog(<NewFiling book={book} />)}>
            New filing
          </Button>
        </div>
        <Faults faults={book.findings} places />
        {rows.length > 0 ? (
          <div class="card filings">
            <Table
              label="Filings"
              align="llllll"
              head={["Advice No.", "Status", "Subject", "Issued", "Effective", "Last day to file"]}
              rows={rows}
            />
          </div>
        ) : (
          <Empty title={search ? "No filing matches" : "The book has no filing yet"}>
            <p>
              {search
                ? "Search by advice number, subject or status."
                : "Import the sheets in force, or start a filing."}
            </p>
          </Empty>
        )}
      </div>
    </div>
  );
}
