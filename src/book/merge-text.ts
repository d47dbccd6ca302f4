import { diffArrays } from "diff";

/** Words of the base, from `from` up to `to`, that give way to others. */
interface Edit {
  from: number;
  to: number;
  words: string[];
}

/** Each word with the space after it. A line break is a word of its own, so that rows and paragraphs stay apart. */
function wordsIn(text: string): string[] {
  return `${text.trimEnd()}\n`.match(/\n[ \t]*|[^\s]+[^\S\n]*|[^\S\n]+/g) ?? [];
}

function editsOf(base: string[], other: string[]): Edit[] {
  const edits: Edit[] = [];
  let at = 0;
  for (const { added, removed, value } of diffArrays(base, other)) {
    if ((added || removed) && edits.at(-1)?.to !== at) edits.push({ from: at, to: at, words: [] });
    const edit = edits.at(-1);
    if (!added) at += value.length;
    if (edit && removed) edit.to = at;
    if (edit && added) edit.words.push(...value);
  }
  return edits;
}

/** Both revisions of a text in one, unless they change the same words or words side by side. */
export function mergeTexts(base: string, one: string, other: string): string | undefined {
  const words = wordsIn(base);
  const edits = [one, other].flatMap((text) => editsOf(words, wordsIn(text)));
  const distinct = [...new Map(edits.map((edit) => [JSON.stringify(edit), edit])).values()];
  let [merged, at] = ["", 0];
  for (const [index, { from, to, words: added }] of distinct.sort((a, b) => a.from - b.from).entries()) {
    if (index > 0 && from <= at) return undefined;
    merged += [...words.slice(at, from), ...added].join("");
    at = to;
  }
  return merged + words.slice(at).join("");
}
