import { readBook } from "../book/book.ts";
import { changeBook } from "../edit/change-book.ts";
import { setHeading as remember } from "../edit/headings.ts";
import { keepNewLinks } from "../edit/link-records.ts";
import { acceptLinks as accept, followLinks as follow } from "../edit/links.ts";
import { type LinkData, linksOf } from "../reports/workbooks.ts";

export type { LinkData };

/** What a filing, by default the newest, reads from workbooks, and what has changed or moved there. */
export async function listLinks(folder: string, advice?: string): Promise<LinkData[]> {
  const book = await readBook(folder);
  await keepNewLinks(book);
  return linksOf(book, advice).links;
}

/** Points each link of a draft at the cell where its labels now stand, and gives the links as they are then. */
export async function followLinks(folder: string, advice?: string): Promise<LinkData[]> {
  return linksOf((await changeBook(folder, (book) => follow(book, advice))).book, advice).links;
}

/** Takes the labels and figures of a draft's links as they are now. */
export async function acceptLinks(folder: string, advice?: string): Promise<LinkData[]> {
  return linksOf((await changeBook(folder, (book) => accept(book, advice))).book, advice).links;
}

/** Says what a heading means in every table of the book. Without a meaning, it is forgotten. */
export async function setHeading(folder: string, heading: string, meaning?: string): Promise<void> {
  await changeBook(folder, (book) => remember(book, heading, meaning));
}
