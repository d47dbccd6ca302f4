import type { Place } from "../../core/finding.ts";
import type { Block, Word } from "../model.ts";

export interface DraftLine {
  text: string;
  place: Place;
  /** Finished blocks that stand here; `text` is then only their indentation. */
  blocks?: Block[];
  /** `{{continued}}` stands on this line. */
  continued?: boolean;
}

/** Inserted words wait in the markup as a number between these two private-use characters. */
const [OPEN, CLOSE] = ["\uE000", "\uE001"];
export const INSERT = /\uE000(\d+)\uE001/;

/** Markup on its way to the parser: the author's lines, with what a template inserted held apart from them. */
export class Draft {
  readonly lines: DraftLine[] = [];
  readonly inserts: Word[][] = [];
  private open: DraftLine | undefined;

  private lineAt(place: Place): DraftLine {
    if (!this.open) {
      this.open = { text: "", place };
      this.lines.push(this.open);
    }
    return this.open;
  }

  /** `placeOf` gives the place of the text's lines, counted from 0. */
  addMarkup(text: string, placeOf: (line: number) => Place): void {
    const pieces = text.replace(/[\uE000\uE001]/g, "\uE002").split("\n");
    pieces.forEach((piece, at) => {
      const last = at === pieces.length - 1;
      if (piece !== "" || !last) this.lineAt(placeOf(at)).text += piece;
      if (!last) this.open = undefined;
    });
  }

  addWords(words: Word[], place: Place): void {
    if (words.length > 0) this.lineAt(place).text += OPEN + (this.inserts.push(words) - 1) + CLOSE;
  }

  addBlocks(blocks: Block[], place: Place): void {
    if (this.open?.text.trim()) this.open = undefined;
    this.lineAt(place).blocks = blocks;
    this.open = undefined;
  }

  addContinuation(place: Place): void {
    this.lineAt(place).continued = true;
  }
}
