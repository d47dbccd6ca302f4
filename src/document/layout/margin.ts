import { type Ink, stroke } from "../ink.ts";
import type { SheetLook } from "../model.ts";
import { symbolText } from "../symbols.ts";
import { faceOf, widthOf } from "./fonts.ts";
import type { Line, PlacedLine } from "./line.ts";

const SIZE = 9;
const SLOT = 15;

/** A symbol beside one or more lines in a row. */
export interface SymbolRun {
  symbol: string;
  first: number;
  last: number;
  /** Its column in the margin, so that symbols which share a line stack. */
  slot: number;
}

/** Lines that follow one another within one change make one run. */
export function symbolRuns(lines: readonly Line[], order: readonly string[]): SymbolRun[] {
  const runs: SymbolRun[] = [];
  for (const symbol of order) {
    const own: SymbolRun[] = [];
    let above = new Set<number>();
    lines.forEach((line, at) => {
      const changes = new Set<number>();
      for (const word of line.words)
        for (const mark of word.marks ?? []) if (mark.symbol === symbol) changes.add(mark.change);
      const open = own.at(-1);
      if (open && [...changes].some((change) => above.has(change))) open.last = at;
      else if (changes.size > 0) own.push({ symbol, first: at, last: at, slot: 0 });
      above = changes;
    });
    for (const run of own) {
      const taken = runs.filter((other) => other.first <= run.last && run.first <= other.last);
      run.slot = Math.max(-1, ...taken.map((other) => other.slot)) + 1;
    }
    runs.push(...own);
  }
  return runs;
}

/** Each symbol level with its line: on the first and last line of a run, with a bar between. */
export function marginInk(
  placed: readonly PlacedLine[],
  order: readonly string[],
  left: number,
  width: number,
  look: Pick<SheetLook, "brackets" | "type"> = {},
): Ink[] {
  const face = faceOf(undefined, false, look.type);
  const runs = symbolRuns(
    placed.map(({ line }) => line),
    order,
  );
  const widest = Math.max(SLOT, ...order.map((symbol) => widthOf(symbolText(symbol, look), face, SIZE) + 1));
  const slot = Math.min(widest, width / (Math.max(0, ...runs.map((run) => run.slot)) + 1));
  const size = (SIZE * slot) / widest;
  const ink: Ink[] = [];
  for (const run of runs.sort((a, b) => a.first - b.first || a.slot - b.slot)) {
    const middle = left + slot * (run.slot + 0.5);
    const text = symbolText(run.symbol, look);
    const [top = 0, bottom] = [...new Set([run.first, run.last])].map((at) => {
      const { line, y } = placed[at] as PlacedLine;
      const x = middle - widthOf(text, face, size) / 2;
      ink.push({ kind: "text", text, x, y: y + line.baseline, face, size, tag: line.tag });
      return y + line.baseline;
    });
    if (bottom !== undefined && run.last > run.first + 1)
      ink.push(stroke(middle, top + 4, 0, bottom - top - size - 4, 0.7));
  }
  return ink;
}
