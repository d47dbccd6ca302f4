import { plainText } from "../../document/words.ts";
import type { SourceWord } from "./lines.ts";

/** The letters that legends use. A small l is how text recognition reads an I. */
export const SYMBOL = String.raw`\(([CDIKLMNOPRSTXZl])\)`;
const MARGIN = new RegExp(`^(?:${SYMBOL}|[|│ ])+$`);

export function isMarginText(text: string): boolean {
  return text.length < 200 && MARGIN.test(text);
}

export function lettersIn(text: string): string[] {
  return [...text.matchAll(new RegExp(SYMBOL, "g"))].map(([, letter = ""]) => letter);
}

/** The letters of words that are nothing but symbols and change bars. */
export function symbolsIn(words: readonly SourceWord[]): string[] | undefined {
  const text = plainText(words);
  return isMarginText(text) && (/\(/.test(text) || words.length === 1) ? lettersIn(text) : undefined;
}
