import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { BookView } from "../../routes/book.ts";
import { Button } from "../parts/button.tsx";
import { openDialog } from "../parts/dialog.tsx";
import { Empty, Faults } from "../parts/faults.tsx";
import { matches, Search, Status } from "../parts/list.tsx";
import { Table } from "../parts/table.tsx";
import { linkTo } from "../state/address.ts";
import { countOf, shortDate } from "../state/words.ts";
import { Agenda } from "./agenda.tsx";
import { Import } from "./import.tsx";
import { askNewFiling } from "./new-filing.tsx";

type Listing = BookView["filings"][number];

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
        <Agenda book={book} />
        <div class="row">
          <h1>Filings</h1>
          <span class="spacer" />
          <Search label="Find a filing" value={search} onChange={setSearch} />
          {!book.filings.some(({ opening, locked }) => opening && locked) && (
            <Button run={() => openDialog(<Import />)}>Import sheets…</Button>
          )}
          <Button run={() => askNewFiling(book)}>New filing</Button>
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
