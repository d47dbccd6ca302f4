import type { Finding } from "../core/finding.ts";
import { excerpt } from "../core/wording.ts";
import { withFootnotesLast } from "../document/markup/footnotes.ts";
import { expand } from "../document/template/expand.ts";
import type { Line } from "../files/source/lines.ts";
import type { Piece } from "../files/source/pdf/page.ts";
import { type ReviewItem, toReview } from "../files/source/review.ts";
import { type Difference, differencesFromLines, differencesFromPage } from "./compare/index.ts";
import { markupOf } from "./markup.ts";
import { type Passage, passagesOf, wordsInOrder } from "./passages.ts";

const SAYINGS: Record<Difference["kind"], string> = {
  missing: "is missing from the sheet's text",
  added: "is in the sheet's text but not in its source",
  order: "may be out of order",
  space: "may be spaced wrongly",
  row: "may be in the wrong row",
  column: "may be in the wrong column",
};

/** The one review point for a sheet that differs from its source. */
export function differenceReview(differences: readonly Difference[], place: Line["place"]): ReviewItem[] {
  const [first] = differences;
  const hint = "Read its text against the source before a filing rewords it. publish --typeset shows it.";
  return first ? [toReview("import-differs", place, `"${excerpt(first.text, 40)}" ${SAYINGS[first.kind]}`, hint)] : [];
}

/** Prints the passages from their markup, and holds the result against the source. A PDF's page is given by its `pieces`. */
export function differencesOf(
  passages: readonly Passage[],
  lines: readonly Line[],
  pieces?: readonly Piece[],
): Difference[] {
  const source = wordsInOrder(passages);
  const place = { file: lines[0]?.place.file ?? "", line: 1, column: 1 };
  const file = (path: string): Uint8Array | undefined =>
    source.find(({ picture }) => picture?.file === path)?.picture?.bytes;
  const findings: Finding[] = [];
  const blocks = withFootnotesLast(expand({ text: markupOf(passages), place }, { file }, findings), place, findings);
  return pieces ? differencesFromPage(blocks, source, pieces) : differencesFromLines([blocks], lines, source);
}

interface CheckedText {
  passages: Passage[];
  doubts: ReviewItem[];
  differences: Difference[];
}

/** A sheet's passages. Where they differ from the source, it is read again line by line, and the closer reading is taken. */
export function checkedText(lines: readonly Line[], pieces?: readonly Piece[]): CheckedText {
  const read = (literal: boolean): CheckedText => {
    const doubts: ReviewItem[] = [];
    const passages = passagesOf(lines, doubts, { literal });
    return { passages, doubts, differences: differencesOf(passages, lines, pieces) };
  };
  const usual = read(false);
  const literal = usual.differences.length > 0 ? read(true) : usual;
  return literal.differences.length < usual.differences.length ? literal : usual;
}

/** The same for an import, which reports differences only once its book is finished. */
export function checkedPassages(lines: readonly Line[], review: ReviewItem[], pieces?: readonly Piece[]): Passage[] {
  const { passages, doubts } = checkedText(lines, pieces);
  review.push(...doubts);
  return passages;
}
