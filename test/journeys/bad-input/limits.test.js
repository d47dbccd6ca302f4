import { expect, test } from "vitest";
import { smallBook } from "../../support/books.js";
import { program } from "../../support/processes.js";
import { OVERSIZED } from "./oversized.js";

const command = program("src/cli/main.ts");

test.each(Object.keys(OVERSIZED))("%s is refused within 512 MiB of heap", async (name) => {
  const [spoil, message] = OVERSIZED[name];
  const book = smallBook();
  spoil(book);
  const { status, out, err } = await command(["--book", book.folder, "check"], { node: ["--max-old-space-size=512"] });
  expect(out + err).toMatch(message);
  expect(status).toBe(1);
});
