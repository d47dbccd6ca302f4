import type { Terms } from "../../sheets/rates/terms.ts";

/** One thing that confirming writes into a schedule: a figure's formula, or any other key. */
export type Amendment = { schedule: string } & ({ figure: string; formula: string } | { path: string[]; value: Terms });

export interface Proposal {
  kind: "same" | "sum" | "product" | "date" | "lead" | "charges" | "rider";
  /** The same for as long as the book has these names, so that an answer can be remembered. */
  key: string;
  /** Only these are confirmed with `all`. */
  likely: boolean;
  text: string;
  sheets: string[];
  amendments: Amendment[];
  /** A draft has changed what these figures follow, so confirming brings them up to date there. */
  behind?: boolean;
}
