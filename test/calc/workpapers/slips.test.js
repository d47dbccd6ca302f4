import { expect, test } from "vitest";
import { findBook } from "../../../src/book/book.ts";
import { bookAt, cli, scratch, smallBook } from "../../support/books.js";

test("a dash is zero for an amount, and is refused for a rate", async () => {
  const ledger = async (deferral, rate) => {
    const folder = bookAt(scratch()).write(
      "l.csv",
      `month,opening,deferral,amortization,annual rate\nJan-26,1200,${deferral},0,${rate}\n`,
    );
    return JSON.parse((await cli("--json", "ledger", folder.path("l.csv"))).out);
  };
  expect((await ledger("-", "12%")).months).toMatchObject([{ interest: "12.00" }]);
  expect((await ledger("0", "-")).findings).toMatchObject([{ code: "bad-figure", line: 2 }]);
});

test.each(["workpaper.yaml", "workpapers.yaml.txt"])("%s is not passed over", async (name) => {
  const errors = await smallBook().write(`filings/25-02-G/${name}`, "rates:\n").errors();
  expect(errors).toMatchObject([{ code: "stray-file", hint: expect.stringContaining("workpapers.yaml") }]);
});

test("a book is found from inside it, whatever the case of book.yaml", () => {
  const book = bookAt(scratch()).write("Book.YAML", "format: 1\n").write("filings/A/letter.md", "");
  expect(findBook(book.path("filings/A"))).toBe(book.folder);
});
