import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { sha256 } from "../../src/core/digest.ts";
import { writeOutput } from "../../src/files/transaction/index.ts";
import { writePackage } from "../../src/package/folder.ts";
import { refusal } from "../core/refusals.js";
import { bookAt, scratch, smallBook, snapshot } from "../support/books.js";
import { writeSamplePackage } from "../support/writes.js";

const FIRST = { "letter.md": "one\ntwo\n", "sheets/1.pdf": "first" };
const SECOND = { "letter.md": "three\n", "sheets/2.pdf": "second" };

async function written() {
  const folder = scratch();
  await writeSamplePackage(folder, FIRST);
  return [bookAt(join(folder, "package")), () => writeSamplePackage(folder, SECOND)];
}

test("a new package removes our stale files and leaves everyone else's", async () => {
  const [out, again] = await written();
  const theirs = { "notes.txt": "a", "sheets/9.pdf": "b", "old/letter.md": "c" };
  for (const [path, text] of Object.entries(theirs)) out.write(path, text);
  out.write("letter.md", "one\r\ntwo\r\n");
  await again();
  expect(snapshot(out.folder)).toEqual({ ...SECOND, ...theirs, "manifest.json": expect.any(String) });
});

test("a file of ours that was edited stays, although the new package lacks it", async () => {
  const [out, again] = await written();
  out.write("sheets/1.pdf", "with comments");
  await again();
  expect(out.read("sheets/1.pdf")).toBe("with comments");
});

test.each(["letter.md", "sheets/2.pdf", "sheets/2.PDF", "manifest.json", "sheets/2.pdf/inner.txt"])(
  "someone's own %s stops the build, and nothing changes",
  async (path) => {
    const [out, again] = await written();
    const before = snapshot(out.write(path, "{}").folder);
    expect((await refusal(again)).message).toMatch(/was not written by Tariffwright, or has been edited since/);
    expect(snapshot(out.folder)).toEqual(before);
  },
);

test("in the default folder a changed file gives way only where git may have brought it", async () => {
  const place = bookAt(scratch());
  const manifest = JSON.stringify({ sheets: [], files: [{ path: "filing.pdf", sha256: sha256("built") }] });
  place.write("out/manifest.json", manifest).write("out/filing.pdf", "changed").write("out/sheets/notes.md", "mine");
  const files = new Map([["filing.pdf", Buffer.from("new")]]);
  const build = () => writePackage({ files: { root: place.path("book") } }, place.path("out"), files, true);
  expect((await refusal(build)).code).toBe("cannot-write");
  place.write(".git/HEAD", "");
  await build();
  expect(snapshot(place.path("out"))).toEqual({ "filing.pdf": "new", "sheets/notes.md": "mine" });
});

test("a package may stand in the book's own folder, but not among its filings", async () => {
  const book = smallBook();
  const before = snapshot(book.folder);
  expect((await book.run("build", "--format", "md", "--out", book.path("filings/25-02-G"))).status).toBe(1);
  expect((await book.run("build", "--format", "md", "--out", book.path("book.yaml"))).status).toBe(1);
  for (const _ of [1, 2]) await book.json("build", "--format", "md", "--out", book.folder);
  expect(snapshot(book.folder)).toMatchObject(before);
  expect(readdirSync(dirname(book.folder))).toEqual(["book"]);
});

test("a single file of someone else's gives way only to force", async () => {
  const place = bookAt(scratch()).write("rates.csv", "My own table");
  const write = (options) => writeOutput(place.path("rates.csv"), Buffer.from("Schedule,Name"), options);
  expect((await refusal(write)).code).toBe("cannot-write");
  await write({ force: true });
  expect(place.read("rates.csv")).toBe("Schedule,Name");
});

test.each(["pdf", "md", "docx"])("publish replaces its own earlier .%s, and no other", async (format) => {
  const book = smallBook();
  const publish = async (file, on) => (await book.run("publish", "--on", on, "--out", book.path(file))).status;
  expect([await publish(`a.${format}`, "2025-01-01"), await publish(`a.${format}`, "2025-06-01")]).toEqual([0, 0]);
  const ours = readFileSync(book.path(`a.${format}`));
  const theirs = {
    pdf: Buffer.concat([ours, Buffer.from("a comment\n%%EOF\n")]),
    md: Buffer.from("Notes of the meeting\n"),
    docx: Buffer.from(ours).fill(0x21, 10, 14),
  }[format];
  book.write(`b.${format}`, theirs);
  expect(await publish(`b.${format}`, "2025-01-01")).toBe(1);
  expect(readFileSync(book.path(`b.${format}`)).equals(theirs)).toBe(true);
});
