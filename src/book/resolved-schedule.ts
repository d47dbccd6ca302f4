import type { CalendarDate } from "../core/date.ts";
import type { Finding } from "../core/finding.ts";
import type { Node } from "../files/yaml/node.ts";
import type { Located } from "../files/yaml/shape.ts";
import type { Charge, NamedFigure } from "./charge.ts";
import type { ScheduleTerms, SheetTerms } from "./schedule.ts";

/** A schedule with its figures worked out. It stays the same object until a filing changes it or what it reads. */
export interface Schedule {
  number: string;
  title: string;
  /** Its short name in tables. */
  service: string;
  /** `Schedule 101` or `Rule 14`. */
  name: string;
  source: Node;
  terms: ScheduleTerms;
  figures: Map<string, NamedFigure>;
  dates: Map<string, Located<CalendarDate>>;
  charges: Charge[];
  /** In book order. */
  sheets: Map<string, SheetTerms>;
  /** The schedules that its formulas read, whether they exist or not. */
  reads: Set<string>;
  /** A formula of it adds up the riders in force, so any filing may change it. */
  addsRiders: boolean;
  /** Names whose fault is already reported. */
  broken: Set<string>;
  findings: Finding[];
}

export type Schedules = ReadonlyMap<string, Schedule>;
