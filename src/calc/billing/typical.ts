import type { Determinant } from "../../book/determinants.ts";
import type { Schedule } from "../../book/resolved-schedule.ts";
import type { Tariff } from "../../book/tariff.ts";
import { addDays, type CalendarDate, dateOf, monthNumber, parseMonth } from "../../core/date.ts";
import type { Exact } from "../../core/exact.ts";
import type { Figure } from "../../core/figure.ts";
import { refuse } from "../../core/finding.ts";
import { listInWords, suggest } from "../../core/wording.ts";
import type { Cell } from "../../files/table/grid.ts";
import { billOf, isOccasional } from "../bill.ts";
import { whenKeysIn } from "./inputs.ts";
import { determinantsOf } from "./moves.ts";
import { effectiveDate } from "./plan.ts";
import { inputWords, readService, type TypedService } from "./read-service.ts";
import { folded, type Service } from "./service.ts";

const TYPICAL_FIELDS = ["month", "contract_demand", "sales_schedule", "heat_factor"] as const;

/** The last day of the present rates. */
export function dayBeforeEffective(tariff: Tariff): CalendarDate {
  return addDays(effectiveDate(tariff), -1);
}

/** Only its season matters, so any year will do. */
function middleOf({ text, place }: Cell): CalendarDate {
  return dateOf(2001, monthNumber(text), 15) ?? `${parseMonth(text, place)}-15`;
}

/** The typical customer of the filing's determinants, at a level of use, on the day that the filing takes effect. */
export function typicalService(tariff: Tariff, { number }: Schedule, usage: Exact, given?: Determinant): Service {
  const rows = determinantsOf(tariff).filter(({ schedule }) => schedule.toLowerCase() === number.toLowerCase());
  const row = given ?? rows.find(({ presentSchedule }) => !presentSchedule) ?? rows[0];
  const plain = { usage, asOf: effectiveDate(tariff), place: row?.place };
  if (!row || row.typical.size === 0) return plain;

  const { place } = row;
  const typed: TypedService = { fields: { usage: { text: "0", place } }, allocation: [], taken: [], when: [], place };
  const keys = whenKeysIn(tariff.before ? [tariff, tariff.before] : [tariff]);
  for (const [name, cell] of row.typical) {
    const field = TYPICAL_FIELDS.find((each) => folded(each) === folded(name));
    if (field) typed.fields[field] = cell;
    else if (keys.some((key) => folded(key) === folded(name))) typed.when.push([name, cell.text]);
    else {
      const hint = suggest(name, [...TYPICAL_FIELDS, ...keys].map(inputWords));
      refuse("bad-determinants", cell.place, `A typical bill does not depend on "${name}"`, hint);
    }
  }
  const { month, ...fields } = typed.fields;
  return { ...readService({ ...typed, fields }), ...plain, on: month && middleOf(month) };
}

/** A total that a letter may quote. It has no way to name what it leaves out, so it refuses to lack a regular charge. */
export function typicalBill(tariff: Tariff, schedule: Schedule, service: Service): Figure {
  const { total, omitted } = billOf(tariff, schedule, service);
  const lacking = omitted.find(({ charge, needs }) => needs.length > 0 && !isOccasional(charge));
  if (!lacking) return total;
  const columns = listInWords(lacking.needs.map((name) => `"typical ${inputWords(name)}"`));
  return refuse(
    "bad-determinants",
    service.place ?? lacking.charge.terms.place,
    `${schedule.name}'s typical bill would leave out ${lacking.charge.label}, which ${lacking.reason}`,
    `Fill in ${columns} in its row of the filing's determinants.`,
  );
}
