import type { Color, Paper } from "../../../document/ink.ts";
import type { Drawing, Glyph, Shape } from "./drawing.ts";
import { type Art, contains, type PdfPage, type Piece } from "./page.ts";
import { inkOfRun, pieceOf, type Run, runsOf } from "./pieces.ts";

/** A picture, with when and as part of what it was drawn. */
export type PlacedPicture = Art & { turn: number; annotation: boolean };

const THICKEST_RULE = 1.6;

function lightness(color: Color): number {
  return [1, 3, 5].reduce((sum, from) => sum + Number.parseInt(color.slice(from, from + 2), 16), 0) / 765;
}

/** Text shows unless it is cut off, painted over, or of the color of what lies behind it. */
function shows({ glyphs }: Run, covers: readonly Shape[], pictures: readonly PlacedPicture[]): boolean {
  const { x: left, y: base, width, size, clip, turn, color, invisible } = glyphs[(glyphs.length - 1) >> 1] as Glyph;
  const [x, y] = [left + width / 2, base - size * 0.3];
  const over = covers.filter(({ box }) => contains(box, x, y));
  if (invisible || !contains(clip, x, y) || over.some((cover) => cover.turn > turn)) return false;
  const behind = over.at(-1);
  if (pictures.some((picture) => picture.turn > (behind?.turn ?? -1) && contains(picture.box, x, y))) return true;
  return Math.abs(lightness(color) - lightness(behind?.ink.fill ?? "#ffffff")) > 0.04;
}

/** Bold is sometimes made by printing the same text twice. */
function withoutDoubles(pieces: readonly Piece[]): Piece[] {
  const seen = new Map<string, Piece[]>();
  return pieces.filter((piece) => {
    const twins = seen.get(piece.text) ?? [];
    const reach = Math.min(1, (piece.right - piece.left) / 4);
    if (twins.some(({ left, y }) => Math.abs(left - piece.left) < reach && Math.abs(y - piece.y) < 1)) return false;
    seen.set(piece.text, [...twins.slice(-200), piece]);
    return true;
  });
}

/** A PDF has no underlined or struck-out text, only lines that are drawn under it or through it. */
function markRuled(page: PdfPage): void {
  const rules = page.art.filter(
    ({ ink, box }) => ink.kind === "path" && box[3] - box[1] <= THICKEST_RULE && box[2] - box[0] > 2,
  );
  for (const { box } of rules) {
    const height = ({ y, size }: Piece): number => (y - (box[1] + box[3]) / 2) / size;
    const along = page.pieces.filter(
      (piece) => Math.abs(height(piece)) < 0.5 && piece.left < box[2] - 1 && piece.right > box[0] + 1,
    );
    const size = along[0]?.size ?? 0;
    // A table's rule runs on past the words.
    if (
      !along.some(({ left }) => Math.abs(left - box[0]) < size) ||
      !along.some(({ right }) => Math.abs(right - box[2]) < size)
    )
      continue;
    const struck = along.filter(
      (piece) => height(piece) > 0.18 && height(piece) < 0.45 && /[\p{L}\d]{2}/u.test(piece.text),
    );
    if (struck.length > 0 && box[2] - box[0] > size) page.struck ??= struck.map(({ text }) => text).join(" ");
    for (const piece of along) if (height(piece) > -0.25 && height(piece) < 0) piece.style.underline = true;
  }
}

/** What a reader sees of all that a page draws. */
export function pageAsSeen(
  number: number,
  paper: Paper,
  { glyphs, shapes }: Drawing,
  pictures: readonly PlacedPicture[],
): PdfPage {
  const covers = shapes.filter(({ opaque, box }) => opaque && box[3] - box[1] > 4 && box[2] - box[0] > 2);
  const runs = runsOf(glyphs);
  const firstOf = (run: Run): Glyph => run.glyphs[0] as Glyph;
  const isOverlay = (run: Run): boolean => firstOf(run).annotation || Math.abs(firstOf(run).angle) > 5;
  const own = runs.filter((run) => !isOverlay(run));
  const backdrop = pictures.filter(
    ({ box }) => (box[2] - box[0]) * (box[3] - box[1]) > paper.width * paper.height * 0.5,
  );
  const recognized = own.filter(
    (run) => firstOf(run).invisible || backdrop.some(({ turn }) => turn > firstOf(run).turn),
  );
  const scanned = pictures.length > 0 && recognized.length * 2 > own.length;
  const shown = new Set(scanned ? own : own.filter((run) => shows(run, covers, pictures)));
  const things = [...shapes, ...pictures].sort((a, b) => a.turn - b.turn);
  const page: PdfPage = {
    number,
    paper,
    scanned,
    pieces: withoutDoubles([...shown].map(pieceOf)).filter(({ text }) => text !== ""),
    art: things.filter(({ annotation }) => !annotation).map(({ ink, box }) => ({ ink, box })),
    overlay: [
      ...things.filter(({ annotation }) => annotation).map(({ ink }) => ink),
      ...runs.filter((run) => isOverlay(run) && !firstOf(run).invisible).map(inkOfRun),
    ],
    hidden: own.filter((run) => !shown.has(run)).map((run) => pieceOf(run).text),
  };
  markRuled(page);
  return page;
}
