import type { Book } from "../book/book.ts";
import type { Filing } from "../book/filing.ts";
import { AS_BEFORE, cellsOf, type Form, fieldNamed, hasOwnFrame, kindOfField } from "../book/forms.ts";
import { isRenamed } from "../book/issuer.ts";
import { chainOf } from "../book/order.ts";
import type { SheetNotes } from "../book/schedule.ts";
import { memoize } from "../core/memo.ts";
import { lettered, ordinalNumber, ordinalWord } from "../core/numbering.ts";
import { BLANK, filled, placeholdersIn } from "../document/filed/layout.ts";
import type { Origin } from "./origin.ts";
import { type Numbering, type Series, type Stamp, shownOf } from "./revision.ts";

/** What the header and footer of an imported sheet say, by field. Its dates and advice number are its stamp's. */
export type Fields = Readonly<Record<string, string>>;

export const placeholdersOf: (form: Form) => string[] = memoize((form) => [
  ...new Set([...cellsOf(form), form.designation ?? "", form.supplement ?? ""].flatMap(placeholdersIn)),
]);

/** `sample` is how 121 is written. */
export function ordinalLike(sample: string, number: number): string {
  let text = /^\d/.test(sample) ? ordinalNumber(number) : ordinalWord(number);
  if (/ and /i.test(sample)) text = text.replace(/(Hundred|Thousand) /g, "$1 and ");
  if (/twenty first/i.test(sample)) text = text.replace("-", " ");
  if (/first/.test(sample)) text = text.replace(/(?<=ty[- ])\w/, (letter) => letter.toLowerCase());
  return sample === sample.toUpperCase() ? text.toUpperCase() : text;
}

function editionOf(
  { profile }: Book,
  form: Form,
  { number, amendment }: Pick<Numbering, "number" | "amendment">,
): string {
  const sample = form.ordinals ?? "One Hundred Twenty-First";
  const edition =
    number === 0
      ? (form.original ?? "")
      : filled(form.revised ?? "", {
          ordinal: ordinalLike(sample, number),
          number: String(number),
          two_digits: String(number).padStart(2, "0"),
          letter: lettered("", number),
        });
  const word = /\p{Ll}/u.test(edition) ? profile.amendment.word : profile.amendment.word.toUpperCase();
  const prefix = /^\w/.test(edition) ? [amendment > 1 && ordinalLike(sample, amendment), amendment > 0 && word] : [];
  return [...prefix, edition].filter(Boolean).join(" ");
}

/** The dockets, orders and the like that a filing gives. `before` are those of the sheet that it cancels. */
export function givenIn(filing: Filing, before: Fields = {}): Fields {
  const chain = chainOf(filing).map(({ terms }) => terms);
  const docket = chain.findLast((terms) => terms.docket)?.docket;
  const kept = (kind: string): [string, string][] =>
    Object.entries(before).filter(([name]) => name === kind || kindOfField(name) === kind);
  const given = chain.flatMap(({ fields }) => [...(fields ?? [])]);
  const isKept = ([, text]: [string, string]): boolean => text.toLowerCase() === AS_BEFORE;
  return Object.fromEntries([
    ...(docket ? [["docket", docket]] : []),
    ...given.filter(isKept).flatMap(([name]) => kept(name)),
    ...given.filter((each) => !isKept(each)),
  ]);
}

/** All that bears on the words of one revision's header and footer. */
export interface Occasion {
  filing: Filing;
  stamp: Stamp;
  series: Series;
  /** Its notes, in an opening filing or after a gap. It is then as it was filed, whatever the filing says. */
  declared?: Partial<SheetNotes>;
  /** The revision that it cancels, or for a new sheet its neighbour's. */
  model?: Numbering & { stamp?: Stamp };
  /** Itself, from its filing's lock. */
  locked?: Numbering;
}

/** What a sheet of an opening filing, or after a gap, was filed with. */
export function shownIn(declared: Occasion["declared"]): Fields {
  return { ...Object.fromEntries(declared?.shows ?? []), ...(declared?.serial && { serial: declared.serial }) };
}

/** A sheet prints the names that it was filed with, until a filing gives others. */
function namesOn(book: Book, filing: Filing, { issuer, signer }: Stamp): Fields {
  const changed = (["utility", "dba", "tariff"] as const).filter((name) => isRenamed(book, filing, name));
  return {
    ...Object.fromEntries(changed.map((name) => [name, issuer?.[name] ?? ""])),
    ...(signer?.name && { signer: signer.name }),
    ...(signer?.name && signer.title && { signer_title: signer.title }),
  };
}

function canceledDates(stamp: Stamp, uses: (name: string) => boolean): Fields {
  const names = (["issued", "effective"] as const).filter((name) => uses(`canceled_${name}`));
  return Object.fromEntries(names.map((name) => [`canceled_${name}`, shownOf(stamp)[name] ?? BLANK]));
}

/** An imported sheet's designation and cancel line in its own words, and the rest of its fields. */
export function inOwnWords(
  book: Book,
  { form, number: sheet }: Origin,
  numbering: Numbering,
  occasion: Occasion,
): Numbering {
  const { filing, stamp, series, declared, model, locked } = occasion;
  const uses = (name: string): boolean => placeholdersOf(form).some((each) => fieldNamed(each) === name);
  const shows = shownIn(declared);
  const taken = (name: string, next: () => string): Fields =>
    uses(name) ? { [name]: shows[name] ?? locked?.fields?.[name] ?? (filing.terms.opening ? "" : next()) } : {};
  const serial = taken("serial", () => series.serial(model?.fields?.serial));
  const edition = shows.edition ?? editionOf(book, form, uses("serial") ? { ...numbering, amendment: 0 } : numbering);
  const named = (words: string): string | undefined =>
    form.designation && filled(form.designation, { edition: words, sheet, ...serial });
  const designation = shows.designation ?? named(edition) ?? numbering.designation;

  const earlier = (): string | undefined => {
    const [number, amendment] =
      numbering.amendment > 0 && book.profile.amendment.cancels === "pending"
        ? [numbering.number, numbering.amendment - 1]
        : [numbering.number - 1, 0];
    return uses("serial") ? undefined : (named(editionOf(book, form, { number, amendment })) ?? numbering.cancels);
  };
  const unknown = filing.terms.opening && hasOwnFrame(form);
  const canceled =
    !declared || model?.designation === numbering.cancels
      ? numbering.cancels
      : (declared.cancels ?? (unknown || !numbering.cancels ? undefined : earlier()));
  const cancels = canceled === designation ? undefined : canceled;
  const canceledEdition =
    model?.fields?.edition ?? editionOf(book, form, { number: Math.max(numbering.number - 1, 0), amendment: 0 });
  const line =
    `${form.canceling ?? ""} ${cellsOf(form).flatMap(placeholdersIn).includes("edition") ? canceledEdition : cancels}`.trim();
  const fields: Fields = {
    ...{ designation, edition, sheet, ...serial },
    ...(cancels && { cancels, canceling: form.canceling ?? "", canceled_edition: canceledEdition, cancel_line: line }),
    ...(!filing.terms.opening && { ...namesOn(book, filing, stamp), ...givenIn(filing, model?.fields) }),
    ...taken("supplement", series.supplement),
    ...(numbering.number > 0 && model?.stamp && canceledDates(model.stamp, uses)),
    ...shows,
  };
  const supplement = form.supplement && fields.supplement && { supplement_line: filled(form.supplement, fields) };
  return { ...numbering, designation, cancels, fields: { ...fields, ...supplement } };
}
