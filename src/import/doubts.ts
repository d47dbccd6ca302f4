import { excerpt } from "../core/wording.ts";
import { type Line, textOfLine } from "../files/source/lines.ts";
import { isCapitals } from "../files/source/phrases.ts";
import { type ReviewItem, toReview } from "../files/source/review.ts";
import { UNKNOWN_CHARACTER } from "../files/source/spans.ts";
import { doubtfulRow } from "./columns.ts";

/** Text recognition often reads an item's number after its first line, as in "the terms of 2. service". */
const STRAY_NUMBER = /(?<=\b\p{Ll}+,?) \d\d?\. \S+/u;

const isBareHeading = (text: string): boolean => isCapitals(text) && text.endsWith(":");

/** Signs that a paragraph or the rows of a table did not come through as they were printed. */
export function doubtsOn(lines: readonly Line[], next: Line | undefined): ReviewItem[] {
  const misaligned = doubtfulRow(lines);
  return lines.flatMap((line) => {
    const text = textOfLine(line);
    const quoted = `"${excerpt(text, 40)}"`;
    // A PDF or a Word file shows where each word stands, so only plain text leaves its order in doubt.
    const plain = !line.cells.some(({ words }) => words[0]?.pieces) && !/\.docx$/i.test(line.place.file);
    const stray = plain && STRAY_NUMBER.exec(text)?.[0].trim();
    const doubts: [found: unknown, message: string, hint: string][] = [
      [stray, `"${stray}" may be an item's number that slipped into its text`, "If so, move it to the start."],
      [
        text.includes(UNKNOWN_CHARACTER),
        `A character that could not be read stands as ${UNKNOWN_CHARACTER} in ${quoted}`,
        "Type it again.",
      ],
      [
        line === misaligned,
        `${quoted} has fewer figures than its table has columns`,
        "Check that each is in the right column.",
      ],
      [
        plain && lines.length === 1 && next && isBareHeading(text) && isBareHeading(textOfLine(next)),
        `Nothing stands under ${quoted}`,
        "Check the order of the text.",
      ],
    ];
    return doubts.flatMap(([found, message, hint]) =>
      found ? [toReview("import-text", line.place, message, hint)] : [],
    );
  });
}
