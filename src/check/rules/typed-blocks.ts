import type { Exact } from "../../core/exact.ts";
import { formatFigure, quantity, tryFigure } from "../../core/figure.ts";
import { type Place, warning } from "../../core/finding.ts";
import type { PrintedText } from "../../sheets/printed-text.ts";
import { filedPrints, ownPrints, pinpoint, sheetProse } from "../filing-text.ts";
import type { Rule } from "../rule.ts";

const BLOCK = /^(?:(first)|(next)|(?:all )?(?:over|above|in excess of)) (\d(?:[\d,]*\d)?)(?![\d%]|[.,]\d)/i;

/** Where a sheet spells out its blocks, "All over" starts where "First" and each "Next" end. */
export const typedBlocks: Rule = (composed) =>
  (composed.filing.terms.opening ? [] : ownPrints(composed)).flatMap((print) => {
    const asFiled = new Set(
      filedPrints(composed, print)
        .flatMap(gapsIn)
        .map(({ gap }) => gap),
    );
    return gapsIn(print)
      .filter(({ gap }) => !asFiled.has(gap))
      .map(({ gap, typed, place }) =>
        warning(
          "wrong-total",
          pinpoint(composed.book, place, typed),
          `The last block on Sheet ${print.sheet} ${gap}`,
          "Correct the sizes, or print the blocks with {{charges}}.",
        ),
      );
  });

function gapsIn(print: PrintedText): { gap: string; typed: string; place: Place }[] {
  let reached: Exact | undefined;
  return sheetProse(print).flatMap(({ text, words }) => {
    const [, first, next, typed = ""] = BLOCK.exec(text) ?? [];
    const amount = tryFigure(typed)?.value;
    if (!amount) return [];
    const sizes = reached;
    reached = first ? amount : next ? reached?.plus(amount) : undefined;
    if (first || next || !sizes || sizes.eq(amount)) return [];
    const gap = `starts at ${typed}, but those before it end at ${formatFigure(quantity(sizes))}`;
    return [{ gap, typed, place: words[0]?.place ?? print.place }];
  });
}
