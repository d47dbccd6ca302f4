import type { Finding } from "../../../core/finding.ts";
import type { Balances } from "../balances.ts";
import { booksTie, droppedAccounts } from "./books.ts";
import { monthsLeftOut } from "./months-left-out.ts";
import { oddCosts } from "./odd-costs.ts";
import { refundSigns } from "./refund-signs.ts";
import { salesAgainstDeterminants } from "./sales.ts";
import { staleInputs } from "./stale-inputs.ts";

const TIES = [booksTie, droppedAccounts, monthsLeftOut, oddCosts, refundSigns, salesAgainstDeterminants, staleInputs];

/** Inputs that can be computed with, and yet disagree with one another, the last filing or the books. All are warnings. */
export function tiesOf(balances: Balances): Finding[] {
  return TIES.flatMap((tie) => tie(balances));
}
