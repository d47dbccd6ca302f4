import { memoize } from "../../core/memo.ts";
import type { FiledLayout } from "../../document/filed/layout.ts";
import type { Box, Ink } from "../../document/ink.ts";
import { type Art, boxOfPiece, boxOfPieces, overlaps, type Piece } from "../../files/source/pdf/page.ts";
import type { PageParts } from "./parts.ts";
import { piecesOf } from "./rows.ts";

const THIN = 2.5;
const width = ({ box }: Art): number => box[2] - box[0];
const height = ({ box }: Art): number => box[3] - box[1];
const isRule = (art: Art): boolean => art.ink.kind === "path" && Math.min(width(art), height(art)) <= THIN;
const isUpright = (art: Art): boolean => isRule(art) && height(art) > width(art);
const grown = ([left, top, right, bottom]: Box, by: number): Box => [left - by, top - by, right + by, bottom + by];

/** A page's rules and pictures, by what becomes of them in a revision. */
export interface SortedArt extends Pick<FiledLayout, "art" | "area" | "rules"> {
  past: Ink[];
  /** The right edge of all that stays, which the margin lies beyond. */
  edge: number;
  /** Pictures of the header and footer that were taken for a stamp or a signature. */
  droppedPictures: number;
}

export const sortedArt: (parts: PageParts) => SortedArt = memoize(sortArt);

function sortArt({ pdf, header, body, footer, stamps, symbols, key }: PageParts): SortedArt {
  const { paper } = pdf;
  const [above, text, below] = [header, body, footer].map((lines) => lines.flatMap(piecesOf)) as [
    Piece[],
    Piece[],
    Piece[],
  ];
  const all = boxOfPieces([...above, ...text, ...below]);
  const headerEnd = above.length > 0 ? boxOfPieces(above)[3] : 0;
  const footerStart = below.length > 0 ? boxOfPieces(below)[1] : paper.height;
  const around: Box = text.length > 0 ? boxOfPieces(text) : [0, headerEnd + 20, all[2], headerEnd + 20];
  const [, textTop, textRight, textEnd] = around;
  const gone = [...stamps, ...(key?.pieces ?? []), ...symbols.flatMap(({ pieces }) => pieces)].map(boxOfPiece);
  const level = pdf.art.filter((art) => isRule(art) && width(art) > 30);

  const isChangeBar = (art: Art): boolean =>
    isUpright(art) &&
    height(art) > 4 &&
    height(art) < paper.height * 0.8 &&
    (art.box[0] > textRight + 2 || art.box[2] < all[0] - 4) &&
    !level.some((rule) => overlaps(grown(rule.box, 3), art.box));
  const isPen = (art: Art): boolean =>
    art.ink.kind === "picture" || (!isRule(art) && / C /.test(art.ink.path) && width(art) < 300);
  const isOver = (art: Art, pieces: readonly Piece[]): boolean =>
    pieces.some((piece) => overlaps(grown(art.box, -3), boxOfPiece(piece)));
  // A logo stands clear in the header. What is drawn across the words, or among those of the footer, was put there afterwards.
  const isStamp = (art: Art): boolean =>
    isPen(art) &&
    (pdf.scanned ||
      (art.box[3] > footerStart - 2 && art.box[1] > textEnd - 30 && height(art) < 200) ||
      (art.box[1] < headerEnd && height(art) < 200 && isOver(art, above) && art.box[0] > paper.width / 2));
  const isPast = (art: Art): boolean =>
    isChangeBar(art) ||
    isStamp(art) ||
    (width(art) < 220 &&
      gone.some((box) => overlaps(grown(box, 2), art.box)) &&
      !isOver({ ...art, box: grown(art.box, 4) }, [...above, ...text, ...below]) &&
      height(art) < 90 &&
      !isUpright(art));
  const past = new Set(pdf.art.filter(isPast));
  const kept = pdf.art.filter((art) => !past.has(art));

  const spans = (art: Art): boolean => isRule(art) && width(art) > (all[2] - all[0]) * 0.7;
  const isFrame = (art: Art): boolean => {
    const [, top, , bottom] = art.box;
    const side =
      height(art) > (footerStart - headerEnd) * 0.6 &&
      (isRule(art)
        ? art.box[0] < all[0] + 2 || art.box[0] > textRight
        : art.ink.kind === "path" && art.box[0] < all[0] + 20);
    const nearHeader =
      bottom <= headerEnd + 2 ||
      (bottom < textTop &&
        (art.ink.kind === "picture" ? top < headerEnd || top < 60 : spans(art) && top < headerEnd + 30));
    // A rule may be drawn in several short lengths.
    const closes =
      isRule(art) &&
      !isUpright(art) &&
      (top > Math.max(textEnd + 8, footerStart - 12) || (top < headerEnd + 8 && bottom < textTop - 8));
    return (
      side ||
      nearHeader ||
      closes ||
      top >= footerStart - 2 ||
      (spans(art) && top > Math.max(textEnd, footerStart - 25))
    );
  };
  const frame = kept.filter(isFrame);
  const lines = frame.filter((art) => art.ink.kind === "picture" || isRule(art));
  const top = Math.max(headerEnd, ...lines.flatMap(({ box }) => (box[3] < textTop + 2 ? box[3] : [])));
  const bottom = Math.min(
    footerStart,
    paper.height - 36,
    ...lines.flatMap(({ box }) => (box[1] > textEnd - 2 ? box[1] : [])),
  );
  const [left, , right] = text.length > 40 ? around : all;
  const side = Math.min(left, 90, paper.width / 3);
  const walls = frame
    .filter((art) => height(art) > 200 && art.box[2] < paper.width - 5)
    .map(({ box }) => box[2])
    .filter((x) => x > right);
  const [wide, sides] = [
    Math.max(right, Math.min(paper.width - Math.max(side, 54), Math.min(...walls) - 8)),
    kept.filter((art) => art.ink.kind !== "path" || art.ink.stroke || art.ink.fill !== "#ffffff"),
  ];
  return {
    art: { frame: frame.map(({ ink }) => ink), body: kept.filter((art) => !frame.includes(art)).map(({ ink }) => ink) },
    past: [...past].map(({ ink }) => ink),
    area: [
      side,
      top === 0 ? Math.min(textTop, 72) : Math.min(top + 8, Math.max(textTop, top)),
      wide,
      Math.max(bottom - 4, textEnd),
    ],
    rules: kept
      .filter((art) => isRule(art) && Math.max(width(art), height(art)) > 8 && (isUpright(art) || spans(art)))
      .map(({ box }) => box),
    edge: Math.max(
      wide,
      ...sides
        .filter((art) => isUpright(art) || height(art) > 8)
        .map(({ box }) => box[2])
        .filter((x) => x < paper.width - 20),
    ),
    droppedPictures: pdf.scanned ? 0 : [...past].filter(({ ink }) => ink.kind === "picture").length,
  };
}
