import type { Book } from "../../book/book.ts";
import type { Filing } from "../../book/filing.ts";
import { inherited } from "../../book/order.ts";
import { type Finding, refuse } from "../../core/finding.ts";
import { excerpt, suggest } from "../../core/wording.ts";
import type { Word } from "../../document/model.ts";
import { expand } from "../../document/template/expand.ts";
import { readSource } from "../../files/source/index.ts";
import type { SourceFile } from "../../files/source/lines.ts";
import { type ReviewItem, refuseSource, toReview } from "../../files/source/review.ts";
import { type Composed, compose } from "../../filing/compose.ts";
import { checkedPassages } from "../../import/checked.ts";
import { type Step, stepsOf } from "../../import/revised/align.ts";
import { editsOf } from "../../import/revised/edits.ts";
import { pairingOf } from "../../import/revised/hunks.ts";
import { partnersIn } from "../../import/revised/names.ts";
import {
  keyOfTerms,
  partsOfBlocks,
  partsOfPassages,
  type Term,
  type TextPart,
  termsIn,
  textOfTerms,
} from "../../import/revised/parts.ts";
import { type ReadText, spansOf, spliced } from "../../import/revised/spans.ts";
import { writerOf } from "../../import/revised/writer.ts";
import { type Changed, draftNamed } from "../change-book.ts";
import { setLetter } from "../text.ts";
import { type FileChange, idOf, type PlannedChange } from "./changes.ts";
import { contextOf } from "./wording.ts";

async function partsIn(file: SourceFile, review: ReviewItem[]): Promise<TextPart[]> {
  const source = await readSource(file, review, { acceptChanges: true });
  if (source.kind !== "word")
    refuseSource(
      "unreadable-file",
      { file: file.name, line: 1 },
      `${file.name} is no Word file`,
      "Choose the letter as a .docx file.",
    );
  const lines = source.pages.flatMap((page) => page.lines).filter(({ zone }) => !zone);
  return partsOfPassages(checkedPassages(lines, review));
}

function stepsTo({ papers }: Composed, theirs: readonly TextPart[]): Step[] {
  return stepsOf(partsOfBlocks(papers.find(({ name }) => name === "advice-letter")?.flow.blocks ?? []), theirs);
}

/** The steps of the author's own text, with whatever the file adds within it or beside it. */
function ownSteps({ narrative }: Composed, steps: readonly Step[]): Step[] {
  const isOwn = (step: Step | undefined): boolean =>
    step?.ours.every(({ owner }) => narrative.some((block) => block === owner)) ?? false;
  const isOurs = ({ ours }: Step): boolean => ours.length > 0;
  return steps.filter((step, at) =>
    isOurs(step) ? isOwn(step) : isOwn(steps.slice(0, at).findLast(isOurs)) || isOwn(steps.slice(at).find(isOurs)),
  );
}

function plannedIn(composed: Composed, steps: readonly Step[], file: SourceFile): PlannedChange[] {
  const { filing, narrative, surroundings } = composed;
  const text = inherited(filing, "letter")?.text ?? "";
  const read: ReadText = (typed) => {
    const faults: Finding[] = [];
    const blocks = expand({ text: typed, place: filing.terms.place }, surroundings, faults);
    return faults.length > 0 ? undefined : blocks;
  };
  if (!read(text)) refuse("cannot-edit", filing.terms.place, "The letter has faults in its text", "Mend them first.");
  const spans = spansOf(text, narrative, read);
  const parts = steps.flatMap(({ ours, theirs }) => [...ours, ...theirs]);
  const notes = new Set(parts.flatMap(({ kind, cells }) => (kind === "footnote" ? (cells[0]?.[0]?.text ?? []) : [])));
  const fieldOf = (word: Word): string => spans.get(word)?.field ?? word.figure?.name ?? "";
  const writer = writerOf({ partners: partnersIn([steps]), fieldOf, newField: () => undefined }, notes);
  const edits = editsOf({
    text,
    spans,
    steps,
    writer,
    read,
    charges: new Map(),
    minds: { paragraphs: true, emphasis: true },
  });
  return edits.map(({ ours, theirs, splices }) => ({
    ...{ kind: "text", before: textOfTerms(ours), after: textOfTerms(theirs) },
    ...contextOf(theirs.length > 0 ? theirs : ours),
    source: theirs[0]?.part.place ?? { file: file.name, line: 1 },
    work: { text: { was: text, splices } },
  }));
}

