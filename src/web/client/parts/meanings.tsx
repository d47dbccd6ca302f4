import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { failureOf } from "../state/api.ts";
import { send } from "../state/live.ts";

/** Stands for whichever column the analyst names. */
const ANY_COLUMN = "COLUMN";

/** The ways to say what a table's heading means. They open no dialog, since the fault may be shown in one. */
export function Meanings({ heading, meanings }: { heading: string; meanings: readonly string[] }): VNode {
  const [column, setColumn] = useState("");
  const [outcome, setOutcome] = useState("");
  const say = (meaning: string): Promise<void> =>
    send("book/heading", { heading, meaning }).then(
      () => setOutcome("That now holds for every table of the book. Save the table or choose the file again."),
      (thrown) => setOutcome(`${failureOf(thrown).message}.`),
    );
  return (
    <div class="row wrap">
      {meanings.includes(ANY_COLUMN) && (
        <input
          type="text"
          aria-label={`The column that “${heading}” is`}
          placeholder="Name of the column"
          value={column}
          onInput={({ currentTarget }) => setColumn(currentTarget.value)}
        />
      )}
      {meanings.map((meaning) => {
        const meant = meaning === ANY_COLUMN ? column.trim() : meaning;
        return (
          <button key={meaning} type="button" class="small" disabled={meant === ""} onClick={() => say(meant)}>
            {meaning === ANY_COLUMN
              ? "It is that column"
              : meaning === "ignore"
                ? "Ignore it"
                : `It means “${meaning}”`}
          </button>
        );
      })}
      <b role="status">{outcome}</b>
    </div>
  );
}
