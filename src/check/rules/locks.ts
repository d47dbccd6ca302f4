import { exceptedIn } from "../../book/events.ts";
import { startsTariff } from "../../book/issuer.ts";
import { chainOf } from "../../book/order.ts";
import { symbolFor } from "../../book/profile.ts";
import { lineageOf, type Tariff, tariffAfter } from "../../book/tariff.ts";
import { isLive, takesEffect } from "../../book/timeline.ts";
import { formatDate } from "../../core/date.ts";
import { attempt, error, type Finding, type Hint, type Place, startOf, warning } from "../../core/finding.ts";
import { issuerAsFiled, issuerAt } from "../../sheets/as-filed.ts";
import { type FilingSheets, sheetsOf } from "../../sheets/filing-sheets.ts";
import { baseDigest, sourceDigest } from "../../sheets/lock/digests.ts";
import { type Discrepancy, discrepancies } from "../../sheets/lock/discrepancy.ts";
import { type Lock, lockPath, readLock } from "../../sheets/lock/file.ts";
import { lockedFigures, sameDating } from "../../sheets/lock/record.ts";
import { placeOfKey } from "../filing-text.ts";
import type { Rule } from "../rule.ts";

/** The source must still give what was filed: in this filing, in those that it amends and in those that it builds on. */
export const locks: Rule = ({ tariff }) =>
  lineageOf(tariff).flatMap((each) => {
    const { before, filing } = each;
    if (!before || !filing) return [];
    const amended = chainOf(filing)
      .slice(0, -1)
      .flatMap((pending) => lockFaults(tariffAfter(before, pending)));
    // The amendment is the substitute that a replaced filing was in need of.
    return [...lockFaults(each), ...amended.filter(({ code }) => code !== "needs-substitute")];
  });

export function lockFaults(tariff: Tariff): Finding[] {
  const sheets = sheetsOf(tariff);
  const { filing, lock, planned } = sheets;
  const { terms, advice, status } = filing;
  if (status === "draft" && attempt([], () => readLock(tariff.book, filing))?.advice === advice) {
    const hint: Hint = [
      "Put its status back, and amend it with ",
      { step: "replace" },
      ". If it was never sent, delete filing.lock.",
    ];
    return [
      warning(
        "lock-mismatch",
        placeOfKey(filing, "status"),
        `${advice} was filed and locked, but is now a draft again`,
        hint,
      ),
    ];
  }
  if (!isLive(filing)) return [];
  if (!lock) {
    if (sheets.findings.some(({ file }) => file === lockPath(filing))) return sheets.findings;
    const hint: Hint = [{ step: "lock", advice, status }, " Until then, an edit to it goes unnoticed."];
    return [warning("no-lock", placeOfKey(filing, "status"), `${advice} is ${status} but has no lock`, hint)];
  }
  const edited = lock.source !== sourceDigest(sheets);
  const partial = exceptedIn(terms).length > 0;
  const rebased = !edited && (partial || lock.base !== baseDigest(tariff));
  // A suspended filing's sheets are held against the tariff when it is approved.
  if (rebased && !takesEffect(filing)) return [];
  const related = startOf(lockPath(filing));
  const mismatch = (
    place: Place | undefined,
    message: string,
    hint: Hint = "Undo the edit. To change what was filed, start a new filing or an amendment.",
  ): Finding => ({
    ...error("lock-mismatch", place ?? terms.place, message, hint),
    related,
  });
  // A later release may judge a change otherwise, so symbols count only when the book itself has changed.
  const wording = (["changed", "text"] as const).flatMap((kind) => symbolFor(tariff.book.profile, kind) ?? []);
  const now = edited || rebased ? sheets.derived : planned;
  const foreign = rebased ? ofAnotherTariff(sheets) : [];
  const differing =
    foreign.length > 0 ? foreign : discrepancies(sheets.revisions, now, sheets.before, rebased ? wording : undefined);
  const ofSheets = differing.map(({ sheet, problem, place }) => {
    if (!rebased) return mismatch(place, `Sheet ${sheet} of ${advice} ${problem}`);
    const hint: Hint = ["The filings before it have changed. ", { step: "substitute", advice }];
    return {
      ...error(
        "needs-substitute",
        placeOfKey(filing, "advice"),
        `Sheet ${sheet} of ${advice} needs a substitute: it ${problem}`,
        hint,
      ),
      related,
    };
  });
  const others = [...headFaults(sheets, lock), ...(rebased || ofSheets.length > 0 ? [] : figureFaults(sheets, lock))];
  return [...ofSheets, ...others.map((fault) => mismatch(...fault))];
}

/** A sheet may keep its words and its number while a new tariff takes the place of the one that it was filed in. */
function ofAnotherTariff(sheets: FilingSheets): Discrepancy[] {
  const { tariff, filing, revisions } = sheets;
  if (!tariff.before?.filing || startsTariff(filing) || !tariff.book.filings.some(startsTariff)) return [];
  const [own, inForce] = [issuerAsFiled(sheets).tariff, issuerAt(tariff.before).tariff];
  const problem = `was filed in tariff ${own}, but would take effect in ${inForce}`;
  return own.toLowerCase() === inForce.toLowerCase() ? [] : revisions.map(({ sheet }) => ({ sheet, problem }));
}

type Fault = [place: Place | undefined, message: string, hint?: Hint];

function headFaults({ filing: { terms, advice }, planned }: FilingSheets, lock: Lock): Fault[] {
  const hint: Hint = ["Put it back. A date that the commission set is recorded ", { step: "approval" }];
  const faults = (["advice", "issued", "effective"] as const)
    .filter((key) => lock[key] !== terms[key])
    .map(
      (key): Fault => [
        terms.places[key],
        `${advice} was filed with ${key}: ${lock[key]}, but now has ${terms[key]}`,
        hint,
      ],
    );
  const stamps = new Map(planned.map(({ sheet, stamp }) => [sheet, stamp]));
  const stale = lock.revisions.find(({ sheet, stamp }) => !sameDating(stamp, stamps.get(sheet) ?? stamp));
  if (faults.length > 0 || !stale) return faults;
  const message = `Sheet ${stale.sheet} of ${advice} is locked as effective ${formatDate(stale.stamp.effective)}, but its date or order has changed`;
  const place = terms.places.approved_effective ?? terms.places.authority ?? terms.places.status;
  return [[place, message, ["To record an approval, ", { step: "approve", advice }, ". Otherwise undo the edit."]]];
}

/** A figure that no sheet prints still decides bills and later filings. */
function figureFaults({ tariff, filing }: FilingSheets, lock: Lock): Fault[] {
  const now = lockedFigures(tariff);
  return [...lock.figures.keys(), ...[...now.keys()].filter((name) => !lock.figures.has(name))]
    .filter((name) => lock.figures.get(name) !== now.get(name)?.value)
    .map((name) => [
      now.get(name)?.place,
      `${name} was filed in ${filing.advice} as ${lock.figures.get(name) ?? "absent"}, but is now ${now.get(name)?.value ?? "absent"}`,
    ]);
}
