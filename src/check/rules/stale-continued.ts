import { warning } from "../../core/finding.ts";
import { printedTariff } from "../../sheets/print.ts";
import type { Rule } from "../rule.ts";

/** Adding or removing a sheet does not revise its neighbours, although their "(continued)" may now mislead. */
export const staleContinued: Rule = ({ book, tariff, sheets }) => {
  const { schedules, reprinted } = printedTariff(tariff);
  const earlier = tariff.before && printedTariff(tariff.before).schedules;
  return [...reprinted].flatMap((number) =>
    (schedules.get(number)?.sheets ?? []).flatMap(({ sheet, follows, continued, place }) => {
      const issued = sheets.inForce.get(sheet)?.print;
      const was = earlier?.get(number)?.sheets.find((each) => each.sheet === sheet);
      const foot =
        book.profile.page.continued_at_foot && issued?.continued !== continued && was?.continued !== continued;
      const head = issued?.follows !== follows && was?.follows !== follows;
      if (sheets.proposed.has(sheet) || !(foot || head)) return [];
      const message = `Sheet ${sheet} is not in the filing, and ${(foot ? continued : follows) ? "does not say" : "still says"} "(continued)" at its ${foot ? "foot" : "head"}`;
      return [
        warning(
          "stale-continued",
          place,
          message,
          `To issue it again, give Sheet ${sheet} reissue: true in this filing.`,
        ),
      ];
    }),
  );
};
