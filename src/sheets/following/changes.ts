import type { Tariff } from "../../book/tariff.ts";
import { changedFigures } from "../../calc/rate-changes.ts";
import { restructuredDirections } from "../../calc/restructured.ts";
import type { Finding, Place } from "../../core/finding.ts";
import { fullName } from "../../core/formula.ts";
import { groupBy } from "../../core/memo.ts";
import { listInWords, titleOf } from "../../core/wording.ts";
import type { Block } from "../../document/model.ts";
import type { Data } from "../../document/template/values.ts";
import { plainText } from "../../document/words.ts";
import type { Change } from "../compare/changes.ts";
import { compareSheets } from "../compare/index.ts";
import { splitName } from "../figures.ts";
import { expandTemplate } from "../page.ts";
import type { PrintedText } from "../printed-text.ts";
import type { Selected } from "../selection.ts";

const printIn = ({ before, after }: Selected): PrintedText => (after ?? before) as PrintedText;

/** `Page Nos. 67 and 68`, in the words of a `designation`. */
function sheetsNamed(sheets: readonly Selected[], designation: string): string {
  const [, noun = "Sheet", no = ""] = /\b(Sheet|Page|Leaf)( No)?\b/i.exec(designation) ?? [];
  const numbers = [...new Set(sheets.map((each) => printIn(each).origin?.number ?? each.sheet))];
  const plural = numbers.length > 1 ? "s" : "";
  return `${titleOf(noun.toLowerCase())}${no ? ` No${plural}.` : plural} ${listInWords(numbers)}`;
}

function figuresIn(changes: readonly Change[], labelOf: (name: string) => string, effective?: string): Data[] {
  // That new rates apply from the filing's own date goes without saying.
  const telling = changes.filter(({ figure }) => figure && figure.after.figure?.value !== effective);
  const figures = (telling.length > 0 ? telling : changes).flatMap(({ kind, figure }): [string, Data][] => {
    if (!figure) return [];
    const name = figure.after.figure?.name ?? "";
    const label = labelOf(name);
    const [from, to] = [figure.before.text, figure.after.text];
    return [[`${label} ${from} ${to}`, { label, from, to, rises: kind === "increase", falls: kind === "reduction" }]];
  });
  return [...new Map(figures).values()];
}

/** What a filing changes, schedule by schedule, through the template list-of-changes. */
export function listOfChanges(
  tariff: Tariff,
  sheets: readonly Selected[],
  designation: string,
  place: Place,
  findings: Finding[],
): Block[] {
  const typed = sheets.filter((each) => !printIn(each).following);
  const comparisons = compareSheets(
    typed.flatMap(({ before }) => before ?? []),
    typed.flatMap(({ after }) => after ?? []),
    restructuredDirections(tariff.before, tariff, tariff.touched),
  );
  const labels = new Map(
    changedFigures(tariff.before, tariff).map(({ schedule, name, label }) => [fullName(schedule.number, name), label]),
  );
  const labelOf = (full: string): string => {
    const [schedule = "", name] = splitName(full);
    return labels.get(full) ?? tariff.schedules.get(schedule)?.terms.labels?.get(name)?.value ?? titleOf(name);
  };
  const parts = [...groupBy(sheets, (each) => printIn(each).schedule).values()].map((own): Data => {
    const some = (wanted: (each: Selected) => unknown): string | undefined =>
      own.some(wanted) ? sheetsNamed(own.filter(wanted), designation) : undefined;
    const changesOf = ({ sheet, before, after }: Selected): Change[] =>
      (before && after && comparisons.get(sheet)?.changes) || [];
    const { scheduleName, title } = printIn(own[0] as Selected);
    return {
      name: scheduleName,
      title: plainText(title),
      sheets: sheetsNamed(own, designation),
      figures: figuresIn(own.flatMap(changesOf), labelOf, tariff.filing?.terms.effective),
      added: some(({ before }) => !before),
      discontinued: some(({ after }) => !after),
      reworded: some((each) => changesOf(each).some(({ figure }) => !figure)),
      updated: own.some(({ before, after }) => before && after?.following),
      reissued: some((each) => each.before && each.after && !each.after.following && changesOf(each).length === 0),
    };
  });
  return parts.length > 0 ? expandTemplate(tariff.book, "list-of-changes", place, { parts }, findings) : [];
}
