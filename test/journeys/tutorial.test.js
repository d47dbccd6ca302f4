import { expect, test } from "vitest";
import { bookAt } from "../support/books.js";
import { follow, pageText } from "../support/manual.js";

test("the tutorial gives the output and the figures that it promises", async () => {
  const { folder, printed } = await follow("docs/tutorial.md");
  expect(printed).toContain(/```text\n([^`]*)```/.exec(pageText("docs/tutorial.md"))[1]);

  const book = bookAt(folder.path("ridge"));
  // $10.00 + 50 × (0.40 + 630,000 / 1,500,000 + 195,000 / 1,500,000)
  expect((await book.json("bill", "101", "--usage", "50")).total).toBe("57.50");
  expect(JSON.parse(folder.read("package/manifest.json")).sheets).toMatchObject([
    { designation: "Page 2", symbols: ["T"] },
    { designation: "1st Revised Sheet No. 101", symbols: ["R"] },
    { designation: "1st Revised Sheet No. 150", symbols: ["I", "R"] },
  ]);
  expect(["advice-letter.docx", "redline.docx"].map((name) => folder.has(`package/${name}`))).toEqual([true, true]);
  expect(book.has("filings/26-01-G/filing.lock")).toBe(true);
});
