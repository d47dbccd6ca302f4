import type { Book } from "../book/book.ts";
import type { Filing } from "../book/filing.ts";
import type { Schedule } from "../book/resolved-schedule.ts";
import { faultsUnder, type Tariff, tariffAt } from "../book/tariff.ts";
import { errorsBlocking, refuse, refuseOnErrors } from "../core/finding.ts";
import { layoutSheet } from "../document/layout/sheet.ts";
import type { Block } from "../document/model.ts";
import { plainText, wordsIn } from "../document/words.ts";
import { nodeAt } from "../files/yaml/node.ts";
import { type FilingSheets, sheetsOf } from "../sheets/filing-sheets.ts";
import { foldPhrase } from "../sheets/marks.ts";
import { printedTariff } from "../sheets/print.ts";
import type { Revision } from "../sheets/revision.ts";
import { type Changed, draftNamed, withFiles } from "./change-book.ts";
import { editedSchedule, type MarkTerms, notesOn, type Setting, sheetMarks, sheetText } from "./filing-files.ts";
import { flowingWords, joinTexts, readerOf, sharedNotes, splitText } from "./text-split.ts";
import { valueOfNode } from "./yaml-splice.ts";

export interface Reflowed extends Changed {
  moves: { from: string; to: string; added: boolean }[];
}

function overflows({ page }: Revision): boolean {
  return layoutSheet(page).overflow.some(({ where }) => where === "body");
}

/** Moves what does not fit on to the next sheet, and so on until all fits. It never pulls text back. */
export async function reflow(book: Book, advice: string | undefined): Promise<Reflowed> {
  const result: Reflowed = { book, moves: [] };
  for (;;) {
    const filing = draftNamed(result.book, advice);
    const tariff = tariffAt(result.book, filing);
    const sheets = sheetsOf(tariff);
    refuseOnErrors([...faultsUnder(tariff), ...errorsBlocking("sheets", sheets.findings)]);
    const full = sheets.derived.find(overflows);
    const schedule = full && tariff.schedules.get(full.print.schedule);
    if (!full || !schedule) return result;

    const numbers = [...schedule.sheets.keys()];
    const next = numbers[numbers.indexOf(full.sheet) + 1];
    const to = next ?? newSheetAfter(full, schedule, sheets);
    const settings = moveOverflow(tariff, filing, schedule, full, to);
    result.book = await withFiles(
      result.book,
      new Map([editedSchedule(result.book, filing, schedule.number, settings)]),
    );
    if (!result.moves.some(({ from }) => from === full.sheet))
      result.moves.push({ from: full.sheet, to, added: next === undefined });
  }
}

/** 420 is followed by 420A, 420A by 420B, and 420Z by 420AA. */
function nextNumber(sheet: string): string {
  const [, stem, letters] = /^(.*[\d-])([A-Z]+)$/.exec(sheet) ?? [];
  if (!stem || !letters) return `${sheet}A`;
  return (
    stem +
    (letters[0] === "Z"
      ? "A".repeat(letters.length + 1)
      : String.fromCharCode(letters.charCodeAt(0) + 1).repeat(letters.length))
  );
}

/** The number of a discontinued sheet is not used again. */
function newSheetAfter({ sheet, print }: Revision, schedule: Schedule, { inForce, tariff }: FilingSheets): string {
  if (schedule.sheets.get(sheet)?.continued) {
    refuse(
      "cannot-edit",
      print.place,
      `Sheet ${sheet} runs on to a sheet that the book does not hold`,
      "Add that sheet to the book, or shorten the text.",
    );
  }
  const taken = new Set(
    [...inForce.keys(), ...(tariff.book.settings.elsewhere?.sheets ?? [])].map((each) => each.toLowerCase()),
  );
  let number = nextNumber(sheet);
  while (taken.has(number.toLowerCase())) number = nextNumber(number);
  return number;
}

function moveOverflow(
  tariff: Tariff,
  filing: Filing,
  schedule: Schedule,
  { sheet, page, print }: Revision,
  to: string,
): Setting[] {
  const read = readerOf(tariff, schedule, print.place);
  const moving = layoutSheet(page)
    .spill.flatMap((line) => line.words)
    .filter(({ text }) => text !== "");
  const split = splitText(
    schedule.sheets.get(sheet)?.text.text ?? "",
    flowingWords(page.body).length - Math.max(moving.length, 1),
    read,
  );
  if (!split) {
    refuse(
      "cannot-edit",
      print.place,
      `Sheet ${sheet} has no place where it can be broken`,
      'Break it by hand. A long table of charges can be split, as in {{charges "basic"}}.',
    );
  }
  const nextText = schedule.sheets.get(to)?.text.text;
  const [clash] = sharedNotes(split.tail, nextText ?? "");
  if (clash)
    refuse(
      "cannot-edit",
      print.place,
      `The footnote ${clash} would move to Sheet ${to}, which has its own`,
      "Give one of them another number.",
    );
  const opening: Block | undefined = printedTariff(tariff)
    .schedules.get(schedule.number)
    ?.sheets.find((each) => each.sheet === to)?.body[0];
  const joined =
    nextText === undefined
      ? split.tail
      : joinTexts(split.tail, nextText, opening?.kind === "paragraph" && Boolean(opening.continued));

  // A mark follows its words.
  const marksOf = (number: string): MarkTerms[] => notesOn(filing, schedule.number, number)?.marks ?? [];
  const says = (text: string, phrase: string): boolean =>
    foldPhrase(plainText(wordsIn(read(text) ?? []))).includes(foldPhrase(phrase));
  const gone = marksOf(sheet).filter(({ at }) => !says(split.head, at) && says(split.tail, at));
  const marks =
    gone.length > 0
      ? [
          sheetMarks(
            sheet,
            marksOf(sheet).filter((mark) => !gone.includes(mark)),
          ),
          sheetMarks(to, [...gone, ...marksOf(to)]),
        ]
      : [];
  const { book } = tariff;
  // A new sheet looks like the one that it goes on from, or a wide table would not fit it.
  const look = nextText === undefined ? nodeAt(schedule.source, "sheets", sheet, "look") : undefined;
  const looks: Setting[] = look ? [[["sheets", to, "look"], valueOfNode(look)]] : [];
  return [
    ...sheetText(book, filing, schedule.number, sheet, split.head),
    ...sheetText(book, filing, schedule.number, to, joined),
    ...looks,
    ...marks,
  ];
}
