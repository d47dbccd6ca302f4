import type { Settings } from "../../book/settings.ts";
import type { Exact } from "../../core/exact.ts";
import type { BillPlan } from "./plan.ts";
import type { BillLine, Service } from "./service.ts";

/** A bill in the making. */
export interface Working {
  plan: BillPlan;
  service: Service;
  settings: Settings;
  days: Exact;
  proration?: Proration;
  /** The lines so far, each with the days that it covers. */
  entries: { line: BillLine; days: ReadonlySet<number>; block?: number }[];
  notes: string[];
}

/** The part of a month that an opening or closing bill stands for. */
export interface Proration {
  share: Exact;
  /** Whether the blocks of usage shrink with it. */
  blocks: boolean;
}
