import { type TableRow, wordIn } from "../../book/workpapers/table.ts";
import { formatMonth } from "../../core/date.ts";
import { formatFigure } from "../../core/figure.ts";
import { refuse, warning } from "../../core/finding.ts";
import { listed, shown, tabled } from "./exhibit.ts";
import { inputIn, rowsIn } from "./inputs.ts";
import { delivered, type GasTerms, unhedgedPrices } from "./prices.ts";
import {
  least,
  minus,
  NOTHING,
  operate,
  over,
  plus,
  type Quantity,
  ratio,
  restated,
  rounded,
  sumOf,
  times,
  WHOLE,
} from "./quantity.ts";
import { salesOf } from "./sales.ts";
import { withdrawalsOf } from "./storage.ts";
import { chosen, needed, payersOf, tableOf, type Work } from "./work.ts";

function unaccountedFor(work: Work, { unaccounted }: GasTerms): Quantity {
  const { share, cap, years = 5, place } = unaccounted;
  if (share && unaccounted.table)
    refuse("bad-value", place, "Unaccounted-for gas is given twice", "Keep table or share.");
  const averaged = (): Quantity => {
    const table = tableOf(work, needed(unaccounted.table, "table", place));
    const last = Math.max(...table.rows.map((row) => Number(wordIn(row, "year"))), 0);
    const hint = `It needs the latest ${years} years in a row. For another number, set years.`;
    const shares = Array.from({ length: years }, (_, at) => {
      const year = String(last - years + 1 + at);
      const row = table.rows.find((each) => wordIn(each, "year") === year);
      const near = table.rows.find((each) => wordIn(each, "year") > year)?.place ?? table.place;
      if (!row) refuse("missing-month", near, `${table.title}: there is no row${last ? ` for ${year}` : ""}`, hint);
      return inputIn(table, row, "unaccounted");
    });
    return operate("average", shares);
  };
  const actual = share ? work.terms.proposed(share, "Unaccounted-for gas", "share") : averaged();
  const most = cap && work.terms.proposed(cap, "Cap on unaccounted-for gas", "share");
  const allowed = most ? least(actual, most) : actual;
  work.exhibits.push(
    listed("Cost of gas", "Unaccounted-for gas", [
      [share ? "Actual" : `Average of ${years} years`, actual],
      ["Cap", most],
      ["Allowed", allowed],
    ]),
  );
  return allowed;
}

function hedgesOf(work: Work, gas: GasTerms): { row: TableRow; volume: Quantity; atBasin: Quantity; cost: Quantity }[] {
  if (!gas.hedges) return [];
  const table = tableOf(work, gas.hedges);
  const basins = [...gas.basins.keys()].map((name) => ({ name }));
  const varies = [...gas.basins.values()].some(
    ({ fuel, transport }) => (fuel && !gas.fuel) || (transport && !gas.transport),
  );
  const hedges = work.papers.year
    .flatMap((month) => rowsIn(table, month))
    .map((row) => {
      const named = row.words.get("basin");
      if (!named && varies) {
        const hint = "Give it a basin, or set fuel and transport under cost_of_gas for hedges without one.";
        refuse(
          "bad-table",
          row.blanks.get("basin") ?? row.place,
          `Row ${row.place.line} has no "basin", and the basins have their own fuel or transport`,
          hint,
        );
      }
      const basin = named && chosen(basins, "basin", { value: named.text, place: named.place }).name;
      const [volume, price] = [inputIn(table, row, "volume"), inputIn(table, row, "price")];
      const paid = delivered(work, gas, price, basin);
      return { row, volume, price, paid, atBasin: times(volume, price), cost: times(volume, paid) };
    });
  work.exhibits.push(
    tabled("Cost of gas", "Hedges", hedges, [
      ["Hedge", ({ row }) => row.label],
      ["Volume", ({ volume }) => volume, true],
      ["Price", ({ price }) => price],
      ["Cost at the basin", ({ atBasin }) => atBasin, true],
      ["Delivered price", ({ paid }) => paid],
      ["Delivered cost", ({ cost }) => cost, true],
    ]),
  );
  return hedges;
}

