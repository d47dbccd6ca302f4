import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Insertion } from "../../../figure-choices.ts";
import { closeDialog, Message } from "../../parts/dialog.tsx";
import { Await } from "../../parts/faults.tsx";
import { matches, Search } from "../../parts/list.tsx";
import { Scroller } from "../../parts/pages.tsx";
import { useView } from "../../state/live.ts";

const MOST_ROWS = 200;
const WAYS = { present: "Present", proposed: "Proposed", change: "Change" };
const FORMS = {
  plain: "As it stands",
  abs: "Without its sign",
  cents: "In cents",
  dollars: "In dollars",
  words: "With “an increase of” or “a decrease of”",
  adjusted: "With “increased by” or “decreased by”",
};

function markupOf({ name, kind }: Insertion, form: string): string {
  const argument = name.startsWith("calc ") ? `(${name})` : name;
  if (form === "words")
    return `{{direction ${argument} up="an increase" down="a decrease" zero="a change"}} of {{abs ${argument}}}`;
  const fits = form === "cents" || form === "dollars" ? kind === "money" : kind !== "words";
  return form === "plain" || !fits ? `{{${name}}}` : `{{${form} ${argument}}}`;
}

interface PickerProps {
  advice: string;
  /** None for the letter. */
  sheet?: string;
  onPick(markup: string): void;
}

export function FigurePicker({ advice, sheet, onPick }: PickerProps): VNode {
  const view = useView("figure/choices", { advice, sheet });
  const [search, setSearch] = useState("");
  const [form, setForm] = useState("plain");
  const ways = sheet ? (["proposed"] as const) : (["present", "proposed", "change"] as const);
  const found = (view.data?.choices ?? []).filter((each) =>
    matches(search, each.group, each.label, each.proposed?.prints ?? ""),
  );
  const pick = (insertion: Insertion | undefined): void => {
    if (!insertion) return;
    closeDialog();
    onPick(markupOf(insertion, insertion.kind === "words" ? "plain" : form));
  };
  return (
    <Message title="Insert a figure" wide>
      <form
        class="row"
        onSubmit={(event) => {
          event.preventDefault();
          pick(found[0]?.proposed);
        }}
      >
        <Search label="Find a figure" value={search} onChange={setSearch} />
        <span class="spacer" />
        <label class="inline">
          Show it
          <select value={form} onInput={({ currentTarget }) => setForm(currentTarget.value)}>
            {Object.entries(FORMS).map(([key, words]) => (
              <option key={key} value={key}>
                {words}
              </option>
            ))}
          </select>
        </label>
      </form>
      <Scroller label="Figures to choose from" look="choices">
        <table class="grid">
          <thead>
            <tr>
              <th scope="col">Figure</th>
              {ways.map((way) => (
                <th key={way} scope="col" class="figure">
                  {WAYS[way]}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {found.slice(0, MOST_ROWS).flatMap((choice, at) => [
              choice.group !== found[at - 1]?.group && (
                <tr key={choice.group} class="group">
                  <th colSpan={ways.length + 1}>
                    <b>{choice.group}</b>
                  </th>
                </tr>
              ),
              <tr key={(choice.proposed ?? choice.present)?.name}>
                <th scope="row">{choice.label}</th>
                {ways.map((way) => (
                  <td key={way} class="figure">
                    {choice[way] && (
                      <button
                        type="button"
                        class="small"
                        aria-label={`${WAYS[way]}: ${choice.label}, ${choice[way].prints}`}
                        onClick={() => pick(choice[way])}
                      >
                        {choice[way].prints}
                      </button>
                    )}
                  </td>
                ))}
              </tr>,
            ])}
          </tbody>
        </table>
        <Await view={view}>
          {() => found.length === 0 && <p class="quiet">No figure found. A new one is added on the Rates tab.</p>}
        </Await>
        {found.length > MOST_ROWS && <p class="quiet">The search reaches {found.length - MOST_ROWS} more.</p>}
      </Scroller>
    </Message>
  );
}
