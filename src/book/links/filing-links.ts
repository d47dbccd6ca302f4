import type { Place } from "../../core/finding.ts";
import type { Formula } from "../../core/formula.ts";
import type { Area } from "../../files/table/grid.ts";
import type { Node } from "../../files/yaml/node.ts";
import type { Extract, LinkRecord } from "./record.ts";
import type { LinkUse } from "./uses.ts";

/** The links of one filing to the workbooks of its book. Nothing is read until it is asked for. */
export interface FilingLinks {
  /** The same YAML, with each value that has links able to read them. */
  bind(node: Node, owner: string): Node;
  /** A formula that is not yet in any of its files. */
  formulaOf(typed: string, place: Place): Formula;
  /** Every link of its schedules, its filing.yaml and its workpapers. */
  uses(): LinkUse[];
  /** What a link gives the filing: as it was filed, or from the workbook if the labels are still what they were. */
  read(use: LinkUse): Extract;
  /** What the workbook holds now, whatever was remembered. */
  live(use: LinkUse): Extract;
  /** Nothing for a link whose labels are what they were. `to` is where they stand now, if that is one place. */
  moved(use: LinkUse): { to?: Area } | undefined;
  /** What it gave when it was made or last accepted, here or in a filing that this one amends. */
  remembered(use: LinkUse): Extract | undefined;
  record(): LinkRecord;
  /** Its workpapers have confidential inputs. */
  isConfidential(): boolean;
}
