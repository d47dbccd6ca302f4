import { error, type Finding, type Place } from "../../core/finding.ts";
import type { Block } from "../model.ts";
import { wordsIn } from "../words.ts";

/** Puts the footnotes last, where they print, and reports a reference whose note is not among the same blocks. */
export function withFootnotesLast(blocks: readonly Block[], place: Place, findings: Finding[]): Block[] {
  const notes = blocks.filter((block) => block.kind === "footnote");
  const others = blocks.filter((block) => block.kind !== "footnote");
  const labels = new Set(notes.map(({ label }) => label.text));
  for (const word of wordsIn(blocks)) {
    if (!word.style?.superscript || labels.has(word.text)) continue;
    const hint = `Add a line "[^${word.text}]: …" to the same sheet or letter.`;
    findings.push(error("bad-markup", word.place ?? place, `Footnote ${word.text} has no text here`, hint));
  }
  return [...others, ...notes];
}
