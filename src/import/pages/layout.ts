import {
  type FiledLayout,
  type FiledWord,
  isLeader,
  type Phrase,
  type Slot,
  type Zone,
} from "../../document/filed/layout.ts";
import { wordingOf } from "../../document/filed/tokens.ts";
import type { Box, TextInk } from "../../document/ink.ts";
import { widthOf } from "../../document/layout/fonts.ts";
import type { Block } from "../../document/model.ts";
import type { Line, SourceWord } from "../../files/source/lines.ts";
import { near } from "../../files/source/pdf/geometry.ts";
import type { Piece } from "../../files/source/pdf/page.ts";
import { boundTokens } from "../binding.ts";
import { sortedArt } from "./art.ts";
import type { PageParts } from "./parts.ts";
import { cellsIn, piecesOf } from "./rows.ts";

/** A slot of the header or footer, before its words are numbered. */
export interface SourceSlot {
  template: string;
  pieces: Piece[];
  under?: Piece[];
  over?: Piece[];
}

/** What the whole file shows of where its utility puts things. */
export interface Habits {
  /** The middle of its margin symbols, on upright paper. */
  margin?: number;
  /** How it sets the line that explains a page's symbols. */
  key?: Piece;
}

const SAME_EDGE = 2.5;
const AMOUNT = /^[-−($]*[\d,]*\.?\d+[¢%)]*\W?$|^[-(]?\$$|^\$?[-–]$/;

function wordOf({ text, left, right, y, face, size, color }: Piece): FiledWord {
  return { text, x: left, y, width: near(right - left), face, size, color };
}

function inkOf(piece: Piece): TextInk {
  const { text, x, y, face, size, color, width } = wordOf(piece);
  return { kind: "text", text, x, y, face, size, color, stretch: near(width / (widthOf(text, face, size) || 1)) };
}

const edgesOf = (cell: readonly Piece[]): [number, number] => [cell[0]?.left ?? 0, cell.at(-1)?.right ?? 0];

/** A line of a header lines up with its neighbours, or else with a side or the middle of the page. */
function frameAnchor(cell: readonly Piece[], others: readonly Piece[][], [from, , to]: Box): Phrase["anchor"] {
  const [left, right] = edgesOf(cell);
  const rest = others
    .filter((other) => other !== cell)
    .map(edgesOf)
    .filter(([start, end]) => Math.abs(end - start - right + left) > 2 * SAME_EDGE);
  const shares = (edge: (start: number, end: number) => number): boolean =>
    rest.some(([start, end]) => Math.abs(edge(start, end) - edge(left, right)) < SAME_EDGE);
  if (shares((start) => start) || left < from + 12) return "left";
  if (shares((_, end) => end) || right > to - 20) return "right";
  return shares((start, end) => (start + end) / 2) || Math.abs(left + right - from - to) < 30 ? "center" : "left";
}

/** Figures in a column line up on the right. In prose, a figure pushes on what follows it. */
function bodyAnchor(cell: readonly Piece[], first: boolean): Phrase["anchor"] {
  return !first && cell.length <= 6 && AMOUNT.test(cell[0]?.text ?? "") ? "right" : "left";
}

function phrasesOf(zone: Zone, lines: readonly Line[], area: Box, words: Map<Piece, FiledWord>): Phrase[] {
  const rows = lines.map((line) => cellsIn(piecesOf(line), isLeader));
  return rows.flatMap((cells) =>
    cells.map((cell, at): Phrase => {
      for (const piece of cell) words.set(piece, wordOf(piece));
      const anchor = zone === "body" ? bodyAnchor(cell, at === 0) : frameAnchor(cell, rows.flat(), area);
      return { zone, anchor, words: cell.flatMap((piece) => words.get(piece) ?? []) };
    }),
  );
}

export function marginSymbolsOn({ symbols, pdf }: PageParts): number[] {
  const middles = symbols
    .filter(({ beside, letters }) => !beside && letters.length > 0)
    .map(({ pieces }) => (edgesOf(pieces)[0] + edgesOf(pieces)[1]) / 2);
  return middles.filter((x) => x > pdf.paper.width * 0.7).sort((a, b) => a - b);
}

export interface Bound {
  /** The sheet's text as the book prints it, and the source's words in the same order. */
  blocks: readonly Block[];
  words: readonly SourceWord[];
  slots: readonly SourceSlot[];
  /** The digest of its form. */
  form: string;
}

/** Where everything stands on a page, tied to the sheet that the book has made of it. */
export function layoutOf(parts: PageParts, { blocks, words: source, slots, form }: Bound, habits: Habits): FiledLayout {
  const { pdf, stamps, symbols, key } = parts;
  const { art, past, area, rules, edge } = sortedArt(parts);
  const words = new Map<Piece, FiledWord>();
  const phrases = (["header", "body", "footer"] as const).flatMap((zone) => phrasesOf(zone, parts[zone], area, words));
  const placed = (pieces: readonly Piece[]): FiledWord[] => pieces.flatMap((piece) => words.get(piece) ?? []);
  const own = marginSymbolsOn(parts);
  const usual = [own[own.length >> 1], pdf.paper.width < pdf.paper.height ? habits.margin : undefined].find(
    (x) => x !== undefined && x > edge + 4,
  );
  const textEnd = Math.max(...parts.body.flatMap(piecesOf).map(({ y }) => y), 0);
  const keyAt =
    key?.pieces[0] ??
    (habits.key && area[3] - textEnd > 16 ? { ...habits.key, left: area[0], y: area[3] - 4 } : undefined);
  const old = [...stamps, ...symbols.flatMap(({ pieces }) => pieces), ...(key?.pieces ?? [])];
  // Words that run up a table's side are the page's own. A stamp stands at a slant, or out in the margin.
  const upright = pdf.overlay.filter(
    (ink) => ink.kind === "text" && Math.abs(ink.angle ?? 0) === 90 && ink.x > area[0] && ink.x < edge,
  );
  return {
    paper: pdf.paper,
    phrases,
    tokens: boundTokens(blocks, source).map(({ text, pieces }) => ({ text, words: placed(pieces) })),
    wording: { body: wordingOf(blocks), frame: form },
    slots: slots.map(
      ({ template, pieces, under, over }): Slot => ({
        template,
        words: placed(pieces),
        under: under && placed(under),
        over: over && placed(over),
      }),
    ),
    art: { frame: [...art.frame, ...parts.blanks.map(inkOf)], body: [...art.body, ...upright] },
    past: [...past, ...(pdf.scanned ? [] : old.map(inkOf)), ...pdf.overlay.filter((ink) => !upright.includes(ink))],
    area: [
      near(area[0]),
      near(area[1]),
      near(area[2]),
      near(keyAt ? Math.min(area[3], keyAt.y - keyAt.size - 2) : area[3]),
    ],
    rules: rules.map((box) => box.map(near) as Box),
    margin: near(Math.min(usual ?? edge + 14, pdf.paper.width - 12)),
    key: keyAt && wordOf(keyAt),
    scanned: pdf.scanned,
  };
}
