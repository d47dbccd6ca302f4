import type { Place } from "../../core/finding.ts";
import { compareNumbers } from "../../core/numbering.ts";
import { excerpt } from "../../core/wording.ts";
import { compareSheets } from "../compare/index.ts";
import { textOfTokens } from "../compare/passages.ts";
import type { MarkedChange } from "../marks.ts";
import { livePrint, type Register, type Revision } from "../revision.ts";
import { samePrint } from "../same-print.ts";

/** How one sheet differs from what was filed. */
export interface Discrepancy {
  sheet: string;
  /** Follows "Sheet 101". */
  problem: string;
  place?: Place;
}

type Compared = Omit<Revision, "page" | "symbols"> & { symbols?: string[]; changes?: MarkedChange[] };

/**
 * Whether the symbols differ only where releases have judged differently: between the letters for wording, C and T, and in
 * what a block of another size adds to them.
 */
function differsInJudgment(
  filed: Revision,
  { symbols = [], changes = [] }: Compared,
  wording: readonly string[],
): boolean {
  const isJudged = ({ guessed, restructured }: MarkedChange): boolean => Boolean(guessed || restructured);
  const added = symbols.filter((symbol) => !filed.symbols.includes(symbol));
  const lost = filed.symbols.filter((symbol) => !symbols.includes(symbol));
  return (
    changes.some(isJudged) &&
    added.every((symbol) => changes.every((change) => change.symbol !== symbol || isJudged(change))) &&
    lost.every((symbol) => wording.includes(symbol))
  );
}

function inWording(filed: Revision, now: Compared): Omit<Discrepancy, "sheet"> {
  const [change] = compareSheets([filed.print], [now.print]).get(now.sheet)?.changes ?? [];
  const [was, is] = [change?.before ?? [], change?.after ?? []].map((tokens) =>
    tokens.length > 0 ? `"${excerpt(textOfTokens(tokens), 40)}"` : "nothing",
  );
  const word = change?.figure?.after ?? (change?.after[0] ?? change?.beside)?.words[0];
  const problem =
    was === is ? `was filed with ${was} set another way` : `was filed with ${was} where the source now gives ${is}`;
  return { problem, place: word?.figure?.source ?? word?.place ?? now.print.place };
}

/** A filed sheet that the filing no longer changes, because the one in force already says what the source gives. */
function unchanged(was: Revision, inForce: Revision | undefined): Omit<Discrepancy, "sheet"> {
  if (!inForce || inForce.number < was.number) return { problem: "was filed, but the source no longer changes it" };
  const undoing = !inForce.discontinued && !was.discontinued && !samePrint(was.print, inForce.print);
  const follows = `was filed as ${was.designation}, but would follow ${inForce.designation} of ${inForce.filing.advice}`;
  return { problem: undoing ? `${follows}; it ${inWording(was, inForce).problem}` : follows };
}

/**
 * The sheets that would be filed today, on top of those `inForce`, against those that were. Symbols count where both
 * sides have them. Given the letters for `wording`, a difference of judgment does not.
 */
export function discrepancies(
  filed: readonly Revision[],
  now: readonly Compared[],
  inForce: Register,
  wording?: readonly string[],
): Discrepancy[] {
  const [old, fresh] = [
    new Map(filed.map((each) => [each.sheet, each])),
    new Map(now.map((each) => [each.sheet, each])),
  ];
  return [...new Set([...old.keys(), ...fresh.keys()])].sort(compareNumbers).flatMap((sheet): Discrepancy[] => {
    const [was, is] = [old.get(sheet), fresh.get(sheet)];
    if (!is) return [{ sheet, ...unchanged(was as Revision, inForce.get(sheet)) }];
    const { place } = is.print;
    if (!was) return [{ sheet, problem: "was not filed, but the source now changes it", place }];
    if (!samePrint(livePrint(was), livePrint(is))) return [{ sheet, ...inWording(was, is) }];
    if (was.number !== is.number || was.amendment !== is.amendment) {
      const problem =
        was.cancels && is.cancels && was.cancels !== is.cancels
          ? `was filed as ${was.designation}, canceling ${was.cancels}, but must now cancel ${is.cancels}`
          : `was filed as ${was.designation}, but would now be ${is.designation}`;
      return [{ sheet, problem, place }];
    }
    const [from, to] = [was, is].map(({ symbols }) => symbols?.map((symbol) => `(${symbol})`).join("") || "no symbol");
    return is.symbols && from !== to && !(wording && differsInJudgment(was, is, wording))
      ? [{ sheet, problem: `was filed with ${from}, but would now carry ${to}`, place }]
      : [];
  });
}
