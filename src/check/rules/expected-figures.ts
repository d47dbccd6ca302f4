import type { NamedFigure } from "../../book/charge.ts";
import type { Expectation } from "../../book/filing.ts";
import { figureNamed, scheduleIn } from "../../book/resolve.ts";
import { faultsUnder, lineageOf, type Tariff } from "../../book/tariff.ts";
import { presentRates } from "../../calc/billing/present.ts";
import { filingScope } from "../../calc/filing-scope.ts";
import type { Code } from "../../core/codes/index.ts";
import { formatDate } from "../../core/date.ts";
import { evaluate } from "../../core/evaluate.ts";
import { formatFigure, inUnit, isMoney, roundFigure } from "../../core/figure.ts";
import { attempt, error, type Finding, type Place, showPlace, warning } from "../../core/finding.ts";
import { cellsIn, type Reference, referencesIn } from "../../core/formula.ts";
import type { Rule } from "../rule.ts";

const UNREAD: readonly Code[] = ["yaml-syntax", "encoding", "unreadable-file", "stray-file", "limit"];

/** Each figure under `expect` must be equal at the places typed, in this filing and in those that it builds on. */
export const expectedFigures: Rule = ({ tariff }) => {
  const findings: Finding[] = [];
  // A file that could not be read leaves the old rates standing, which would miss every figure expected of the new.
  if (faultsUnder(tariff).some(({ code }) => UNREAD.includes(code))) return findings;
  for (const each of lineageOf(tariff)) {
    for (const expectation of each.filing?.expectations ?? [])
      findings.push(...(attempt(findings, () => unmet(expectation, each)) ?? []));
  }
  return findings;
};

function unmet(
  { formula, expression, figure: expected, places, cells, place, key }: Expectation,
  tariff: Tariff,
): Finding[] {
  const actual = evaluate(expression, filingScope(tariff), key);
  const comparable = expected.unit === "number" || actual.unit === "number" || isMoney(expected) === isMoney(actual);
  const rounded = roundFigure(inUnit(actual, expected.unit), places ?? expected.places ?? 0);
  if (comparable && rounded.value.eq(expected.value)) return [];
  const shown = formatFigure(actual.places === undefined && comparable ? rounded : actual);
  const origin = expression.kind === "reference" ? originOf(expression, "", tariff, key) : undefined;
  const present = presentRates(tariff);
  const sharesDay = present.tariff !== tariff.before && /present|percent_change/.test(formula);
  const compare = "Compare the rates and determinants with your workbook, and correct whichever is wrong.";
  const eve = `Present rates are those of ${formatDate(present.day)}, without the other filings of this one's day. `;
  const hint = origin ? derivationOf(origin, tariff) : (sharesDay ? eve : "") + compare;
  // A filing that is already sent may have counted the others of its day as present.
  const report = sharesDay && tariff.filing?.status !== "draft" ? warning : error;
  return [
    {
      ...report(
        "expected-figure",
        place,
        `${formula} is ${shown}, but the filing expects ${formatFigure(expected)}${cells[0] ? `, from ${showPlace(cells[0])}` : ""}`,
        hint,
      ),
      related: origin?.formula.place,
    },
  ];
}

/** Follows a figure that only names another one back to where it is typed or worked out. */
function originOf({ schedule, name }: Reference, home: string, tariff: Tariff, asked: Place): NamedFigure {
  const named = figureNamed(scheduleIn(tariff.schedules, schedule ?? home, asked), name, asked);
  const { expression } = named.formula;
  return expression.kind === "reference" ? originOf(expression, named.schedule, tariff, asked) : named;
}

function derivationOf({ schedule, figure, formula }: NamedFigure, tariff: Tariff): string {
  const operands = referencesIn(formula.expression).map((each) => {
    const origin = originOf(each, schedule, tariff, formula.place);
    return `${each.name} ${formatFigure(origin.figure)} (${showPlace(origin.formula.place)})`;
  });
  const [cell] = cellsIn(formula.expression);
  if (operands.length === 0 && cell) return `${formatFigure(figure)} is read from ${showPlace(cell)}.`;
  if (operands.length === 0) return `${formatFigure(figure)} is typed at ${showPlace(formula.place)}.`;
  return `${formatFigure(figure)} = ${formula.text.slice(1)}, with ${operands.join(", ")}.`;
}
