import { listInWords } from "../core/wording.ts";
import type { Schedule } from "./resolved-schedule.ts";
import { chargesOn, type Tariff } from "./tariff.ts";

const spaced = (text: string): string => ` ${(text.toLowerCase().match(/[\p{L}\d]+/gu) ?? []).join(" ")} `;

/** Whether words such as `Rider “A”`, `Schedule 150` or `Excise Tax Rider` are a name of this schedule. */
export function namesSchedule(call: string, { number, title }: Pick<Schedule, "number" | "title">): boolean {
  const words = spaced(call);
  if (["schedule", "rider"].some((kind) => words === spaced(`${kind} ${number}`))) return true;
  const plain = (text: string): string => text.replace(/ rider(?= \S\S+ )/g, "");
  const specific = /^ (rider|schedule) /.test(words) || words.trim().split(" ").length > 2;
  return specific && plain(spaced(title.replace(/\(.{2,8}\)/g, ""))).includes(plain(words));
}

/** What a bill must say when its schedule's sheets call for more than the book can bill. */
export function unbilledNotes(tariff: Tariff, schedule: Schedule): string[] {
  if (!schedule.terms.subject_to) return [];
  const charges = chargesOn(tariff, schedule);
  const riders = charges.flatMap((charge) => (charge.terms.applies_to && tariff.schedules.get(charge.schedule)) || []);
  const lacking = schedule.terms.subject_to.filter(
    (call) =>
      !riders.some((rider) => namesSchedule(call, rider)) &&
      !charges.some(({ label }) => spaced(label) === spaced(call)),
  );
  return lacking.length > 0
    ? [`This is not the whole bill. ${schedule.name} also calls for ${listInWords(lacking)}.`]
    : [];
}