/** What still differs when every change has been made: standard wording, and figures that the filing works out. */
function untaken(steps: readonly Step[], file: SourceFile): ReviewItem[] {
  const quoted = (terms: readonly Term[]): string =>
    terms.length > 0 ? `"${excerpt(textOfTerms(terms), 120)}"` : "nothing";
  return steps.flatMap((step) => {
    if (keyOfTerms(termsIn(step.ours)) === keyOfTerms(termsIn(step.theirs))) return [];
    const { pairs, hunks } = pairingOf(step);
    const inHunks = new Set(hunks.flatMap(({ ours }) => ours));
    const figures = pairs.filter(([ours, theirs]) => ours.key !== theirs.key && !inHunks.has(ours));
    return [...hunks, ...figures.map(([ours, theirs]) => ({ ours: [ours], theirs: [theirs] }))].map(
      ({ ours, theirs }) =>
        toReview(
          "import-differs",
          step.theirs[0]?.place ?? { file: file.name, line: 1 },
          `The file has ${quoted(theirs)} where the letter has ${quoted(ours)}`,
          "This is standard wording, or it is worked out, so it is not taken. If the file is right, change the wording or the figure itself.",
        ),
    );
  });
}

async function withEdits(
  book: Book,
  draft: Filing,
  changes: readonly PlannedChange[],
): Promise<Changed & { filing: Filing }> {
  const was = changes[0]?.work.text?.was;
  if (was === undefined) return { book, filing: draft };
  return setLetter(
    book,
    draft.advice,
    spliced(
      was,
      changes.flatMap(({ work }) => work.text?.splices ?? []),
    ),
  );
}

/** Makes an edited Word file of the letter the changes of its text, apart from those rejected. Inserted figures stay so. */
export async function reviseLetter(
  book: Book,
  advice: string,
  file: SourceFile,
  reject: readonly string[] = [],
): Promise<Changed & { changes: FileChange[]; review: ReviewItem[] }> {
  const draft = draftNamed(book, advice);
  const review: ReviewItem[] = [];
  const [composed, theirs] = [await compose(book, draft), await partsIn(file, review)];
  const steps = stepsTo(composed, theirs);
  const kept = steps.flatMap((step) => pairingOf(step).pairs).length;
  if (kept * 3 <= termsIn(steps.flatMap(({ ours }) => ours)).length) {
    const hint = "Choose the Word file of this filing's letter. A file of sheets goes in on the Sheets tab.";
    refuseSource(
      "unreadable-file",
      { file: file.name, line: 1 },
      `${file.name} is not the letter of ${draft.advice}`,
      hint,
    );
  }
  const planned = plannedIn(composed, ownSteps(composed, steps), file);
  const ids = planned.map((change) => idOf(change, planned));
  const unknown = reject.find((id) => !ids.includes(id));
  if (unknown !== undefined)
    refuse("unknown-name", draft.terms.place, `The file makes no change "${unknown}"`, suggest(unknown, ids));
  const changes = planned.map(({ work: _, ...shown }, at) => ({
    id: ids[at] ?? "",
    ...shown,
    accepted: !reject.includes(ids[at] ?? ""),
  }));
  const all = await withEdits(book, draft, planned);
  const taken =
    reject.length > 0
      ? await withEdits(
          book,
          draft,
          planned.filter((_, at) => changes[at]?.accepted),
        )
      : all;
  return {
    book: taken.book,
    changes,
    review: [...untaken(stepsTo(await compose(all.book, all.filing), theirs), file), ...review],
  };
}
