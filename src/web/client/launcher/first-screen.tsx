import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { Button } from "../parts/button.tsx";
import { Dialogs, openDialog } from "../parts/dialog.tsx";
import { Await } from "../parts/faults.tsx";
import { ChooseFolder, StartBook } from "./dialogs.tsx";
import { Quit } from "./quit.tsx";
import { type Answer, ask, goTo, useAnswer } from "./requests.ts";

function Recent({ books, onChange }: { books: Answer<"overview">["recent"]; onChange(): void }): VNode {
  return (
    <section class="card">
      <h2>Recent books</h2>
      {books.length === 0 && <p class="quiet">The books that you open will be listed here.</p>}
      <ul class="books">
        {books.map(({ folder, title, missing }) => (
          <li key={folder}>
            <div>
              <Button look="link" run={() => goTo(ask("open", { folder }))}>
                {title}
              </Button>
              <small>{folder}</small>
            </div>
            {missing && <span class="badge warning">Not found</span>}
            <Button
              look="small"
              label={`Take off the list: ${folder}`}
              run={() => ask("forget", { folder }).then(onChange)}
            >
              Take off the list
            </Button>
          </li>
        ))}
      </ul>
    </section>
  );
}

function Examples({ examples }: Answer<"overview">): VNode {
  return (
    <section class="card">
      <h2>
        Try an example <span class="quiet">You get a copy of your own. These are not the filed tariffs.</span>
      </h2>
      <ul class="books">
        {examples.map(({ name, title, folder }) => (
          <li key={name}>
            <div>
              <Button look="link" label={`Try ${title}`} run={() => goTo(ask("example", { name }))}>
                {title}
              </Button>
              <small>{folder}</small>
            </div>
          </li>
        ))}
      </ul>
    </section>
  );
}

export function FirstScreen(): VNode {
  const [round, setRound] = useState(0);
  const overview = useAnswer("overview", {}, round);
  return (
    <>
      <header class="top">
        <span class="brand">
          <img src="/icon.svg" alt="" />
          Tariffwright
        </span>
        <span class="spacer" />
        {overview.data && <Quit />}
      </header>
      <main class="scroller">
        <Await view={overview}>
          {(data) => (
            <div class="column first-screen">
              <h1>Open a tariff book</h1>
              <p class="quiet">A book is a folder that holds your tariff and its filings as plain files.</p>
              <div class="row">
                <Button look="primary" run={() => openDialog(<ChooseFolder {...data} />)}>
                  Choose a folder
                </Button>
                <Button run={() => openDialog(<StartBook {...data} />)}>Start a book</Button>
              </div>
              <Recent books={data.recent} onChange={() => setRound(round + 1)} />
              <Examples {...data} />
            </div>
          )}
        </Await>
      </main>
      <Dialogs />
    </>
  );
}