/** The year's commodity cost, and the weighted average cost of gas per unit sold. */
export function commodityCost(work: Work, gas: GasTerms): { cost: Quantity; rate: Quantity } {
  const buyers = payersOf(work, "commodity");
  const sales = salesOf(work, gas.place);
  const sold = sales.inYear(buyers);
  const losses = unaccountedFor(work, gas);
  const prices = unhedgedPrices(work, gas);
  const hedges = hedgesOf(work, gas);
  const storage = withdrawalsOf(work, gas);

  const months = [...prices].map(([month, price]) => {
    const own = hedges.filter(({ row }) => wordIn(row, "month") === month);
    const sale = sales.inMonth(month, buyers);
    const purchases = times(sale, plus(WHOLE, losses));
    const hedged =
      gas.hedges &&
      sumOf(
        own.map(({ volume }) => volume),
        NOTHING,
      );
    const stored = storage.get(month);
    const open = minus(purchases, hedged, stored?.volume);
    if (open.figure.value.isNegative()) {
      const daily = own.map(({ row }) => row.figures.get("volume")).find((each) => each?.daily);
      if (daily && open.figure.value.abs().gt(purchases.figure.value)) {
        const message = `Taken for each day, as "${daily.heading}" says, the hedges of ${formatMonth(month)} are more than twice its purchases`;
        const hint =
          'See whether these are monthly volumes or daily ones. Only if they are monthly, take "per day" out of their heading.';
        refuse("mixed-units", daily.place, message, hint);
      }
      const message = `Hedges and storage exceed the purchases of ${formatMonth(month)} by ${formatFigure(shown(operate("abs", [open]).figure))}`;
      const hint = "Check the volumes and their unit. As it stands, the surplus is credited at the unhedged price.";
      work.findings.push(warning("over-hedged", own[0]?.row.place ?? gas.place, message, hint));
    }
    const [hedgeCost, openCost] = [hedged && sumOf(own.map(({ cost }) => cost)), times(open, price.delivered)];
    return {
      month,
      sale,
      purchases,
      hedged,
      stored,
      open,
      price,
      hedgeCost,
      openCost,
      cost: plus(hedgeCost, stored?.cost, openCost),
    };
  });
  const total = (pick: (month: (typeof months)[number]) => Quantity | undefined): Quantity =>
    sumOf(months.map(pick), NOTHING);
  const [purchases, hedged, open, supplies] = [
    total((m) => m.purchases),
    total((m) => m.hedged),
    total((m) => m.open),
    total((m) => m.cost),
  ];
  const other = gas.other_costs && work.terms.proposed(gas.other_costs, "Other commodity costs", "money");
  const cost = plus(supplies, other);
  const rate = rounded(over(cost, sold), work.decimals);

  const share = (volume: Quantity): Quantity => rounded(restated(over(volume, purchases), "percent"), 4);
  const average = (amounts: Quantity[], volume: Quantity): Quantity =>
    rounded(ratio(sumOf(amounts), volume), work.decimals);
  const results: [name: string, label: string, Quantity | undefined][] = [
    ["hedged_share", "Share hedged", gas.hedges && share(hedged)],
    [
      "hedged_price",
      "Average price of hedges",
      gas.hedges &&
        average(
          hedges.map(({ atBasin }) => atBasin),
          hedged,
        ),
    ],
    ["unhedged_share", "Share unhedged", share(open)],
    [
      "unhedged_price",
      "Average price of unhedged gas",
      average(
        months.map((m) => times(m.open, m.price.atBasins)),
        open,
      ),
    ],
    ["unaccounted", "Unaccounted-for gas", rounded(losses, 5)],
    ["commodity_cost", "Commodity cost of the year", rounded(cost, 2)],
    ["sales", "Normalized sales", sold],
    ["commodity", "Weighted average cost of gas", rate],
  ];
  work.exhibits.push(
    tabled("Cost of gas", "Purchases", months, [
      ["Month", ({ month }) => formatMonth(month)],
      ["Sales", (m) => m.sale, sold],
      ["With unaccounted-for gas", (m) => m.purchases, purchases],
      ["Hedged", (m) => m.hedged, hedged],
      ["From storage", (m) => m.stored?.volume, true],
      ["Unhedged", (m) => m.open, open],
      ["Cost of hedges", (m) => m.hedgeCost, true],
      ["Cost from storage", (m) => m.stored?.cost, true],
      ["Cost of unhedged gas", (m) => m.openCost, true],
      ["Cost", (m) => m.cost, supplies],
    ]),
    listed("Cost of gas", "Commodity", [
      ["Other commodity costs", other],
      ...results.map(([, label, figure]): [string, Quantity | undefined] => [label, figure]),
    ]),
  );
  for (const [name, , figure] of results) if (figure) work.results.set(name, figure);
  return { cost, rate };
}
