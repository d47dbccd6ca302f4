import { memoize } from "../../core/memo.ts";
import type { Ink, Page, Tag, TextInk } from "../ink.ts";
import { widthOf } from "../layout/fonts.ts";
import type { Block, SheetPage } from "../model.ts";
import { withAddedLine } from "./added-line.ts";
import { recited, withCitationsAsFiled } from "./citations.ts";
import { filedFigures } from "./figures.ts";
import { type FiledLayout, type FiledPage, filled, isLeader, type Phrase } from "./layout.ts";
import { type Replacements, replaceWords, spell, touches, withBlankFitted } from "./replace.ts";
import { type Placed, placedPhrases } from "./room.ts";
import { type MarkedToken, symbolInk } from "./symbols.ts";
import { taggedRuns } from "./tags.ts";
import { tokensIn, tokensOfRun, wordingOf } from "./tokens.ts";

/** Each word at its filed width. Only a word that the next one touches lacks a space, so that a search finds phrases. */
function inkOf(phrases: readonly Phrase[], section?: Tag): TextInk[] {
  return phrases.flatMap(({ words }) => {
    const tag = section && { role: "P", parent: section };
    return words.map((word, at): TextInk => {
      const [{ text, x, y, face, size, color, width }, next] = [word, words[at + 1]];
      const stretch = Math.round((width / (widthOf(text, face, size) || 1)) * 1000) / 1000;
      const spaced = next && touches(word, next) ? text : `${text} `;
      return { kind: "text", text: spaced, x, y, face, size, color, tag, stretch: stretch === 1 ? undefined : stretch };
    });
  });
}

/** The text's ink by paragraph and cell, each under its tag. What is no part of the text, such as leading dots, follows. */
function inReadingOrder(
  body: readonly Placed[],
  blocks: readonly Block[],
  layout: FiledLayout,
  section: Tag,
): TextInk[] {
  const [drawn, placed] = [inkOf(body, section), new Map(body.flatMap((phrase) => [...phrase.placed]))];
  const left = new Map(body.flatMap(({ words }) => words).map((word, at) => [word, drawn[at] as TextInk]));
  const ordered: TextInk[] = [];
  let next = 0;
  for (const { words, tag } of taggedRuns(blocks, section)) {
    const own = tokensOfRun(words).flatMap(
      () => layout.tokens[next++]?.words.flatMap((word) => placed.get(word) ?? []) ?? [],
    );
    const beside = ordered.at(-1) ?? drawn[0];
    // An empty cell keeps the others in their columns.
    if (own.length === 0 && tag.cell && beside) ordered.push({ ...beside, text: " ", tag });
    for (const word of own) {
      const ink = left.get(word);
      if (ink) ordered.push({ ...ink, tag });
      left.delete(word);
    }
  }
  return [...ordered, ...[...left].map(([word, ink]) => (isLeader(word) ? { ...ink, tag: undefined } : ink))];
}

function inZone<Each extends Phrase>(phrases: readonly Each[], zone: Phrase["zone"]): Each[] {
  return phrases.filter((phrase) => phrase.zone === zone);
}

/** The header and footer with this revision's fields. There are none if the form was reworded, or a field finds no room. */
export const framePhrases: (filed: FiledPage) => Placed[] | undefined = memoize((filed) => {
  const layout = filed.layout();
  if (layout.wording.frame !== filed.form) return undefined;
  const replacements: Replacements = new Map();
  for (const { template, words } of layout.slots)
    replaceWords(words, withBlankFitted(filled(template, filed.fields), words), replacements);
  let frame = placedPhrases(
    layout.phrases.filter(({ zone }) => zone !== "body"),
    replacements,
    layout,
  );
  for (const slot of layout.slots) {
    const text = filled(slot.template, filed.fields);
    if (frame && (slot.under ?? slot.over) && text !== "") frame = withAddedLine(frame, slot, text, layout);
  }
  return frame;
});

/** All of a revision's page but its text and symbols: what comes before the text, and what follows it. */
export function frameInk(filed: FiledPage, section?: Tag): { before: Ink[]; after: Ink[] } | undefined {
  const [frame, { art, key }] = [framePhrases(filed), filed.layout()];
  const explained: Ink[] =
    key && filed.key ? [{ kind: "text", text: filed.key, x: key.x, y: key.y, face: key.face, size: key.size }] : [];
  return (
    frame && {
      before: [...art.frame, ...inkOf(inZone(frame, "header"), section)],
      after: [...explained, ...inkOf(inZone(frame, "footer"), section)],
    }
  );
}

/** The filed page as well as ink can show it, where the page itself cannot be had. */
export function asFiled({ paper, art, past, phrases, scanned }: FiledLayout): Page {
  return { paper, ink: [...art.frame, ...art.body, ...past, ...(scanned ? [] : inkOf(phrases, { role: "Sect" }))] };
}

/** The filed layout with new values and symbols. There is none if the wording has changed, or a value finds no room. */
export function redrawn(sheet: SheetPage, filed: FiledPage): Page | undefined {
  const layout = filed.layout();
  const text = withCitationsAsFiled(sheet.body);
  const tokens = tokensIn(text.blocks);
  const section: Tag = { role: "Sect" };
  const frame = frameInk(filed, section);
  const reworded = sheet.title.length + sheet.notes.length > 0 || wordingOf(text.blocks) !== layout.wording.body;
  if (!frame || reworded || tokens.length !== layout.tokens.length) return undefined;

  const replacements: Replacements = new Map();
  for (const [at, { text, words }] of layout.tokens.entries()) {
    const now = tokens[at]?.text ?? "";
    if (now !== text && !spell(words, text)) return undefined;
    if (now !== text) replaceWords(words, now, replacements);
  }
  const cited = recited(text, tokens, layout, replacements);
  const body = cited && placedPhrases(cited.phrases, replacements, layout);
  if (!cited || !body) return undefined;
  const placed = new Map(body.flatMap((phrase) => [...phrase.placed]));
  const marked = tokens.flatMap(({ words }, at): MarkedToken[] =>
    words.some(({ marks }) => marks?.length)
      ? [{ words, at: layout.tokens[at]?.words.flatMap((word) => placed.get(word) ?? []) ?? [] }]
      : [],
  );
  for (const [word, holder] of cited.added) if (word.marks?.length) marked.push({ words: [word], at: [holder] });
  // A citation may have lost a word, and then its other words carry the symbol.
  if (marked.some(({ words, at }) => at.length === 0 && !words.some((word) => text.now.has(word)))) return undefined;
  const drawn = frame.before.filter(({ kind }) => kind !== "text");
  const ink = [
    ...drawn,
    ...layout.art.body,
    ...frame.before.slice(drawn.length),
    ...inReadingOrder(body, text.blocks, layout, section),
  ];
  const figures = filedFigures(tokens, layout, (word) => placed.get(word));
  return { paper: layout.paper, figures, ink: [...ink, ...symbolInk(marked, sheet, body, layout), ...frame.after] };
}
