import type { Book } from "../book/book.ts";
import type { Filing, FilingTerms } from "../book/filing.ts";
import { chainOf, inherited } from "../book/order.ts";
import { attempt, type Place } from "../core/finding.ts";
import { memoize, remember } from "../core/memo.ts";
import type { Block } from "../document/model.ts";
import { type Prose, proseIn, proseOf } from "../document/prose.ts";
import { plainText, words, wordsIn } from "../document/words.ts";
import type { Composed } from "../filing/compose.ts";
import type { PaperName } from "../filing/papers.ts";
import { isShipped, type Quote, quotesIn } from "../filing/quotes.ts";
import { printedTariff } from "../sheets/print.ts";
import type { PrintedText } from "../sheets/printed-text.ts";

export function placeOfKey({ terms }: Filing, key: keyof FilingTerms["places"]): Place {
  return terms.places[key] ?? terms.place;
}

/** Where to mend what the letter lacks. */
export function letterPlace(filing: Filing): Place {
  return inherited(filing, "letter")?.place ?? placeOfKey(filing, "advice");
}

export function paperBlocks({ papers }: Composed, ...names: PaperName[]): Block[] {
  return papers.flatMap(({ name, flow }) => (names.includes(name) ? flow.blocks : []));
}

/** What the book's authors wrote in the papers: the narrative, their own templates, the subject and the reason. */
export const authorsProse: (composed: Composed) => Prose[] = memoize(({ papers, filing }) => {
  const titled = chainOf(filing).findLast(({ terms }) => terms.subject) ?? filing;
  const lines = [[titled, "subject"] as const, [filing, "less_than_statutory_notice"] as const].map(([owner, key]) =>
    proseOf(words(owner.terms[key] ?? "", undefined, placeOfKey(owner, key))),
  );
  const blocks = papers.flatMap(({ flow }) => flow.blocks);
  return [...lines, ...proseIn(blocks)].filter((prose) => prose.words.some(({ place }) => !isShipped(place)));
});

export const authorsQuotes: (composed: Composed) => Quote[] = memoize((composed) =>
  authorsProse(composed)
    .flatMap(quotesIn)
    .filter(({ place }) => !isShipped(place)),
);

/** A list of changes is not typed, and its old figures are meant. */
const isTyped = ({ following }: PrintedText): boolean => following !== "changes";

/** The filing's own sheets, from the source, since a lock keeps no places. */
export function ownPrints({ sheets }: Composed): PrintedText[] {
  return sheets.derived.flatMap(({ print, discontinued }) => (discontinued || !isTyped(print) ? [] : [print]));
}

/** The sheets of this one's schedule that the filing cancels, as they were filed. Text may have moved between them. */
export function filedPrints({ sheets }: Composed, { schedule }: PrintedText): PrintedText[] {
  return sheets.planned.flatMap(({ before }) => (before?.schedule === schedule ? [before] : []));
}

/** Only figures change on this imported sheet. Whatever is odd in its wording was filed so, and is not this filing's to mend. */
export function keepsFiledWording({ sheets }: Composed, { sheet, origin, body }: PrintedText): boolean {
  const before = origin && sheets.before.get(sheet)?.print.body;
  const wording = (blocks: Block[]): string => plainText([...wordsIn(blocks)].filter(({ figure }) => !figure));
  return before !== undefined && wording(before) === wording(body);
}

/** The sheets that the filing leaves alone. Look at them only for what it can break. */
export function otherPrints(composed: Composed): PrintedText[] {
  const own = new Set(ownPrints(composed).map(({ sheet }) => sheet));
  return [...printedTariff(composed.tariff).schedules.values()]
    .flatMap(({ sheets }) => sheets)
    .filter((print) => !own.has(print.sheet) && isTyped(print));
}

export const sheetProse: (print: PrintedText) => Prose[] = memoize(({ body }) => proseIn(body));
export const sheetQuotes: (print: PrintedText) => Quote[] = memoize((print) => sheetProse(print).flatMap(quotesIn));

const linesRead = memoize((_: Book) => new Map<string, string[] | undefined>());

/** A word knows only its line. This finds its column, where the line has it once. */
export function pinpoint(book: Book, place: Place, text: string): Place {
  const lines = remember(linesRead(book), place.file, () =>
    attempt([], () => book.files.text(place.file))?.split("\n"),
  );
  const line = lines?.[place.line - 1] ?? "";
  const at = line.indexOf(text);
  return at < 0 || line.includes(text, at + 1) ? place : { ...place, column: at + 1, length: text.length };
}
