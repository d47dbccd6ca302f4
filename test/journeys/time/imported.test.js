import { expect, test } from "vitest";
import { bookOf } from "../../support/books.js";

const FORMS = `plain:
  header:
    - left: Tariff G-9
      right: Page {{sheet}}
  designation: Page {{sheet}}
`;
const SCHEDULE = `title: Service
values: { fee: $5.00, deposit: $50.00 }
sheets:
  7:
    form: plain
    text: The fee is {{fee}}, and the deposit is {{deposit}}.
`;

/** A tariff whose pages have a number and no revision, with the tariff's number as fixed words. */
async function unnumbered() {
  const book = bookOf({
    "forms.yaml": FORMS,
    "filings/O/filing.yaml": "advice: O\nstatus: draft\nopening: true\nissued: 2024-01-02\neffective: 2024-03-01\n",
    "filings/O/schedules/7.yaml": SCHEDULE,
  });
  await book.json("status", "O", "approved");
  return book;
}

async function file(book, advice, month, name, figure, ...more) {
  await book.json("draft", advice, "--issued", `${month}/3/2025`, "--effective", `${month + 1}/20/2025`, ...more);
  await book.json("set", advice, "7", name, figure);
  return book.json("status", advice, "filed");
}

test("a page with no revision number is filed during a suspension, and again in compliance", async () => {
  const book = await unnumbered();
  await file(book, "A", 3, "fee", "$9.00");
  await book.json("status", "A", "suspended");
  await file(book, "B", 4, "deposit", "$60.00");
  await book.json("status", "B", "approved");
  await file(book, "C", 9, "fee", "$7.00", "--complies-with", "A");
  expect((await book.findings("C")).map(({ code }) => code)).not.toContain("wrong-cancel");
  expect((await book.build("C", "--format", "md")).read("sheets/7.md")).toContain(
    "is $7.00, and the deposit is $60.00",
  );
});

test("a new tariff number that a header has no place for is a warning, until it has", async () => {
  const book = await unnumbered();
  await book.json("draft", "N", "--issued", "2025-03-03", "--effective", "2025-05-01", "--tariff", "Tariff G-10");
  const codes = async () => (await book.findings("N")).map(({ code }) => code);
  expect(await codes()).toContain("tariff-renamed");
  book.replace("forms.yaml", "Tariff G-9", '"{{tariff Tariff G-9}}"');
  book.replace("book.yaml", "No. 1", "Tariff G-10");
  expect(await codes()).not.toContain("tariff-renamed");
  expect((await book.build("N", "--format", "md")).read("sheets/7.md")).toContain("Tariff G-10");
});
