import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { hasStep } from "../../../../core/remedy.ts";
import { TextEditor } from "../../editor/text-editor.tsx";
import { Button } from "../../parts/button.tsx";
import { openDialog } from "../../parts/dialog.tsx";
import { Await, Empty } from "../../parts/faults.tsx";
import { List, matches, Search, Symbols } from "../../parts/list.tsx";
import { Pages } from "../../parts/pages.tsx";
import { adjust, linkTo } from "../../state/address.ts";
import { type Output, post } from "../../state/api.ts";
import { send, useView } from "../../state/live.ts";
import { useStore } from "../../state/store.ts";
import { typingKey, typings } from "../../state/typing.ts";
import { NewSchedule, Removal } from "../rates/schedule-dialogs.tsx";
import { CounselButton } from "./counsel.tsx";
import { Guesses, reflow } from "./remedies.tsx";
import { type Listed, NewMark, NewSheet, SheetOptions, StaleCopy } from "./sheet-dialogs.tsx";
import type { TabProps } from "./tab.ts";

type SheetProps = TabProps & { listed: Listed };

function UnderText({ book, filing, readOnly, listed, saved }: SheetProps & { saved: Output<"sheet"> }): VNode {
  const [{ advice }, { sheet }] = [filing, listed];
  const stale = filing.findings.some(
    ({ code, target }) => code === "stale-copy" && target?.tab === "sheets" && target.sheet === sheet,
  );
  return (
    <>
      {stale && !readOnly && (
        <div class="banner warning">
          Another filing has changed this sheet since its text was copied here.
          <Button look="small" run={() => openDialog(<StaleCopy filing={filing} sheet={sheet} saved={saved} />)}>
            Compare
          </Button>
        </div>
      )}
      <Guesses filing={filing} sheet={sheet} />
      <div class="marks">
        <span class="quiet">{saved.marks.length > 0 ? "Your marks:" : "Symbols are placed for you."}</span>
        {saved.marks.map(({ symbol, at, through }) => (
          <span key={symbol + at} class="chip">
            <Symbols symbols={[symbol]} /> {through ? `${at} … ${through}` : at}
            {!readOnly && (
              <Button
                look="link"
                label={`Remove the mark ${symbol} at ${at}`}
                run={() => send("sheet/unmark", { advice, sheet, mark: { symbol, at } })}
              >
                ×
              </Button>
            )}
          </span>
        ))}
        {!readOnly && (
          <Button look="link" run={() => openDialog(<NewMark book={book} advice={advice} sheet={sheet} />)}>
            Add a mark
          </Button>
        )}
      </div>
    </>
  );
}

function Sheet(props: SheetProps): VNode {
  const { filing, params, readOnly, listed } = props;
  const [{ advice }, { sheet }] = [filing, listed];
  return (
    <Await view={useView("sheet", { advice, sheet })}>
      {(saved) => (
        <TextEditor
          {...{ advice, sheet, saved, readOnly }}
          id={typingKey(advice, "sheet", sheet)}
          label={`Sheet ${sheet}`}
          link={linkTo("filing", { advice, tab: "sheets", sheet })}
          line={params.line}
          preview={(text) => post("sheet/preview", { advice, sheet, text })}
          save={(was, text) => send("sheet/save", { advice, sheet, was, text })}
          remedy={({ remedy }, save) =>
            hasStep(remedy, "reflow") && (
              <Button look="small" run={async () => (await save()) && reflow(advice)}>
                Reflow
              </Button>
            )
          }
          actions={
            !readOnly && (
              <Button run={() => openDialog(<SheetOptions filing={filing} listed={listed} notes={saved.notes} />)}>
                Options…
              </Button>
            )
          }
        >
          <UnderText {...props} saved={saved} />
        </TextEditor>
      )}
    </Await>
  );
}

function Discontinued({ filing, readOnly, listed: { sheet, schedule, own } }: SheetProps): VNode {
  const member = own ? ({ group: "sheets", name: sheet } as const) : undefined;
  const what = own ? `Sheet ${sheet}` : `Schedule ${schedule}`;
  return (
    <div class="stack">
      <div class="banner warning">
        This filing discontinues {what}.
        {!readOnly && (
          <Button look="small" run={() => openDialog(<Removal undo {...{ filing, schedule, member, what }} />)}>
            Undo…
          </Button>
        )}
      </div>
      <Await view={useView("tariff/sheet", { advice: filing.advice, sheet })}>
        {({ pages }) => <Pages label="Preview" pages={pages} />}
      </Await>
    </div>
  );
}

function SheetPanes(props: TabProps & { sheets: Listed[] }): VNode {
  const { filing, params, readOnly, sheets } = props;
  const [search, setSearch] = useState("");
  const typed = useStore(typings);
  const ordered = sheets.toSorted((a, b) => Number(b.inFiling) - Number(a.inFiling));
  // Fixed on arrival, so that the list's changing order never changes the sheet under the cursor.
  const [first] = useState(ordered[0]?.sheet);
  const listed = ordered.find(({ sheet }) => sheet === (params.sheet ?? first)) ?? ordered[0];
  const items = ordered
    .filter(({ sheet, title }) => matches(search, sheet, title))
    .map(({ sheet, title, symbols, inFiling, discontinued }) => ({
      key: sheet,
      lead: sheet,
      title,
      symbols,
      struck: discontinued,
      group: inFiling ? "In this filing" : "Unchanged",
      unsaved: typed.has(typingKey(filing.advice, "sheet", sheet)),
    }));
  const Shown = listed?.discontinued ? Discontinued : Sheet;
  return (
    <div class="panes">
      <div class="side">
        <Search label="Find a sheet" value={search} onChange={setSearch} />
        <List
          label="Sheets"
          items={items}
          chosen={listed?.sheet}
          onChoose={(sheet) => adjust({ sheet, line: undefined })}
        >
          No sheet found.
        </List>
        {!readOnly && (
          <div class="side-foot">
            <Button
              disabled={!listed}
              run={() => openDialog(<NewSheet advice={filing.advice} sheets={sheets} beside={listed} />)}
            >
              Add sheet
            </Button>
            <Button run={() => openDialog(<NewSchedule advice={filing.advice} />)}>New schedule</Button>
            <CounselButton filing={filing} of="sheets" />
          </div>
        )}
      </div>
      {listed ? <Shown key={listed.sheet} {...props} listed={listed} /> : <Empty title="The tariff has no sheet yet" />}
    </div>
  );
}

export function Sheets(props: TabProps): VNode {
  return (
    <Await view={useView("sheets", { advice: props.filing.advice })}>
      {({ sheets }) => <SheetPanes {...props} sheets={sheets} />}
    </Await>
  );
}
