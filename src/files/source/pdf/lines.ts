import { labelAt } from "../../../document/markup/lists.ts";
import { isFigure } from "../amounts.ts";
import type { Cell, Line, SourcePlace } from "../lines.ts";
import { isMarginText } from "../margin-text.ts";
import { hasMoney, isCapitals } from "../phrases.ts";
import { cellsOf } from "../spans.ts";
import type { Art, Piece } from "./page.ts";
import { rowsOf } from "./rows.ts";
import { passing, type Rules, rulesOf } from "./rules.ts";
import { type PartedRow, partedRows, type Segment } from "./segments.ts";

type Span = [left: number, right: number];

/** A row with its text, which is all but the margin symbols. */
interface TextRow extends PartedRow {
  first: Segment;
  last: Segment;
  count: number;
}

function textRows(rows: readonly PartedRow[]): TextRow[] {
  return rows.flatMap((row) => {
    const content = row.segments.filter(({ text }) => !isMarginText(text));
    const [first, last] = [content[0], content.at(-1)];
    return first && last ? { ...row, first, last, count: content.length } : [];
  });
}

const wordsIn = ({ text }: Segment): string[] => text.split(" ");
const middleOf = ({ y, size }: PartedRow): number => y - size * 0.3;

/** Of most of its letters, so that neither a mark nor a large first word counts. */
function sizeOf({ pieces }: PartedRow): number {
  let letters = pieces.reduce((count, { text }) => count + text.length, 0) >> 1;
  for (const { size, text } of pieces.toSorted((a, b) => a.size - b.size)) {
    letters -= text.length;
    if (letters < 0) return size;
  }
  return 0;
}

/** The distance between the lines of a paragraph, in ems. Some tariffs are typed with more than single spacing. */
function leadingOf(rows: readonly TextRow[]): number {
  const steps = rows.flatMap((row, at) => {
    const above = rows[at - 1];
    const goesOn = above && wordsIn(above.last).length > 7 && /^\p{Ll}{2}/u.test(row.first.text);
    return goesOn ? (row.y - above.y) / sizeOf(row) : [];
  });
  return Math.min(steps.sort((a, b) => a - b)[steps.length >> 1] ?? 1.2, 2.4);
}

/** Whether the line above only ended because it was full. `edges` are the right ends of the long lines nearby. */
function runsOn(above: TextRow, row: TextRow, edges: readonly number[]): boolean {
  const [{ last: previous }, { first }, size] = [above, row, sizeOf(row)];
  const [opening] = first.pieces as [Piece];
  const [word = ""] = wordsIn(first);
  if (row.count > 1 || above.leader || Math.abs(size - sizeOf(above)) > 0.6 || first.left > previous.right)
    return false;
  if (row.raised.has(opening) || /^[-_=]{5}/.test(word) || /^[-_=]{5}/.test(previous.text)) return false;
  const ended = /([.:;]|; (and|or),?)[)"”]?$/.test(previous.text);
  const labelled = labelAt(word) === word || /^\*+/.test(word);
  if (row.hangs && (ended || !/^\p{Ll}+[.)]$/u.test(word) || labelled)) return false;
  if (labelled && (ended || word === "•" || labelAt(previous.text))) return false;
  const edge = Math.max(...edges.filter((right) => right < previous.right + size * 14), previous.right);
  const room = (word.length + 2.5) * size * 0.6;
  const full =
    wordsIn(previous).length > 5 && previous.right - previous.left > size * 18 && previous.right + room > edge;
  const endsInRate = ({ text }: Segment): boolean => hasMoney(text.split(" ").slice(-3).join(" "));
  if (
    endsInRate(previous) &&
    !/^\p{Ll}/u.test(word) &&
    (!full || (endsInRate(first) && /^\P{Ll}/u.test(previous.text)))
  )
    return false;
  if (/^\p{Ll}/u.test(word)) return full || !(ended || endsInRate(previous));
  const titled = ({ pieces, text }: Segment): boolean =>
    isCapitals(text) || pieces.every(({ style }) => style.bold || style.underline);
  return full && (!titled(previous) || titled(first));
}

