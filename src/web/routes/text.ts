import { type Book, filingNamed } from "../../book/book.ts";
import type { Filing } from "../../book/filing.ts";
import type { TextNode } from "../../book/input/node.ts";
import { inherited } from "../../book/order.ts";
import { tariffAt } from "../../book/tariff.ts";
import { type Finding, sortFindings } from "../../core/finding.ts";
import { layoutFaults } from "../../document/layout/faults.ts";
import { notesOn, scheduleWith, setLetter, setSheetText, textUnder } from "../../edit/text.ts";
import { compose } from "../../filing/compose.ts";
import { sheetsOf } from "../../sheets/filing-sheets.ts";
import { checked } from "../checked.ts";
import { guardUnchanged, typedFields } from "../conflict.ts";
import { type Drawing, drawingsOf } from "../drawing.ts";
import { letterNames, sheetNames } from "../names.ts";
import { filled, prose } from "../request.ts";
import { action, view } from "../route.ts";
import { lineIn } from "../targets.ts";
import { entryOf, NOTES } from "./sheets.ts";

export interface Preview {
  pages: Drawing[];
  /** Faults that the page shows at once. `textLine` counts from the start of the text in the editor. */
  faults: (Finding & { textLine?: number })[];
}

function faultsIn(text: TextNode | undefined, findings: readonly Finding[]): Preview["faults"] {
  return sortFindings(findings).map((finding) => ({ ...finding, textLine: text && lineIn(text, finding) }));
}

/** Text with an unclosed {{ prints nothing at all, and such a page would only mislead. */
function isReadable(findings: readonly Finding[]): boolean {
  return findings.every(({ code }) => code !== "template-syntax");
}

function sheetSource(book: Book, filing: Filing, sheet: string): TextNode {
  return scheduleWith(book, filing, sheet).sheets.get(sheet)?.text as TextNode;
}

function sheetPreview(book: Book, filing: Filing, sheet: string): Preview {
  const { inForce, findings } = sheetsOf(tariffAt(book, filing));
  const [revision, text] = [inForce.get(sheet), sheetSource(book, filing, sheet)];
  const marks = notesOn(filing, scheduleWith(book, filing, sheet).number, sheet)?.marks ?? [];
  const atMark = ({ file, line }: Finding): boolean =>
    marks.some(({ places }) => Object.values(places).some((place) => place.file === file && place.line === line));
  const own = findings.filter((finding) => lineIn(text, finding) || atMark(finding));
  return {
    pages: drawingsOf(revision && isReadable(own) ? [revision.page] : []),
    faults: faultsIn(text, [...own, ...(revision ? layoutFaults(revision.page, text.place) : [])]),
  };
}

async function letterPreview(book: Book, filing: Filing): Promise<Preview> {
  const { papers, findings } = await compose(book, filing);
  const letter = papers.filter(({ name }) => name === "advice-letter");
  const unfit = letter.flatMap(({ flow, place }) => layoutFaults(flow, place));
  return {
    pages: drawingsOf(isReadable(findings) ? letter.map(({ flow }) => flow) : []),
    faults: faultsIn(inherited(filing, "letter"), [...findings, ...unfit]),
  };
}

function letterText(filing: Filing): string {
  return inherited(filing, "letter")?.text.trimEnd() ?? "";
}

const onSheet = { advice: filled, sheet: filled };

export const TEXT_ROUTES = {
  sheet: view(onSheet, async (desk, { advice, sheet }) => {
    const book = await desk.book();
    const filing = filingNamed(book, advice);
    const schedule = scheduleWith(book, filing, sheet);
    const marks = notesOn(filing, schedule.number, sheet)?.marks ?? [];
    return {
      text: sheetSource(book, filing, sheet).text.trimEnd(),
      /** What the sheet says without this filing. */
      under: textUnder(book, filing, schedule.number, sheet)?.trimEnd(),
      names: sheetNames(tariffAt(book, filing), schedule),
      marks: marks.map(({ symbol, at, through }) => ({ symbol, at, through })),
      notes: typedFields(entryOf(book, filing, schedule.number, sheet), NOTES),
      preview: sheetPreview(book, filing, sheet),
    };
  }),

  /** The sheet as it would print with this text. Nothing is written. */
  "sheet/preview": action({ ...onSheet, text: prose }, async (desk, { advice, sheet, text }) => {
    const { book, filing } = await setSheetText(await desk.book(), advice, sheet, text);
    return sheetPreview(book, filing, sheet);
  }),

  "sheet/save": action({ ...onSheet, was: prose, text: prose }, async (desk, { advice, sheet, was, text }) => {
    const { book, filing } = await desk.change((book) => {
      const now = sheetSource(book, filingNamed(book, advice), sheet);
      guardUnchanged(`Sheet ${sheet}`, now.place, was, now.text);
      return setSheetText(book, advice, sheet, text);
    });
    return { text: sheetSource(book, filing, sheet).text.trimEnd() };
  }),

  letter: view({ advice: filled }, async (desk, { advice }) => {
    const [{ book, filing, tariff, facts }] = await checked(await desk.book(), advice);
    return { text: letterText(filing), names: letterNames(tariff, facts), preview: await letterPreview(book, filing) };
  }),

  "letter/preview": action({ advice: filled, text: prose }, async (desk, { advice, text }) => {
    const { book, filing } = await setLetter(await desk.book(), advice, text);
    return letterPreview(book, filing);
  }),

  "letter/save": action({ advice: filled, was: prose, text: prose }, async (desk, { advice, was, text }) => {
    const { filing } = await desk.change((book) => {
      const now = filingNamed(book, advice);
      guardUnchanged("The letter", now.letter?.place ?? now.terms.place, was, letterText(now));
      return setLetter(book, advice, text);
    });
    return { text: letterText(filing) };
  }),
};
