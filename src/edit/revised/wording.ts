import type { Schedule } from "../../book/resolved-schedule.ts";
import type { Tariff } from "../../book/tariff.ts";
import { formatDate, tryDate } from "../../core/date.ts";
import { formatFigure, tryFigure } from "../../core/figure.ts";
import { fullName } from "../../core/formula.ts";
import { remember } from "../../core/memo.ts";
import type { Word } from "../../document/model.ts";
import { plainText } from "../../document/words.ts";
import type { SourcePlace, SourceWord } from "../../files/source/lines.ts";
import { folded } from "../../files/source/phrases.ts";
import { ratesOf } from "../../import/rates/index.ts";
import type { Step } from "../../import/revised/align.ts";
import { editsOf, type TextEdit } from "../../import/revised/edits.ts";
import { pairingOf } from "../../import/revised/hunks.ts";
import { type Partners, partnersIn } from "../../import/revised/names.ts";
import { partsOfBlocks, type Term, termsIn, textOfTerms } from "../../import/revised/parts.ts";
import { spansOf, type TextSpan } from "../../import/revised/spans.ts";
import { writerOf } from "../../import/revised/writer.ts";
import { splitName } from "../../sheets/figures.ts";
import { namerAvoiding } from "../../sheets/rates/names.ts";
import type { Revision } from "../../sheets/revision.ts";
import type { Setting } from "../filing-files.ts";
import { type Read, readerOf } from "../text-split.ts";
import type { PlannedChange } from "./changes.ts";
import { type Sighting, sightingsIn } from "./figures.ts";
import { compared, type LaterSheet } from "./versions.ts";

/** A sheet of the file, and the same sheet under the draft. */
export interface SheetPair {
  later: LaterSheet;
  revision: Revision;
}

interface Compared extends SheetPair {
  text: string;
  read: Read;
  spans: Map<Word, TextSpan>;
  steps: Step[];
  title: string;
}

/** The names that a schedule has taken. */
export function namesIn({ figures, dates }: Schedule): string[] {
  return [...figures.keys(), ...dates.keys()].map((name) => name.replace(/\..*/, ""));
}

/** A figure that the book does not have yet. */
interface NewValue {
  field: string;
  typed: string;
  settings: Setting[];
}

/** Names the file's figures as an import would. Those that turn out to be new become values, and never charges. */
function newValuesIn(
  tariff: Tariff,
  schedule: Schedule,
  pairs: readonly SheetPair[],
  taken: Set<string>,
): (word: SourceWord) => NewValue | undefined {
  const { values, labels, charges } = ratesOf(
    schedule.title,
    pairs.map(({ later }) => later),
    tariff.book.settings.unit,
    [],
  );
  const made = new Map<SourceWord, NewValue | undefined>();
  const newValueOf = ({ typed, name: field }: NonNullable<SourceWord["field"]>): NewValue | undefined => {
    const [given = ""] = /[\p{L}\d_.]+(?=\)? "|$)/u.exec(field) ?? [];
    const [value = "=", figure] = [values.get(given), tryFigure(typed)];
    const plain = value.startsWith("=");
    if (plain && !(figure && formatFigure(figure) === typed)) return undefined;
    const charge = charges.find(({ name }) => name === given.replace(/\..*/, ""));
    const label = labels.get(given) ?? (charge?.terms instanceof Map ? String(charge.terms.get("label")) : given);
    const name = namerAvoiding(taken)(label);
    taken.add(name);
    const date = tryDate(value);
    return {
      field: plain ? name : field.replace(new RegExp(`${given}(?=\\)? "|$)`), name),
      typed: date ? formatDate(date) : typed,
      settings: [
        [["values", name], plain ? typed : value],
        [["labels", name], label],
      ],
    };
  };
  return (word) => remember(made, word, () => word.field && newValueOf(word.field));
}

const AROUND = 5;

/** The words of a paragraph or row on either side of some of its terms. */
export function contextOf(terms: readonly Term[]): Pick<PlannedChange, "lead" | "trail"> {
  const [first, last] = [terms[0], terms.at(-1)];
  if (!first || !last) return {};
  const [start, end] = [first.part.terms.indexOf(first), last.part.terms.indexOf(last) + 1];
  const lead = first.part.terms.slice(first.part.kind === "row" ? 0 : Math.max(start - AROUND, 0), start);
  return { lead: textOfTerms(lead), trail: textOfTerms(last.part.terms.slice(end, end + AROUND)) };
}

