import { labelAt } from "../../../document/markup/lists.ts";
import type { Cell, Line, SourcePlace } from "../lines.ts";
import { isMarginText } from "../margin-text.ts";
import { hasMoney, isCapitals } from "../phrases.ts";
import { cellsOf, type Span } from "../spans.ts";
import type { Art, Piece } from "./page.ts";

/** Pieces that are no further apart than words. */
interface Segment {
  spans: Span[];
  text: string;
  left: number;
  right: number;
}

interface Row {
  y: number;
  size: number;
  pieces: Piece[];
}

/** In ems. Between `wide` and `column`, a gap may be either a column or the spacing of justified text. */
const GAP = { word: 0.14, wide: 0.7, column: 2.2 };

function rowsOf(pieces: readonly Piece[]): Row[] {
  const rows: Row[] = [];
  // The largest first, so that a raised mark joins a line and does not found one.
  for (const piece of pieces.toSorted((a, b) => Math.round(b.size - a.size) || b.text.length - a.text.length)) {
    const distance = ({ y }: Row): number => Math.abs(y - piece.y);
    const [row] = rows
      .filter((each) => distance(each) < Math.min(each.size, piece.size * 1.5) * 0.52)
      .sort((a, b) => distance(a) - distance(b));
    if (row) row.pieces.push(piece);
    else rows.push({ y: piece.y, size: piece.size, pieces: [piece] });
  }
  return rows.sort((a, b) => a.y - b.y);
}

function segmentsOf({ pieces, y, size }: Row): Segment[] {
  const segments: Segment[] = [];
  const inOrder = pieces.toSorted((a, b) => a.left - b.left);
  const last = inOrder.at(-1);
  let before: Piece | undefined;
  for (const piece of inOrder) {
    const gap = (piece.left - (before?.right ?? -Infinity)) / size;
    const margin = gap > GAP.word && isMarginText(piece.text) && piece === last;
    if (gap > GAP.wide || margin) segments.push({ spans: [], text: "", left: piece.left, right: piece.right });
    const segment = segments.at(-1) as Segment;
    const superscript = piece.size < size * 0.9 && y - piece.y > size * 0.2;
    const text = ((gap > GAP.word || (piece.spaced && gap > 0.02)) && segment.text ? " " : "") + piece.text;
    segment.spans.push({ text, style: { ...piece.style, superscript }, piece });
    segment.text += text;
    segment.right = Math.max(segment.right, piece.right);
    before = piece;
  }
  return segments;
}

const wordCount = ({ text }: Segment): number => text.trim().split(" ").length;
const isFigure = ({ text }: Segment): boolean => /^[-−($ ]*\.?\d[\d,.]*[¢%)]*( ?\(\w\))*\**$/.test(text);
const isLabel = ({ text }: Segment): boolean => labelAt(text) === text || /^(\*+|\d\d?)$/.test(text);

/** Joins what only justification or a hanging label has parted. */
function columnsOf(segments: readonly Segment[], size: number): Segment[] {
  const content = segments.filter(({ text }) => !isMarginText(text));
  const words = content.reduce((count, segment) => count + wordCount(segment), 0);
  const prose =
    words >= 8 &&
    !content.slice(1).some(isFigure) &&
    /\b(the|of|and|to|is|in|for|or)\b/.test(content.map(({ text }) => text).join(" "));
  const columns: Segment[] = [];
  for (const segment of segments) {
    const last = columns.at(-1);
    const hangs =
      last &&
      columns.length === 1 &&
      isLabel(last) &&
      /^\P{L}?\p{L}/u.test(segment.text) &&
      (labelAt(last.text) || wordCount(segment) > 3);
    const spaced = last && prose && segment.left - last.right < size * GAP.column && !isMarginText(segment.text);
    if (!last || !(hangs || spaced)) columns.push({ ...segment });
    else {
      last.spans = [...last.spans, { text: " " }, ...segment.spans];
      last.text += ` ${segment.text}`;
      last.right = segment.right;
    }
  }
  return columns;
}

/** A page's lines from the top down. `usual` is the size of most of the file's text. */
export function linesOf(
  pieces: readonly Piece[],
  usual: number,
  place: SourcePlace,
  _art: readonly Art[] = [],
): Line[] {
  const rows = rowsOf(pieces).map((row) => {
    const columns = columnsOf(segmentsOf(row), row.size);
    return { ...row, columns, content: columns.filter(({ text }) => !isMarginText(text)) };
  });
  const prose = rows.flatMap(({ content }) =>
    content.length === 1 ? content.filter((each) => wordCount(each) > 7) : [],
  );
  let above: (typeof rows)[number] | undefined;

  return rows.map((row, at): Line => {
    const { columns, content, size, y } = row;
    const [first] = content;
    const previous = above?.content.length === 1 ? above.content[0] : undefined;
    let runsOn = false;
    if (
      above &&
      previous &&
      first &&
      content.length === 1 &&
      y - above.y < size * 1.42 &&
      Math.abs(size - above.size) < 0.6
    ) {
      // The line above was full if this one's first word would not have fitted on it.
      const edge = Math.max(
        ...prose.map(({ right }) => right).filter((right) => right < previous.right + size * 14),
        0,
      );
      const word = (first.text.search(/ |$/) + 1) * size * 0.62;
      const full = wordCount(previous) > 6 && previous.right + word > edge - size && !isCapitals(previous.text);
      const item =
        isLabel({ ...first, text: first.text.split(" ")[0] ?? "" }) &&
        (segmentsOf(row).length > 1 || /[.:;]$/.test(previous.text));
      const rate = [previous, first].every(
        ({ text }) => hasMoney(text.split(" ").slice(-3).join(" ")) && /^\p{Lu}/u.test(text),
      );
      runsOn = !item && !rate && (full || /^\p{Ll}/u.test(first.text));
    }
    if (first) above = row;
    const cells = columns.map(
      ({ spans, left, right }): Cell => ({ words: cellsOf(spans).flatMap(({ words }) => words), span: [left, right] }),
    );
    const [mark] = cells[0]?.words ?? [];
    const footnote =
      mark?.style?.superscript && cells.flatMap(({ words }) => words).length > 1
        ? cells[0]?.words.shift()?.text
        : undefined;
    return {
      place: { ...place, line: at + 1 },
      cells,
      indent: first?.left ?? 0,
      row: columns.length > 1 ? "position" : undefined,
      small: size < usual * 0.85,
      runsOn: runsOn && !footnote,
      footnote,
    };
  });
}
