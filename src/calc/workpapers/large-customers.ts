import { type CustomerClass, monthsFrom, monthsThrough } from "../../book/workpapers/plan.ts";
import type { WorkpaperTerms } from "../../book/workpapers/shape.ts";
import { monthFaults, type Table, type TableRow, wordIn } from "../../book/workpapers/table.ts";
import { addMonths, type CalendarMonth, formatMonth } from "../../core/date.ts";
import { formatFigure } from "../../core/figure.ts";
import { attempt, type Finding, type Place, refuse, refuseOnErrors } from "../../core/finding.ts";
import { groupBy } from "../../core/memo.ts";
import type { Located } from "../../files/yaml/shape.ts";
import { type Clearing, clearingRate, runOff, volumeOver } from "./amortization.ts";
import { type MaybePast, openingTies, type Settled } from "./carried.ts";
import { billingOf, droppedCustomers, openingOfCustomer, pastOfCustomer, withTableHint } from "./customer-account.ts";
import type { Deferrals } from "./deferrals.ts";
import { type Exhibit, inBrief, tabled } from "./exhibit.ts";
import { inMonthOrder, inputIn, optionalInput } from "./inputs.ts";
import { carriedOver, closingOf, type Ledger, ledgerExhibits, rollForward, type SubAccount } from "./ledger.ts";
import {
  constant,
  minus,
  NO_MONEY,
  negated,
  operate,
  over,
  plus,
  type Quantity,
  ratio,
  rounded,
  sumOf,
  times,
} from "./quantity.ts";
import { salesOf } from "./sales.ts";
import { type Component, chosen, interestOf, needed, tableOf, type Work } from "./work.ts";

type LargeTerms = NonNullable<WorkpaperTerms["large_customers"]>;

/** A customer with an account of its own. It has a lump sum or a rate, as it chose. */
export interface Settlement {
  customer: string;
  balance: Quantity;
  lumpSum?: Quantity;
  rate?: Quantity;
  net: Settled;
  ledgers: Ledger[];
  payer: CustomerClass;
  /** What it is expected to use in a month without actual figures. */
  expectedIn(month: CalendarMonth): Quantity | undefined;
  /** Its part of each month's entries, which the general accounts then leave out. */
  parts: Map<CalendarMonth, Partial<Record<Component, Quantity>> & { use: Quantity; payer: CustomerClass }>;
}

function named(row: TableRow, column: string): Located<string> {
  return { value: wordIn(row, column), place: row.words.get(column)?.place ?? row.place };
}

export function settlementsOf(work: Work, terms: LargeTerms, deferrals: Deferrals, past: MaybePast): Settlement[] {
  const [table, usage] = [tableOf(work, terms.table), tableOf(work, terms.usage)];
  const customers = table.rows.map((row) => ({ name: row.label, row }));
  const faults: Finding[] = [];
  const used = groupBy(usage.rows, (row) =>
    attempt(faults, () => chosen(customers, "large customer", named(row, "customer"))),
  );
  const settlements = customers.flatMap(
    (each) => attempt(faults, () => settlementOf(work, terms, deferrals, each.row, used.get(each) ?? [], past)) ?? [],
  );
  refuseOnErrors(faults);
  work.findings.push(...droppedCustomers(past, settlements, table.place));
  for (const month of deferrals.months) {
    for (const [payer, parts] of groupBy(
      settlements.flatMap(({ parts }) => parts.get(month) ?? []),
      (part) => part.payer,
    )) {
      const [own, all] = [sumOf(parts.map(({ use }) => use)).figure, deferrals.soldIn(month, [payer]).figure];
      if (own.value.lte(all.value)) continue;
      const message = `Large customers used ${formatFigure(own)} in ${formatMonth(month)}, and their whole class, ${payer.name}, ${formatFigure(all)}`;
      refuse(
        "bad-volume",
        parts[0]?.use.place ?? usage.place,
        message,
        "A class's actual sales include its large customers.",
      );
    }
  }
  work.exhibits.push(
    inBrief(
      tabled("Amortization", "Settlements with large customers", settlements, [
        ["Customer", ({ customer }) => customer],
        ["Balance", ({ balance }) => balance, true],
        ["Lump sum", ({ lumpSum }) => lumpSum, true],
        ["Rate", ({ rate }) => rate],
      ]),
    ),
  );
  return settlements;
}

