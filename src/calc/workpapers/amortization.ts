import type { InterestMethod } from "../../book/workpapers/shape.ts";
import type { CalendarMonth } from "../../core/date.ts";
import { Exact } from "../../core/exact.ts";
import { dollars } from "../../core/figure.ts";
import { type Place, refuse } from "../../core/finding.ts";
import { type Exhibit, tabled } from "./exhibit.ts";
import { closingOf, type Ledger, ledgerExhibits, rollForward, type SubAccount } from "./ledger.ts";
import { constant, minus, NOTHING, negated, over, plus, type Quantity, sumOf, times, withLabel } from "./quantity.ts";

/** Balances, and the sales over which they are to be cleared. */
export interface Clearing {
  title: string;
  accounts: readonly SubAccount[];
  volumes: ReadonlyMap<CalendarMonth, Quantity>;
  /** Their sum, which is not zero. */
  volume: Quantity;
  method: InterestMethod;
}

export function volumeOver(volumes: Clearing["volumes"], place: Place): Quantity {
  const volume = sumOf([...volumes.values()], NOTHING);
  if (!volume.figure.value.isZero()) return volume;
  return refuse(
    "bad-volume",
    place,
    "There are no sales in the months that are to clear this balance",
    "Check the classes and the months.",
  );
}

export function runOff({ accounts, volumes, method }: Clearing, rate: Quantity, exact = false): Ledger[] {
  const amortization = (month: CalendarMonth): Quantity => negated(times(rate, volumes.get(month)));
  return rollForward(accounts, { months: [...volumes.keys()], method, amortization, exact });
}

const STEP = constant(dollars(new Exact("0.001"), 3));
const CLOSE_ENOUGH = "0.005";
const MOST_TRIALS = 12;

/**
 * The unrounded rate that brings the balances to zero, interest included. What is left is linear in the rate for one
 * balance, so two trials give it exactly. Sub-accounts with their own interest bend that line a little, and further
 * trials close in. Unlike a goal seek, trials are plain formulas that a spreadsheet follows.
 */
export function clearingRate(clearing: Clearing): { rate: Quantity; exhibits: Exhibit[] } {
  const { title, accounts, volumes, volume } = clearing;
  const plain = over(sumOf(accounts.map(({ opening }) => opening)), volume);
  const earns = accounts.some(({ annualRate }) => [...volumes.keys()].some(annualRate));
  if (!earns) return { rate: plain, exhibits: [] };

  const trials: { name: string; rate: Quantity; left: Quantity; ledgers: Ledger[] }[] = [];
  const leftAt = (rate: Quantity): Quantity => {
    const ledgers = runOff(clearing, rate, true);
    const left = closingOf(ledgers);
    trials.push({ name: `trial ${trials.length + 1}`, rate, left, ledgers });
    return left;
  };
  let left = leftAt(plain);
  const slope = withLabel(`${title}: sales weighted for interest`, over(minus(left, leftAt(plus(plain, STEP))), STEP));
  let rate = plus(plain, over(left, slope));
  while (accounts.length > 1 && trials.length < MOST_TRIALS) {
    left = leftAt(rate);
    rate = plus(rate, over(left, slope));
    if (left.figure.value.abs().lt(CLOSE_ENOUGH)) break;
  }
  const summary = tabled("Trials", `${title}, trial rates`, trials, [
    ["Trial", ({ name }) => name],
    ["Rate", (trial) => trial.rate],
    ["Balance left", (trial) => trial.left],
    ["Sales weighted for interest", (trial) => (trial === trials[1] ? slope : undefined)],
  ]);
  const note =
    "Each trial runs the balance off at one rate. What it leaves, over the weighted sales, corrects the rate.";
  const exhibits = trials.flatMap(({ name, ledgers }) => ledgerExhibits("Trials", `${title}, ${name}`, ledgers));
  return { rate, exhibits: [...exhibits, { ...summary, note }] };
}
