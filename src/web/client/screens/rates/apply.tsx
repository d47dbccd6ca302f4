import type { ComponentChildren, VNode } from "preact";
import type { MovedFigure } from "../../../routes/rates.ts";
import { openDialog } from "../../parts/dialog.tsx";
import { Faults } from "../../parts/faults.tsx";
import { FormDialog } from "../../parts/form.tsx";
import { notify } from "../../parts/notice.tsx";
import { MovedFigures } from "../../parts/table.tsx";
import { type Fault, post, type Upload } from "../../state/api.ts";
import { send } from "../../state/live.ts";
import { countOf } from "../../state/words.ts";
import type { Pasted } from "./paste.ts";

/** Shows what a change would do to the draft's figures before anything is written. */
export function confirmMoves(
  title: string,
  { moved, findings }: { moved: MovedFigure[]; findings?: Fault[] },
  apply: () => Promise<unknown>,
  more?: ComponentChildren,
): void {
  const dialog: VNode = (
    <FormDialog
      title={title}
      intro="Nothing is written until you apply it. These are all the figures that would change in the draft."
      action="Apply to the draft"
      wide
      onSubmit={async () => {
        await apply();
        notify(`${countOf(moved.length, "figure")} changed`);
      }}
    >
      <Faults faults={findings} />
      <MovedFigures figures={moved} before="Now" after="Would be" />
      {more}
    </FormDialog>
  );
  openDialog(dialog);
}

export async function paste(advice: string, pasted: readonly Pasted[]): Promise<void> {
  const figures = pasted.map(({ schedule, row, figure }) => ({
    schedule: schedule.number,
    name: row.name,
    was: row.typed ?? "",
    figure,
  }));
  const input = { advice, figures, pasted: true };
  const result = await post("rates/save", { ...input, preview: true });
  confirmMoves(`Paste ${countOf(figures.length, "figure")}`, result, () => send("rates/save", input));
}

export async function takeTable(advice: string, file: Upload): Promise<void> {
  const result = await post("rates/import", { advice, file });
  confirmMoves(`Take in ${file.name}`, result, () => send("rates/import", { advice, file, stamp: result.stamp }));
}
