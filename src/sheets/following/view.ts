import type { Filing } from "../../book/filing.ts";
import type { Finding } from "../../core/finding.ts";
import type { Block } from "../../document/model.ts";
import type { Revision } from "../revision.ts";

/** A revision as far as another sheet can cite it. */
export type Cited = Omit<Revision, "page" | "symbols">;

/** What a sheet that follows the book can see under one filing. */
export interface BookView {
  filing: Filing;
  /** The sheet that is being read. */
  sheet: string;
  /** The latest revision of every sheet, once the filing is in force. */
  register: ReadonlyMap<string, Cited>;
  before: ReadonlyMap<string, Cited>;
  /** This sheet's share of the list of changes. */
  changes: Block[];
  findings: Finding[];
}
