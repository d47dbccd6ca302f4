import { Exact } from "../../core/exact.ts";
import { refuse } from "../../core/finding.ts";
import type { Proration, Working } from "./working.ts";

const USUAL_MONTH = new Exact(30);

export function prorationOf({ service, settings, days, notes }: Working): Proration {
  if (!service.period && !service.days) {
    const hint = "Give its first and last day, or the number of days.";
    refuse("bad-bill", service.place ?? settings.place, "A prorated bill needs its period", hint);
  }
  const { days: stated, blocks = true } = settings.proration ?? {};
  const month = stated?.value ?? USUAL_MONTH;
  notes.push(`Monthly charges${blocks ? " and blocks" : ""} are prorated for ${days} days of ${month}.`);
  return { share: days.div(month), blocks };
}
