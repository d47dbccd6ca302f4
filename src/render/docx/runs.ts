import { labelAt } from "../../document/markup/lists.ts";
import type { Edit, Style, Word } from "../../document/model.ts";
import { styleKey } from "../../document/words.ts";
import type { Media } from "./pictures.ts";
import { SAMPLES } from "./styles.ts";
import { comes, goes, type TrackedChange, type Tracker } from "./tracking.ts";
import { escaped, properties, w } from "./xml.ts";

/** A word, or what stands between two. A tab and a line break are `\t` and `\n`. */
export interface Piece {
  text: string;
  style?: Style;
  change?: TrackedChange;
  /** Looks like this edit without being one. */
  sample?: Edit;
  /** Drawings that move with the word. */
  anchored?: string;
  /** A picture, which prints in place of the text. */
  drawing?: string;
}

/** As XML, where they are not those of the style. */
export interface RunType {
  font: string;
  size: string;
}

const NO_BREAK_HYPHEN = "\u2011";
const SIGNS: Record<string, string> = { "\t": w("tab"), "\n": w("br"), [NO_BREAK_HYPHEN]: w("noBreakHyphen") };

/** Word ends a line after any hyphen, which would part a credit from its minus sign. */
function unbroken(text: string): string {
  return text.replace(/(?<=^[($]*)-(?=[$.]*\d)/, NO_BREAK_HYPHEN);
}

/** A space is tracked with the word that needs it, so that accepting or rejecting all leaves none over and none short. */
export function piecesOf(
  label: Word | undefined,
  text: readonly Word[],
  { tracker, media }: { tracker: Tracker; media: Media },
  anchoredAt: (word: Word) => string | undefined,
): Piece[] {
  const pieceOf = (word: Word): Piece => {
    const change = tracker.changeOf(word);
    return {
      text: text.length > 1 ? unbroken(word.text) : word.text,
      style: word.style,
      change,
      sample: change ? undefined : word.edit,
      anchored: anchoredAt(word),
      drawing: word.picture && media.drawing(word.picture),
    };
  };
  // A redline has the label that was replaced as the first word of the text.
  const [first] = text;
  const relabelled = first && comes(label?.edit) && goes(first.edit) && isLabel(first);
  const pieces = relabelled ? [pieceOf(first)] : [];
  if (label) pieces.push(pieceOf(label), { text: "\t", change: relabelled ? undefined : tracker.changeOf(label) });

  let [earlier, later, above]: (Piece | undefined)[] = [];
  for (const word of text.slice(relabelled ? 1 : 0)) {
    const piece = pieceOf(word);
    const [wasThere, isThere] = [!comes(piece.change?.edit), !goes(piece.change?.edit)];
    const [wasApart, isApart] = [wasThere && earlier, isThere && later];
    if (word.join !== "none" && (wasApart || isApart)) {
      const alike = styleKey(above?.style) === styleKey(piece.style) && above?.sample === piece.sample;
      pieces.push({
        text: word.join ? "\n" : " ",
        change: piece.change ?? (wasApart && isApart ? undefined : above?.change),
        ...(alike && { style: piece.style, sample: piece.sample }),
      });
    }
    pieces.push(piece);
    [earlier, later, above] = [wasThere ? piece : earlier, isThere ? piece : later, piece];
  }
  return withPlainSpaces(pieces);
}

/** A struck space before a figure looks like a minus sign. Where it makes no odds, a change starts at its first word. */
function withPlainSpaces(pieces: Piece[]): Piece[] {
  pieces.forEach((space, at) => {
    const { change } = space;
    if (space.text !== " " || !change || pieces[at - 1]?.change) return;
    let end = at + 1;
    while (pieces[end]?.change === change) end++;
    const next = pieces[end];
    if (next?.text !== " " || (next.change && goes(next.change.edit) === goes(change.edit))) return;
    space.change = undefined;
    if (next.change) next.text = "";
    else next.change = change;
  });
  return pieces;
}

function isLabel({ text, style }: Word): boolean {
  return Boolean(style?.superscript) || labelAt(text) === text;
}

export function runXml({ text, style, sample, change, drawing }: Piece, type?: RunType): string {
  if (text === "") return "";
  const name = goes(change?.edit) && !change?.move ? "w:delText" : "w:t";
  const look = properties(
    "rPr",
    sample && w("rStyle", { val: SAMPLES[sample].id }),
    type?.font,
    style?.bold && w("b"),
    style?.italic && w("i"),
    type?.size,
    style?.underline && w("u", { val: "single" }),
    (style?.superscript || style?.raised || style?.lowered) &&
      w("vertAlign", { val: style.lowered ? "subscript" : "superscript" }),
  );
  const content = text
    .split(/([\t\n\u2011])/)
    .map((each, at) => (at % 2 ? SIGNS[each] : each && `<${name} xml:space="preserve">${escaped(each)}</${name}>`));
  return `<w:r>${look}${drawing ?? content.join("")}</w:r>`;
}

/** Neighbours that look alike become one run, so that a search finds phrases. */
function merged(pieces: readonly Piece[]): Piece[] {
  const runs: Piece[] = [];
  for (const piece of pieces) {
    const run = runs.at(-1);
    const alike =
      run &&
      run.change === piece.change &&
      run.sample === piece.sample &&
      styleKey(run.style) === styleKey(piece.style);
    if (alike && !run.anchored && !run.drawing && !piece.drawing) {
      run.text += piece.text;
      run.anchored = piece.anchored;
    } else runs.push({ ...piece });
  }
  return runs;
}

/** The range of a move that takes the `whole` paragraph is left to the caller, because it must hold the paragraph's end. */
export function runsXml(
  pieces: readonly Piece[],
  type: RunType,
  tracker: Tracker,
  whole: TrackedChange | undefined,
): string {
  const runs = merged(pieces);
  let xml = "";
  for (let at = 0; at < runs.length; ) {
    const { change } = runs[at] as Piece;
    const wrapped = (content: string): string => (change && content ? tracker.tracked(change, content) : content);
    let [done, inside] = ["", ""];
    for (; at < runs.length && runs[at]?.change === change; at++) {
      const run = runs[at] as Piece;
      inside += runXml(run, type);
      // A symbol is no part of the change that it marks, so the change stops for it.
      if (run.anchored) [done, inside] = [done + wrapped(inside) + run.anchored, ""];
    }
    const [start, end] = change && change !== whole ? tracker.range(change) : ["", ""];
    xml += start + done + wrapped(inside) + end;
  }
  return xml;
}
