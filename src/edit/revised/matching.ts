import { memoize } from "../../core/memo.ts";
import { wordsIn } from "../../document/words.ts";
import { wordsOfLine } from "../../files/source/lines.ts";
import { folded } from "../../files/source/phrases.ts";
import { likeness } from "../../import/revised/align.ts";
import type { FoundSheet } from "../../import/sheets/found.ts";
import { keyOf } from "../../import/sheets/places.ts";
import type { FilingSheets } from "../../sheets/filing-sheets.ts";
import type { Revision } from "../../sheets/revision.ts";

const vocabulary = (words: readonly { text: string }[]): Set<string> =>
  new Set(words.flatMap(({ text }) => text.toLowerCase().match(/\p{L}{3,}/gu) ?? []));
const wordsOfFound = memoize(({ body }: FoundSheet) => vocabulary(body.flatMap(wordsOfLine)));
const wordsOfRevision = memoize(({ print }: Revision) => vocabulary(wordsIn(print.body)));

export const printedNumber = ({ sheet, print }: Revision): string => print.origin?.number ?? sheet;

/** What it takes to be the same sheet. Its wording alone gives up to 1. */
const ENOUGH = 0.6;

/** How strongly a sheet of the file shows that it is this one. `versions` are the draft's and the one in force. */
function evidence(found: FoundSheet, versions: readonly Revision[]): number {
  const [revision] = versions as [Revision];
  const { own, cancels, part } = found;
  if (found.loose !== Boolean(revision.print.origin?.loose)) return 0;
  const number = keyOf(printedNumber(revision));
  const [numbered, placed] = [keyOf(found.number) === number, keyOf(found.sheet) === keyOf(revision.sheet)];
  const serials = [own?.serial, ...(cancels?.serials ?? [])];
  const chained = versions.some(({ fields }) => fields?.serial && serials.includes(fields.serial));
  const canceled = cancels && versions.some(({ designation }) => folded(designation) === folded(cancels.printed));
  const titled = keyOf(part.number) === keyOf(revision.print.schedule);
  // A loose-leaf sheet keeps its number for life, whatever text moves on to it. A plain page number means little.
  const lasting = own?.edition !== undefined && own.sheet !== undefined && !own.serial && !own.wholeSchedule;
  if (lasting && !numbered && !placed && !canceled) return 0;
  const sure = (lasting && numbered && number === keyOf(revision.sheet)) || (placed && titled && part.named && own);
  const signs = [chained && 3, sure && 1, canceled && 0.3, numbered && 0.15, placed && 0.15, titled && 0.1];
  return signs.reduce<number>(
    (sum, sign) => sum + (sign || 0),
    likeness(wordsOfFound(found), wordsOfRevision(revision)),
  );
}

/** For each sheet of the file that the book has, its revision under the draft. */
export function matchSheets<Sheet extends FoundSheet>(
  found: readonly Sheet[],
  { inForce, before }: FilingSheets,
): Map<Sheet, Revision> {
  const candidates = found.flatMap((sheet) =>
    [...inForce.values()].flatMap((revision) => {
      const score = evidence(sheet, [revision, before.get(revision.sheet) ?? revision]);
      return score >= ENOUGH ? [{ sheet, revision, score }] : [];
    }),
  );
  const [matches, taken] = [new Map<Sheet, Revision>(), new Set<Revision>()];
  for (const { sheet, revision } of candidates.sort((a, b) => b.score - a.score)) {
    if (matches.has(sheet) || taken.has(revision)) continue;
    matches.set(sheet, revision);
    taken.add(revision);
  }
  return matches;
}

/** Above 0 if the file's designation is later than the revision's. Nothing, if it does not count revisions. */
export function designationLead({ own }: FoundSheet, { fields, number, amendment }: Revision): number | undefined {
  if (own?.serial)
    return fields?.serial ? Number.parseInt(own.serial, 10) - Number.parseInt(fields.serial, 10) : undefined;
  return own?.edition && (own.edition.revision - number || own.edition.amendment - amendment);
}

/** How a sheet of the file stands to the revision in force. A tariff that starts again at Original is known by its date. */
export function standingOf(found: FoundSheet, inForce: Revision | undefined): "earlier" | "same" | "later" {
  if (!inForce) return "later";
  const { effective } = found.stamp;
  const dated =
    effective === undefined || inForce.stamp.lacks?.includes("effective") ? undefined : inForce.stamp.effective;
  const days = effective && dated ? Number(effective > dated) - Number(effective < dated) : 0;
  const lead = days > 0 ? days : (designationLead(found, inForce) ?? days);
  return lead > 0 ? "later" : lead < 0 ? "earlier" : "same";
}