/** The sales that pay for a general account: those of its classes, less what customers with their own accounts use. */
export interface Paying {
  /** Actual sales where there are any, and otherwise normalized ones. */
  inMonth(month: CalendarMonth, classes: readonly CustomerClass[], askedAt: Place): Quantity;
}

export function payingOf(work: Work, deferrals: Deferrals | undefined, large: readonly Settlement[]): Paying {
  return {
    inMonth(month, classes, askedAt) {
      const apart = large.filter(({ payer }) => classes.includes(payer));
      return deferrals?.months.includes(month)
        ? minus(deferrals.soldIn(month, classes), ...apart.map(({ parts }) => parts.get(month)?.use))
        : minus(salesOf(work, askedAt).inMonth(month, classes), ...apart.map(({ expectedIn }) => expectedIn(month)));
    },
  };
}

/** A twelfth of its annual use, or with none given its average month. */
function expectedUse(table: Table, row: TableRow, parts: Settlement["parts"]): Settlement["expectedIn"] {
  const through = wordIn(row, "through");
  const [annual, uses] = [optionalInput(table, row, "annual use"), [...parts.values()].map(({ use }) => use)];
  const monthly = annual ? over(annual, constant(12)) : uses.length > 0 ? operate("average", uses) : undefined;
  return (month) => (through !== "" && month > through ? undefined : monthly);
}

/** The months of the deferrals in which a customer is served. Its use must be given for each, and for no other. */
function monthsServed(
  work: Work,
  terms: LargeTerms,
  deferrals: Deferrals,
  { row, uses }: { row: TableRow; uses: TableRow[] },
  hasPast: boolean,
): CalendarMonth[] {
  const [table, usage] = [tableOf(work, terms.table), tableOf(work, terms.usage)];
  const { label: customer } = row;
  const [from, through] = [wordIn(row, "from"), wordIn(row, "through")];
  const served = deferrals.months.filter((month) => month >= from && (through === "" || month <= through));
  // One that has left may still have a balance to settle.
  if (served.length === 0 && !hasPast)
    refuse(
      "missing-month",
      row.place,
      `${customer} is served in no month of the deferrals`,
      "Correct from and through.",
    );
  const hint = `It needs one row for each month in which ${customer} is served. Set from and through in ${table.place.file}.`;
  refuseOnErrors(
    monthFaults({ ...usage, title: `Use by ${customer}`, rows: uses }, served, "exactly").map((fault) => ({
      ...fault,
      hint,
    })),
  );
  return served;
}

/** A customer's part of an entry is its part of the costs that rates collected. */
function partsOf(deferrals: Deferrals, usage: Table, uses: TableRow[], payer: CustomerClass): Settlement["parts"] {
  const parts: Settlement["parts"] = new Map();
  for (const each of inMonthOrder(uses)) {
    const [month, use] = [wordIn(each, "month"), inputIn(usage, each, "use")];
    const partOf = (component: Component): Quantity | undefined => {
      const deferral = deferrals[component].get(month);
      const rate = deferral?.rates.get(payer);
      return deferral && rate && rounded(times(deferral.entry, ratio(times(use, rate), deferral.embedded)), 2);
    };
    parts.set(month, { use, payer, commodity: partOf("commodity"), demand: partOf("demand") });
  }
  return parts;
}

function partsExhibit(customer: string, parts: Settlement["parts"]): Exhibit {
  return tabled(
    "Deferrals",
    `${customer}, part of the entries`,
    [...parts],
    [
      ["Month", ([month]) => formatMonth(month)],
      ["Use", ([, { use }]) => use, true],
      ["Commodity", ([, { commodity }]) => commodity, true],
      ["Non-commodity", ([, { demand }]) => demand, true],
    ],
  );
}