/** The room that rules give a heading or label: the cell that it is alone in, or the rule drawn under it alone. */
function roomOf(segment: Segment, row: PartedRow, rules: Rules): Span | undefined {
  if (isFigure(segment.text)) return undefined;
  const alone = ([left, right]: Span): boolean =>
    row.segments.every((other) => other === segment || other.right < left + 1 || other.left > right - 1);
  const walls = passing(rules.upright, middleOf(row));
  const [left, right] = [
    walls.findLast(({ at }) => at < segment.left + 1),
    walls.find(({ at }) => at > segment.right - 1),
  ];
  if (left && right && (rules.inner.includes(left) || rules.inner.includes(right)) && alone([left.at, right.at]))
    return [left.at + 1.5, right.at - 1.5];
  const middle = (segment.left + segment.right) / 2;
  const under = passing(rules.level, middle).find(({ at }) => at > row.y && at < row.y + row.size * 0.8);
  const centered = under && Math.abs((under.from + under.to) / 2 - middle) < row.size && under.to - under.from < 330;
  return centered && alone([under.from, under.to]) ? [under.from, under.to] : undefined;
}

/** In a ruled table, the height of the nearest rule above a row, which the lines of one cell share. */
function bandOf(row: PartedRow, rules: Rules): number | undefined {
  const walls = passing(rules.inner, middleOf(row));
  if (walls.length === 0) return undefined;
  const meets = rules.level.filter(
    ({ from, to }) => to - from > 20 && walls.some(({ at }) => from < at + 2 && to > at - 2),
  );
  return meets.findLast(({ at }) => at < middleOf(row))?.at ?? 0;
}

function cellOf(segment: Segment, row: PartedRow, rules: Rules): Cell {
  const spans = segment.pieces.map((piece) => ({
    text: (row.spaced.has(piece) ? " " : "") + piece.text,
    style: { ...piece.style, superscript: row.raised.has(piece) },
    piece,
  }));
  const words = cellsOf(spans).flatMap((cell) => cell.words);
  return { words, span: [segment.left, segment.right], room: roomOf(segment, row, rules) };
}

/** A page's lines from the top down. `usual` is the size of most of the file's text, and `art` has the page's rules. */
export function linesOf(pieces: readonly Piece[], usual: number, place: SourcePlace, art: readonly Art[] = []): Line[] {
  const rules = rulesOf(art, pieces);
  const rows = partedRows(rowsOf(pieces), rules);
  const texts = textRows(rows);
  const leading = Math.max(leadingOf(texts) * 1.15, 1.42);
  const long = texts.filter(({ last }) => wordsIn(last).length > 7);
  const [left, right] = [
    Math.min(...texts.map(({ first }) => first.left)),
    Math.max(...texts.map(({ last }) => last.right)),
  ];

  return rows.map((row, at): Line => {
    const index = texts.findIndex((each) => each.pieces === row.pieces);
    const [text, above] = [texts[index], texts[index - 1]];
    const size = sizeOf(row);
    const close = Boolean(text && above && row.y - above.y < Math.max(size, above.size) * leading);
    const edges = long.filter(({ y }) => Math.abs(y - row.y) < size * 12).map(({ last }) => last.right);
    const [before, after] = text?.count === 1 ? [text.first.left - left, right - text.first.right] : [0, 0];
    const aligned = (other: TextRow | undefined): boolean =>
      Math.abs((other?.first.left ?? 0) - (text?.first.left ?? 0)) < 0.5;
    const free = !aligned(above) && !aligned(texts[index + 1]) && !row.hangs;
    return {
      place: { ...place, line: at + 1 },
      cells: row.segments.map((segment) => cellOf(segment, row, rules)),
      indent: text?.first.left ?? 0,
      row: row.segments.length > 1 ? "position" : undefined,
      small: size < usual * 0.85,
      centered: free && before > size * 3 && Math.abs(before - after) < size * 2.5,
      close,
      runsOn: close && runsOn(above as TextRow, text as TextRow, edges),
      leader: row.leader,
      band: bandOf(row, rules),
    };
  });
}
