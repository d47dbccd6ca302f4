import { formatDate } from "../../core/date.ts";
import { fileNameOf } from "../../core/file-name.ts";
import { type Line, textOfLine } from "../../files/source/lines.ts";
import { toReview } from "../../files/source/review.ts";
import { type Designation, designationsIn } from "./designation.ts";
import type { Framed, SourceSheet } from "./frame.ts";

export interface NumberedSheet extends SourceSheet {
  sheet: string;
  schedule: string;
  kind: "Schedule" | "Rule";
}

/** Two sheets or schedules may not differ only in letter case or in what a file name cannot hold. */
export function keyOf(number: string): string {
  return fileNameOf(number).toLowerCase();
}

/** A letter's table of sheets: each row has a designation, and often the one that it cancels. */
function listedIn(setAside: readonly Line[][]): Map<string, Designation[]> {
  const rows = setAside
    .flat()
    .flatMap((line) =>
      line.row && line.cells.length > 1 && textOfLine(line).length < 300 ? [designationsIn(textOfLine(line))] : [],
    );
  const listed = rows.filter(
    ([own, cancels, more]) => own?.revision !== undefined && !more && (cancels ?? own).sheet === own.sheet,
  );
  return new Map(listed.toReversed().map((row) => [keyOf(row[0]?.sheet ?? ""), row]));
}

/** 420, 420A … 420Z, 420AA. */
function lettered(stem: string, count: number): string {
  return stem + String.fromCharCode(65 + ((count + 25) % 26)).repeat(Math.ceil(count / 26));
}

function scheduleOf(
  { head, own }: SourceSheet,
  above: NumberedSheet | undefined,
): Pick<NumberedSheet, "schedule" | "kind"> {
  // "SCHEDULE 132A - continued" is the second sheet of Schedule 132.
  const stem = (number: string): string => number.replace(/(?<=\d)(-?[A-Z]{1,2}|[.-]\d+)$/i, "");
  if (head) {
    const whole = !head.continued || above?.schedule === head.number || /[.-]\d+$/.test(head.number);
    return { kind: head.kind, schedule: whole ? head.number : stem(head.number) };
  }
  const follows = above && (!own || above.continued || stem(own.sheet) === stem(above.sheet));
  return follows
    ? { kind: above.kind, schedule: above.schedule }
    : { kind: "Schedule", schedule: stem(own?.sheet ?? "") };
}

/** Gives each sheet of a file its schedule, its number and, where the sheet itself lacks one, its designation. */
export function numberSheets({ sheets, setAside }: Framed): NumberedSheet[] {
  const listed = listedIn(setAside);
  const numbered: NumberedSheet[] = [];
  const counts = new Map<string, number>();
  for (const source of sheets) {
    const { head, own, cancels, place, stamp } = source;
    const { schedule, kind } = scheduleOf(source, numbered.at(-1));
    const name = `${kind} ${schedule}`;
    // A first sheet that comes again is another revision of it, not the schedule's next sheet.
    const above = numbered.at(-1);
    const again =
      head &&
      !head.continued &&
      !(above?.schedule === schedule && (above.continued || above.stamp.effective === stamp.effective));
    const count = again ? 0 : (counts.get(name) ?? (head?.continued ? 1 : 0));
    counts.set(name, count + 1);
    const given = head?.page
      ? `${schedule}-${head.page}`
      : ((own ?? cancels)?.sheet ?? (head?.continued && head.number !== schedule ? head.number : undefined));
    const each: NumberedSheet = {
      ...source,
      sheet: given ?? lettered(kind === "Rule" ? `R${schedule}` : schedule, count),
      schedule,
      kind,
    };
    const remark = (message: string, hint: string): number =>
      each.review.push(toReview("import-designation", place, message, hint));

    const [inList, cancelsInList] = listed.get(keyOf(each.sheet)) ?? [];
    if (inList && (!own || (!cancels && own.revision === inList.revision && own.amendment < inList.amendment))) {
      Object.assign(each, { own: inList, cancels: cancelsInList ?? cancels });
      remark("Its designation was taken from the list of sheets in the same file", "Compare it with the sheet.");
    } else if (!own) {
      const message = `It has no designation, so it is entered as Original${given ? "" : ", with a number from its place in the file"}`;
      remark(message, "Give it its revision, such as revision: 3. The next filing counts on from that.");
    } else if (own.revision === undefined) {
      remark(
        `"${own.printed}" gives no revision number, so it is entered as Original`,
        "Give it its revision, such as revision: 3.",
      );
    }
    if (!head && above?.schedule !== schedule)
      remark(
        `It names no schedule, so it is entered as ${name}`,
        "Give that schedule a title, or move the sheet to another.",
      );
    else if (!each.title && count === 0) remark(`No title was found for ${name}`, "Add its title.");

    if (stamp.guessed) {
      const dates = (["issued", "effective"] as const).flatMap((key) =>
        stamp[key] ? [`${key} ${formatDate(stamp[key])}`] : [],
      );
      const message = `Its dates are not plainly labelled or written in full, and are read as ${dates.join(" and ")}`;
      each.review.push(toReview("import-dates", place, message, "Compare both dates with the sheet."));
    }
    numbered.push(each);
  }
  return numbered;
}
