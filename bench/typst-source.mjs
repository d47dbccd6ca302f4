// The same sheets as Typst source: the same words, tables, font, frame, bookmarks and tags.
import { filingNamed, readBook } from "../src/book/book.ts";
import { tariffAt } from "../src/book/tariff.ts";
import { plainText, wordsIn } from "../src/document/words.ts";
import { sheetsInForce } from "../src/reports/publication.ts";
import { sheetsOf } from "../src/sheets/filing-sheets.ts";

const text = (words) => plainText(words).replace(/[\\#$*_@<>[\]/=+~`-]/g, "\\$&");

function markup(block) {
  if (block.kind === "heading") return `${"=".repeat(block.level)} ${text(block.words)}`;
  if (block.kind !== "table") return block.label ? `${block.label.text} ${text(block.words)}` : text(wordsIn([block]));
  const cells = block.rows.flatMap((row) => row.cells.map((cell) => `[${text(cell)}]`));
  const columns = block.look === "columns" ? "(1fr, 1fr)" : block.align.length;
  return `#table(columns: ${columns}, stroke: none, inset: 1.5pt, align: (${block.align.join(", ")}), ${cells.join(", ")})`;
}

const PREAMBLE = `#set page(paper: "us-letter", margin: (left: 60pt, right: 88pt, top: 40pt, bottom: 30pt))
#set text(font: "Arimo", size: 10pt, kerning: false, ligatures: false)
#set par(leading: 0.5em, spacing: 0.9em)
#show heading: set text(size: 10pt)
#show heading.where(level: 1): set align(center)
#show heading.where(level: 2): set heading(bookmarked: false)
#let sheet(head, body, foot) = { pagebreak(weak: true); head; block(stroke: 0.8pt, inset: 12pt, width: 100%, height: 592pt, body); text(size: 9pt, foot) }
`;

export async function typstSource(folder) {
  const book = await readBook(folder);
  const region = (blocks) => `[\n${blocks.map(markup).join("\n\n")}\n]`;
  const sheets = sheetsInForce(sheetsOf(tariffAt(book, filingNamed(book))));
  return (
    PREAMBLE +
    sheets
      .map(({ page }) => `#sheet${[page.header, [...page.title, ...page.body], page.footer].map(region).join("")}\n`)
      .join("")
  );
}
