import type { VNode } from "preact";
import type { BookView } from "../../../routes/book.ts";
import { Button, Download, FORMAT_NAMES } from "../../parts/button.tsx";
import { openDialog } from "../../parts/dialog.tsx";
import { Await, Empty, Faults } from "../../parts/faults.tsx";
import { List, Search, Switch } from "../../parts/list.tsx";
import { Pages, Scroller } from "../../parts/pages.tsx";
import { type Address, adjust, linkTo } from "../../state/address.ts";
import type { Output } from "../../state/api.ts";
import { useView } from "../../state/live.ts";
import { countOf, shortDate } from "../../state/words.ts";
import { BillCalculator } from "./bill.tsx";
import { BillingSystem } from "./billing-system.tsx";
import { RateHistory, SheetHistory } from "./history.tsx";

interface Props {
  book: BookView;
  params: Address["params"];
}

const PANELS = { history: "History", rates: "Rates over time", bill: "Bill" };

function Sheets({ book, params, on, sheets }: Props & { on: string; sheets: Output<"tariff">["sheets"] }): VNode {
  const { search, panel = "history" } = params;
  const chosen = sheets.find(({ sheet }) => sheet === params.sheet) ?? sheets[0];
  const revision = (chosen?.sheet === params.sheet && params.revision) || chosen?.advice;
  const page = useView(
    "tariff/sheet",
    chosen && revision ? { advice: revision, sheet: chosen.sheet, search } : undefined,
    true,
  );
  const items = sheets.map(({ sheet, title, snippet }) => ({
    key: sheet,
    lead: sheet,
    title,
    detail: snippet,
    group: `${countOf(sheets.length, "sheet")} ${search ? "found" : "in force"}`,
  }));
  return (
    <div class="panes">
      <div class="side broad">
        <List
          label="Sheets"
          items={items}
          chosen={chosen?.sheet}
          onChoose={(sheet) => adjust({ sheet, revision: undefined })}
        >
          No sheet found.
        </List>
      </div>
      {chosen ? (
        <>
          <div class="stack">
            {revision !== chosen.advice && (
              <div class="banner warning">
                This is the sheet as {revision} has it, not the one in force.
                <button type="button" class="small" onClick={() => adjust({ revision: undefined })}>
                  Show the one in force
                </button>
              </div>
            )}
            <Await view={page}>{({ designation, pages }) => <Pages label={designation} pages={pages} />}</Await>
          </div>
          <Scroller label="About this sheet" look="aside">
            <Switch label="Panel" options={PANELS} chosen={panel} onChoose={(panel) => adjust({ panel })} />
            {panel === "bill" ? (
              <BillCalculator rates={{ on }} schedule={chosen.schedule} />
            ) : panel === "rates" ? (
              <RateHistory key={chosen.schedule} schedule={chosen.schedule} />
            ) : (
              <SheetHistory sheet={chosen.sheet} shown={revision} legend={book.legend} />
            )}
          </Scroller>
        </>
      ) : (
        <Empty title="No sheet says that">
          <p>A sheet is found when it has every word of the search.</p>
        </Empty>
      )}
    </div>
  );
}

export function Tariff({ book, params }: Props): VNode {
  const first = book.filings.find(({ status }) => status === "filed" || status === "approved");
  const on = params.on ?? (first && first.effective > book.today ? first.effective : book.today);
  const tariff = useView("tariff", first && { on, search: params.search }, true);
  if (!first) {
    return (
      <Empty title="No tariff is in force yet">
        <p>
          It shows here once one of the <a href={linkTo("filings")}>filings</a> is marked filed or approved.
        </p>
      </Empty>
    );
  }
  return (
    <>
      <div class="bar">
        <h1>Tariff</h1>
        <label class="inline">
          In force on
          <input
            type="date"
            max="2999-12-31"
            defaultValue={on}
            onInput={({ currentTarget: { value } }) => value >= "1900" && adjust({ on: value, revision: undefined })}
          />
        </label>
        <Search
          label="Search the sheets"
          value={params.search ?? ""}
          onChange={(text) => adjust({ search: text || undefined })}
        />
        {tariff.data && <span class="quiet">Through Advice No. {tariff.data.advice}</span>}
        <span class="spacer" />
        <Button run={() => openDialog(<BillingSystem on={on} />)}>Billing system…</Button>
        {(["pdf", "docx"] as const).map((format) => (
          <Download key={format} from="tariff/download" input={{ on, format }}>
            Download as {FORMAT_NAMES[format]}
          </Download>
        ))}
      </div>
      <Faults faults={tariff.data?.findings.slice(0, 3)} places />
      {on < first.effective ? (
        <Empty title="No tariff was in force on that day">
          <p>The book starts on {shortDate(first.effective)}.</p>
        </Empty>
      ) : (
        <Await view={tariff}>{({ sheets }) => <Sheets book={book} params={params} on={on} sheets={sheets} />}</Await>
      )}
    </>
  );
}
