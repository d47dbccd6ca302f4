import type { VNode } from "preact";
import type { FigureBox } from "../../../document/ink.ts";
import { showFailure } from "../parts/button.tsx";
import { closeDialog, Message, openDialog } from "../parts/dialog.tsx";
import { type Field, FormDialog, type Values } from "../parts/form.tsx";
import { Working } from "../screens/rates/origin.tsx";
import { linkTo } from "../state/address.ts";
import { get, type Output } from "../state/api.ts";
import { send } from "../state/live.ts";

interface FigureProps {
  advice: string;
  readOnly: boolean;
  box: FigureBox;
  figure: Output<"figure">;
}

function FigureDialog({ advice, readOnly, box, figure: { label, typed, explanation } }: FigureProps): VNode {
  const title = `${label}: ${box.text}`;
  const [, schedule, name] = /^'?([^'()!]+)'?!([^()\s]+)$/.exec(box.name) ?? [];
  const link = schedule && linkTo("filing", { advice, tab: "rates", schedule, name });
  const origin = (
    <>
      {explanation && <Working top={explanation} />}
      {!explanation && typed.length === 0 && <p>It follows from the filing's terms, rates and determinants.</p>}
      {link && (
        <a href={link} onClick={closeDialog}>
          Show it on the Rates tab
        </a>
      )}
    </>
  );
  if (readOnly || typed.length === 0) return <Message title={title}>{origin}</Message>;
  const fields = typed.map(
    (each, at): Field => ({
      key: String(at),
      label: each.itself ? "Proposed" : each.label,
      required: true,
      hint: each.present ? `At present ${each.present}.` : "New in this filing.",
    }),
  );
  const save = async (values: Values): Promise<void> => {
    const figures = typed
      .map(({ schedule, name, typed: was }, at) => ({ schedule, name, was, figure: values[at] ?? was }))
      .filter(({ was, figure }) => figure !== was);
    if (figures.length > 0) await send("rates/save", { advice, figures });
  };
  return (
    <FormDialog
      title={title}
      intro={typed[0]?.itself ? undefined : "This figure is worked out. To change it, change one that it comes from."}
      fields={fields}
      initial={Object.fromEntries(typed.map((each, at) => [at, each.typed]))}
      action="Save"
      onSubmit={save}
    >
      {origin}
    </FormDialog>
  );
}

/** For a click on a figure of a page: it can be changed there, and shows where it comes from. */
export function figureOpener(advice: string, readOnly: boolean): (box: FigureBox) => void {
  return (box) => {
    get("figure", { advice, name: box.name }).then((figure) => {
      openDialog(<FigureDialog {...{ advice, readOnly, box, figure }} />);
      requestAnimationFrame(() => document.querySelector<HTMLInputElement>("dialog input")?.select());
    }, showFailure);
  };
}
