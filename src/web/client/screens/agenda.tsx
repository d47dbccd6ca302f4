import type { VNode } from "preact";
import type { BookView } from "../../routes/book.ts";
import { Button } from "../parts/button.tsx";
import { Scroller } from "../parts/pages.tsx";
import { Timeline } from "../parts/timeline.tsx";
import { go, linkTo } from "../state/address.ts";
import { useView } from "../state/live.ts";
import { longMonth, shortDate } from "../state/words.ts";
import { askNextFiling } from "./new-filing.tsx";

/** The work that comes round again, and what is pending or due. */
export function Agenda({ book }: { book: BookView }): VNode {
  const { data } = useView("agenda", {});
  const { entries = [], last, toClose, closed } = data ?? {};
  const unlocked = book.filings.length === 1 && book.filings.find(({ opening, locked }) => opening && !locked);
  return (
    <div class="agenda">
      <section class="card">
        <h2>Cost of gas</h2>
        <div class="card-body">
          <p class="quiet">
            {unlocked
              ? "The opening sheets are not locked yet. Bring them in and review them first."
              : last?.next &&
                `${last.opening ? "The first" : `The one after ${last.advice}`} would take effect on ${shortDate(last.next)}.`}
          </p>
          <div class="row wrap">
            {unlocked && (
              <Button look="primary" run={() => go(linkTo("filing", { advice: unlocked.advice }))}>
                Finish the opening sheets
              </Button>
            )}
            <Button look={unlocked ? undefined : "primary"} disabled={!last} run={askNextFiling}>
              Start the next gas cost filing…
            </Button>
          </div>
        </div>
      </section>
      <section class="card">
        <h2>Monthly close</h2>
        <div class="card-body">
          <p class="quiet">
            {closed
              ? `The books are closed through ${longMonth(closed)}.`
              : toClose
                ? "No month is closed yet."
                : data && "It starts once a filing's workpapers keep a deferred account."}
          </p>
          <div class="row wrap">
            {toClose && <Button run={() => go(linkTo("close"))}>Close {longMonth(toClose)}</Button>}
            {closed && <Button run={() => go(linkTo("close", { month: closed }))}>Balances</Button>}
          </div>
        </div>
      </section>
      <section class="card">
        <h2>Pending and due</h2>
        {entries.length > 0 ? (
          <Scroller label="Pending and due" look="due">
            <Timeline label="By date" entries={entries} today={book.today} named />
          </Scroller>
        ) : (
          <p class="quiet">{data && "Nothing is pending or due."}</p>
        )}
      </section>
    </div>
  );
}
