import type { Block, Word } from "../model.ts";
import { runsOf } from "../words.ts";

/** What stands between two spaces. A figure, date or field is one token, whatever spaces it has. */
export interface PrintedToken {
  text: string;
  words: Word[];
}

/** In the order in which the blocks are read: a table row by row, and each row cell by cell. */
export function tokensIn(blocks: readonly Block[]): PrintedToken[] {
  const tokens: PrintedToken[] = [];
  for (const run of blocks.flatMap(runsOf)) {
    let open: PrintedToken | undefined;
    for (const word of run) {
      if (!open || word.join !== "none") {
        open = { text: "", words: [] };
        tokens.push(open);
      }
      open.text += word.text;
      open.words.push(word);
    }
  }
  return tokens.filter(({ text }) => text !== "");
}

/** Text without what a page and its markup may spell differently: spaces, raised digits and the kind of dash. */
export function lettersOf(text: string): string {
  return /^[!-~]*$/.test(text)
    ? text
    : text
        .normalize("NFKC")
        .replace(/[−–‐‑]/g, "-")
        .replace(/\s/g, "");
}
