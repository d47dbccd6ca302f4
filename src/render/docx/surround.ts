import type { Setting } from "../../document/layout/line.ts";
import type { Margin } from "./margin.ts";
import type { StyleId } from "./styles.ts";

/** Where blocks stand. */
export interface Surround extends Setting {
  /** From the edge of the page. */
  left: number;
  /** The page's text column, from which Word measures indents, where the blocks have another. */
  column?: { left: number; width: number };
  /** Room above the first block. */
  before?: number;
  /** One style for all, as in a header. */
  style?: StyleId;
  frame?: string;
  margin?: Margin;
}
