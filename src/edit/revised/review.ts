import type { Tariff } from "../../book/tariff.ts";
import { monthNumber } from "../../core/date.ts";
import { excerpt, listInWords } from "../../core/wording.ts";
import type { Word } from "../../document/model.ts";
import { plainText, wordsIn } from "../../document/words.ts";
import { type SourcePlace, textOfLine } from "../../files/source/lines.ts";
import { type ReviewItem, toReview } from "../../files/source/review.ts";
import type { Step } from "../../import/revised/align.ts";
import { figuresShown, pairingOf } from "../../import/revised/hunks.ts";
import { partsOfBlocks, type Term, textOfTerms } from "../../import/revised/parts.ts";
import { splitName } from "../../sheets/figures.ts";
import type { FilingSheets } from "../../sheets/filing-sheets.ts";
import { printedTariff } from "../../sheets/print.ts";
import type { Revision } from "../../sheets/revision.ts";
import type { PlannedChange } from "./changes.ts";
import { differs } from "./figures.ts";
import { standingOf } from "./matching.ts";
import { mismatchesOf } from "./stamps.ts";
import { loneSymbols } from "./symbols.ts";
import { compared, frameWords, type LaterSheet } from "./versions.ts";
import { contextOf } from "./wording.ts";

function quoted(terms: readonly Term[]): string {
  return `"${excerpt(`${contextOf(terms).lead} ${textOfTerms(terms)}`, 80)}"`;
}

function figurePoint({ schedules }: Tariff, word: Word, text: string, term: Term, place: SourcePlace): ReviewItem {
  const [schedule = "", name] = splitName(word.figure?.name ?? "");
  const formula = schedules.get(schedule)?.figures.get(name)?.formula.text ?? "";
  const shown = `The file has ${text} in ${quoted([term])}`;
  return formula.startsWith("=")
    ? toReview(
        "import-formula",
        place,
        `${shown}, but ${word.figure?.name} is worked out as ${excerpt(formula.slice(1), 80)}, which gives ${word.text}`,
        "The formula stays. If the file is right, change what the formula reads, or put a figure in its place with set.",
      )
    : toReview(
        "import-formula",
        place,
        `${shown}, but that is ${word.figure?.name}, which prints as ${word.text}`,
        "A named figure is the same wherever it prints. If the file is right, set it, or give this one a name of its own.",
      );
}

/** What the draft still prints otherwise than the file. */
function textPoints(tariff: Tariff, steps: readonly Step[], later: LaterSheet): ReviewItem[] {
  const placeOf = (term: Term | undefined): SourcePlace => term?.part.place ?? later.place;
  const pairings = steps.map(pairingOf);
  const figures = pairings.flatMap(({ pairs }) =>
    pairs.flatMap(([ours, theirs]) =>
      (figuresShown(ours, theirs)?.shown ?? [])
        .filter(differs)
        .map(({ word, text }) => figurePoint(tariff, word, text, theirs, placeOf(theirs))),
    ),
  );
  const words = pairings.flatMap(({ hunks }) =>
    hunks.map(({ ours, theirs }) => {
      const [was, is] = [ours, theirs].map((terms) =>
        terms.length > 0 ? `"${excerpt(textOfTerms(terms))}"` : "nothing",
      );
      const hint =
        "The book works these words out, or could not place them. If the file is right, change the sheet's text.";
      return toReview("import-differs", placeOf(theirs[0]), `The file has ${is} where the draft prints ${was}`, hint);
    }),
  );
  return [...figures, ...words];
}

function symbolPoints(steps: readonly Step[], later: LaterSheet, { page }: Revision): ReviewItem[] {
  const blank = wordsIn([...page.title, ...page.body]).filter(
    (word) => word.text === "" || wordsIn(page.title).includes(word),
  );
  const unplaced = { file: later.symbols, draft: blank.flatMap(({ marks = [] }) => marks.map(({ symbol }) => symbol)) };
  return loneSymbols(steps, unplaced).map(({ symbol, has, terms }) =>
    toReview(
      "import-marks",
      terms[0]?.part.place ?? later.place,
      has === "file"
        ? `The file has (${symbol}) beside ${quoted(terms)}, and the draft does not`
        : `The draft prints (${symbol}) beside ${quoted(terms)}, and the file does not`,
      "The draft's symbols follow from its changes. To print others, give the sheet marks.",
    ),
  );
}

