import { labelAt } from "../../../document/markup/lists.ts";
import { isAmount, isNoFigure, isNumber } from "../amounts.ts";
import { isMarginText } from "../margin-text.ts";
import type { Piece } from "./page.ts";
import type { Row } from "./rows.ts";
import { passing, type Rules } from "./rules.ts";

/** The pieces of a row that make one cell. */
export interface Segment {
  pieces: Piece[];
  text: string;
  left: number;
  right: number;
}

/** What stands between a piece and the one before it. */
interface Gap {
  before: Piece;
  after: Piece;
  /** In ems. */
  width: number;
  kind: "none" | "word" | "hang" | "column" | "leader";
}

export interface PartedRow extends Row {
  segments: Segment[];
  /** The pieces that have a space before them. */
  spaced: Set<Piece>;
  /** Dots lead from one of its cells to the next. */
  leader: boolean;
  /** Its first word is a label that stands apart from the text. */
  hangs: boolean;
}

/** In ems. From `narrow` to `column`, a gap may be either a column or the spacing of a sentence. */
const GAP = { word: 0.14, narrow: 0.45, wide: 0.95, column: 2.2 };

/** Dots that lead to a figure may be one piece or many. */
function leadersIn(pieces: readonly Piece[]): Set<Piece> {
  const leaders = new Set<Piece>();
  let run: Piece[] = [];
  for (const piece of [...pieces, undefined]) {
    if (piece && /^[.…·]+$/.test(piece.text)) run.push(piece);
    else {
      const dots = run.reduce((count, { text }) => count + text.replaceAll("…", "...").length, 0);
      // One dot that touches a digit is its decimal point.
      const last = run.at(-1);
      if (
        piece &&
        last?.text === "." &&
        /^\d/.test(piece.text) &&
        piece.left - last.right < 0.5 &&
        run.length > 1 &&
        run.at(-2)?.text !== "."
      )
        run.pop();
      if (dots >= 5) for (const each of run) leaders.add(each);
      run = [];
    }
  }
  return leaders;
}

const isSign = ({ text }: Piece): boolean => /^[(-]?\$$/.test(text);
const isValue = ({ text }: Piece): boolean => isNumber(text) || isNoFigure(text);
const isSentence = (pieces: readonly Piece[]): boolean =>
  pieces.filter(({ text }) => /^\p{Ll}{2}/u.test(text) && !/^(per|therms?|month)$/.test(text)).length >= 4;

function isLabel(text: string): boolean {
  return labelAt(text) === text || /^(\*+|[^\p{L}\d$=]|o|\(?[A-Za-z\d]{1,4}\)?[.)]|\d+(\.\d+){2,}\.?)$/u.test(text);
}

/** How many pieces make the labels that hang before a row's text. */
function labelLength({ raised }: Row, pieces: readonly Piece[], gaps: readonly Gap[]): number {
  let [length, text] = [0, ""];
  for (const [at, piece] of pieces.slice(0, 6).entries()) {
    text += piece.text;
    const gap = gaps[at];
    if (gap?.kind === "none") continue;
    const numbered =
      /^\d\d?(\.\d\d?)?$/.test(text) &&
      (isSentence(pieces) || /^\p{Lu}/u.test(gap?.after.text ?? "")) &&
      gaps.slice(at + 1).every(({ width }) => width < GAP.column) &&
      (isSentence(pieces) || text.includes("."));
    if (!gap || gap.kind === "leader" || gap.width > 9 || !(isLabel(text) || raised.has(piece) || numbered)) break;
    if ((isValue(gap.after) || isSign(gap.after)) && !isLabel(gap.after.text) && !isSentence(pieces)) break;
    [length, text] = [at + 1, ""];
  }
  return length;
}

