import type { Book } from "../book/book.ts";
import { type Filing, hasLock } from "../book/filing.ts";
import { AS_BEFORE } from "../book/forms.ts";
import { chainOf } from "../book/order.ts";
import { numberIn, supplementIn } from "../book/series.ts";
import { attempt, error, type Finding } from "../core/finding.ts";
import { memoize, once, remember } from "../core/memo.ts";
import { readLock } from "./lock/file.ts";
import type { Numbering, Register, Revision, Series } from "./revision.ts";

/** A revision whose serial and supplement number no other may have. */
export type Numbered = Pick<Revision, "fields" | "filing" | "sheet">;

export function highestOf(name: "serial" | "supplement", revisions: readonly Pick<Numbering, "fields">[]): number {
  return revisions.reduce((most, { fields }) => Math.max(most, numberIn(fields?.[name])), 0);
}

const locksRead = memoize((_: Book) => new Map<Filing, Numbered[]>());

/** What a filing sent to the commission. Its numbers stay retired if it is withdrawn, rejected or replaced. */
export function numbersFiled(book: Book, filing: Filing): Numbered[] {
  return remember(locksRead(book), filing, () =>
    hasLock(filing) ? (attempt([], () => readLock(book, filing))?.revisions ?? []) : [],
  );
}

/** The supplement number that a filing gives itself, under `fields` or as its advice number. */
export function supplementGiven({ terms, advice }: Filing): string | undefined {
  const given = terms.fields?.get("supplement");
  return given && given.toLowerCase() !== AS_BEFORE ? given : supplementIn(advice);
}

/** The serials that an opening filing, or a sheet after a gap, was filed with. */
function declaredIn(filing: Filing): Pick<Numbering, "fields">[] {
  return chainOf(filing)
    .flatMap(({ layers }) => layers.flatMap(({ notes }) => [...notes.values()]))
    .map(({ serial, shows }) => ({ fields: { ...Object.fromEntries(shows ?? []), ...(serial && { serial }) } }));
}

/** `issued` gives every revision whose numbers are taken. */
export function seriesOf(filing: Filing, issued: () => readonly Numbered[]): Series {
  const state = once(() => {
    const taken = [...issued(), ...declaredIn(filing)];
    const last = highestOf("supplement", taken);
    return {
      serial: filing.terms.serial ?? highestOf("serial", taken) + 1,
      // The tariff that a book opens with is no supplement of its own.
      supplement: supplementGiven(filing) ?? (filing.terms.opening ? "" : String(last + 1)),
    };
  });
  return {
    serial(like = "") {
      const [digits = ""] = /^\d*/.exec(like) ?? [];
      return (
        String(state().serial++).padStart(digits.startsWith("0") ? digits.length : 0, "0") + like.slice(digits.length)
      );
    },
    supplement: () => state().supplement,
  };
}

/** A number that the author gives must be one that no sheet has had. */
export function numberFaults(
  filing: Filing,
  own: readonly Numbered[],
  inForce: Register,
  issued: () => readonly Numbered[],
): Finding[] {
  const { serial, places, place, opening } = filing.terms;
  const supplement = supplementGiven(filing);
  if (opening || (serial === undefined && supplement === undefined)) return [];
  const holderOf = (name: "serial" | "supplement", { fields }: Numbered): Numbered | undefined =>
    fields?.[name] ? issued().find((other) => numberIn(other.fields?.[name]) === numberIn(fields[name])) : undefined;
  const serialProblem = (each: Numbered): string[] => {
    const [holder, canceled] = [holderOf("serial", each), inForce.get(each.sheet)?.fields?.serial];
    const start = `Sheet ${each.sheet} would take the serial ${each.fields?.serial}`;
    if (holder) return [`${start}, which ${holder.filing.advice} gave to Sheet ${holder.sheet}`];
    return each.fields?.serial && numberIn(each.fields.serial) < numberIn(canceled)
      ? [`${start}, which is lower than the ${canceled} that it cancels`]
      : [];
  };
  const faults: Finding[] = [];
  const [problem] = serial === undefined ? [] : own.flatMap(serialProblem);
  if (problem) {
    const hint = `Give ${highestOf("serial", issued()) + 1} or higher, or remove this line.`;
    faults.push(error("number-taken", places.serial ?? place, problem, hint));
  }
  const numbered = supplement === undefined ? undefined : own.find(({ fields }) => fields?.supplement);
  const holder = numbered && holderOf("supplement", numbered);
  if (holder) {
    const message = `Supplement No. ${supplement} was already filed, in ${holder.filing.advice}`;
    const at = filing.terms.fields?.has("supplement") ? places.fields : places.advice;
    faults.push(error("number-taken", at ?? place, message, `The next is ${highestOf("supplement", issued()) + 1}.`));
  }
  return faults;
}
