import type { Book } from "../../book/book.ts";
import type { FiledPage } from "../../document/filed/layout.ts";
import type { Fields } from "../fields.ts";
import type { Origin } from "../origin.ts";
import { filedPageOf } from "../own-frame.ts";
import { asCount, asFields, asMatch, asMeasure, asText, ifGiven } from "./blocks.ts";

/** What a lock keeps of an imported sheet. Its page's layout has a digest of its own, and is named and not copied. */

export function packOrigin({ form: _, ...origin }: Origin): object {
  return origin;
}

export function packFiled({ layout: _, pdf: __, ...filed }: FiledPage): object {
  return filed;
}

export function unpackFields(value: unknown): Fields {
  return Object.fromEntries(Object.entries(asFields(value)).map(([name, text]) => [name, asText(text)]));
}

function unpackSource(value: unknown): NonNullable<Origin["source"]> {
  return { file: asText(asFields(value).file), page: asCount(asFields(value).page) };
}

export function unpackOrigin(book: Book, value: unknown): Origin | undefined {
  const { formName, number, source, lender, loose } = asFields(value);
  const form = book.forms.get(asText(formName));
  return (
    form && {
      formName: asText(formName),
      form,
      number: asText(number),
      source: ifGiven(source, unpackSource),
      lender: ifGiven(lender, asText),
      loose: loose === true || undefined,
    }
  );
}

export function unpackFiled(book: Book, value: unknown): FiledPage {
  const { way, fields, form, key, least } = asFields(value);
  return filedPageOf(book, unpackSource(value), {
    way: asMatch(way, /^(page|layout|frame)$/) as FiledPage["way"],
    fields: unpackFields(fields),
    form: asText(form),
    key: ifGiven(key, asText),
    least: asMeasure(least),
  });
}
