import { note } from "../../core/finding.ts";
import { excerpt } from "../../core/wording.ts";
import { textOfTokens } from "../../sheets/compare/passages.ts";
import { guessesIn } from "../../sheets/guesses.ts";
import type { Rule } from "../rule.ts";

export const guessedSymbols: Rule = ({ filing, sheets }) =>
  (filing.status === "draft" ? sheets.derived : []).flatMap((revision) =>
    guessesIn(revision).map(({ change: { symbol, before, after }, at, place }) => {
      const [was, is] = [before, after].map((tokens) => `"${excerpt(textOfTokens(tokens), 40)}"`);
      const what =
        was === is
          ? `${is} ${before[0]?.cell === after[0]?.cell ? "has moved on the sheet" : "is in another column"}`
          : after.length === 0
            ? `${was} is removed`
            : before.length === 0
              ? `${is} is added`
              : `${was} became ${is}`;
      const hint = at
        ? `To confirm or change it, add to the sheet's marks: { symbol: ${symbol}, at: ${JSON.stringify(at)} }`
        : "Add a mark to the sheet to give another symbol.";
      return note("symbol-guessed", place, `(${symbol}) on Sheet ${revision.sheet} is a guess: ${what}`, hint);
    }),
  );