/** The gaps of a row, as far as the row itself tells. */
function gapsOf(row: Row, rules: Rules): { pieces: Piece[]; gaps: Gap[] } {
  const leaders = leadersIn(row.pieces);
  const pieces = row.pieces.filter((piece) => !leaders.has(piece));
  const walls = passing(rules.inner, row.y - row.size * 0.3);
  const gaps = pieces.slice(1).map((after, at): Gap => {
    const before = pieces[at] as Piece;
    const width = (after.left - before.right) / Math.max(before.size, after.size);
    const led = leaders.has(row.pieces[row.pieces.indexOf(after) - 1] as Piece);
    const spaced = width > (after.widened ? GAP.narrow : GAP.word) || (after.spaced && width > 0.02) || width < -0.5;
    return { before, after, width, kind: led ? "leader" : spaced ? "word" : "none" };
  });
  const widths = gaps.flatMap(({ kind, width }) => (kind === "word" ? width : [])).sort((a, b) => a - b);
  const [usual, sentence] = [widths[widths.length >> 1] ?? 0, isSentence(pieces)];
  const labels = labelLength(row, pieces, gaps);
  for (const [at, gap] of gaps.entries()) {
    const { before, after, width } = gap;
    if (isSign(before) && isValue(after) && !row.raised.has(after)) gap.kind = "none";
    if (gap.kind !== "word") continue;
    const figure = isAmount(after.text) || isSign(after) || /^\$\d/.test(after.text);
    const justified = sentence && width < usual * 1.7;
    const column =
      (width > GAP.column && !justified) ||
      (width > GAP.wide &&
        !justified &&
        (figure || (!sentence && !/[.:,;]$/.test(before.text) && width > usual * 1.7))) ||
      (isAmount(before.text) && !/[,.]$/.test(before.text) && figure && !sentence) ||
      (isMarginText(after.text) && after === pieces.at(-1));
    if (walls.some((wall) => wall.at > before.right - 1 && wall.at < after.left + 1)) gap.kind = "column";
    else if (at < labels) gap.kind = width > GAP.narrow ? "hang" : "word";
    else if (column) gap.kind = "column";
  }
  return { pieces, gaps };
}

const parts = ({ kind }: Gap): boolean => kind === "column" || kind === "leader";

/** A narrow gap is a column too where it carries on the gutter of a row nearby. */
function followGutters(own: readonly Gap[], near: readonly Gap[], sentence: boolean): void {
  const widths = own.flatMap(({ kind, width }) => (kind === "word" ? width : []));
  const least = Math.min(...widths, 0.3);
  for (const gap of own) {
    if (gap.kind !== "word" || gap.width < Math.max(GAP.narrow, least * 1.6)) continue;
    const { before, after } = gap;
    const carriesOn = (other: Gap): boolean => {
      if (!parts(other) || isMarginText(other.after.text)) return false;
      if (Math.abs(other.after.left - after.left) < 1) return !sentence || gap.width > GAP.wide || isValue(after);
      const shared = Math.min(other.after.left, after.left) - Math.max(other.before.right, before.right);
      const tight = other.width < 6 && !/[.:,;]$/.test(before.text);
      return !sentence && shared > 0 && (tight || (isValue(after) && Math.abs(other.after.right - after.right) < 1));
    };
    if (near.some(carriesOn)) gap.kind = "column";
  }
}

/** Parts each row into cells, at rules, dot leaders and gaps that are no spaces. */
export function partedRows(rows: readonly Row[], rules: Rules): PartedRow[] {
  const all = rows.map((row) => ({ row, ...gapsOf(row, rules) }));
  for (const { row, pieces, gaps } of [...all, ...all.toReversed()]) {
    const near = all.filter((other) => other.row !== row && Math.abs(other.row.y - row.y) < row.size * 4);
    followGutters(
      gaps,
      near.flatMap((other) => other.gaps.filter(parts)),
      isSentence(pieces),
    );
  }
  return all.flatMap(({ row, pieces, gaps }) => {
    const segments: Segment[] = [];
    const spaced = new Set(gaps.flatMap(({ kind, after }) => (kind === "word" || kind === "hang" ? after : [])));
    for (const [at, piece] of pieces.entries()) {
      const gap = gaps[at - 1];
      if (!gap || parts(gap)) segments.push({ pieces: [], text: "", left: piece.left, right: piece.right });
      const segment = segments.at(-1) as Segment;
      segment.pieces.push(piece);
      segment.text += (spaced.has(piece) ? " " : "") + piece.text;
      segment.right = Math.max(segment.right, piece.right);
    }
    const has = (wanted: Gap["kind"]): boolean => gaps.some(({ kind }) => kind === wanted);
    return pieces.length > 0 ? { ...row, segments, spaced, leader: has("leader"), hangs: has("hang") } : [];
  });
}
