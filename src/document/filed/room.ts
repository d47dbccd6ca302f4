import type { Box } from "../ink.ts";
import { widthOf } from "../layout/fonts.ts";
import { type FiledLayout, type FiledWord, isLeader, type Phrase, rightOf } from "./layout.ts";
import { type Replacements, stretchOf, touches } from "./replace.ts";

/** A phrase as it is to be drawn. `placed` gives each filed word its new self, unless it was taken out. */
export interface Placed extends Phrase {
  placed: Map<FiledWord, FiledWord>;
}

/** How narrow a line may be pressed before the sheet is set anew. A header's few words bear more than a text's. */
const NARROWEST = { header: 0.7, footer: 0.7, body: 0.88 };
/** In points: the least room between two phrases, and between a phrase and the paper's edge. */
const CLEAR = { phrase: 2, paper: 14 };

export function boxOf({ words }: Pick<Phrase, "words">): Box {
  const [first, last] = [words[0], words.at(-1)] as [FiledWord, FiledWord];
  const { y, size } = words.reduce((largest, word) => (word.size > largest.size ? word : largest));
  return [first.x, y - size * 0.7, rightOf(last), y + size * 0.1];
}

/** The left and right ends of the room that a box has on its line. Dots that lead to a figure give way. */
export function roomOf(box: Box, others: readonly Phrase[], layout: FiledLayout): [number, number] {
  const beside = [...others.filter(({ words }) => !words.every(isLeader)).map(boxOf), ...layout.rules].filter(
    (other) => other[1] < box[3] && box[1] < other[3],
  );
  const middle = (box[0] + box[2]) / 2;
  const ends = beside.flatMap((other) => (other[2] < middle ? [other[2] + CLEAR.phrase] : []));
  const starts = beside.flatMap((other) => (other[0] > middle ? [other[0] - CLEAR.phrase] : []));
  return [
    Math.min(Math.max(CLEAR.paper, ...ends), box[0]),
    Math.max(Math.min(layout.paper.width - CLEAR.paper, ...starts), box[2]),
  ];
}

/** From the phrase's own left end, with the gaps that it had. */
function withNewWords({ words }: Phrase, replacements: Replacements): Map<FiledWord, FiledWord> {
  const placed = new Map<FiledWord, FiledWord>();
  let shift = 0;
  words.forEach((word, at) => {
    const [text = word.text, before, next] = [replacements.get(word), words[at - 1], words[at + 1]];
    const width = text === word.text ? word.width : widthOf(text, word.face, word.size) * stretchOf(word);
    // A word that goes takes a space with it, unless it is a piece of a longer one.
    const spaced = next && !touches(word, next) && !(before && touches(before, word));
    if (text !== "") placed.set(word, { ...word, text, width, x: word.x + shift });
    shift += width - word.width - (text === "" && spaced ? next.x - rightOf(word) : 0);
  });
  return placed;
}

function withRoom(
  phrase: Phrase,
  replacements: Replacements,
  others: readonly Phrase[],
  layout: FiledLayout,
): Placed | undefined {
  const placed = withNewWords(phrase, replacements);
  const words = [...placed.values()];
  if (words.length === 0) return { ...phrase, words, placed };
  const [was, is] = [boxOf(phrase), boxOf({ words })];
  let [left, right] = roomOf(was, others, layout);
  if (phrase.zone === "body" && was[2] < layout.margin) right = Math.max(Math.min(right, layout.margin - 9), was[2]);
  if (phrase.zone === "body" && phrase.anchor === "left") left = was[0];
  const scale = Math.min((right - left) / (is[2] - is[0]), 1);
  if (scale < NARROWEST[phrase.zone]) return undefined;
  const width = (is[2] - is[0]) * scale;
  const wanted = was[0] + (was[2] - was[0] - width) * { left: 0, center: 0.5, right: 1 }[phrase.anchor];
  const start = Math.max(Math.min(wanted, right - width), left);
  for (const word of words) Object.assign(word, { x: start + (word.x - is[0]) * scale, width: word.width * scale });
  return { ...phrase, words, placed };
}

/** Leading dots stop short of a figure that has grown into them. */
function clearOf(leader: Placed, grown: readonly Placed[]): Placed {
  const [word] = leader.words as [FiledWord];
  const box = boxOf(leader);
  const into = grown
    .map(boxOf)
    .find((other) => other[1] < box[3] && box[1] < other[3] && other[0] > box[0] && other[0] < box[2]);
  if (!into) return leader;
  const count = Math.max(Math.floor((word.text.length * (into[0] - CLEAR.phrase - word.x)) / word.width), 0);
  const shorter = { ...word, text: word.text.slice(0, count), width: (word.width * count) / word.text.length };
  return { ...leader, words: count > 0 ? [shorter] : [] };
}

/** Each phrase with its new values. One that needs more room moves the rest of its line; without room there is no result. */
export function placedPhrases(
  phrases: readonly Phrase[],
  replacements: Replacements,
  layout: FiledLayout,
): Placed[] | undefined {
  const all: Placed[] = phrases.map((phrase) => ({
    ...phrase,
    placed: new Map(phrase.words.map((word) => [word, word])),
  }));
  const changed: Placed[] = [];
  for (const [at, phrase] of phrases.entries()) {
    if (!phrase.words.some((word) => replacements.has(word))) continue;
    const placed = withRoom(
      phrase,
      replacements,
      all.filter((other, index) => index !== at && other.words.length > 0),
      layout,
    );
    if (!placed) return undefined;
    all[at] = placed;
    if (placed.words.length > 0) changed.push(placed);
  }
  return all
    .map((each) => (each.words.length === 1 && each.words.every(isLeader) ? clearOf(each, changed) : each))
    .filter(({ words }) => words.length > 0);
}
