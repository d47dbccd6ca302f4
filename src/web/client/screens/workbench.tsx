import type { VNode } from "preact";
import { useEffect } from "preact/hooks";
import type { BookView } from "../../routes/book.ts";
import { LauncherLinks } from "../launcher/quit.tsx";
import { Dialogs, Message, openDialog } from "../parts/dialog.tsx";
import { Await, Empty, Faults } from "../parts/faults.tsx";
import { isTyping, useKeys } from "../parts/keys.ts";
import { Notice } from "../parts/notice.tsx";
import { Table } from "../parts/table.tsx";
import { type Address, linkTo, useAddress } from "../state/address.ts";
import { reachable } from "../state/api.ts";
import { useView } from "../state/live.ts";
import { useStore } from "../state/store.ts";
import { MonthlyClose } from "./close.tsx";
import { Compare } from "./compare.tsx";
import { Filing } from "./filing/filing.tsx";
import { Filings } from "./filings.tsx";
import { Settings } from "./settings.tsx";
import { Start } from "./start.tsx";
import { Tariff } from "./tariff/tariff.tsx";
import { UnsavedButton } from "./unsaved.tsx";

const SCREENS = {
  filings: "Filings",
  tariff: "Tariff",
  compare: "Compare",
  close: "Monthly close",
  settings: "Settings",
};

const KEYS = [
  ["/", "Go to the search box"],
  ["Alt+0 to Alt+9", "Go to a tab of the filing"],
  ["↑ ↓", "Move in a list or in the grid of rates"],
  ["Enter, Esc", "In the grid: save the figure, or leave it as it was"],
  ["F2", "In the grid: change the formula behind a figure"],
  ["Ctrl+V", "In the grid: paste cells from Excel"],
  ["Ctrl+S", "Save the text or form"],
  ["Ctrl+Z, Ctrl+Y", "Undo and redo: your typing while you are in a text, and otherwise a change to the draft"],
  ["{{", "In a text: choose a figure"],
  ["?", "Show these keys"],
];

function showKeys(): void {
  openDialog(
    <Message title="Keyboard">
      <Table
        label="Keys"
        align="ll"
        head={["Key", "What it does"]}
        rows={KEYS.map(([key, does]) => [<kbd key="key">{key}</kbd>, does])}
      />
    </Message>,
  );
}

function Screen({ book, address: { screen, params } }: { book: BookView; address: Address }): VNode {
  if (screen === "tariff") return <Tariff book={book} params={params} />;
  if (screen === "compare") return <Compare book={book} params={params} />;
  if (screen === "close") return <MonthlyClose params={params} />;
  if (screen === "settings") return <Settings />;
  if (screen === "filing" && params.advice)
    return <Filing key={params.advice} book={book} advice={params.advice} params={params} />;
  return <Filings book={book} />;
}

export function Workbench({ folder }: { folder: string }): VNode {
  const [book, address, running] = [useView("book", {}), useAddress(), useStore(reachable)];
  const section = Object.entries(SCREENS).find(([key]) => key === address.screen) ?? ["filings", SCREENS.filings];
  const title = address.params.advice ?? section[1];
  useEffect(() => {
    document.title = book.data ? `${title} · ${book.data.utility} · Tariffwright` : "Tariffwright";
  }, [title, book.data]);
  useKeys((event) => {
    if (isTyping(event) || !["/", "?"].includes(event.key)) return;
    event.preventDefault();
    if (event.key === "?") showKeys();
    else document.querySelector<HTMLElement>("input[type=search]")?.focus();
  });
  return (
    <>
      <header class="top">
        <span class="brand">
          <img src="/icon.svg" alt="" />
          Tariffwright
        </span>
        {book.data && (
          <nav aria-label="Workbench">
            {Object.entries(SCREENS).map(([key, name]) => (
              <a key={key} href={linkTo(key)} aria-current={key === section[0] ? "page" : undefined}>
                {name}
              </a>
            ))}
          </nav>
        )}
        <span class="spacer" />
        <UnsavedButton />
        <span class="book" title={folder}>
          {book.data && `${book.data.utility} · ${book.data.tariff}`}
        </span>
        <button type="button" onClick={showKeys}>
          Keys
        </button>
        <LauncherLinks />
      </header>
      <main>
        {!running && (
          <div class="banner error" role="alert">
            The workbench has stopped. What you type is kept in this browser; start the workbench again to save it.
          </div>
        )}
        {book.failure?.findings[0]?.code === "no-book" ? (
          <Start folder={folder} />
        ) : book.failure ? (
          <Empty title="The book cannot be read">
            <Faults faults={book.failure.findings} places />
          </Empty>
        ) : (
          <Await view={book}>{(data) => <Screen book={data} address={address} />}</Await>
        )}
        <Notice />
      </main>
      <Dialogs />
    </>
  );
}
