import { unzipSync, zipSync } from "fflate";
import { expect, test } from "vitest";
import { p } from "../import/support.js";
import { copyOf, smallBook } from "../support/books.js";
import { withTrackedChanges } from "../support/tracked.js";
import { contentsOf, DRAFT, refusal, served, uploadOf } from "./served.js";

const advice = "25-02-G";
const said = (changes) => changes.map(({ before, after }) => [before, after]);
const LETTER = `Gas costs less than it did a year ago, so the cost of gas falls
to {{101!gas}} per therm for every household.

## Reasons

Prices at the border have {{direction revenue.change up="risen" down="eased"}} since the last winter.
`;

test("counsel's changes to the letter are taken singly, its figures stay inserted, and the rest is reported", async () => {
  const book = smallBook().write(`${DRAFT}/letter.md`, LETTER);
  const web = await served(book);
  const sent = await web.file("package/download", { advice, path: "advice-letter.docx" });
  const parts = unzipSync(
    withTrackedChanges(
      sent,
      ["a year ago", "last fall"],
      ["every household", "all homes"],
      ["$0.53470", "$0.50000"],
      ["Sincerely", "Yours"],
    ),
  );
  const added = Buffer.from(parts["word/document.xml"])
    .toString()
    .replace(/last winter.*?<\/w:p>/, (end) => end + p("No party objects."));
  const file = uploadOf("letter.docx", zipSync({ ...parts, "word/document.xml": Buffer.from(added) }));
  const before = contentsOf(book.folder);
  const { changes, review, stamp } = await web.act("letter/revised", { advice, file });
  expect(said(changes)).toEqual([
    ["a year ago,", "last fall,"],
    ["every household.", "all homes."],
    ["", "No party objects."],
  ]);
  expect(review.map(({ message }) => message)).toEqual([
    'The file has "$0.50000" where the letter has "$0.53470"',
    'The file has "Yours," where the letter has "Sincerely,"',
  ]);
  expect(contentsOf(book.folder)).toEqual(before);
  await web.act("letter/revised", { advice, file, stamp, reject: [changes[1].id] });
  expect(book.read(`${DRAFT}/letter.md`)).toBe(`${LETTER.replace("a year ago", "last fall")}\nNo party objects.\n`);
  await web.act("history/undo", { advice, stamp: await web.stamp() });
  expect(contentsOf(book.folder)).toEqual(before);

  const sheet = uploadOf("101.docx", await web.file("package/download", { advice, path: "sheets/101.docx" }));
  expect((await refusal(web.post("letter/revised", { advice, file: sheet }))).message).toMatch("is not the letter");
});

test("a long letter that comes back untouched has no change", async () => {
  const book = copyOf("tariffs/avista-or");
  await book.json("draft", "next", "--issued", "2008-07-31", "--effective", "2008-10-01");
  await book.json("set", "next", "461", "wacog", "$0.70000");
  for (const name of ["letter.md", "determinants.csv"])
    book.write(`filings/next/${name}`, book.read(`filings/07-07-G/${name}`));
  const web = await served(book);
  const file = uploadOf(
    "a.docx",
    await web.file("package/download", { advice: "next", path: "advice-letter.docx", proof: true }),
  );
  expect(await web.act("letter/revised", { advice: "next", file })).toMatchObject({ changes: [], review: [] });
});