function stampPoints(later: LaterSheet, revision: Revision, inForce: Revision | undefined): ReviewItem[] {
  return mismatchesOf(later, revision, inForce).map(({ field, theirs, ours }) => {
    const numbered = field === "designation" || field === "cancel line";
    return toReview(
      numbered ? "import-designation" : "import-dates",
      later.place,
      `Its ${field} is ${theirs} in the file, and ${ours} in the draft`,
      numbered
        ? "The draft counts on from the sheet in force. If revisions came between, import them first, or add --as-filed."
        : "To give the draft the file's advice number and dates, add --as-filed.",
    );
  });
}

/** A draft takes only the fields of a header or footer, so any other word that is new there is pointed out. */
function framePoints(later: LaterSheet, revision: Revision): ReviewItem[] {
  const wordsOf = (text: string): string[] => text.match(/\p{L}{3,}/gu) ?? [];
  const fields = [...later.filed].flatMap(([name, text]) => (/^(utility|dba|tariff|signer)/.test(name) ? [] : text));
  const ours = [
    plainText([...frameWords(revision), ...wordsIn(revision.print.body)]),
    later.own?.printed,
    later.cancels?.printed,
    ...fields,
  ];
  const known = ours.join(" ").toLowerCase();
  const lines = later.lifted.map(textOfLine).filter((line) => !/: redline of Sheet /.test(line));
  const fresh = [...new Set(lines.flatMap(wordsOf))].filter(
    (word) => !known.includes(word.toLowerCase()) && !monthNumber(word),
  );
  const message = `Its header or footer has words that the draft's lacks: ${excerpt(fresh.join(" "), 80)}`;
  const hint =
    "They were not taken. A signer or a name belongs in filing.yaml, and other words in the sheet's form or template.";
  return fresh.length > 0 ? [toReview("import-frame", later.place, message, hint)] : [];
}

/** Holds a sheet of the file against the draft as it is with all the changes. */
export function pointsOn(
  later: LaterSheet,
  revision: Revision,
  { tariff, before, proposed }: FilingSheets,
): ReviewItem[] {
  const inForce = before.get(revision.sheet);
  const { steps } = compared(partsOfBlocks(revision.page.body), later, revision);
  // The designation, dates and symbols of the sheet in force say nothing of its next revision.
  const next = standingOf(later, inForce) === "later" && proposed.has(revision.sheet);
  // Nobody moves the symbols as they edit in Word.
  const marked =
    later.pdf !== undefined ||
    (!later.body.some(({ exported }) => exported) &&
      steps.some(({ theirs }) => theirs.some(({ cells }) => cells.flat().some(({ symbols }) => symbols?.length))));
  return [
    ...textPoints(tariff, steps, later),
    ...(next ? stampPoints(later, revision, inForce) : []),
    ...(next && marked ? symbolPoints(steps, later, revision) : []),
    ...(proposed.has(revision.sheet) ? framePoints(later, revision) : []),
  ].map((item) => ({ ...item, sheet: revision.sheet }));
}

/** A bill goes on with a charge that its sheets have dropped, and has none for a figure that they have gained. */
export function billingPoints(before: Tariff, after: Tariff, changes: readonly PlannedChange[]): ReviewItem[] {
  const worded = changes.filter(({ kind }) => kind === "text");
  return [...new Set(worded.map(({ schedule = "" }) => schedule))].flatMap((number) => {
    const own = worded.filter(({ schedule }) => schedule === number);
    const [schedule, { source }] = [after.schedules.get(number), own[0] as PlannedChange];
    const [was, is] = [before, after].map(
      (tariff) =>
        new Set(
          wordsIn(
            printedTariff(tariff)
              .schedules.get(number)
              ?.sheets.flatMap(({ body }) => body) ?? [],
          ).flatMap(({ figure }) => figure?.name ?? []),
        ),
    ) as [Set<string>, Set<string>];
    const lost = [...was].filter((name) => !is.has(name));
    const gained = own.flatMap(({ work }) =>
      (work.settings ?? []).flatMap(([[group, name]]) => (group === "values" ? String(name) : [])),
    );
    const points: [names: string[], message: string, hint: string][] = [
      [lost, "no longer prints", "Bills and formulas still use such a figure. If it has ended, discontinue it."],
      [
        schedule?.charges.length ? gained : [],
        "has gained",
        "A new figure is a value, which no bill has. If it is billed, make it a charge.",
      ],
    ];
    return points.flatMap(([names, said, hint]) =>
      names.length > 0
        ? [toReview("import-rate", source, `${schedule?.name} ${said} ${listInWords(names)}`, hint)]
        : [],
    );
  });
}
