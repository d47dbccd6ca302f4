import { MONTHS } from "../../core/date.ts";
import { commonest, groupBy } from "../../core/memo.ts";
import { familyOf } from "../../document/layout/fonts.ts";
import type { Line } from "../../files/source/lines.ts";
import type { PdfPage, Piece } from "../../files/source/pdf/page.ts";
import { boxOfPieces, contains } from "../../files/source/pdf/page.ts";
import { isDesignation } from "../sheets/designation.ts";
import { hasAmount } from "../sheets/stamp.ts";
import type { Ways } from "../sheets/ways.ts";
import { frameText, PAGE } from "../sheets/zones.ts";
import { baselineOf, piecesOf } from "./rows.ts";

/** The share of a page's height, at its top and its foot, in which a commission stamps it. */
export const STAMP_REACH = 0.14;

const isProse = (cell: Line): boolean => /\b\p{Ll}+ \p{Ll}+ \p{Ll}+ /u.test(frameText(cell));

const VERDICT = /^(approved|accepted|received)( +effective)?$/i;

/** A stamp in any type: the commission's name with a word such as Approved under it, and the lines set close below. */
function stampUnder(ways: Ways, name: Line, cells: readonly Line[]): Line[] {
  if (!/\bcommission$/i.test(frameText(name)) || isProse(name)) return [];
  const [left = 0, right = 0] = name.cells[0]?.span ?? [];
  const leading = 1.6 * (piecesOf(name)[0]?.size ?? 0);
  const stamp = [name];
  for (const cell of cells) {
    const [[start = 0, end = 0] = [], text] = [cell.cells[0]?.span, frameText(cell)];
    if (baselineOf(cell) <= baselineOf(name) || end <= left || start >= right) continue;
    const isApart = baselineOf(cell) - baselineOf(stamp.at(-1) ?? name) > leading;
    const isWider = start < left - leading || end > right + leading;
    if (isApart || isWider || isProse(cell) || hasAmount(text) || isDesignation(ways, text)) break;
    stamp.push(cell);
  }
  return stamp[1] && VERDICT.test(frameText(stamp[1])) ? stamp : [];
}

/** A stamp's first words are known. Its other lines stand close by, in a type that the page does not otherwise use. */
function stampsInText(ways: Ways, { paper, pieces }: PdfPage, lines: readonly Line[]): Piece[] {
  const outer = lines.filter(
    (line) => Math.min(baselineOf(line), paper.height - baselineOf(line)) < paper.height * STAMP_REACH,
  );
  const cells = outer.flatMap((line) => line.cells.map((cell) => ({ ...line, cells: [cell] })));
  const typeOf = (piece: Piece | undefined): string => `${piece && familyOf(piece.face)} ${piece?.color}`;
  const usual = commonest(pieces.map(typeOf));
  // The cells that belong with one: they stand near it in its type, which is neither the text's nor the designation's.
  const around = (cell: Line): Line[] => {
    const type = typeOf(piecesOf(cell)[0]);
    const near = cells.filter(
      (other) => typeOf(piecesOf(other)[0]) === type && Math.abs(baselineOf(cell) - baselineOf(other)) < 40,
    );
    const isOwn = (other: Line): boolean => !opens(other) && isDesignation(ways, frameText(other));
    return type === usual || near.some(isOwn) ? [cell] : near;
  };
  const opens = (cell: Line): boolean =>
    ways.stamps.test(frameText(cell)) && !isProse(cell) && /[\d:]|^[^a-z]+$/.test(frameText(cell));
  // A commission may also just name itself, beside a word such as Approved.
  const names = (cell: Line): boolean =>
    /\bcommission$/i.test(frameText(cell)) &&
    !isProse(cell) &&
    around(cell).some((other) => /^(approved|accepted|filed|effective|received)$/i.test(frameText(other)));
  // In the page's own type, only its size sets a stamp apart: one word in capitals, with the commission's name below.
  const sizeOf = (cell: Line): number => Math.round(piecesOf(cell)[0]?.size ?? 0);
  const usualSize = commonest(pieces.map(({ size }) => Math.round(size)));
  const stacked = cells.flatMap((cell) => {
    if (!/^(APPROVED|ACCEPTED|FILED|RECEIVED)$/.test(frameText(cell))) return [];
    const [left = 0, right = 0] = cell.cells[0]?.span ?? [];
    const below = cells.filter((other) => {
      const [[start = 0, end = 0] = [], drop] = [other.cells[0]?.span, baselineOf(other) - baselineOf(cell)];
      return drop > 0 && drop < 45 && start < right && left < end && sizeOf(other) !== usualSize && !isProse(other);
    });
    return below.some((other) => /\bcommission$/i.test(frameText(other))) ? [cell, ...below] : [];
  });
  const known = cells.filter((cell) => opens(cell) || names(cell)).flatMap(around);
  const headed = cells.flatMap((cell) => stampUnder(ways, cell, cells));
  return [...new Set([...known, ...stacked, ...headed])].flatMap(piecesOf);
}

/** A rubber stamp's date, which text recognition reads only in part. */
const STAMPED_DATE = new RegExp(
  `^(${MONTHS.map((month) => month.slice(0, 3).toUpperCase()).join("|")})\\b[^,]{0,9}\\d{4}$`,
);

/** On a scan the type tells nothing, so a stamp is all that stands in its corner of the page. */
function stampsOnScan(ways: Ways, { paper, pieces }: PdfPage, lines: readonly Line[]): Piece[] {
  const cells = lines.flatMap((line) => line.cells.map((cell) => ({ ...line, cells: [cell] })));
  const cornerOf = (cell: Line): string | undefined => {
    const [[left, right] = [0, 0], y] = [cell.cells[0]?.span, baselineOf(cell) / paper.height];
    const side = right < paper.width * 0.4 ? "left" : left > paper.width * 0.6 ? "right" : undefined;
    return side && Math.min(y, 1 - y) < STAMP_REACH ? `${side} ${y < 0.5}` : undefined;
  };
  const seeds = cells.filter((cell) => ways.stamps.test(frameText(cell)) || STAMPED_DATE.test(frameText(cell)));
  const stamped = new Set(seeds.flatMap((cell) => cornerOf(cell) ?? []));
  const isForm = (text: string): boolean => PAGE.test(text) || isDesignation(ways, text);
  const own = cells.filter((cell) => stamped.has(cornerOf(cell) ?? "") && !isForm(frameText(cell)));
  // A line of the stamp may stand so near the header that the two are read as one.
  const boxes = [...groupBy(own, cornerOf).values()].map((corner) => boxOfPieces(corner.flatMap(piecesOf)));
  return pieces.filter(({ left, right, y }) => boxes.some((box) => contains(box, (left + right) / 2, y)));
}

/** What a commission has put on a page after it was filed. */
export function stampsOn(ways: Ways, pdf: PdfPage, lines: readonly Line[]): Piece[] {
  return (pdf.scanned ? stampsOnScan : stampsInText)(ways, pdf, lines);
}
