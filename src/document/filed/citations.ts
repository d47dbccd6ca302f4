import { widthOf } from "../layout/fonts.ts";
import type { Block, Word } from "../model.ts";
import { mapWords, wordsIn } from "../words.ts";
import { type FiledLayout, type FiledWord, type Phrase, rightOf } from "./layout.ts";
import { type Replacements, replaceWords, spell } from "./replace.ts";
import type { PrintedToken } from "./tokens.ts";

/** A text with the words of its citations as they were filed, and what each of those says now. */
export interface AsFiled {
  blocks: Block[];
  now: Map<Word, string>;
}

const isOneNumber = (text: string): boolean => /^\S*\d\S*$/.test(text);

/** A citation may change its words and their number, which nothing else in a filed layout may. */
export function withCitationsAsFiled(body: Block[]): AsFiled {
  const now = new Map<Word, string>();
  const blocks = mapWords(body, (word) => {
    const { text, cited } = word;
    if (cited?.filed === undefined || cited.filed === text || [text, cited.filed].every(isOneNumber)) return word;
    const filed = { ...word, text: cited.filed };
    now.set(filed, text);
    return filed;
  });
  return { blocks: now.size > 0 ? blocks : body, now };
}

/** The body's phrases, ready to take the citations' new words. */
export interface Recited {
  phrases: Phrase[];
  /** The citations that the filed page lacks, each with the word that holds its place. */
  added: Map<Word, FiledWord>;
}

const SAME_EDGE = 3;

/** The dots or the rule that end a title become a phrase of their own, which gives way to what it leads to. */
function partedAt(phrase: Phrase, starts: ReadonlySet<FiledWord>): Phrase[] {
  const at = phrase.words.findIndex((word, index) => index > 0 && starts.has(word));
  const [head, tail] = at < 0 ? [phrase.words, []] : [phrase.words.slice(0, at), phrase.words.slice(at)];
  const last = head.at(-1) as FiledWord;
  const [leader] = /(\.{3,}|_{3,})$/.exec(last.text) ?? [];
  if (!leader) return [phrase];
  const share = widthOf(leader, last.face, last.size) / widthOf(last.text, last.face, last.size);
  const width = last.width * share;
  const title = { ...last, text: last.text.slice(0, -leader.length), width: last.width - width };
  const dots = { ...last, text: leader, x: rightOf(last) - width, width };
  return [[...head.slice(0, -1), ...(title.text ? [title] : [])], [dots], tail]
    .filter((words) => words.length > 0)
    .map((words) => ({ ...phrase, words }));
}

/** Adds the citations' new words to `replacements`. There is no result if the filed page does not have their old ones. */
export function recited(
  { blocks, now }: AsFiled,
  tokens: readonly PrintedToken[],
  layout: FiledLayout,
  replacements: Replacements,
): Recited | undefined {
  const phrases = layout.phrases.filter(({ zone }) => zone === "body");
  if (now.size === 0) return { phrases, added: new Map() };
  const tokensOf = (word: Word): FiledLayout["tokens"] =>
    layout.tokens.filter((_, at) => tokens[at]?.words.includes(word));
  const piecesOf = (word: Word): FiledWord[] => tokensOf(word).flatMap(({ words }) => words);
  const all = wordsIn(blocks);
  const editions = all.flatMap((word) => (word.cited?.field === "edition" && word.text ? [piecesOf(word)] : []));
  const sharing = (edge: (pieces: FiledWord[]) => number): FiledWord[][] =>
    editions
      .map((own) => editions.filter((other) => Math.abs(edge(other) - edge(own)) < SAME_EDGE))
      .reduce((most, each) => (each.length > most.length ? each : most), []);
  const [byLeft, byRight] = [
    sharing((pieces) => pieces[0]?.x ?? 0),
    sharing((pieces) => pieces.reduce((end, piece) => Math.max(end, rightOf(piece)), 0)),
  ];
  const anchor = byRight.length > byLeft.length ? "right" : "left";

  const [starts, added] = [new Set<FiledWord>(), new Map<Word, FiledWord>()];
  const inserted: Phrase[] = [];
  for (const [word, text] of now) {
    const [pieces, filed] = [
      piecesOf(word),
      tokensOf(word)
        .map((token) => token.text)
        .join(" "),
    ];
    if (word.text !== "") {
      if (!pieces[0] || !spell(pieces, filed) || !filed.includes(word.text)) return undefined;
      replaceWords(
        pieces,
        filed.replace(word.text, () => text),
        replacements,
      );
      if (word.cited?.field === "edition") starts.add(pieces[0]);
      continue;
    }
    // It goes in the column of the others, on the line of the page number that follows it.
    const [model = []] = anchor === "right" ? byRight : byLeft;
    const next = all.slice(all.indexOf(word)).find((each) => each.text !== "");
    const [like, line] = [anchor === "right" ? model.at(-1) : model[0], next && piecesOf(next)[0]];
    if (!like || !line) return undefined;
    const holder = { ...like, y: line.y, x: Math.min(like.x, line.x - like.width - SAME_EDGE) };
    replacements.set(holder, text);
    added.set(word, holder);
    inserted.push({ zone: "body", anchor, words: [holder] });
  }
  const lines = new Set([...starts, ...added.values()].map(({ y }) => Math.round(y)));
  const parted = phrases.flatMap((phrase) =>
    lines.has(Math.round(phrase.words.at(-1)?.y ?? 0)) ? partedAt(phrase, starts) : phrase,
  );
  const anchored = parted.map(
    (phrase): Phrase => (starts.has(phrase.words[0] as FiledWord) ? { ...phrase, anchor } : phrase),
  );
  return { phrases: [...anchored, ...inserted], added };
}
