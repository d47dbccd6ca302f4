import type { Charge, NamedFigure, Tier } from "../book/charge.ts";
import type { Schedule } from "../book/resolve.ts";
import { type UsageUnit, unitsOf } from "../book/settings.ts";
import { formatFigure } from "../core/figure.ts";
import { type Place, refuse } from "../core/finding.ts";
import { suggest } from "../core/wording.ts";
import type { Row, Word } from "../document/model.ts";
import { failSilently, wrongCall } from "../document/template/helpers.ts";
import { blocksValue, type Helper } from "../document/template/values.ts";
import { words } from "../document/words.ts";
import { namedValue } from "./figures.ts";

function figureWord(named: NamedFigure, place: Place): Word {
  return { text: formatFigure(named.figure), figure: namedValue(named).tag, place };
}

function rowsOf(charge: Charge, unit: UsageUnit, place: Place): Row[] {
  const label = words(charge.label, undefined, charge.terms.places.label);
  const priced = (lead: Word[], { rate }: Tier): Word[][] => {
    const per =
      rate.figure.unit === "percent"
        ? "of the bill"
        : `per ${charge.basis === "unit" ? unit : charge.terms.per.replace(/^per /i, "")}`;
    return [lead, [figureWord(rate, place)], words(per, undefined, place)];
  };
  const [only, second] = charge.tiers;
  if (only && !second) return [{ cells: priced(label, only) }];
  const blocks = charge.tiers.map((tier, at): Row => {
    const amount = tier.size ?? tier.over;
    const lead = [
      ...words(at === 0 ? "First" : tier.size ? "Next" : "All over", undefined, place),
      ...(amount ? [figureWord(amount, place)] : []),
      ...words(unitsOf(unit), undefined, place),
    ];
    return { cells: priced(lead, tier), indent: 1 };
  });
  return [{ cells: [label, [], []] }, ...blocks];
}

/** `{{charges}}` prints all of a schedule's charges, and `{{charges "basic" "gas"}}` those that it names. */
export function chargeTable(schedule: Schedule, unit: UsageUnit): Helper {
  return (call) => {
    const named = call.args.map((name): Charge => {
      if (typeof name !== "string") return wrongCall(call, 'charges "basic" "delivery"');
      if (schedule.broken.has(name)) failSilently();
      const hint = suggest(
        name,
        schedule.charges.map((charge) => charge.name),
      );
      return (
        schedule.charges.find((charge) => charge.name === name) ??
        refuse("unknown-name", call.place, `${schedule.name} has no charge "${name}"`, hint)
      );
    });
    const rows = (named.length > 0 ? named : schedule.charges).flatMap((charge) => rowsOf(charge, unit, call.place));
    return blocksValue(
      rows.length > 0 ? [{ kind: "table", look: "open", align: ["left", "right", "left"], rows, depth: 0 }] : [],
    );
  };
}
