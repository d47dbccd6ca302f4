import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { bookAt, cli, ROOT, scratch } from "../support/books.js";

const STEP = /^cat > (\S+) <<'END'\n([\s\S]*?)^END$|^tariffwright (.*)$/gm;
const PATHS = new Set(["practice", "ridge", "package", "sheets.docx", "tariff.pdf"]);

test("the tutorial gives the output and the figures that it promises", { timeout: 120_000 }, async () => {
  const page = readFileSync(join(ROOT, "docs/tutorial.md"), "utf8").replaceAll("\r\n", "\n");
  const folder = bookAt(scratch());
  let printed = "";
  for (const [, file, content, call] of page.matchAll(STEP)) {
    if (file) folder.write(file, content);
    else {
      const args = call.match(/"[^"]*"|'[^']*'|\S+/g).map((arg) => arg.replace(/^["']|["']$/g, ""));
      const { status, out, err } = await cli(...args.map((arg) => (PATHS.has(arg) ? folder.path(arg) : arg)));
      expect(status, `${call}\n${err}`).toBe(0);
      printed += out;
    }
  }
  expect(printed).toContain(/```text\n([^`]*)```/.exec(page)[1]);

  const book = bookAt(folder.path("ridge"));
  // $10.00 + 50 × (0.40 + 630,000 / 1,500,000 + 195,000 / 1,500,000)
  expect((await book.json("bill", "101", "--usage", "50")).total).toBe("57.50");
  expect(JSON.parse(folder.read("package/manifest.json")).sheets).toMatchObject([
    { designation: "First Revision Sheet 101", symbols: ["R"] },
    { designation: "First Revision Sheet 150", symbols: ["I", "R"] },
  ]);
  expect(["advice-letter.docx", "redline.docx"].map((name) => folder.has(`package/${name}`))).toEqual([true, true]);
  expect(book.has("filings/26-01-G/filing.lock")).toBe(true);
});
