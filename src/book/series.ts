import { memoize } from "../core/memo.ts";
import type { Book } from "./book.ts";
import type { Filing } from "./filing.ts";
import { cellsOf } from "./forms.ts";
import { chainOf, sameChain } from "./order.ts";
import type { Profile } from "./profile.ts";

const SERIAL = /\{\{\s*serial\s*\}\}/;
const SUPPLEMENT = /\{\{\s*supplement\s*\}\}/;

/** Sheets in the book's own look take a new number from one series with each revision. */
export function designatesBySerial({ designation }: Profile): boolean {
  return SERIAL.test(designation.revised.text);
}

/** The series of numbers that run through a book, by its profile or by the sheets that it has imported. */
export const seriesIn: (book: Book) => { serials: boolean; supplements: boolean } = memoize(({ profile, forms }) => {
  const texts = [...forms.values()].flatMap((form) => [form.designation ?? "", ...cellsOf(form)]);
  return {
    serials: designatesBySerial(profile) || texts.some((text) => SERIAL.test(text)),
    supplements: Boolean(profile.supplements) || texts.some((text) => SUPPLEMENT.test(text)),
  };
});

/** 145 of the advice number `Supplement No. 145`. */
export function supplementIn(advice: string): string | undefined {
  return /^supp\D*(\d+)$/i.exec(advice)?.[1];
}

/** `Advice No. 25-02-G`, or `Supplement No. 145` for a filing that is named for its supplement. */
export function adviceName(advice: string): string {
  const supplement = supplementIn(advice);
  return supplement ? `Supplement No. ${supplement}` : `Advice No. ${advice}`;
}

/** 1204 of `1204-G`, and 0 where there is no number. */
export function numberIn(text: string | undefined): number {
  return Number.parseInt(text ?? "", 10) || 0;
}

/** 4995-A, then 4995-B, where the profile numbers amendments so. The letter of a withdrawn one is not used again. */
export function amendmentNumber({ profile, filings }: Book, amended: Filing, own?: Filing): string | undefined {
  const [first = amended] = chainOf(amended);
  const earlier = filings.filter((other) => other !== own && other.replaces && sameChain(other, amended));
  const taken = new Set(earlier.map(({ advice }) => advice.toLowerCase()));
  const numbers = [..."ABCDEFGHIJKLMNOPQRSTUVWXYZ"].map((letter) => `${first.advice}-${letter}`);
  return profile.amendment.lettered ? numbers.find((number) => !taken.has(number.toLowerCase())) : undefined;
}
