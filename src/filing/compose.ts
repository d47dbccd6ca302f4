import type { Book } from "../book/book.ts";
import type { Filing } from "../book/filing.ts";
import { type Tariff, tariffAt } from "../book/tariff.ts";
import { type Impact, impactOf } from "../calc/impact.ts";
import { type FilingSheets, sheetsOf } from "../sheets/filing-sheets.ts";
import { type Papers, papersOf } from "./papers.ts";
import { type WorkpaperFacts, workpaperFacts } from "./workpaper-facts.ts";

/** Everything that a filing prints, and what it was worked out from. The rules of `check` read this. */
export interface Composed extends Papers {
  book: Book;
  filing: Filing;
  tariff: Tariff;
  sheets: FilingSheets;
  impact: Impact;
  workpapers: WorkpaperFacts;
}

export async function compose(book: Book, filing: Filing): Promise<Composed> {
  const tariff = tariffAt(book, filing);
  const sheets = sheetsOf(tariff);
  const workpapers = await workpaperFacts(tariff, filing);
  return { book, filing, tariff, sheets, impact: impactOf(tariff), workpapers, ...papersOf(sheets, workpapers.data) };
}
