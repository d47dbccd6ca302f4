import { symbolFor } from "../../book/profile.ts";
import { type Finding, warning } from "../../core/finding.ts";
import { groupBy } from "../../core/memo.ts";
import { countOf } from "../../core/wording.ts";
import type { Block, Word } from "../../document/model.ts";
import { rowsOf, wordsIn } from "../../document/words.ts";
import { splitName } from "../../sheets/figures.ts";
import { livePrint } from "../../sheets/revision.ts";
import type { Rule } from "../rule.ts";

/** A filing repeats an earlier one if it changes at least so many, and this share, of the lines that the other did. */
const REPEATS = { lines: 4, share: 0.75 };

const linesOf = (block: Block): Word[][] =>
  block.kind === "table" ? rowsOf(block).map(({ cells }) => cells.flat()) : [wordsIn([block])];

/**
 * The filed symbols of imported sheets show which rates move together, even where no sum on the page does. A filing that
 * moves nearly all of them again has probably missed the rest.
 */
export const movedTogether: Rule = ({ book, filing, tariff, sheets }) => {
  if (filing.status !== "draft") return [];
  const symbols = (["increase", "reduction"] as const).map((kind) => symbolFor(book.profile, kind));
  const imported = [...sheets.before.values()].filter(
    ({ filing, stamp }) => filing.terms.opening && !stamp.lacks?.includes("advice"),
  );
  return [...groupBy(imported, ({ stamp }) => stamp.advice)].flatMap(([advice, revisions]): Finding[] => {
    if (!revisions.some(({ sheet }) => sheets.proposed.has(sheet))) return [];
    const lines = revisions.flatMap(({ sheet, page }) => {
      const now = wordsIn(livePrint(sheets.inForce.get(sheet))?.body ?? []);
      const stays = ({ figure: was }: Word): boolean =>
        now.some(({ figure }) => figure?.name === was?.name && figure?.value === was?.value);
      return page.body.flatMap(linesOf).flatMap((line) => {
        const amounts = line.filter(({ figure }) => figure && figure.kind !== "date");
        const marked = line.some(({ marks }) => marks?.some(({ symbol }) => symbols.includes(symbol)));
        return marked && amounts[0] ? [{ sheet, first: amounts[0], stays: amounts.every(stays) }] : [];
      });
    });
    const left = lines.filter(({ stays }) => stays);
    const moved = lines.length - left.length;
    if (moved < REPEATS.lines || moved < lines.length * REPEATS.share) return [];
    return left.map(({ sheet, first: { text, figure } }) => {
      const [schedule = "", name] = splitName(figure?.name ?? "");
      const place = tariff.schedules.get(schedule)?.figures.get(name)?.formula.place ?? filing.terms.place;
      const message = `${text} on Sheet ${sheet} stays as it was, but ${advice} changed its line along with ${countOf(moved, "other")} that this filing changes again`;
      return warning("left-behind", place, message, `If it follows them, set ${figure?.name} to its formula.`);
    });
  });
};
