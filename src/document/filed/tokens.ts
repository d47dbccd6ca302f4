import { tryDate, tryMonth } from "../../core/date.ts";
import { sha256 } from "../../core/digest.ts";
import type { Block, Word } from "../model.ts";
import { runsOf, styleKey } from "../words.ts";

/** What stands between two spaces, or a whole date. It is the same whether a figure in it was typed or inserted by name. */
export interface PrintedToken {
  text: string;
  words: Word[];
}

export function tokensOfRun(run: readonly Word[]): PrintedToken[] {
  const tokens: PrintedToken[] = [];
  for (const word of run) {
    for (const [at, text] of word.text.split(" ").entries()) {
      const open = at === 0 && word.join === "none" ? tokens.at(-1) : undefined;
      if (open) Object.assign(open, { text: open.text + text, words: [...open.words, word] });
      else if (text !== "") tokens.push({ text, words: [word] });
    }
  }
  for (let at = 2; at < tokens.length; at++) {
    const three = /^\d{4}\b/.test(tokens[at]?.text ?? "") ? tokens.slice(at - 2, at + 1) : [];
    const text = three.map((token) => token.text).join(" ");
    if (!tryDate(text.replace(/^\W+|\W+$/g, ""))) continue;
    tokens.splice(at - 2, 3, { text, words: [...new Set(three.flatMap(({ words }) => words))] });
    at -= 2;
  }
  return tokens;
}

/** In the order in which the blocks are read: a table row by row, and each row cell by cell. */
export function tokensIn(blocks: readonly Block[]): PrintedToken[] {
  return blocks.flatMap(runsOf).flatMap(tokensOfRun);
}

/** All that a text says apart from its figures and dates: its words, their emphasis, and the paragraph or cell of each. */
export function wordingOf(blocks: readonly Block[]): string {
  const isMonth = (text: string, next = ""): boolean => /^\d{4}\b/.test(next) && tryMonth(`${text} 2000`) !== undefined;
  const shown = ({ text, words }: PrintedToken, at: number, run: readonly PrintedToken[]): string =>
    `${/\d|^\$[-–—]$/.test(text) || isMonth(text, run[at + 1]?.text) ? "0" : text}${styleKey(words[0]?.style)}`;
  const lines = blocks.map((block) => {
    const form = [
      block.kind,
      "depth" in block && block.depth,
      block.kind !== "table" && "align" in block && block.align,
    ];
    return [
      form.map((each) => each || "").join(),
      ...runsOf(block).map((run) => tokensOfRun(run).map(shown).join(" ")),
    ].join("\t");
  });
  return sha256(lines.join("\n")).slice(0, 16);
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
