import { expect, test } from "vitest";
import { smallBook } from "../support/books.js";

test("a sheet that was locked with tags as plain text still holds, now that they raise it", async () => {
  const [book, file] = [smallBook(), "filings/24-01-G/schedules/101.yaml"];
  book.replace(file, "{{charges}}", "{{charges}}\n\n      Use is in ft\\<sup>3\\</sup> a day.");
  await book.json("status", "24-01-G", "approved");
  const mismatches = async () => (await book.run("--json", "check", "24-01-G")).out.includes("lock-mismatch");
  book.replace(file, "ft\\<sup>3\\</sup>", "ft<sup>3</sup>");
  expect(await mismatches()).toBe(false);
  book.replace(file, "<sup>3", "<sup>2");
  expect(await mismatches()).toBe(true);
});
