import type { Schedule } from "../book/resolved-schedule.ts";
import { schedulesInOrder, type Tariff } from "../book/tariff.ts";
import { filingScope } from "../calc/filing-scope.ts";
import { formatDate } from "../core/date.ts";
import { evaluate } from "../core/evaluate.ts";
import { type Figure, formatFigure, isMoney } from "../core/figure.ts";
import { attempt, startOf } from "../core/finding.ts";
import { parseExpression } from "../core/formula.ts";
import { excerpt } from "../core/wording.ts";
import { type Data, isData, isFigure, textOfValue, type Value } from "../document/template/values.ts";
import { splitName } from "../sheets/figures.ts";
import { factLabel, labelsIn } from "./figure-labels.ts";

/** Something that a text can print. `name` is what stands between the braces. */
export interface Insertion {
  name: string;
  prints: string;
  kind: "money" | "number" | "words";
}

export interface FigureChoice {
  group: string;
  label: string;
  present?: Insertion;
  proposed?: Insertion;
  change?: Insertion;
}

/** A figure that was never rounded cannot be printed. */
function ofFigure(name: string, figure: Figure | undefined): Insertion | undefined {
  if (figure?.places === undefined) return undefined;
  return { name, prints: formatFigure(figure), kind: isMoney(figure) ? "money" : "number" };
}

function choicesIn(tariff: Tariff, schedule: Schedule, home: Schedule | undefined): FigureChoice[] {
  const place = startOf("");
  const worked = (formula: string): Insertion | undefined =>
    ofFigure(
      `calc "${formula}"`,
      attempt([], () => evaluate(parseExpression(formula, place), filingScope(tariff), place)),
    );
  return [...labelsIn(tariff, schedule.number)].flatMap(([full, label]): FigureChoice[] => {
    const own = splitName(full)[1];
    const [name, date] = [schedule === home ? own : full, schedule.dates.get(own)?.value];
    const proposed: Insertion | undefined = date
      ? { name, prints: formatDate(date), kind: "words" }
      : ofFigure(name, schedule.figures.get(own)?.figure);
    // A sheet outlasts its filing, so only a letter can speak of what is present and what changes.
    const compared = !home && tariff.before?.schedules.get(schedule.number)?.figures.has(own);
    const [present, change] = compared ? [worked(`present(${full})`), worked(`change(${full})`)] : [];
    const group = `${schedule.name} ${schedule.title}`;
    return proposed || present ? [{ group, label, present, proposed, change }] : [];
  });
}

function ofFact(path: readonly string[], value: Value): Insertion | undefined {
  const name = path.map((step) => (/^[\p{L}\d_-]+$/u.test(step) ? step : `[${step}]`)).join(".");
  if (isFigure(value)) return ofFigure(name, value.figure);
  const prints = typeof value === "boolean" ? undefined : textOfValue(value);
  return prints ? { name, prints: excerpt(prints, 40), kind: "words" } : undefined;
}

const EFFECTS = /^(revenue|total_revenue|typical|schedule|customers|customers_affected)$/;
const WAYS = ["present", "proposed", "change"];

function choicesOfFacts(data: Data, path: string[]): FigureChoice[] {
  const groupOf = ([top = ""]: string[]): string =>
    top === "workpapers" ? "Workpapers" : EFFECTS.test(top) ? "Bills and revenue" : "The filing and the utility";
  const [present, proposed, change] = WAYS.map((way) => ofFact([...path, way], data[way]));
  const shift = path.length > 0 && present && proposed;
  const inner = Object.entries(data).flatMap(([key, value]): FigureChoice[] => {
    const own = [...path, key];
    if (isData(value)) return choicesOfFacts(value, own);
    const proposed = shift && WAYS.includes(key) ? undefined : ofFact(own, value);
    return proposed ? [{ group: groupOf(own), label: factLabel(own), proposed }] : [];
  });
  return shift ? [{ group: groupOf(path), label: factLabel(path), present, proposed, change }, ...inner] : inner;
}

export function sheetChoices(tariff: Tariff, home: Schedule): FigureChoice[] {
  const others = schedulesInOrder(tariff).filter((schedule) => schedule !== home);
  return [home, ...others].flatMap((schedule) => choicesIn(tariff, schedule, home));
}

/** The schedules that the filing touches come first. */
export function letterChoices(tariff: Tariff, facts: Data): FigureChoice[] {
  const touched = new Set(tariff.touched);
  const schedules = schedulesInOrder(tariff).toSorted(
    (a, b) => Number(touched.has(b.number)) - Number(touched.has(a.number)),
  );
  const known = choicesOfFacts(facts, []).toSorted((a, b) => a.group.localeCompare(b.group));
  return [...schedules.flatMap((schedule) => choicesIn(tariff, schedule, undefined)), ...known];
}
