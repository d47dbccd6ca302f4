import { sha256 } from "../core/digest.ts";
import { memoize } from "../core/memo.ts";
import type { Block, Row, Word } from "../document/model.ts";
import { isBlankRun, rowsOf, styleKey, textOfBlocks } from "../document/words.ts";
import type { PrintedText } from "./printed-text.ts";

/** How words look, whichever way they were typed: `$5` and `{{fee}}` give the same key. */
export function runKey(run: readonly Word[]): string {
  let key = "";
  let style = "";
  for (const word of run) {
    const own = styleKey(word.style);
    key += key === "" || word.join === "none" ? "" : word.join ? "\v" : " ";
    key += own === style ? word.text : `\u0001${own}\u0001${word.text}`;
    style = own;
  }
  return key;
}

/** All of a block's or row's look but its words. A size of type is no reason to revise a sheet. */
export function formKey(block: Block, row?: Row): string {
  if (block.kind === "table") {
    const ofRow = [row === block.header, row?.indent ?? 0, row?.heading, row?.joins];
    return [block.look, block.depth, block.align, block.position, ...ofRow].join();
  }
  if (block.kind === "paragraph") return ["p", block.depth, block.align ?? "left", Boolean(block.small)].join();
  return block.kind === "heading" ? `h,${block.align ?? "left"},${block.indent ?? 0}` : block.kind;
}

function blockKeys(block: Block): string[] {
  if (block.kind === "table") {
    const rows = rowsOf(block).filter(({ cells }) => !isBlankRun(cells.flat()));
    return rows.map((row) => `${formKey(block, row)}\t${row.cells.map(runKey).join("\t")}`);
  }
  if (!("words" in block)) return [block.kind];
  return isBlankRun(block.words)
    ? []
    : [`${formKey(block)}\t${"label" in block ? (block.label?.text ?? "") : ""}\t${runKey(block.words)}`];
}

const bodyKey = memoize((body: Block[]) => sha256(body.flatMap(blockKeys).join("\n")));

const LATER_MARKUP = /<\/?su[pb]>|(?<=^|\t)(<<|\^\^)(?=$|\t)/gm;

/** The first release printed raised text's tags and the signs of joined cells as typed. Its locks must still hold. */
function sameButForMarkup(filed: Block[], now: Block[]): boolean {
  const [before = "", after = ""] = [filed, now].map(textOfBlocks);
  const bare = before.replace(LATER_MARKUP, "");
  return bare !== before && bare.replace(/\s/g, "") === after.replace(/\s/g, "");
}

/** Whether two sheets print alike, margin symbols aside. This alone decides whether a sheet is in a filing. */
export function samePrint(a: PrintedText | undefined, b: PrintedText | undefined): boolean {
  if (!a || !b) return a === b;
  const sameTitle =
    (a.untitled && b.untitled) || (a.scheduleName === b.scheduleName && runKey(a.title) === runKey(b.title));
  return sameTitle && (a.body === b.body || bodyKey(a.body) === bodyKey(b.body) || sameButForMarkup(a.body, b.body));
}
