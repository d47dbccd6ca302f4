import type { Form } from "../book/forms.ts";
import type { Schedule } from "../book/resolved-schedule.ts";
import type { SheetTerms } from "../book/schedule.ts";
import type { StoredPage } from "../book/sources/pages.ts";
import type { Tariff } from "../book/tariff.ts";
import { error, type Finding } from "../core/finding.ts";
import { memoize } from "../core/memo.ts";
import { suggest } from "../core/wording.ts";

/** What a sheet keeps of the tariff that it was imported from. */
export interface Origin {
  formName: string;
  form: Form;
  /** Its number as it prints, which need not be its place in the book. */
  number: string;
  source?: StoredPage;
  /** For a sheet that was not imported: the neighbour whose header and footer it takes. */
  lender?: string;
  /** It is a page of the book, such as a title page, and no sheet. */
  loose?: boolean;
}

type Entry = [sheet: string, terms: SheetTerms];

const lends = ([, { form, loose }]: Entry): boolean => form !== undefined && !loose;

const lenders = memoize(({ schedules, book }: Tariff): Entry[] =>
  [...schedules.values()]
    .flatMap(({ sheets }) => [...sheets].filter(lends))
    .sort(([a], [b]) => book.order.compare(a, b)),
);

/** The nearest imported sheet before it, or else after it: in its own schedule if that has one. */
function lenderOf(tariff: Tariff, schedule: Schedule, sheet: string): Entry | undefined {
  if (tariff.book.forms.size === 0) return undefined;
  const own = [...schedule.sheets].filter(lends);
  const entries = own.length > 0 ? own : lenders(tariff);
  return entries.findLast(([other]) => tariff.book.order.compare(other, sheet) < 0) ?? entries[0];
}

export function originOf(
  tariff: Tariff,
  schedule: Schedule,
  [sheet, own]: Entry,
  findings: Finding[],
): Origin | undefined {
  const [lender, terms] = (own.form === undefined ? lenderOf(tariff, schedule, sheet) : [undefined, own]) ?? [];
  if (terms?.form === undefined) return undefined;
  const { forms } = tariff.book;
  const form = forms.get(terms.form);
  if (!form) {
    findings.push(
      error(
        "unknown-name",
        terms.places.form ?? terms.place,
        `forms.yaml has no form "${terms.form}"`,
        suggest(terms.form, forms.keys()),
      ),
    );
    return undefined;
  }
  // Beside Sheet 301-2, which prints as Page 2, Sheet 301-3 prints as Page 3.
  const stem = lender && terms.number && lender.endsWith(terms.number) ? lender.slice(0, -terms.number.length) : "";
  const shared = form.together ? (terms.number ?? lender) : undefined;
  const number =
    own.number ?? (lender ? (shared ?? (sheet.startsWith(stem) ? sheet.slice(stem.length) : sheet)) : sheet);
  const source = terms.source && terms.page ? { file: terms.source, page: terms.page } : undefined;
  return { formName: terms.form, form, number, source, lender, loose: own.loose };
}
