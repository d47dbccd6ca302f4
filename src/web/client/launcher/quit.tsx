import { render, type VNode } from "preact";
import { openDialog } from "../parts/dialog.tsx";
import { Empty } from "../parts/faults.tsx";
import { FormDialog } from "../parts/form.tsx";
import { launched } from "../state/key.ts";
import { ask } from "./requests.ts";

function showFarewell(): void {
  render(
    <main>
      <Empty title="Tariffwright has quit">
        <p>Your books are in their folders. You can close this tab.</p>
      </Empty>
    </main>,
    document.getElementById("workbench") as HTMLElement,
  );
}

function askToQuit(): void {
  const intro = "It stops in every tab. Typing that you have not saved is kept in this browser for next time.";
  const quit = () => ask("quit", {}).then(() => showFarewell);
  openDialog(<FormDialog title="Quit Tariffwright?" intro={intro} action="Quit" onSubmit={quit} />);
}

export function Quit(): VNode {
  return (
    <button type="button" onClick={askToQuit}>
      Quit
    </button>
  );
}

/** For the top bar of a book that was opened from the first screen. */
export function LauncherLinks(): VNode | null {
  return launched ? (
    <>
      <a href="/start/">Books</a>
      <Quit />
    </>
  ) : null;
}
