import type { Charge } from "../../book/charge.ts";
import { scheduleIn } from "../../book/resolve.ts";
import type { Schedule } from "../../book/resolved-schedule.ts";
import { chargesOn, schedulesInOrder, type Tariff } from "../../book/tariff.ts";
import { add } from "../../core/arithmetic.ts";
import type { Place } from "../../core/finding.ts";
import type { Row } from "../../document/model.ts";
import { wrongCall } from "../../document/template/helpers.ts";
import { blocksValue, type Call, textOfValue, type Value } from "../../document/template/values.ts";
import { words } from "../../document/words.ts";
import { chargeRows } from "../charge-table.ts";

/** The rates per unit as one charge. There is none if they do not all apply to the same gas, or two have blocks. */
function totalOf(schedule: Schedule, charges: readonly Charge[], place: Place): Charge | undefined {
  const perUnit = charges.filter(({ basis, terms }) => basis === "unit" && !terms.minimum);
  const isPlain = ({ terms, flat, unit, tiers }: Charge): boolean =>
    !(terms.season || terms.when || terms.starts || terms.rate_from || flat) &&
    unit === perUnit[0]?.unit &&
    tiers.length > 0;
  const [model = perUnit[0], other] = perUnit.filter(({ tiers }) => tiers.length > 1);
  if (!model || other || perUnit.length < 2 || !perUnit.every(isPlain)) return undefined;
  const tiers = model.tiers.map((tier, at) => {
    const rest = perUnit.flatMap((charge) => (charge === model ? [] : charge.tiers.map(({ rate }) => rate.figure)));
    const figure = rest.reduce((sum, each) => add(sum, each, place), tier.rate.figure);
    return { ...tier, rate: { ...tier.rate, schedule: schedule.number, name: `(total ${at + 1})`, figure } };
  });
  return { ...model, label: "Total", tiers, terms: { ...model.terms, expires: undefined } };
}

/** `{{rate_summary}}` prints what the customers of each schedule pay, and `{{rate_summary "101" "111"}}` of those named. */
export function rateSummary(tariff: Tariff, call: Call): Value {
  const { args, place } = call;
  const { unit } = tariff.book.settings;
  const named = args.map((each) =>
    scheduleIn(tariff.schedules, textOfValue(each) ?? wrongCall(call, 'rate_summary "101" "111"'), place),
  );
  const hasCustomers = ({ charges }: Schedule): boolean => charges.some(({ terms }) => !terms.applies_to);
  const firstSheet = ({ sheets, number }: Schedule): string => [...sheets.keys()][0] ?? number;
  const inOrder = schedulesInOrder(tariff)
    .filter(hasCustomers)
    .sort((a, b) => tariff.book.order.compare(firstSheet(a), firstSheet(b)));
  const rows = (named.length > 0 ? named : inOrder).flatMap((schedule): Row[] => {
    const all = chargesOn(tariff, schedule).filter(({ expires }) => !expires || expires >= tariff.dating.day);
    const charges = all.filter((charge) => !all.some(({ flat }) => flat === charge));
    const total = totalOf(schedule, charges, place);
    const own = [...charges, ...(total ? [total] : [])].flatMap((charge) => chargeRows(charge, unit, place));
    const title = words(`${schedule.name}: ${schedule.title}`, { bold: true }, place);
    const heading: Row = { cells: [title, [], []], joins: ["none", "left", "left"] };
    return own.length > 0 ? [heading, ...own.map((row) => ({ ...row, indent: (row.indent ?? 0) + 1 }))] : [];
  });
  return blocksValue(
    rows.length > 0 ? [{ kind: "table", look: "open", align: ["left", "right", "left"], rows, depth: 0 }] : [],
  );
}
