import { addMonths, formatDate } from "../../core/date.ts";
import { note } from "../../core/finding.ts";
import { commissionRule, saysAny, termsOf } from "../commission-rule.ts";
import { placeOfKey } from "../filing-text.ts";

/** A note, since a late filing cannot be made earlier. After a gap the book does not know when the last one was. */
export const gasCostInterval = commissionRule("gas-cost-interval", ({ tariff, filing, sheets }, rule) => {
  const isGasCost = (number: string): boolean =>
    saysAny(tariff.schedules.get(number)?.title ?? "", termsOf(rule, "titles"));
  const revised = sheets.derived.filter(({ print }) => isGasCost(print.schedule));
  if (!rule.limit || revised.length === 0 || revised.some(({ afterGap }) => afterGap)) return [];
  const dates = [...sheets.before.values()].flatMap(({ print, stamp }) =>
    isGasCost(print.schedule) ? [stamp.effective] : [],
  );
  const last = dates.sort().at(-1);
  const months = Number(rule.limit.value.toFixed(0));
  if (!last || filing.effective <= addMonths(last, months) + last.slice(7)) return [];
  const message = `The cost of gas was last revised on ${formatDate(last)}, more than ${months} months before this filing`;
  return [note("gas-cost-interval", placeOfKey(filing, "effective"), message, "The commission may expect one sooner.")];
});
