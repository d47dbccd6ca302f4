import type { Charge } from "../../book/charge.ts";
import type { UsageUnit } from "../../book/settings.ts";
import type { CalendarDate } from "../../core/date.ts";
import type { Exact } from "../../core/exact.ts";
import type { Figure } from "../../core/figure.ts";
import type { Place } from "../../core/finding.ts";

/** The first and the last day of service. Both are billed. */
export interface Period {
  from: CalendarDate;
  to: CalendarDate;
}

/** One day's gas against what was allowed. */
export interface Take {
  allocation: Exact;
  taken: Exact;
}

/** Where a minimum stands in its year or season, in dollars or in its own unit of usage. */
export interface Tally {
  required: Exact;
  reached: Exact;
  bills: number;
  interruptedDays: Exact;
}

/** By the minimum's full name. An entry without a tally is a year that can no longer be added up. */
export type Tallies = ReadonlyMap<string, Tally | undefined>;

/** One customer's month. */
export interface Service {
  usage: Exact;
  /** Of every quantity here. The default is the book's. */
  unit?: UsageUnit;
  /** Therms per Ccf. */
  heatFactor?: Exact;
  period?: Period;
  /** For a bill with no period. */
  days?: Exact;
  /** For a bill with no period: the day that decides its season. */
  on?: CalendarDate;
  /** For a bill with no period: the day that decides which charges have started or expired, where it is not `on`. */
  asOf?: CalendarDate;
  /** An opening or closing bill, which takes its days' share of what is set by the month. */
  prorate?: boolean;
  contractDemand?: Exact;
  interruptedDays?: Exact;
  takes?: Take[];
  salesSchedule?: string;
  /** What a charge's `when` asks about, by `folded` key. */
  when?: ReadonlyMap<string, string>;
  /** The year or season before this bill, as the user states it. */
  prior?: { usage?: Exact; charges?: Exact; months?: number };
  /** In a run of one customer's bills: the tallies of the bill before, or none for the first. */
  earlier?: Tallies;
  /** Its row, if it came from a table. */
  place?: Place;
}

export interface BillLine {
  label: string;
  charge: Charge;
  /** What the rate is multiplied by: months, days, usage, or for a percent the dollars it is taken on. */
  quantity: Exact;
  rate: Figure;
  /** In dollars: to the cent where the book rounds each line, otherwise exact. */
  amount: Exact;
  /** How the quantity or amount came about, where that is not plain. It is worded only when asked for. */
  detail?: () => string;
}

/** A charge of the schedule that has no line on the bill. */
export interface Omission {
  charge: Charge;
  reason: string;
  /** The inputs for want of which it is left out, such as `contract_demand` or `when.city`. None if it is not due. */
  needs: string[];
}

export interface Bill {
  lines: BillLine[];
  total: Figure;
  omitted: Omission[];
  /** What was assumed. */
  notes: string[];
  tallies: Tallies;
}

/** `St. Helens`, `st_helens` and `ST-HELENS` are one name. `1.5` and `15` are two. */
export function folded(name: string): string {
  if (/^[a-z\d]*$/i.test(name)) return name.toLowerCase();
  return name
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[\s_-]+|[.,'’](?!\d)/g, "");
}
