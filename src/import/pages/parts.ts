import { groupBy } from "../../core/memo.ts";
import type { Line } from "../../files/source/lines.ts";
import type { PdfPage, Piece } from "../../files/source/pdf/page.ts";
import type { Ways } from "../sheets/ways.ts";
import { frameText, isFrameLine, maskOf, type Zones, zonesOf } from "../sheets/zones.ts";
import { isMoveNote, keyTemplateOf } from "./legend.ts";
import { type OldSymbol, oldSymbolsIn } from "./old-symbols.ts";
import { baselineOf, piecesOf, plainLines } from "./rows.ts";
import { STAMP_REACH, stampsOn } from "./stamps.ts";

/** A page of a PDF in its parts. Each piece of it is in exactly one. */
export interface PageParts extends Zones {
  pdf: PdfPage;
  /** What only the filed page says: the commission's stamps, and notes on where its text was moved. */
  stamps: Piece[];
  /** The underscores on which a printed header or footer is filled in. */
  blanks: Piece[];
  symbols: OldSymbol[];
  /** The lines that explain its symbols, and the wording of one entry. */
  key?: { pieces: Piece[]; template: string; text: string[] };
}

/** The shares of a page's height in which a header and a footer may stand. */
const REACH = { header: 0.3, footer: 0.27 };

const LONG_FILE = 40;

function withoutPast(ways: Ways, pdf: PdfPage, file: string): Omit<PageParts, keyof Zones> & { lines: Line[] } {
  const linesOf = (pieces: readonly Piece[]): Line[] =>
    plainLines(pieces, pdf.paper.width / 2, { file, page: pdf.number, line: 1 });
  const all = linesOf(pdf.pieces);
  const notes = all.slice(-12).filter((line) => isMoveNote(frameText(line)));
  const stamps = [...stampsOn(ways, pdf, all), ...notes.flatMap(piecesOf)];
  const keys = all.filter((line, at) => at >= all.length - 8 && all.length > 6 && keyTemplateOf(frameText(line)));
  const key = keys[0] && {
    pieces: keys.flatMap(piecesOf),
    template: keyTemplateOf(frameText(keys[0])) ?? "",
    text: keys.map(frameText),
  };
  const gone = new Set([...stamps, ...(key?.pieces ?? [])]);
  const symbols = oldSymbolsIn(pdf.pieces.filter((piece) => !gone.has(piece)));
  for (const piece of symbols.flatMap(({ pieces }) => pieces)) gone.add(piece);
  const blanks = all.flatMap((line) => {
    const [own, y] = [piecesOf(line), baselineOf(line) / pdf.paper.height];
    const ruled = Math.min(y, 1 - y) < STAMP_REACH ? own.filter(({ text }) => /^_{2,25}$/.test(text)) : [];
    const [rest] = ruled.length > 0 ? linesOf(own.filter((piece) => !ruled.includes(piece))) : [];
    return rest && isFrameLine(ways, rest) ? ruled : [];
  });
  for (const piece of blanks) gone.add(piece);
  return {
    pdf,
    stamps,
    blanks,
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
