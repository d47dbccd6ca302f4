import { filingNamed } from "../../book/book.ts";
import type { Filing } from "../../book/filing.ts";
import { inherited } from "../../book/order.ts";
import { type Tariff, tariffAt } from "../../book/tariff.ts";
import { type Finding, sortFindings } from "../../core/finding.ts";
import { layoutFaults } from "../../document/layout/faults.ts";
import { notesOn, textUnder } from "../../edit/filing-files.ts";
import { scheduleWith, setLetter, setSheetText } from "../../edit/text.ts";
import type { TextNode } from "../../files/yaml/node.ts";
import { type Papers, papersOf } from "../../filing/papers.ts";
import { type FilingSheets, sheetsOf } from "../../sheets/filing-sheets.ts";
import { surroundingsOf } from "../../sheets/print.ts";
import { checked } from "../checked.ts";
import { type Chip, chipsIn } from "../chips.ts";
import { guardUnchanged, typedFields } from "../conflict.ts";
import { type Drawing, drawingsOf } from "../drawing.ts";
import { letterNames, sheetNames } from "../names.ts";
import { filled, prose } from "../request.ts";
import { action, view } from "../route.ts";
import { lineIn } from "../targets.ts";
import { withLetter, withSheetText } from "../trial.ts";
import { entryOf, NOTES, onSheet } from "./sheets.ts";

export interface Preview {
  pages: Drawing[];
  chips: Chip[];
  /** Faults that the page shows at once. `textLine` counts from the start of the text in the editor. */
  faults: (Finding & { textLine?: number })[];
}

export function faultsIn(text: TextNode | undefined, findings: readonly Finding[]): Preview["faults"] {
  return sortFindings(findings).map((finding) => ({ ...finding, textLine: text && lineIn(text, finding) }));
}

/** Text with an unclosed {{ prints nothing at all, and such a page would only mislead. */
export function isReadable(findings: readonly Finding[]): boolean {
  return findings.every(({ code }) => code !== "template-syntax");
}

function sheetSource(tariff: Tariff, sheet: string): TextNode {
  return scheduleWith(tariff, sheet).sheets.get(sheet)?.text as TextNode;
}

function sheetPreview(tariff: Tariff, sheet: string): Preview {
  const { filing, inForce, findings } = sheetsOf(tariff);
  const [revision, text] = [inForce.get(sheet), sheetSource(tariff, sheet)];
  const marks = notesOn(filing, scheduleWith(tariff, sheet).number, sheet)?.marks ?? [];
  const atMark = ({ file, line }: Finding): boolean =>
    marks.some(({ places }) => Object.values(places).some((place) => place.file === file && place.line === line));
  const own = findings.filter((finding) => lineIn(text, finding) || atMark(finding));
  return {
    pages: drawingsOf(revision && isReadable(own) ? [revision.page] : []),
    chips: chipsIn(text.text, tariff, surroundingsOf(tariff, scheduleWith(tariff, sheet))),
    faults: faultsIn(text, [...own, ...(revision ? layoutFaults(revision.page, text.place) : [])]),
  };
}

function letterPreview({ papers, surroundings, findings }: Papers, { tariff, filing }: FilingSheets): Preview {
  const letter = papers.filter(({ name }) => name === "advice-letter");
  const unfit = letter.flatMap(({ flow, place }) => layoutFaults(flow, place));
  return {
    pages: drawingsOf(isReadable(findings) ? letter.map(({ flow }) => flow) : []),
    chips: chipsIn(letterText(filing), tariff, surroundings),
    faults: faultsIn(inherited(filing, "letter"), [...findings, ...unfit]),
  };
}

function letterText(filing: Filing): string {
  return inherited(filing, "letter")?.text.trimEnd() ?? "";
}

export const TEXT_ROUTES = {
  sheet: view(onSheet, async (bookFolder, { advice, sheet }) => {
    const book = await bookFolder.book();
    const filing = filingNamed(book, advice);
    const tariff = tariffAt(book, filing);
    const schedule = scheduleWith(tariff, sheet);
    const marks = notesOn(filing, schedule.number, sheet)?.marks ?? [];
    return {
      text: sheetSource(tariff, sheet).text.trimEnd(),
      /** What the sheet says without this filing. */
      under: textUnder(book, filing, schedule.number, sheet)?.trimEnd(),
      names: sheetNames(tariff, schedule),
      marks: marks.map(({ symbol, at, through }) => ({ symbol, at, through })),
      notes: typedFields(entryOf(book, filing, schedule.number, sheet), NOTES),
      preview: sheetPreview(tariff, sheet),
    };
  }),

  /** The sheet as it would print with this text. Nothing is written. */
  "sheet/preview": action({ ...onSheet, text: prose }, async (bookFolder, { advice, sheet, text }) => {
    return sheetPreview(withSheetText(await bookFolder.book(), advice, sheet, text), sheet);
  }),

  "sheet/save": action({ ...onSheet, was: prose, text: prose }, async (bookFolder, { advice, sheet, was, text }) => {
    const { book, filing } = await bookFolder.change((book) => {
      const now = sheetSource(tariffAt(book, filingNamed(book, advice)), sheet);
      guardUnchanged(`Sheet ${sheet}`, now.place, was, now.text);
      return setSheetText(book, advice, sheet, text);
    });
    return { text: sheetSource(tariffAt(book, filing), sheet).text.trimEnd() };
  }),

  letter: view({ advice: filled }, async (bookFolder, { advice }) => {
    const [composed] = await checked(await bookFolder.book(), advice);
    const { filing, tariff, facts } = composed;
    return {
      text: letterText(filing),
      names: letterNames(tariff, facts),
      preview: letterPreview(composed, composed.sheets),
    };
  }),

  "letter/preview": action({ advice: filled, text: prose }, async (bookFolder, { advice, text }) => {
    const [{ book, workpapers }] = await checked(await bookFolder.book(), advice);
    const sheets = sheetsOf(withLetter(book, advice, text));
    return letterPreview(papersOf(sheets, workpapers.data), sheets);
  }),

  "letter/save": action({ advice: filled, was: prose, text: prose }, async (bookFolder, { advice, was, text }) => {
    const { filing } = await bookFolder.change((book) => {
      const now = filingNamed(book, advice);
      guardUnchanged("The letter", now.letter?.place ?? now.terms.place, was, letterText(now));
      return setLetter(book, advice, text);
    });
    return { text: letterText(filing) };
  }),
};
