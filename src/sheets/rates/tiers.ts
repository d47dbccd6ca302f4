import { type Exact, ZERO } from "../../core/exact.ts";
import { tryFigure } from "../../core/figure.ts";

/** As typed. "First 200" and "Next 800" give a size, "201 to 1,000" its bounds, and "All over 1,000" only its start. */
export interface Bounds {
  first?: boolean;
  size?: string;
  from?: string;
  to?: string;
}

const COUNT = String.raw`(?<![\w.,])\d[\d,]*(?:\.\d+)?(?![\d.,]*%)(?![\d,]|\.\d)`;
const UNIT = "(?: ?(?:therms?|ccf|mcf|dth|kwh))?";
const OVER = "(?:over|above|more than|greater than|in excess of|exceeding|>)";
const FORMS = [
  String.raw`\b(?:(?<first>first)|next) (?<size>${COUNT})`,
  String.raw`(?:\b(?:from|${OVER}) )?(?<from>${COUNT})${UNIT} ?(?:-|–|up to|to|through) ?(?<to>${COUNT})`,
  String.raw`\b(?<first>up to) (?<to>${COUNT})`,
  String.raw`(?:\ball (?:\w+ )?|(?<!\w))${OVER} ?(?<from>${COUNT})`,
  String.raw`(?<from>${COUNT})${UNIT}(?: (?:and|or) (?:over|more|above|up)\b| ?\+)`,
  String.raw`\ball (?:\w+ )?(?:over|additional|excess|remaining)\b|^(?:over|additional|excess|remaining) (?:therms|usage|use|ccf|mcf|dth)\b`,
].map((form) => new RegExp(form, "i"));

/** The block of usage that a row is for, and the row's words before that. */
export function boundsIn(text: string): { bounds: Bounds; lead: string } | undefined {
  for (const form of FORMS) {
    const found = form.exec(text);
    if (!found) continue;
    const { first, size, from, to } = found.groups ?? {};
    const lead = text
      .slice(0, found.index)
      .replace(/\b(\d\w\w (step|block|tier)|(step|block|tier) \w{1,3}\b|for( the)? $).*/i, "");
    return { bounds: { first: Boolean(first) || from === "0", size, from, to }, lead };
  }
  return undefined;
}

export const quantityOf = (typed: string | undefined): Exact | undefined =>
  typed === undefined ? undefined : tryFigure(typed)?.value;

/** Each block must start where the one before ends, and only the last may be open. */
export function coverAllUsage(blocks: readonly Bounds[]): boolean {
  let reached: Exact = ZERO;
  return (
    blocks.length > 1 &&
    blocks.every(({ first, size, from, to }, at) => {
      if ([size, from, to].some((typed) => typed !== undefined && !quantityOf(typed))) return false;
      const gap = quantityOf(from)?.minus(reached) ?? ZERO;
      const before = reached;
      reached = quantityOf(to) ?? reached.plus(quantityOf(size) ?? 0);
      const ordered = !size || Boolean(first) === (at === 0);
      const sameWay = !(size && blocks[0]?.to) && !(to && blocks[0]?.size);
      return ordered && sameWay && (gap.isZero() || gap.eq(1)) && reached.gt(before) === at < blocks.length - 1;
    })
  );
}
