import { type Book, filingNamed } from "../../book/book.ts";
import { figureNamed, scheduleIn } from "../../book/resolve.ts";
import { tariffAt } from "../../book/tariff.ts";
import { changedFigures } from "../../calc/rate-changes.ts";
import { formatFigure, parseFigure, roundFigure } from "../../core/figure.ts";
import { fileNameOf } from "../../core/file-name.ts";
import { attempt, type Finding, refuse, refuseOnErrors } from "../../core/finding.ts";
import { draftNamed } from "../../edit/change-book.ts";
import { exportRates, importRates } from "../../edit/rates-table.ts";
import { type FiguresSet, setFigures } from "../../edit/set.ts";
import { type ChangeRow, changeRow, gridOf, typedIn } from "../../reports/rate-grid.ts";
import { guardUnchanged, proposeOrApply } from "../conflict.ts";
import { bytesOf, filled, flag, line, listOf, optional, record, upload } from "../request.ts";
import { action, download, view } from "../route.ts";

const entry = record({ schedule: filled, name: filled, was: line, figure: line });
type Entry = ReturnType<typeof entry>;

export type MovedFigure = ChangeRow & { schedule: string };

/** Every figure of a draft that differs in the book as it would be. */
export function movedFigures(book: Book, changed: Book, advice: string): MovedFigure[] {
  const [from, to] = [tariffAt(book, filingNamed(book, advice)), tariffAt(changed, filingNamed(changed, advice))];
  return changedFigures(from, to).map((row) => ({ ...changeRow(row, book.profile), schedule: row.schedule.number }));
}

/** A figure pasted over a formula or a sum does not replace it. It must agree with it. */
async function enter(book: Book, advice: string, entries: readonly Entry[], pasted: boolean): Promise<FiguresSet> {
  const draft = draftNamed(book, advice);
  const { place } = draft.terms;
  const { schedules } = tariffAt(book, draft);
  const computed = entries.filter(({ schedule, name, was, figure }) => {
    const typed = typedIn(scheduleIn(schedules, schedule, place), name);
    guardUnchanged(`"${name}" in Schedule ${schedule}`, place, was, typed ?? "");
    return pasted && !figure.startsWith("=") && (typed === undefined || typed.startsWith("="));
  });
  const direct = entries.filter((each) => !computed.includes(each) && each.figure !== each.was);
  const result = await setFigures(book, advice, direct);
  const after = tariffAt(result.book, result.filing).schedules;
  const findings: Finding[] = [];
  for (const { schedule, name, figure } of computed) {
    attempt(findings, () => {
      const [actual, typed] = [
        figureNamed(scheduleIn(after, schedule, place), name, place),
        parseFigure(figure, place),
      ];
      const worked = actual.figure.places === undefined ? roundFigure(actual.figure, typed.places ?? 0) : actual.figure;
      if (worked.value.eq(typed.value)) return;
      const message = `"${name}" in Schedule ${schedule} works out to ${formatFigure(worked)}, but ${figure} was pasted`;
      const hint = `It is ${actual.formula.text}. Paste the figures that it comes from, or type over its formula.`;
      refuse("expected-figure", actual.formula.place, message, hint);
    });
  }
  refuseOnErrors(findings);
  return result;
}

export const RATE_ROUTES = {
  rates: view({ advice: filled }, async (bookFolder, { advice }) => {
    const book = await bookFolder.book();
    return { schedules: gridOf(tariffAt(book, filingNamed(book, advice))) };
  }),

  "rates/save": action(
    { advice: filled, figures: listOf(entry), pasted: optional(flag), preview: optional(flag) },
    async (bookFolder, { advice, figures, pasted = false, preview }) => {
      const work = async (book: Book) => {
        const result = await enter(book, advice, figures, pasted);
        return { book: result.book, moved: movedFigures(book, result.book, advice) };
      };
      const { moved } = await (preview ? work(await bookFolder.book()) : bookFolder.change(work));
      return { moved };
    },
  ),

  "rates/download": download({ advice: filled }, async (bookFolder, { advice }) => ({
    name: `${fileNameOf(advice)}-rates.xlsx`,
    bytes: exportRates(await bookFolder.book(), advice, "xlsx").bytes,
  })),

  "rates/import": action(
    { advice: filled, file: upload, stamp: optional(filled) },
    async (bookFolder, { advice, file, stamp }) => {
      const {
        moved,
        findings,
        stamp: seen,
      } = await proposeOrApply(bookFolder, stamp, async (book) => {
        const taken = await importRates(book, advice, bytesOf(file), file.name);
        return { ...taken, moved: movedFigures(book, taken.book, advice) };
      });
      return { moved, findings, stamp: seen };
    },
  ),
};
