import { memoize } from "../../core/memo.ts";
import { columnHeadings } from "../../document/cells.ts";
import type { Block, FigureTag, Row, Word } from "../../document/model.ts";
import { isBlankRun, plainText, rowsOf, words } from "../../document/words.ts";
import type { PrintedText } from "../printed-text.ts";

/** What stands between two spaces. A figure is never split. */
export interface Token {
  text: string;
  words: Word[];
  figure?: FigureTag;
  piece: Piece;
  cell: number;
  /** It starts, or ends, a sentence or a row. */
  opens: boolean;
  closes: boolean;
  /** The same word in the other text. */
  partner?: Token;
  /** Its partner was found out of order. */
  outOfOrder?: boolean;
}

/** A block, or one row of a table, on one sheet. */
export interface Piece {
  sheet: string;
  block: Block;
  row?: Row;
  label?: Token;
  tokens: Token[];
  passage: Passage;
}

/** A paragraph or row as it reads, even where it runs from one sheet on to the next. */
export interface Passage {
  pieces: Piece[];
  label?: Token;
  tokens: Token[];
  partner?: Passage;
  /** For a table's header that is printed again at the top of the next sheet: the row below it. */
  repeatedOver?: Piece;
  /** The words of the heading that it stands under, of the item or the line with a colon above it, and of its table's header. */
  under?: string;
}

/** One side of a comparison of a sheet. */
export interface Side {
  print: PrintedText;
  title: Piece;
  pieces: Piece[];
}

export function textOfTokens(tokens: readonly Token[]): string {
  return tokens.map(({ text }) => text).join(" ");
}

/** A citation is the same word whatever revision it cites, as a figure is whatever its value. */
export function keyOfToken({ text, words }: Token): string {
  if (!words.some(({ cited }) => cited)) return text;
  return words
    .map(({ text, cited }) => (cited ? `\0${cited.sheet} ${cited.field} ${cited.line ?? ""}` : text))
    .join("");
}

export function labelled({ label, tokens }: Piece | Passage): Token[] {
  return label ? [label, ...tokens] : tokens;
}

/** Which cells of a row reach over several columns or rows, and so speak for them all. */
export function joinsOf({ row }: Piece): string {
  return (row?.joins ?? []).flatMap((join, at) => (join === "left" || join === "above" ? `${at} ${join}` : [])).join();
}

function tokensOf(run: readonly Word[], piece: Piece, cell: number): Token[] {
  const tokens: Token[] = [];
  for (const marked of run) {
    const word = marked.marks ? { ...marked, marks: undefined } : marked;
    const last = tokens.at(-1);
    if (last && word.join === "none") {
      last.text += word.text;
      last.words.push(word);
      last.figure ??= word.figure;
    } else
      tokens.push({ text: word.text, words: [word], figure: word.figure, piece, cell, opens: false, closes: false });
  }
  return tokens;
}

function pieceOf(sheet: string, block: Block, row?: Row): Piece {
  const passage: Passage = { pieces: [], tokens: [] };
  const piece: Piece = { sheet, block, row, tokens: [], passage };
  piece.tokens = (row?.cells ?? ("words" in block ? [block.words] : [])).flatMap((run, cell) =>
    tokensOf(run, piece, cell),
  );
  piece.label = "label" in block && block.label ? tokensOf([block.label], piece, 0)[0] : undefined;
  Object.assign(passage, { pieces: [piece], tokens: piece.tokens, label: piece.label });
  return piece;
}

function piecesOf({ sheet, body }: PrintedText): Piece[] {
  return body.flatMap((block) => {
    if (block.kind !== "table") return "words" in block && isBlankRun(block.words) ? [] : [pieceOf(sheet, block)];
    return rowsOf(block).flatMap((row) => (isBlankRun(row.cells.flat()) ? [] : [pieceOf(sheet, block, row)]));
  });
}

const ABBREVIATION = /^\(?(?:nos?|inc|co|corp|sec|e\.g|i\.e|(?:\p{L}\.)+\p{L})\.$/iu;

function markSentences({ tokens, pieces }: Passage): void {
  const prose = pieces[0]?.row === undefined;
  tokens.forEach((token, at) => {
    const next = tokens[at + 1];
    token.opens = tokens[at - 1]?.closes ?? true;
    token.closes =
      !next ||
      (prose && /[.!?][)"”’]*$/.test(token.text) && !ABBREVIATION.test(token.text) && /^[("“]?\p{Lu}/u.test(next.text));
  });
}

function markHeadings(passages: readonly Passage[]): void {
  const headings = memoize((block: Block) => headerText(block));
  let [heading, lead] = ["", ""];
  for (const passage of passages) {
    const text = textOfTokens(passage.tokens);
    const { block } = passage.pieces[0] as Piece;
    passage.under = [heading, lead, headings(block)].join("\n");
    if (block.kind === "heading") [heading, lead] = [text, ""];
    else if (text.endsWith(":") || passage.label) lead = text;
  }
}

function headerText(block: Block | undefined): string | undefined {
  if (block?.kind !== "table" || !block.header) return undefined;
  return columnHeadings(block)
    .map((over) => plainText(over.flat()))
    .join("\t");
}

/** Some sheets of one schedule, in order, as one text. */
export function readAsOne(prints: readonly PrintedText[]): { sides: Side[]; passages: Passage[] } {
  const passages: Passage[] = [];
  let above: Piece | undefined;
  const sides = prints.map((print): Side => {
    const pieces = piecesOf(print);
    const [first] = pieces;
    if (first?.block.kind === "paragraph" && first.block.continued && above?.block.kind === "paragraph") {
      above.passage.pieces.push(first);
      above.passage.tokens = [...above.passage.tokens, ...first.tokens];
      first.passage = above.passage;
    } else if (first && headerText(first.block) !== undefined && headerText(first.block) === headerText(above?.block)) {
      const body = pieces.findIndex(({ row }, at) => at > 0 && !row?.heading);
      for (const { passage } of pieces.slice(0, Math.max(body, 1))) passage.repeatedOver = pieces[body];
    }
    for (const piece of pieces) if (piece.passage.pieces[0] === piece) passages.push(piece.passage);
    above = pieces.findLast(({ block }) => block.kind !== "footnote");
    const title = pieceOf(print.sheet, {
      kind: "paragraph",
      depth: 0,
      words: [...words(print.scheduleName), ...print.title],
    });
    return { print, title, pieces };
  });
  passages.forEach(markSentences);
  markHeadings(passages);
  return { sides, passages };
}
