import { type Book, filingNamed } from "../book/book.ts";
import { AS_BEFORE, CITED_FIELDS, kindOfField } from "../book/forms.ts";
import type { Drafted } from "./draft.ts";
import type { Setting } from "./filing-files.ts";
import { setTerms } from "./terms.ts";

/** What a filing gives the headers and footers of imported sheets. */
export interface GivenFields {
  docket?: string;
  /** By name, such as `order_date`. A blank one is taken out. */
  fields?: Readonly<Record<string, string>>;
  /** Each sheet goes on citing the orders and dockets that it cites now. */
  keepOrders?: boolean;
}

export function giveFields(book: Book, advice: string, { docket, fields, keepOrders }: GivenFields): Promise<Drafted> {
  const all = { ...(keepOrders && Object.fromEntries(CITED_FIELDS.map((name) => [name, AS_BEFORE]))), ...fields };
  const settings = Object.entries(all).map(([name, text]): Setting => [["fields", name], text.trim() || undefined]);
  return setTerms(
    book,
    advice,
    docket === undefined ? settings : [[["docket"], docket.trim() || undefined], ...settings],
  );
}

/** A whole form of fields. With `keepOrders`, each citation that it leaves blank stays as each sheet has it. */
export function answerFields(
  book: Book,
  advice: string,
  typed: ReadonlyMap<string, string>,
  keepOrders: boolean,
): Promise<Drafted> {
  const { terms } = filingNamed(book, advice);
  const kept = [...(terms.fields ?? [])].flatMap(([name, text]) => (text.toLowerCase() === AS_BEFORE ? name : []));
  const fields = [...new Set([...kept, ...typed.keys()])].map((name) => {
    const text = typed.get(name) ?? "";
    // The docket is the filing's own, and its letter cites it too.
    if (text !== "") return [name, name === "docket" ? "" : text];
    return [name, keepOrders && CITED_FIELDS.includes(kindOfField(name)) ? AS_BEFORE : ""];
  });
  return giveFields(book, advice, { docket: typed.get("docket"), fields: Object.fromEntries(fields) });
}
