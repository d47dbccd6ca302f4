import type { CustomerClass } from "../../book/workpapers/plan.ts";
import type { WorkpaperTerms } from "../../book/workpapers/shape.ts";
import { refuse } from "../../core/finding.ts";
import { listed, tabled } from "./exhibit.ts";
import { inputIn } from "./inputs.ts";
import { minus, over, plus, type Quantity, rounded, sumOf, times } from "./quantity.ts";
import { releaseBenefits } from "./releases.ts";
import { salesOf } from "./sales.ts";
import { checkWhole, chosen, needed, payersOf, tableOf, type Work } from "./work.ts";

export interface DemandCost {
  cost: Quantity;
  /** Where every class that pays demand costs pays the same. */
  rate?: Quantity;
  byClass: Map<CustomerClass, Quantity>;
}

/** Demand costs less capacity release, spread by sales or by the classes' stated shares. */
export function demandCost(work: Work, terms: NonNullable<WorkpaperTerms["demand_costs"]>): DemandCost {
  const table = tableOf(work, terms.table);
  if (table.rows.length === 0)
    refuse("bad-table", table.place, "This table has no demand costs", "Add a row for each contract.");
  const sales = salesOf(work, terms.place);
  const payers = payersOf(work, "demand");
  const items = table.rows.map((row) => {
    const named = row.words.get("class");
    const payer = named && chosen(payers, "class that pays demand costs", { value: named.text, place: named.place });
    return { payer, cost: inputIn(table, row, "cost") };
  });
  const costsOf = (payer?: CustomerClass): Quantity =>
    sumOf(items.filter((item) => item.payer === payer).map(({ cost }) => cost));
  const common = costsOf();
  const benefits =
    terms.releases && sumOf(releaseBenefits(work, terms.releases, "Cost of gas").map(({ benefit }) => benefit));
  const net = minus(common, benefits);
  const sold = sales.inYear(payers);
  const allocated = payers.some((each) => each.demand_share);
  const assigned = items.filter(({ payer }) => payer);
  const rate = allocated || assigned.length > 0 ? undefined : rounded(over(net, sold), work.decimals);
  const cost = rounded(plus(net, ...assigned.map((item) => item.cost)), 2);
  work.exhibits.push(
    listed("Cost of gas", "Demand", [
      ["Costs that the classes share", common],
      ["Less capacity release", benefits],
      ["Net of releases", benefits && net],
      ["Demand cost of the year", cost],
      ["Sales that pay demand costs", sold],
      ["Demand cost per unit", rate],
    ]),
  );
  work.results.set("demand_cost", cost);
  if (rate) return { cost, rate, byClass: new Map(payers.map((each) => [each, rate])) };

  const classes = payers.map((payer) => {
    const volume = sales.inYear([payer]);
    const share = allocated
      ? work.terms.proposed(
          needed(payer.demand_share, "demand_share", payer.place),
          `Share of demand costs, ${payer.name}`,
          "share",
        )
      : undefined;
    const [part, own] = [times(net, share ?? over(volume, sold)), costsOf(payer)];
    return { payer, volume, share, part, own, rate: rounded(over(plus(part, own), volume), work.decimals) };
  });
  const last = payers.at(-1)?.demand_share;
  if (last)
    checkWhole(
      "The classes' shares of demand costs",
      classes.flatMap(({ share }) => share ?? []),
      last.place,
    );
  work.exhibits.push(
    tabled("Cost of gas", "Demand by class", classes, [
      ["Class", ({ payer }) => payer.name],
      ["Share", ({ share }) => share, true],
      ["Shared costs", ({ part }) => part, true],
      ["Own costs", ({ own }) => (assigned.length > 0 ? own : undefined), true],
      ["Sales", ({ volume }) => volume, true],
      ["Per unit", (each) => each.rate],
    ]),
  );
  return { cost, byClass: new Map(classes.map((each) => [each.payer, each.rate])) };
}
