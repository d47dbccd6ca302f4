import { MONTHS } from "../../core/date.ts";
import { groupBy } from "../../core/memo.ts";
import { familyOf } from "../../document/layout/fonts.ts";
import type { Line } from "../../files/source/lines.ts";
import type { PdfPage, Piece } from "../../files/source/pdf/page.ts";
import { boxOfPieces, contains } from "../../files/source/pdf/page.ts";
import { isDesignation } from "../sheets/designation.ts";
import type { Ways } from "../sheets/ways.ts";
import { frameText, maskOf, PAGE, type Zones, zonesOf } from "../sheets/zones.ts";
import { keyTemplateOf } from "./legend.ts";
import { type OldSymbol, oldSymbolsIn } from "./old-symbols.ts";
import { piecesOf, plainLines } from "./rows.ts";

/** A page of a PDF in its parts. Each piece of it is in exactly one. */
export interface PageParts extends Zones {
  pdf: PdfPage;
  stamps: Piece[];
  symbols: OldSymbol[];
  /** The lines that explain its symbols, and the wording of one entry. */
  key?: { pieces: Piece[]; template: string; text: string[] };
}

/** The shares of a page's height in which a header and a footer may stand, and a commission's stamp. */
const REACH = { header: 0.3, footer: 0.27, stamp: 0.14 };

const LONG_FILE = 40;

const baselineOf = (line: Pick<Line, "cells">): number => piecesOf(line)[0]?.y ?? 0;

export function commonest<Item>(items: readonly Item[]): Item | undefined {
  return [...groupBy(items, (item) => item).values()].sort((a, b) => b.length - a.length)[0]?.[0];
}

/** A stamp's first words are known. Its other lines stand close by, in a type that the page does not otherwise use. */
function stampsOn(ways: Ways, { paper, pieces }: PdfPage, lines: readonly Line[]): Piece[] {
  const outer = lines.filter(
    (line) => Math.min(baselineOf(line), paper.height - baselineOf(line)) < paper.height * REACH.stamp,
  );
  const cells = outer.flatMap((line) => line.cells.map((cell) => ({ ...line, cells: [cell] })));
  const stamps = cells.filter(
    (cell) =>
      ways.stamps.test(frameText(cell)) &&
      !/\b\p{Ll}+ \p{Ll}+ \p{Ll}+ /u.test(frameText(cell)) &&
      /[\d:]|^[^a-z]+$/.test(frameText(cell)),
  );
  const typeOf = (piece: Piece | undefined): string => `${piece && familyOf(piece.face)} ${piece?.color}`;
  const usual = stamps.length > 0 ? commonest(pieces.map(typeOf)) : undefined;
  const isPart = (cell: Line): boolean =>
    stamps.some((stamp) => {
      const type = typeOf(piecesOf(stamp)[0]);
      return (
        stamp === cell ||
        (type !== usual && type === typeOf(piecesOf(cell)[0]) && Math.abs(baselineOf(stamp) - baselineOf(cell)) < 40)
      );
    });
  return cells.filter(isPart).flatMap(piecesOf);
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
    return side && Math.min(y, 1 - y) < REACH.stamp ? `${side} ${y < 0.5}` : undefined;
  };
  const seeds = cells.filter((cell) => ways.stamps.test(frameText(cell)) || STAMPED_DATE.test(frameText(cell)));
  const stamped = new Set(seeds.flatMap((cell) => cornerOf(cell) ?? []));
  const isForm = (text: string): boolean => PAGE.test(text) || isDesignation(ways, text);
  const own = cells.filter((cell) => stamped.has(cornerOf(cell) ?? "") && !isForm(frameText(cell)));
  // A line of the stamp may stand so near the header that the two are read as one.
  const boxes = [...groupBy(own, cornerOf).values()].map((corner) => boxOfPieces(corner.flatMap(piecesOf)));
  return pieces.filter(({ left, right, y }) => boxes.some((box) => contains(box, (left + right) / 2, y)));
}

function withoutPast(ways: Ways, pdf: PdfPage, file: string): Omit<PageParts, keyof Zones> & { lines: Line[] } {
  const linesOf = (pieces: readonly Piece[]): Line[] =>
    plainLines(pieces, pdf.paper.width / 2, { file, page: pdf.number, line: 1 });
  const all = linesOf(pdf.pieces);
  const stamps = (pdf.scanned ? stampsOnScan : stampsOn)(ways, pdf, all);
  const keys = all.filter((line, at) => at >= all.length - 8 && all.length > 6 && keyTemplateOf(frameText(line)));
  const key = keys[0] && {
    pieces: keys.flatMap(piecesOf),
    template: keyTemplateOf(frameText(keys[0])) ?? "",
    text: keys.map(frameText),
  };
  const gone = new Set([...stamps, ...(key?.pieces ?? [])]);
  const symbols = oldSymbolsIn(pdf.pieces.filter((piece) => !gone.has(piece)));
  for (const piece of symbols.flatMap(({ pieces }) => pieces)) gone.add(piece);
  return {
    pdf,
    stamps,
    key,
    symbols,
    lines: gone.size === 0 ? all : linesOf(pdf.pieces.filter((piece) => !gone.has(piece))),
  };
}

/** Tells a line that stands on many of a file's pages. What recurs is a part of the form, and says nothing of one sheet. */
export function recurrenceIn(pages: readonly (readonly Line[])[]): (line: Line) => boolean {
  const counts = groupBy(
    pages.flatMap((lines) => [...new Set(lines.map(maskOf))]),
    (mask) => mask,
  );
  const least = Math.max(pages.length * 0.3, Math.min(pages.length, 5), 2);
  return (line) => (counts.get(maskOf(line))?.length ?? 0) >= least;
}

export function partsOf(ways: Ways, pages: readonly PdfPage[], file: string): PageParts[] {
  const read = pages.map((pdf) => withoutPast(ways, pdf, file));
  const recurs = recurrenceIn(read.map(({ lines }) => lines.slice(-6)));
  // In a short file, what heads many pages may be the title of one schedule.
  const tops = recurrenceIn(read.length < LONG_FILE ? [] : read.map(({ lines }) => lines.slice(0, 12)));
  const heads = (line: Line): boolean => tops(line) && !/\d|\b[IVX]+\b|continued|blank|reserved/i.test(frameText(line));
  return read.map(({ lines, ...page }) => {
    const { height } = page.pdf.paper;
    const top = lines.filter((line) => baselineOf(line) < height * REACH.header).length;
    // A short page may have its footer directly below its text.
    const bottom = Math.max(
      lines.filter((line) => baselineOf(line) > height * (1 - REACH.footer)).length,
      Math.min(4, lines.length - 2),
    );
    return { ...page, ...zonesOf(ways, lines, { top, bottom, recurs, heads }) };
  });
}
