import type { Filing } from "../book/filing.ts";
import { reissuesAll, startsTariff } from "../book/issuer.ts";
import { chainOf } from "../book/order.ts";
import type { SheetNotes } from "../book/schedule.ts";
import type { Tariff } from "../book/tariff.ts";
import { fileNameOf } from "../core/file-name.ts";
import { error, type Finding } from "../core/finding.ts";
import { printedTariff } from "./print.ts";
import type { PrintedText } from "./printed-text.ts";
import { livePrint, type Register } from "./revision.ts";
import { samePrint } from "./same-print.ts";

/** A sheet that belongs to a filing. With no `after` it is discontinued. */
export interface Selected {
  sheet: string;
  before?: PrintedText;
  after?: PrintedText;
  notes?: SheetNotes;
}

/** A filing's own notes on its sheets. Of those in the filings that it amends, only a gap still holds. */
function notesOf(filing: Filing): Map<string, SheetNotes> {
  const notes = new Map<string, SheetNotes>();
  for (const each of chainOf(filing)) {
    for (const [sheet, own] of each.layers.flatMap((layer) => [...layer.notes])) {
      const earlier = notes.get(sheet);
      if (each === filing) notes.set(sheet, { ...earlier, ...own, places: { ...earlier?.places, ...own.places } });
      else if (own.gap)
        notes.set(sheet, { gap: true, revision: own.revision, cancels: own.cancels, place: own.place, places: {} });
    }
  }
  return notes;
}

/** A sheet that follows the book, as it prints under one filing. */
export interface Followed {
  print: PrintedText;
  /** It belongs to the filing even if its text stays as it was. */
  due: boolean;
}

/** A sheet belongs to a filing exactly when what it prints differs from before, or when the author reissues it. */
export function selectSheets(
  tariff: Tariff,
  filing: Filing,
  inForce: Register,
  findings: Finding[],
  followed: ReadonlyMap<string, Followed> = new Map(),
): Selected[] {
  const { schedules, reprinted: ofSource } = printedTariff(tariff);
  const reprinted = new Set([...ofSource, ...[...followed.values()].map(({ print }) => print.schedule)]);
  const all = reissuesAll(filing);
  const prints = [...(all ? schedules.keys() : reprinted)]
    .flatMap((number) => schedules.get(number)?.sheets ?? [])
    .map((print) => (print.following && followed.get(print.sheet)?.print) || print);
  if (prints.some(({ sheet, schedule }) => livePrint(inForce.get(sheet))?.schedule !== schedule))
    findings.push(...clashes(tariff));

  const after = new Map(prints.map((print) => [print.sheet, print]));
  const numbers = new Set(after.keys());
  // A new tariff simply lacks the sheets that it does not carry on.
  for (const { sheet, print } of startsTariff(filing) ? [] : inForce.values())
    if (reprinted.has(print.schedule)) numbers.add(sheet);
  const notes = notesOf(filing);
  const belongs = (sheet: string): boolean => {
    const [print, own] = [after.get(sheet), notes.get(sheet)];
    const reissued = print && ((all && (filing.terms.opening || !print.origin?.loose)) || own?.reissue || own?.gap);
    return Boolean(reissued || followed.get(sheet)?.due) || !samePrint(livePrint(inForce.get(sheet)), print);
  };
  // Where one designation serves all the pages of a schedule, a change to one of them revises them all.
  const sharedDesignation = (sheet: string): string => {
    const print = after.get(sheet) ?? inForce.get(sheet)?.print;
    const shared = print?.origin?.form.together && (inForce.get(sheet) ?? inForce.get(print.origin.lender ?? ""));
    return shared ? `${print.schedule}\n${shared.designation}` : "";
  };
  const revised = new Set(
    [...numbers].filter((sheet) => sharedDesignation(sheet) && belongs(sheet)).map(sharedDesignation),
  );
  const selected: Selected[] = [];
  for (const sheet of [...numbers].sort(tariff.book.order.compare)) {
    const each = { sheet, before: livePrint(inForce.get(sheet)), after: after.get(sheet), notes: notes.get(sheet) };
    if (belongs(sheet) || (each.after && revised.has(sharedDesignation(sheet)))) selected.push(each);
    else if (each.notes?.marks?.length) {
      const message = `Sheet ${sheet} has marks, but nothing on it changes, so it is not in the filing`;
      findings.push(
        error(
          "mark-unmatched",
          each.notes.places.marks ?? each.notes.place,
          message,
          "Remove the marks, or add reissue: true.",
        ),
      );
    }
  }
  return selected;
}

/** Two sheets may not share a number, nor a file name on a disk that ignores letter case. */
function clashes(tariff: Tariff): Finding[] {
  const byFile = new Map<string, PrintedText>();
  return [...printedTariff(tariff).schedules.values()].flatMap(({ sheets }) =>
    sheets.flatMap((print) => {
      const file = fileNameOf(print.sheet).toLowerCase();
      const twin = byFile.get(file);
      byFile.set(file, print);
      if (!twin) return [];
      const message = `Sheet ${print.sheet} of ${print.scheduleName} has the number of Sheet ${twin.sheet} of ${twin.scheduleName}`;
      return [
        {
          ...error(
            "duplicate",
            print.place,
            message,
            "Type the number as it was typed before, or give one of them another.",
          ),
          related: twin.place,
        },
      ];
    }),
  );
}
