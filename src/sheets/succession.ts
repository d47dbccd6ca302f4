import type { Filing } from "../book/filing.ts";
import { sameChain } from "../book/order.ts";
import type { Profile } from "../book/profile.ts";
import { compliedWith } from "../book/timeline.ts";
import type { Numbering } from "./revision.ts";

/** All that bears on the number of a sheet's next revision. */
export interface Predecessors {
  inForce?: Numbering;
  /** The revision in the filing that this one amends. */
  pending?: Numbering;
  /** Whether that one still follows the revision in force. */
  pendingHolds: boolean;
  /** The revisions that were filed and are not in force, such as those of a suspended filing. */
  taken: readonly (Numbering & { filing: Filing })[];
  /** This filing's own, from its lock. */
  filed?: Numbering;
}

/** Which revision a sheet is and which it cancels, apart from how that is worded. */
export interface Succession {
  number: number;
  amendment: number;
  cancels?: Numbering;
}

/**
 * A sheet cancels the one in force and takes the first number that no filed sheet has. An amendment keeps the number of
 * what it amends, unless another filing has come between. A filed number stands while the sheet under it does.
 */
export function successionOf(
  profile: Profile,
  filing: Filing,
  { inForce, pending, pendingHolds, taken, filed }: Predecessors,
): Succession {
  const next = inForce ? inForce.number + 1 : 0;
  const cancelsPending = profile.amendment.cancels === "pending";
  const complied = compliedWith(filing);
  // A designation with no ordinal, such as `Page 33`, has no cancel line, since it is the same in every revision.
  const followsInForce =
    (filed?.cancels ?? (inForce && filed?.designation)) === inForce?.designation ||
    Boolean(inForce && filed?.cancels?.startsWith(`${inForce.designation}, `));
  if (filed && (filed.number === next || (filed.number > next && followsInForce))) {
    const cancels = pending && cancelsPending && !followsInForce ? pending : inForce;
    return { number: filed.number, amendment: pending || complied ? filed.amendment : 0, cancels };
  }
  if (pending && pendingHolds)
    return { number: pending.number, amendment: pending.amendment + 1, cancels: cancelsPending ? pending : inForce };

  // Where the word for an amendment does not tie a sheet to the one that it amends, it tells two of one number apart.
  const substitutes = pending && !cancelsPending;
  const reuses = complied && profile.compliance?.reuses_numbers;
  const shared = taken.filter(
    (other) => (substitutes && sameChain(other.filing, filing)) || (reuses && sameChain(other.filing, complied)),
  );
  const number = Math.max(next, ...taken.flatMap((other) => (shared.includes(other) ? [] : other.number + 1)));
  const twins = [...shared.filter((other) => other.number === number), ...(substitutes ? [pending] : [])];
  return { number, amendment: Math.max(0, ...twins.map(({ amendment }) => amendment + 1)), cancels: inForce };
}
