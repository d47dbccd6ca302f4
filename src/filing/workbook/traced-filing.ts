import type { Filing } from "../../book/filing.ts";
import type { Tariff } from "../../book/tariff.ts";
import type { Exhibit } from "../../calc/workpapers/exhibit.ts";
import type { Quantity } from "../../calc/workpapers/quantity.ts";
import { type Names, type TypedFigures, tariffNames } from "../../calc/workpapers/traced.ts";
import { Refusal } from "../../core/finding.ts";
import { calculationOf } from "../calculation.ts";
import { hasWorkpapers } from "../workpaper-facts.ts";
import { effectExhibits } from "./effect-exhibits.ts";
import { rateExhibits } from "./rate-exhibits.ts";

/** A filing as one graph, from the inputs of its workpapers, if it has any, through its rates to revenue and bills. */
export interface TracedFiling {
  present?: Names;
  proposed: Names;
  /** The results of the workpapers, and of the rate summary by the letter's names for them. */
  results: Map<string, Quantity>;
  exhibits: Exhibit[];
  /** Why the workpapers could not be worked out. */
  failure?: Refusal;
}

export async function tracedFiling(tariff: Tariff): Promise<TracedFiling> {
  const outcome = hasWorkpapers(tariff.filing as Filing)
    ? await calculationOf(tariff).catch((thrown) => (thrown instanceof Refusal ? thrown : Promise.reject(thrown)))
    : undefined;
  const [calculation, failure] = outcome instanceof Refusal ? [undefined, outcome] : [outcome, undefined];
  const typed: TypedFigures = calculation?.typed ?? new Map();
  const present = tariff.before && tariffNames(tariff.before, typed);
  // A rate that differs from its workpapers is what was typed, and is traced to that.
  const agreed = new Map(calculation?.rates.filter(({ agrees }) => agrees).map(({ key, computed }) => [key, computed]));
  const proposed = tariffNames(tariff, typed, (key) => agreed.get(key));
  const results = new Map(calculation?.results);
  const exhibits = [
    ...(calculation?.exhibits ?? []),
    ...rateExhibits(tariff, { present, proposed }, calculation?.rates ?? []),
    ...effectExhibits(tariff, { present, proposed }, results),
  ];
  return { present, proposed, results, exhibits, failure };
}
