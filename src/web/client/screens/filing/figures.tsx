import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { FigureToSet } from "../../../../reports/gas-cost-figures.ts";
import { Await, Faults } from "../../parts/faults.tsx";
import { notify } from "../../parts/notice.tsx";
import { Table } from "../../parts/table.tsx";
import { linkTo } from "../../state/address.ts";
import { type Failed, failureOf } from "../../state/api.ts";
import { send, useView } from "../../state/live.ts";
import { useStore } from "../../state/store.ts";
import { dropTyping, keepTyping, typingKey, typings } from "../../state/typing.ts";
import { countOf } from "../../state/words.ts";

function Form({ advice, figures }: { advice: string; figures: FigureToSet[] }): VNode {
  const typed = useStore(typings);
  const [failure, setFailure] = useState<Failed>();
  // The same as in the grid of rates, so that what is typed in one shows in the other.
  const keyOf = ({ schedule, name }: FigureToSet): string => typingKey(advice, "figure", schedule, name);
  const changes = figures.flatMap((each) => {
    const typing = typed.get(keyOf(each));
    return typing ? [{ schedule: each.schedule, name: each.name, was: typing.was, figure: typing.text }] : [];
  });
  const save = async (event: Event): Promise<void> => {
    event.preventDefault();
    try {
      const { moved } = await send("rates/save", { advice, figures: changes });
      for (const each of figures)
        if (typings.get().get(keyOf(each)) === typed.get(keyOf(each))) dropTyping(keyOf(each));
      setFailure(undefined);
      notify(`${countOf(moved.length, "figure")} changed`);
    } catch (thrown) {
      setFailure(failureOf(thrown));
    }
  };
  const inputOf = (each: FigureToSet): VNode => {
    const [key, label] = [keyOf(each), `${each.scheduleName}, ${each.label}`];
    const type = (text: string): void => {
      const was = typed.get(key)?.was ?? each.typed;
      if (text === each.proposed) dropTyping(key);
      else keepTyping(key, { advice, label, link: linkTo("filing", { advice }), was, text });
    };
    return (
      <input
        key="proposed"
        type="text"
        autocomplete="off"
        aria-label={`New: ${label}`}
        value={typed.get(key)?.text ?? each.proposed}
        onFocus={({ currentTarget }) => currentTarget.select()}
        onInput={({ currentTarget }) => type(currentTarget.value)}
      />
    );
  };
  return (
    <form class="new-figures" onSubmit={save}>
      <Table
        label="The cost of gas"
        align="lrrr"
        head={["Figure", "Present", "New", "Change"]}
        rows={figures.map((each) => [
          <span key="label">
            {each.label} <span class="quiet">{each.scheduleName}</span>
          </span>,
          each.present,
          inputOf(each),
          each.change,
        ])}
      />
      <Faults faults={failure?.findings} />
      <button type="submit" class="primary" disabled={changes.length === 0}>
        Save the figures
      </button>
    </form>
  );
}

/** The few figures that a gas cost filing types, so that she need not look for them in the grid. */
export function NewFigures({ advice }: { advice: string }): VNode {
  return (
    <Await view={useView("filing/figures", { advice })}>
      {({ figures }) => <Form advice={advice} figures={figures} />}
    </Await>
  );
}