function textChanges(
  sheet: Compared,
  schedule: Schedule,
  partners: Partners,
  fieldOf: (word: Word) => string,
  newValue: (word: SourceWord) => NewValue | undefined,
): PlannedChange[] {
  const { later, revision, text, spans, steps } = sheet;
  const parts = steps.flatMap(({ ours, theirs }) => [...ours, ...theirs]);
  const notes = new Set(parts.flatMap(({ kind, cells }) => (kind === "footnote" ? (cells[0]?.[0]?.text ?? []) : [])));
  // A figure that the book types stays typed.
  const paired = new Set(steps.flatMap((step) => pairingOf(step).pairs.flatMap(([, theirs]) => theirs.words)));
  const typed = new Map<string, string>();
  const fresh = (word: SourceWord): NewValue | undefined => (paired.has(word) ? undefined : newValue(word));
  const newField = (word: SourceWord): string | undefined => {
    const value = fresh(word);
    if (value) typed.set(`{{${value.field}}}`, value.typed);
    return value?.field;
  };
  const { origin } = revision.print;
  const exported = later.body.some((line) => line.exported);
  const inWord = /\.docx$/i.test(later.place.file) || exported;
  const fromWord = inWord && origin !== undefined && !origin.source && !origin.lender;
  const edits = editsOf({
    ...{ text, spans, steps },
    writer: writerOf({ partners, fieldOf, newField }, notes),
    read: (whole) => sheet.read(whole.replace(/\{\{[^{}]+\}\}/g, (field) => typed.get(field) ?? field)),
    charges: new Map(schedule.charges.map(({ label, name }) => [label, name])),
    minds: {
      paragraphs: exported || (inWord && !origin?.source),
      emphasis: exported || (fromWord && /\*|<u>/.test(text)),
    },
  });
  const workOf = ({ theirs, splices, charge }: TextEdit): PlannedChange["work"] => {
    if (charge) return { settings: [[["charges", charge, "label"], textOfTerms(theirs)]] };
    const words = theirs.flatMap((term) => (partners.has(term) ? [] : term.words));
    return {
      text: { was: text, splices },
      settings: words.flatMap((word) => fresh(word)?.settings ?? []),
      files: words.flatMap(({ picture }) => (picture ? [[picture.file, picture.bytes] as [string, Uint8Array]] : [])),
    };
  };
  return edits.map((edit) => ({
    ...{ kind: "text", schedule: schedule.number, sheet: revision.sheet },
    ...{ before: textOfTerms(edit.ours), after: textOfTerms(edit.theirs) },
    ...contextOf(edit.theirs.length > 0 ? edit.theirs : edit.ours),
    source: (edit.theirs[0]?.part.place ?? later.place) satisfies SourcePlace,
    work: workOf(edit),
  }));
}

function titleChange(sheets: readonly Compared[], schedule: Schedule): PlannedChange[] {
  const sheet = sheets.find(
    ({ title, revision }) => title !== "" && folded(title) !== folded(plainText(revision.print.title)),
  );
  if (!sheet) return [];
  const { title: after, later, revision } = sheet;
  const work = { settings: [[["title"], after] as Setting] };
  return [
    {
      kind: "title",
      schedule: schedule.number,
      sheet: revision.sheet,
      before: schedule.title,
      after,
      source: later.place,
      work,
    },
  ];
}

/** What the file changes in the wording of one schedule, and what it shows for each named figure. `taken` gains the new names. */
export function wordingChanges(
  tariff: Tariff,
  schedule: Schedule,
  pairs: readonly SheetPair[],
  taken: Set<string>,
): { changes: PlannedChange[]; sightings: Sighting[] } {
  const newValue = newValuesIn(tariff, schedule, pairs, taken);
  const sheets = pairs.map(({ later, revision }): Compared => {
    const source = schedule.sheets.get(revision.sheet)?.text;
    const pictures = later.body.flatMap(({ cells }) =>
      cells.flatMap(({ words }) => words.flatMap(({ picture }) => picture ?? [])),
    );
    const file = (path: string): Uint8Array | undefined =>
      pictures.find((each) => each.file === path)?.bytes ?? tariff.book.files.bytes(path);
    const [text, read] = [source?.text ?? "", readerOf(tariff, schedule, revision.print.place, file)];
    const blocks = read(text) ?? [];
    return {
      later,
      revision,
      text,
      read,
      spans: spansOf(text, blocks, read),
      ...compared(partsOfBlocks(blocks), later, revision),
    };
  });
  const partners = partnersIn(sheets.map(({ steps }) => steps));
  const fieldOf = (word: Word): string => {
    const typed = sheets.map(({ spans }) => spans.get(word)?.field).find(Boolean);
    const [owner = schedule.number, name] = splitName(word.figure?.name ?? "");
    return typed && !/^charges\b/.test(typed) ? typed : owner === schedule.number ? name : fullName(owner, name);
  };
  return {
    changes: [
      ...titleChange(sheets, schedule),
      ...sheets.flatMap((sheet) => textChanges(sheet, schedule, partners, fieldOf, newValue)),
    ],
    sightings: sheets.flatMap(({ steps, revision, later }) =>
      sightingsIn(termsIn(steps.flatMap(({ theirs }) => theirs)), partners, fieldOf).map((each) => ({
        ...each,
        ...{ schedule: schedule.number, sheet: revision.sheet, source: each.theirs.part.place ?? later.place },
        ...contextOf([each.theirs]),
      })),
    ),
  };
}
