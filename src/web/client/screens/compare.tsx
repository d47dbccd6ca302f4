import type { VNode } from "preact";
import type { BookView } from "../../routes/book.ts";
import { Button, Download, FORMAT_NAMES } from "../parts/button.tsx";
import { Await, Empty } from "../parts/faults.tsx";
import { List, Switch } from "../parts/list.tsx";
import { Pages, Scroller } from "../parts/pages.tsx";
import { MovedFigures } from "../parts/table.tsx";
import { type Address, adjust } from "../state/address.ts";
import type { Output } from "../state/api.ts";
import { useView } from "../state/live.ts";
import { countOf } from "../state/words.ts";

type Ends = Record<"from" | "to", string>;
const FIGURES = " figures";

/** What a filing amends, or else the last filing before it that stands. */
export function filingBefore({ filings }: BookView, advice: string): string | undefined {
  const at = filings.findIndex((filing) => filing.advice === advice);
  const standing = filings
    .slice(0, Math.max(at, 0))
    .findLast(({ status, replacedBy }) => (status === "filed" || status === "approved") && !replacedBy);
  return filings[at]?.replaces ?? standing?.advice;
}

function SheetVersions({ ends, sheet, redline }: { ends: Ends; sheet: string; redline: boolean }): VNode {
  return (
    <Await view={useView("comparison/sheet", { ...ends, sheet }, true)}>
      {(pages) =>
        redline ? (
          <Pages label="Redline" pages={pages.redline} />
        ) : (
          (["from", "to"] as const).map((end) => (
            <Pages key={end} label={`The sheet ${end === "from" ? "before" : "after"}`} pages={pages[end]}>
              There is no Sheet {sheet} at {ends[end]}.
            </Pages>
          ))
        )
      }
    </Await>
  );
}

function Differences({
  ends,
  found,
  params,
}: {
  ends: Ends;
  found: Output<"comparison">;
  params: Address["params"];
}): VNode {
  const { figures, sheets } = found;
  if (sheets.length + figures.length === 0) return <Empty title="The two tariffs print the same" />;
  const items = [
    { key: FIGURES, title: `${countOf(figures.length, "figure")} changed`, group: "Figures" },
    ...sheets.map(({ sheet, title, symbols, status }) => ({
      key: sheet,
      lead: sheet,
      title,
      symbols,
      struck: status === "removed",
      group: `${countOf(sheets.length, "sheet")} changed`,
    })),
  ];
  const chosen = items.find(({ key }) => key === params.sheet)?.key ?? sheets[0]?.sheet ?? FIGURES;
  return (
    <div class="panes">
      <div class="side">
        <List label="Differences" items={items} chosen={chosen} onChoose={(sheet) => adjust({ sheet })} />
      </div>
      {chosen === FIGURES ? (
        <Scroller label="Figures" look="grow">
          <div class="column">
            <div class="card">
              <MovedFigures figures={figures} before={ends.from} after={ends.to} />
            </div>
          </div>
        </Scroller>
      ) : (
        <SheetVersions key={ends.from + ends.to} ends={ends} sheet={chosen} redline={params.show === "redline"} />
      )}
    </div>
  );
}

export function Compare({ book, params }: { book: BookView; params: Address["params"] }): VNode {
  const to = params.to ?? book.filings.at(-1)?.advice ?? "";
  const ends = { from: params.from ?? filingBefore(book, to) ?? book.filings[0]?.advice ?? "", to };
  const comparison = useView("comparison", book.filings.length > 1 ? ends : undefined);
  if (book.filings.length < 2) {
    return (
      <Empty title="There is nothing to compare yet">
        <p>Once the book has two filings, any two can be laid side by side here.</p>
      </Empty>
    );
  }
  const choice = (end: keyof Ends, label: string): VNode => (
    <label class="inline">
      {label}
      <select
        aria-label={label}
        value={ends[end]}
        onInput={({ currentTarget }) => adjust({ ...ends, [end]: currentTarget.value })}
      >
        {book.filings.toReversed().map(({ advice, status }) => (
          <option key={advice} value={advice}>
            {advice} ({status})
          </option>
        ))}
      </select>
    </label>
  );
  return (
    <>
      <div class="bar">
        <h1>Compare</h1>
        {choice("from", "From")}
        {choice("to", "To")}
        <Button run={() => adjust({ from: ends.to, to: ends.from })}>Swap</Button>
        <span class="spacer" />
        <Switch
          label="View"
          options={{ sides: "Side by side", redline: "Redline" }}
          chosen={params.show ?? "sides"}
          onChoose={(show) => adjust({ show })}
        />
        {(["pdf", "docx"] as const).map((format) => (
          <Download key={format} from="comparison/download" input={{ ...ends, format }}>
            Download {FORMAT_NAMES[format]}
          </Download>
        ))}
      </div>
      <Await view={comparison}>{(found) => <Differences ends={ends} found={found} params={params} />}</Await>
    </>
  );
}
