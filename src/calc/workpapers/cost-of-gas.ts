import type { CustomerClass } from "../../book/workpapers/plan.ts";
import type { Term } from "../../book/workpapers/term.ts";
import { formatDate } from "../../core/date.ts";
import { formatFigure } from "../../core/figure.ts";
import { type Place, refuse, warning } from "../../core/finding.ts";
import { remember } from "../../core/memo.ts";
import { commodityCost } from "./commodity.ts";
import { demandCost } from "./demand.ts";
import { type ColumnOf, inBrief, listed, tabled } from "./exhibit.ts";
import { minus, NO_MONEY, operate, over, plus, type Quantity, restated, rounded, sumOf, times } from "./quantity.ts";
import { salesOf } from "./sales.ts";
import { COMPONENTS, type Component, needed, payersOf, type Work } from "./work.ts";

/** What a class's rates collect per unit for one kind of cost: the setting, and what to call it. */
export function embeddedTerm(
  { papers }: Work,
  payer: CustomerClass,
  component: Component,
  askedAt: Place,
): [Term, string, "money"] {
  const own = payer[`embedded_${component}`];
  const term = own ?? needed(papers.terms.embedded?.[component], `embedded: ${component}`, askedAt);
  return [term, `Embedded ${component} cost${own ? `, ${payer.name}` : ""}`, "money"];
}

type Rates = Partial<Record<Component, Quantity>>;

/** A total is the sum of its rounded parts, as a sheet prints it. */
function withTotals({ factor, decimals }: Work, rates: Rates, grossed: Map<Quantity, Quantity>): Map<string, Quantity> {
  const figures = new Map<string, Quantity>();
  const given = COMPONENTS.flatMap((name) => (rates[name] ? [[name, rates[name]] as const] : []));
  for (const [name, rate] of given) figures.set(name, rate);
  if (given.length === 2) figures.set("total", plus(rates.commodity, rates.demand));
  if (!factor) return figures;
  for (const [name, rate] of given) {
    const gross = remember(grossed, rate, () => rounded(times(rate, factor), decimals));
    figures.set(`${name}_with_factor`, gross);
  }
  if (given.length === 2) figures.set("total_with_factor", sumOf(given.map(([, rate]) => grossed.get(rate))));
  return figures;
}

/** The commodity and demand costs per unit, for all and by class, without and with the revenue factor. */
export function costOfGas(work: Work): void {
  const { terms, classes } = work.papers;
  const commodity = terms.cost_of_gas && commodityCost(work, terms.cost_of_gas);
  const demand = terms.demand_costs && demandCost(work, terms.demand_costs);
  const none: Quantity = { ...NO_MONEY, figure: { ...NO_MONEY.figure, places: work.decimals } };
  const grossed = new Map([[none, none]]);
  const common = withTotals(work, { commodity: commodity?.rate, demand: demand?.rate }, grossed);
  for (const [name, figure] of common) work.results.set(name, figure);
  const rows = (terms.classes?.size ? classes : []).map((each) => {
    const rates = {
      commodity: commodity && (each.commodity === false ? none : commodity.rate),
      demand: demand && (demand.byClass.get(each) ?? none),
    };
    const figures = withTotals(work, rates, grossed);
    for (const [name, figure] of figures) work.results.set(`class.${each.name}.${name}`, figure);
    return { name: each.name, figures };
  });
  const all = rows.length > 0 && !demand?.rate ? rows : [{ name: "All who pay", figures: common }, ...rows];
  const columns = ["", "_with_factor"].flatMap((suffix) =>
    ["Commodity", "Demand", "Total"].map(
      (heading): ColumnOf<(typeof all)[number]> => [
        suffix ? `${heading} with revenue factor` : heading,
        ({ figures }) => figures.get(heading.toLowerCase() + suffix),
      ],
    ),
  );
  if (commodity || demand) {
    const title = `Cost of gas per ${work.tariff.book.settings.unit}`;
    work.exhibits.push(inBrief(tabled("Cost of gas", title, all, [["Class", ({ name }) => name], ...columns])));
  }
  outOfCycleTest(work, commodity?.cost, demand?.cost);
}

/** Compares the year's gas costs with what the present rates would collect on the same sales. */
function outOfCycleTest(work: Work, commodity: Quantity | undefined, demand: Quantity | undefined): void {
  const { terms, filing } = work.papers;
  if (!terms.out_of_cycle) return;
  const { threshold, adjustment_date: day, place } = terms.out_of_cycle;
  const isOnCycle = filing.terms.effective.slice(5) === day;
  const warn = (but: string, hint: string): void => {
    const message = `This filing is not effective on ${formatDate(`2000-${day}`).replace(/,.*/, "")}, and ${but}`;
    const finding = warning("out-of-cycle", filing.terms.places.effective ?? place, message, hint);
    if (!isOnCycle) work.findings.push({ ...finding, related: place });
  };
  // Where formulas set the rates, the threshold still serves the monthly close.
  if (!commodity && !demand && terms.deferrals) {
    const hint = "The balance report shows how gas costs have run. If they allow a filing, accept this warning.";
    warn("its workpapers have no year of gas costs to test against the threshold", hint);
    return;
  }
  const proposed = plus(needed(commodity, "cost_of_gas", place), needed(demand, "demand_costs", place));
  const sales = salesOf(work, place);
  const present = sumOf(
    COMPONENTS.flatMap((component) =>
      payersOf(work, component).map((payer) =>
        times(
          work.terms.present(...embeddedTerm(work, payer, component, place)),
          sumOf(work.papers.year.map((month) => sales.inMonth(month, [payer]))),
        ),
      ),
    ),
  );
  if (!present.figure.value.gt(0))
    refuse("bad-value", place, "The present rates collect no gas costs to compare with", "Check embedded.");
  const change = restated(over(minus(proposed, present), present), "percent");
  const least = work.terms.present(threshold, "Change that allows an out-of-cycle filing", "share");
  const stated = rounded(change, 4);
  work.results.set("gas_cost_change", stated);
  work.exhibits.push(
    inBrief(
      listed("Cost of gas", "Test for an out-of-cycle filing", [
        ["A year's gas costs in present rates", present],
        ["A year's gas costs as now estimated", proposed],
        ["Change", stated],
        ["Threshold", least],
      ]),
    ),
  );
  if (operate("abs", [change]).figure.value.gte(least.figure.value)) return;
  warn(
    `gas costs change by ${formatFigure(stated.figure)}, short of ${formatFigure(least.figure)}`,
    "Wait for the adjustment date, or give the commission another reason and accept this warning.",
  );
}
