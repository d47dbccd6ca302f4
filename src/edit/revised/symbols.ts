import type { Step } from "../../import/revised/align.ts";
import { pairingOf } from "../../import/revised/hunks.ts";
import { isVariable, type Term, termsIn } from "../../import/revised/parts.ts";

/** A symbol that only one version has, and the words that it stands beside. */
export interface LoneSymbol {
  symbol: string;
  has: "file" | "draft";
  terms: Term[];
}

/** One line or figure, with the symbols that each version gives it. */
interface Beside {
  terms: Term[];
  ours: Set<string>;
  theirs: Set<string>;
}

function besideOf(ours: readonly Term[], theirs: readonly Term[]): Beside {
  return {
    terms: [...(theirs.length > 0 ? theirs : ours)],
    ours: new Set(ours.flatMap(({ words }) => words.flatMap(({ marks = [] }) => marks.map(({ symbol }) => symbol)))),
    theirs: new Set(theirs.flatMap(({ words }) => words.flatMap(({ symbols = [] }) => symbols))),
  };
}

/** A row's symbols stand beside single figures if one follows a figure in the middle of its row. */
function marksFigures(steps: readonly Step[]): boolean {
  return termsIn(steps.flatMap(({ theirs }) => theirs)).some((term) => {
    const later = term.part.terms.slice(term.part.terms.indexOf(term) + 1);
    return (
      term.cell > 0 && isVariable(term) && term.words.some(({ symbols }) => symbols?.length) && later.some(isVariable)
    );
  });
}

/**
 * `steps` pair the revision's page, which has its symbols, with the file's sheet. `unplaced` are symbols of either that
 * stand beside no words, and which answer for any of their letter in the other.
 */
export function loneSymbols(steps: readonly Step[], unplaced: Record<LoneSymbol["has"], string[]>): LoneSymbol[] {
  const single = marksFigures(steps);
  const all = steps.flatMap((step) => {
    const [ours, theirs] = [termsIn(step.ours), termsIn(step.theirs)];
    const figures =
      single && step.theirs[0]?.kind === "row" ? pairingOf(step).pairs.filter(([term]) => isVariable(term)) : [];
    const apart = new Set(figures.flat());
    const rest = besideOf(
      ours.filter((term) => !apart.has(term)),
      theirs.filter((term) => !apart.has(term)),
    );
    const each = figures.map(([was, is]) => besideOf([was], [is]));
    // A row that is new as a whole has one symbol, wherever that stands.
    return rest.ours.size + rest.theirs.size > 0 || each.length === 0 ? [besideOf(ours, theirs)] : each;
  });
  const letters = new Set(all.flatMap(({ ours, theirs }) => [...ours, ...theirs]));
  return [...letters].flatMap((symbol) =>
    all.flatMap(({ terms, ours, theirs }, at): LoneSymbol[] => {
      if (theirs.has(symbol))
        return ours.has(symbol) || unplaced.draft.includes(symbol) ? [] : [{ symbol, has: "file", terms }];
      if (!ours.has(symbol) || unplaced.file.includes(symbol)) return [];
      // A bar joins the lines of one change, and the letter then stands only at its ends.
      const start = all.findLastIndex((each, index) => index < at && !each.ours.has(symbol)) + 1;
      const end = all.findIndex((each, index) => index > at && !each.ours.has(symbol));
      const run = all.slice(start, end < 0 ? undefined : end).map((each) => each.theirs.has(symbol));
      const ends = terms.some(isVariable) ? run[0] && run.at(-1) : run[0] || run.at(-1);
      const barred = !single && ends && !run.slice(1, -1).includes(true);
      return barred ? [] : [{ symbol, has: "draft", terms }];
    }),
  );
}
