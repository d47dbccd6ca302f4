import { getDocumentProxy } from "unpdf";

/** A PDF as another program reads it: each page's text pieces, in points from the top left, its tags and the bookmarks. */
export async function readPdf(bytes) {
  const pdf = await getDocumentProxy(new Uint8Array(bytes));
  const pages = [];
  for (let number = 1; number <= pdf.numPages; number++) {
    const page = await pdf.getPage(number);
    const { items } = await page.getTextContent();
    const pieces = items
      .filter(({ str }) => str.trim() !== "")
      .map(({ str, transform, width, height }) => ({
        text: str,
        x: transform[4],
        y: 792 - transform[5],
        width,
        height,
      }));
    pages.push({
      pieces,
      size: page.view,
      text: pieces.map(({ text }) => text).join(" "),
      structure: await page.getStructTree(),
    });
  }
  const titlesOf = (items) => (items ?? []).flatMap(({ title, items }) => [title, ...titlesOf(items)]);
  return { pages, bookmarks: titlesOf(await pdf.getOutline()) };
}
