import { sum } from "../../core/exact.ts";
import { formatFigure } from "../../core/figure.ts";
import { type Hint, warning } from "../../core/finding.ts";
import { isData, isFigure, isList } from "../../document/template/values.ts";
import { letterPlaces } from "../../filing/impact-facts.ts";
import type { Rule } from "../rule.ts";

/** The summary rounds each part and the total on their own, and a reviewer will add up the row. */
export const roundedRows: Rule = ({ facts: { schedules }, filing, tariff, book }) =>
  (isList(schedules) ? schedules : []).filter(isData).flatMap(({ number, columns, rate }) => {
    const total = isData(rate) ? rate.change : undefined;
    const parts = (isList(columns) ? columns : []).filter(isData).map(({ change }) => change);
    const added = sum(parts.filter(isFigure).map(({ figure }) => figure.value));
    if (!isFigure(total) || added.eq(total.figure.value)) return [];
    const message = `In the summary, Schedule ${number}'s changes add up to ${formatFigure({ ...total.figure, value: added })} as printed, but its total is ${formatFigure(total.figure)}`;
    const hint: Hint = [
      "Rounding is the cause. Print another place ",
      { step: "rounding", places: letterPlaces(tariff, filing).rates + 1 },
      ".",
    ];
    const set = filing.terms.rounding?.places.rates ?? book.settings.rounding?.places.rates;
    return [warning("rounded-row", set ?? total.tag.source ?? filing.terms.place, message, hint)];
  });
