import type { VNode } from "preact";
import type { GridRow, GridSchedule } from "../../../../reports/rate-grid.ts";
import { Button } from "../../parts/button.tsx";
import { openDialog } from "../../parts/dialog.tsx";
import { Scroller } from "../../parts/pages.tsx";
import { get } from "../../state/api.ts";
import { AllSettingsButton } from "../all-settings.tsx";
import type { TabProps } from "../filing/tab.ts";
import { ChargeDialog } from "./charge-dialog.tsx";
import { askFormula } from "./formula-dialog.tsx";
import { Origin } from "./origin.tsx";
import { NewValue, Removal, ScheduleDetails } from "./schedule-dialogs.tsx";

/** Where the chosen figure comes from, and what can be done to it and to its schedule. */
export function Details({
  book,
  filing,
  readOnly,
  schedule,
  row,
}: TabProps & { schedule: GridSchedule; row?: GridRow }): VNode {
  const at = { advice: filing.advice, schedule: schedule.number };
  const whole = { filing, schedule: schedule.number, what: schedule.name };
  const own = row && { ...whole, member: row.member, what: `"${row.member.name}" of ${schedule.name}` };
  const opens = (words: string, dialog: VNode): VNode => (
    <Button look="small" run={() => openDialog(dialog)}>
      {words}
    </Button>
  );
  const editCharge = async (): Promise<void> => {
    const charge = (await get("schedule", at)).charges.find(({ name }) => name === row?.member.name);
    if (charge) openDialog(<ChargeDialog {...at} book={book} charge={charge} />);
  };
  const live = row?.proposed !== undefined || row?.typed !== undefined;
  return (
    <Scroller label="About this figure" look="aside">
      {row && own && (
        <>
          <div>
            <h2>{row.label}</h2>
            <p class="quiet" title={`In the markup it is ${row.name}`}>
              In {schedule.name}.
            </p>
          </div>
          {!readOnly && !schedule.discontinued && (
            <div class="row wrap">
              {row.typed !== undefined && row.role !== "date" && (
                <Button look="small" run={() => askFormula(filing.advice, schedule.number, row)}>
                  Formula or workbook cell…
                </Button>
              )}
              {live && row.member.group === "charges" && (
                <Button look="small" run={editCharge}>
                  Edit the charge…
                </Button>
              )}
              {row.own && opens("Undo its change…", <Removal undo {...own} />)}
              {live && opens("Discontinue…", <Removal {...own} />)}
            </div>
          )}
          {row.proposed && row.role !== "date" && <Origin {...at} name={row.name} />}
        </>
      )}
      {!readOnly && (
        <div class="aside-foot">
          <h2>{schedule.name}</h2>
          <div class="row wrap">
            {!schedule.discontinued && (
              <>
                {opens("Add a charge…", <ChargeDialog {...at} book={book} />)}
                {opens("Add a value…", <NewValue {...at} />)}
                <Button
                  look="small"
                  run={async () => openDialog(<ScheduleDetails {...at} saved={(await get("schedule", at)).fields} />)}
                >
                  Title and class…
                </Button>
                <AllSettingsButton
                  look="small"
                  of="schedule"
                  advice={filing.advice}
                  name={schedule.number}
                  title={`All settings of ${schedule.name}`}
                >
                  All its settings…
                </AllSettingsButton>
                {opens("Discontinue the schedule…", <Removal {...whole} />)}
              </>
            )}
            {schedule.own && opens("Undo all its changes…", <Removal undo {...whole} />)}
          </div>
          <p class="quiet">Type over an outlined cell, or paste cells from Excel. The others are worked out.</p>
        </div>
      )}
    </Scroller>
  );
}
