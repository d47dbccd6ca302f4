import type { Edit, Paragraph, Word } from "./model.ts";
import { paragraph, words } from "./words.ts";

const MEANINGS: [Edit, string][] = [
  ["deleted", "deleted"],
  ["inserted", "added"],
  ["moved-out", "moved away"],
  ["moved-in", "moved here"],
];

const samples = MEANINGS.flatMap(([edit, meaning], at): Word[] => [
  ...words(meaning).map((word) => ({ ...word, edit })),
  { text: at < MEANINGS.length - 1 ? "," : ".", join: "none" },
]);

/** What the lines through and under the words mean. It has the edits' look but is no edit, so Word must not track it. */
export const REDLINE_KEY: Paragraph = paragraph([...words("Text is shown as"), ...samples], { small: true });
