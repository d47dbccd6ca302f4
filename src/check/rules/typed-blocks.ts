import type { Exact } from "../../core/exact.ts";
import { formatFigure, quantity, tryFigure } from "../../core/figure.ts";
import { type Finding, warning } from "../../core/finding.ts";
import { ownPrints, pinpoint, sheetProse } from "../filing-text.ts";
import type { Rule } from "../rule.ts";

const BLOCK = /^(?:(first)|(next)|(?:all )?(?:over|above|in excess of)) (\d(?:[\d,]*\d)?)(?![\d%]|[.,]\d)/i;

/** Where a sheet spells out its blocks, "All over" starts where "First" and each "Next" end. */
export const typedBlocks: Rule = (composed) =>
  ownPrints(composed).flatMap((print) => {
    let reached: Exact | undefined;
    return sheetProse(print).flatMap(({ text, words }): Finding[] => {
      const [, first, next, typed = ""] = BLOCK.exec(text) ?? [];
      const amount = tryFigure(typed)?.value;
      if (!amount) return [];
      const sizes = reached;
      reached = first ? amount : next ? reached?.plus(amount) : undefined;
      if (first || next || !sizes || sizes.eq(amount)) return [];
      const message = `The last block on Sheet ${print.sheet} starts at ${typed}, but those before it end at ${formatFigure(quantity(sizes))}`;
      const place = pinpoint(composed.book, words[0]?.place ?? print.place, typed);
      return [warning("wrong-total", place, message, "Correct the sizes, or print the blocks with {{charges}}.")];
    });
  });
