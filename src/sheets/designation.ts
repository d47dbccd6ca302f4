import type { Filing } from "../book/filing.ts";
import type { Profile } from "../book/profile.ts";
import type { SheetNotes } from "../book/schedule.ts";
import { designatesBySerial } from "../book/series.ts";
import { error, type Finding } from "../core/finding.ts";
import { memoize, remember } from "../core/memo.ts";
import { ordinalNumber, ordinalWord } from "../core/numbering.ts";
import { expandLine } from "../document/template/expand.ts";
import { type Fields, givenIn, type Occasion, shownIn } from "./fields.ts";
import type { Numbering } from "./revision.ts";
import { type Predecessors, successionOf } from "./succession.ts";

const wordedUnder = memoize((_: Profile) => new Map<string, { line: string; faults: Finding[] }>());

/** `Original Sheet 496`, `Second Substitute Fifth Revision Sheet 101`. */
function designationOf(
  profile: Profile,
  sheet: string,
  number: number,
  amendment: number,
  findings: Finding[],
  serial = "",
): string {
  const { original, revised } = profile.designation;
  const prefix = [amendment > 1 && ordinalWord(amendment), amendment > 0 && profile.amendment.word];
  const { line, faults } = remember(wordedUnder(profile), `${sheet}\n${number}\n${serial}`, () => {
    const faults: Finding[] = [];
    const data = { sheet, serial, ordinal: ordinalWord(number), nth: ordinalNumber(number), number: String(number) };
    return { line: expandLine(number === 0 ? original : revised, data, faults), faults };
  });
  findings.push(...faults);
  return [...prefix, line].filter(Boolean).join(" ");
}

const HISTORY_KEYS = [
  "serial",
  "amendment",
  "cancels",
  "advice",
  "issued",
  "effective",
  "authority",
  "signer",
  "shows",
] as const;

export function numberingOf(
  profile: Profile,
  filing: Filing,
  sheet: string,
  notes: SheetNotes | undefined,
  predecessors: Predecessors,
  findings: Finding[],
): Numbering {
  const named = (number: number, amendment: number): string =>
    designationOf(profile, sheet, number, amendment, findings);
  const declared = Boolean(filing.terms.opening || notes?.gap);
  if (!declared) {
    const { number, amendment, cancels } = successionOf(profile, filing, predecessors);
    if (notes) findings.push(...historyFaults(sheet, notes, declared, number, named(number, 0)));
    return { number, amendment, designation: named(number, amendment), cancels: cancels?.designation };
  }
  const { inForce, pending } = predecessors;
  const next = inForce ? inForce.number + 1 : 0;
  if (notes) findings.push(...historyFaults(sheet, notes, declared, next, named(next, 0)));

  const number = notes?.revision ?? next;
  const amendment = pending ? pending.amendment + 1 : (notes?.amendment ?? 0);
  const cancelsPending = amendment > 0 && profile.amendment.cancels === "pending";
  const predecessor = number === next ? inForce?.designation : number > 0 ? named(number - 1, 0) : undefined;
  const typed = notes?.cancels;
  const cancels = cancelsPending
    ? (pending?.designation ?? typed ?? named(number, amendment - 1))
    : (typed ?? predecessor);
  return { number, amendment, designation: named(number, amendment), cancels };
}

/** A sheet in the book's own look, with its serial and its supplement number where the profile has them. */
export function inBooksWords(
  profile: Profile,
  sheet: string,
  numbering: Numbering,
  { filing, series, declared, model, locked }: Occasion,
  findings: Finding[],
): Numbering {
  const bySerial = designatesBySerial(profile);
  if (!bySerial && !profile.supplements) return numbering;
  const shows = shownIn(declared);
  const taken = (name: string, next: () => string): Fields => ({
    [name]: shows[name] ?? locked?.fields?.[name] ?? next(),
  });
  const fields: Fields = {
    ...givenIn(filing, model?.fields),
    ...(bySerial && taken("serial", () => series.serial(model?.fields?.serial ?? profile.designation.serial_ending))),
    ...(profile.supplements && taken("supplement", series.supplement)),
    ...shows,
  };
  if (!bySerial) return { ...numbering, fields };
  // A serial does not tell which came before it, and sets an amended sheet apart without a word for that.
  const cancels = declared ? declared.cancels : numbering.cancels;
  const isRevised = cancels !== undefined || (declared !== undefined && numbering.number > 0);
  const designation = designationOf(
    profile,
    sheet,
    isRevised ? Math.max(numbering.number, 1) : 0,
    0,
    findings,
    fields.serial,
  );
  return { ...numbering, designation, cancels, fields };
}

function historyFaults(
  sheet: string,
  notes: SheetNotes,
  declared: boolean,
  next: number,
  designation: string,
): Finding[] {
  const { revision, gap, places, place } = notes;
  const faults: Finding[] = [];
  const fault = (at: typeof place | undefined, message: string, hint: string): void => {
    faults.push(error("revision-gap", at ?? place, message, hint));
  };
  if (gap && revision === undefined)
    fault(places.gap, `Sheet ${sheet} has a gap but no revision`, "Add the revision number that follows the gap.");
  if (revision !== undefined && revision < next) {
    fault(
      places.revision,
      `Revision ${revision} of Sheet ${sheet} is already used; the next is ${designation}`,
      "Remove this line. The number is worked out for you.",
    );
  } else if (revision !== undefined && revision > next && !declared) {
    const hint = "Remove this line. If the book lacks the revisions between, add gap: true.";
    fault(places.revision, `Revision ${revision} of Sheet ${sheet} skips a number; the next is ${designation}`, hint);
  }
  for (const key of declared ? [] : HISTORY_KEYS) {
    if (places[key])
      fault(
        places[key],
        `A sheet has its own "${key}" only in an opening filing or after a gap`,
        "Remove it. It comes from filing.yaml.",
      );
  }
  return faults;
}
