import { type Book, filingNamed } from "../../book/book.ts";
import { type Filing, hasLock } from "../../book/filing.ts";
import { decisionsOf } from "../../book/proposal-answers.ts";
import { type Tariff, tariffAt } from "../../book/tariff.ts";
import { faultsInFigures } from "../../check/index.ts";
import { errorsBlocking, refuseOnErrors } from "../../core/finding.ts";
import { standingOf, tiesIn } from "../../sheets/ties/index.ts";
import type { Tie } from "../../sheets/ties/tie.ts";
import { chargesInDoubt } from "./charges.ts";
import type { Proposal } from "./proposal.ts";
import { ridersIn } from "./riders.ts";
import { followingDatesIn, leadTimesIn } from "./timing.ts";

export interface NumberedProposal extends Proposal {
  number: number;
}

export interface Proposals {
  /** The filing that confirming would write to. */
  filing: Filing;
  proposals: NumberedProposal[];
}

/** The opening filing, as long as it has no lock and nothing has been filed on top of it. */
export function openOpening({ filings }: Book): Filing | undefined {
  const opening = filings.find(({ terms }) => terms.opening);
  return opening && !hasLock(opening) && filings.every((each) => each === opening || each.status === "draft")
    ? opening
    : undefined;
}

function fromTie({ followers, ...tie }: Tie): Proposal {
  return {
    ...tie,
    sheets: [...new Set(followers.flatMap(({ printed, reads }) => [...reads, printed].map(({ sheet }) => sheet)))],
    amendments: followers.map(({ printed: { named }, formula }) => ({
      schedule: named.schedule,
      figure: named.name,
      formula,
    })),
  };
}

/** A draft may have changed one of two equal figures already, so its ties are looked for in the tariff that it changes. */
function tiesFor(tariff: Tariff): Proposal[] {
  const { before, filing } = tariff;
  if (filing?.status !== "draft" || !before?.filing) return tiesIn(tariff).map(fromTie);
  return tiesIn(before).flatMap((tie) => {
    const open = tie.followers.flatMap((follower) => {
      const standing = standingOf(follower, tariff);
      const holds = standing?.is.value.eq(standing.due.value);
      return standing && (holds || standing.is.value.eq(follower.printed.figure.value)) ? [{ follower, holds }] : [];
    });
    const followers = open.map(({ follower }) => follower);
    return open.length > 0 ? [{ ...fromTie({ ...tie, followers }), behind: open.some(({ holds }) => !holds) }] : [];
  });
}

function billingIn(tariff: Tariff): Proposal[] {
  const charges = chargesInDoubt(tariff);
  const billed = new Set([
    ...[...tariff.schedules.values()].flatMap(({ number, charges }) => (charges.length > 0 ? number : [])),
    ...charges.flatMap(({ likely, amendments }) => (likely ? amendments.map(({ schedule }) => schedule) : [])),
  ]);
  const all = [...charges, ...ridersIn(tariff, billed)];
  if (tariff.filing?.terms.opening) return all;
  return all.map((each) => ({
    ...each,
    likely: false,
    text: `${each.text} This filing's bill impacts would count it as new.`,
  }));
}

/** The tariff that links are looked for in: that of the filing named, or else of the open opening filing or the newest. */
export function tariffToLink(book: Book, advice?: string): Tariff {
  const tariff = tariffAt(book, (advice === undefined && openOpening(book)) || filingNamed(book, advice));
  refuseOnErrors(errorsBlocking("figures", faultsInFigures(tariff)));
  return tariff;
}

/** What the book could tie together and does not yet. A proposal keeps its number when others are answered. */
export function proposalsOf(book: Book, advice?: string): Proposals {
  const tariff = tariffToLink(book, advice);
  const filing = tariff.filing as Filing;
  const { confirmed, rejected } = decisionsOf(book);
  const numbers = new Map([...confirmed, ...rejected].map(([number, key]) => [key, Number(number)]));
  const [taken, refused] = [new Set(numbers.values()), new Set(rejected.values())];
  let last = 0;
  const next = (): number => (taken.has(++last) ? next() : last);
  const all = [...tiesFor(tariff), ...followingDatesIn(tariff), ...leadTimesIn(tariff), ...billingIn(tariff)];
  const proposals = all
    .filter(({ key }) => !refused.has(key))
    .map((each) => ({ number: numbers.get(each.key) ?? next(), ...each }))
    .sort((a, b) => Number(b.likely) - Number(a.likely));
  return { filing, proposals };
}