/** A customer's balance, and the use over which a rate of its own is to clear it. */
function clearingOf(
  work: Work,
  terms: LargeTerms,
  row: TableRow,
  { customer, payer, ledgers }: Pick<Settlement, "customer" | "payer" | "ledgers">,
): Clearing {
  const annual = inputIn(tableOf(work, terms.table), row, "annual use");
  if (annual.figure.value.isZero())
    refuse(
      "bad-volume",
      annual.place ?? row.place,
      `${customer} has no annual use to spread its balance over`,
      "Fill it in, or settle by lump sum.",
    );
  // Its use is taken to follow its class through the year.
  const sales = salesOf(work, terms.place);
  const months = monthsFrom(work.papers.start, terms.months ?? 12);
  const volumes = new Map(
    months.map((month) => [month, times(annual, over(sales.inMonth(month, [payer]), sales.inYear([payer])))]),
  );
  return {
    title: customer,
    accounts: carriedOver(ledgers),
    volumes,
    volume: volumeOver(volumes, row.place),
    method: work.papers.terms.interest_method ?? {},
  };
}

function settlementOf(
  work: Work,
  terms: LargeTerms,
  deferrals: Deferrals,
  row: TableRow,
  uses: TableRow[],
  past: MaybePast,
): Settlement {
  const [table, usage] = [tableOf(work, terms.table), tableOf(work, terms.usage)];
  const { start, classes, terms: all } = work.papers;
  const { label: customer } = row;
  const payer = chosen(classes, "class", named(row, "class"));
  const choice = named(row, "settlement");
  const way = chosen([{ name: "lump sum" }, { name: "rate" }], "settlement", {
    ...choice,
    value: choice.value.replace("-", " "),
  });
  const last = pastOfCustomer(past, customer);
  const served = monthsServed(work, terms, deferrals, { row, uses }, last !== undefined);

  const parts = partsOf(deferrals, usage, uses, payer);
  const method = all.interest_method ?? {};
  const factor = terms.with_factor ? needed(work.factor, "revenue_factor", terms.place) : undefined;
  const first = (last ? deferrals.months[0] : served[0]) ?? start;
  const expectedIn = expectedUse(table, row, parts);
  const billing = billingOf(work, terms, customer, way.name === "rate", last);
  const paidIn = (month: CalendarMonth): Quantity => {
    const row = uses.find((each) => wordIn(each, "month") === month);
    const paid = row && optionalInput(usage, row, "paid");
    if (paid) return over(paid, factor);
    const use = deferrals.months.includes(month) ? parts.get(month)?.use : expectedIn(month);
    const rate = use && billing.rateIn(month);
    return plus(billing.lumpSumIn(month), rate && times(use, rate));
  };
  const account: SubAccount = {
    name: customer,
    ...openingOfCustomer(work, table, row, first, past),
    annualRate: interestOf(work, terms.interest, "Interest on large customers' accounts"),
    entries: (month) => ({
      deferral: parts.has(month) ? plus(parts.get(month)?.commodity, parts.get(month)?.demand) : undefined,
      amortization: paidIn(month) === NO_MONEY ? undefined : negated(paidIn(month)),
    }),
  };
  const ledgers = rollForward([account], { months: monthsThrough(first, addMonths(start, -1)), method });
  if (last) work.findings.push(...openingTies(last, customer, first, ledgers, row.place).map(withTableHint));
  work.exhibits.push(partsExhibit(customer, parts), ...ledgerExhibits("Ledgers", customer, ledgers));
  const balance = closingOf(ledgers);
  const settled = { months: terms.months ?? 12, before: billing };
  const kept = { customer, balance, parts, ledgers, payer, expectedIn };
  if (way.name === "lump sum")
    return { ...kept, lumpSum: rounded(times(balance, factor), 2), net: { ...settled, lumpSum: balance } };

  const clearing = clearingOf(work, terms, row, kept);
  const solved = clearingRate(clearing);
  const rate = rounded(times(solved.rate, factor), work.decimals);
  work.exhibits.push(
    ...solved.exhibits,
    ...ledgerExhibits("Amortization", `${customer}, projected run-off`, runOff(clearing, over(rate, factor))),
  );
  return { ...kept, rate, net: { ...settled, rate: over(rate, factor) } };
}
