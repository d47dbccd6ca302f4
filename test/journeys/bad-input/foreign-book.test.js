import { mkdirSync, readdirSync, symlinkSync } from "node:fs";
import { dirname } from "node:path";
import { describe, expect, test } from "vitest";
import { readBook } from "../../../src/book/book.ts";
import { sha256 } from "../../../src/core/digest.ts";
import { WORKSHOP } from "../../../src/files/transaction/journal.ts";
import { writePackage } from "../../../src/package/folder.ts";
import { refusal } from "../../core/refusals.js";
import { bookAt, smallBook, snapshot } from "../../support/books.js";

const DRAFT = "filings/25-02-G";
const PRIVATE = "kept-beside-the-book";

/** A book, and a folder beside it that it must neither read nor change. */
function bookWithNeighbour() {
  const book = smallBook();
  const outside = bookAt(book.path("../outside")).write("note.hbs", PRIVATE).write("150.yaml", `title: ${PRIVATE}\n`);
  const before = snapshot(outside.folder);
  const link = (path, target) => {
    mkdirSync(dirname(book.path(path)), { recursive: true });
    if (book.has(path)) book.remove(path);
    symlinkSync(outside.path(target), book.path(path));
  };
  const run = async (...args) => {
    const { out, err, status } = await book.run(...args);
    expect(out + err).not.toContain(PRIVATE);
    expect(snapshot(outside.folder)).toEqual(before);
    return { text: out + err, status };
  };
  return { book, outside, link, run };
}

test.each(["{{> ../outside/note}}", '{{> "../../outside/note.hbs"}}', "{{> (lower utility)}}", "{{process.env}}"])(
  "%s in a letter reads nothing",
  async (typed) => {
    const { book, run } = bookWithNeighbour();
    book.append(`${DRAFT}/letter.md`, typed);
    expect((await run("check")).status).toBe(1);
  },
);

test("a jurisdiction is a name, not a path", async () => {
  const { book, run } = bookWithNeighbour();
  book.replace("book.yaml", "washington", "../../outside");
  expect((await run("check")).text).toContain("unknown-jurisdiction");
});

describe.skipIf(process.platform === "win32")("links", () => {
  test.each([
    [`${DRAFT}/letter.md`, "note.hbs"],
    [`${DRAFT}/determinants.csv`, "note.hbs"],
    [`${DRAFT}/schedules/150.yaml`, "150.yaml"],
    [`${DRAFT}/schedules`, "."],
    ["filings/26-01-G", "."],
    ["templates", "."],
    ["templates/letterhead.hbs", "note.hbs"],
    ["book.yaml", "150.yaml"],
  ])("%s may not lead outside", async (path, target) => {
    const { link, run } = bookWithNeighbour();
    link(path, target);
    expect(await run("check")).toMatchObject({ status: 1, text: expect.stringContaining("outside-book") });
    await run("set", "25-02-G", "150", "demand", "$0.2");
  });

  test("a link that nothing reads does no harm, and one that leads nowhere is reported", async () => {
    const { link, run } = bookWithNeighbour();
    link("archive", ".");
    link(`${DRAFT}/.#letter.md`, "gone");
    expect((await run("check")).status).toBe(0);
    link("filings/26-01-G", "gone");
    expect((await run("check")).text).toContain("There is no file filings/26-01-G");
  });

  test("neither the default folder nor the workshop can be sent elsewhere", async () => {
    const { book, link, run } = bookWithNeighbour();
    link("out", ".");
    const files = new Map([["filing.pdf", Buffer.from("a")]]);
    const read = await readBook(book.folder);
    expect((await refusal(() => writePackage(read, book.path("out/book/a"), files, true))).code).toBe("outside-book");
    link(WORKSHOP, ".");
    expect((await run("set", "25-02-G", "150", "demand", "$0.2")).text).toContain("is in the way");
  });

  test("a link in the output folder is not written through", async () => {
    const { book, link, run } = bookWithNeighbour();
    link("../package/sheets", ".");
    expect((await run("build", "--format", "md", "--out", book.path("../package"))).status).toBe(1);
  });
});

test("a journal that came with the book touches nothing outside it, nor git's own folder", async () => {
  const { book, run } = bookWithNeighbour();
  const moves = [
    { path: "../outside/note.hbs", existed: false, made: sha256(PRIVATE) },
    { path: "../outside/new.txt", existed: true },
    { path: ".git/hooks/pre-commit", existed: true },
    { path: "filings", existed: false },
  ];
  book.write(".git/hooks/README", "").write(`${WORKSHOP}/journal.json`, JSON.stringify(moves));
  for (const name of ["old-1", "old-2", "owner 0 nobody"]) book.write(`${WORKSHOP}/${name}`, "text");
  expect((await run("set", "25-02-G", "150", "demand", "$0.2")).status).toBe(0);
  expect(readdirSync(book.path(".git/hooks"))).toEqual(["README"]);
});

test("sheet and advice numbers name files inside their own folders", async () => {
  const { book, run } = bookWithNeighbour();
  book.append(`${DRAFT}/schedules/155.yaml`, "sheets:\n  ../../outside/x: One.\n  NUL: Two.\n  'a:b?': Three.\n");
  const { files } = await book.build("--format", "md");
  const names = ["sheets/--..-outside-x.md", "sheets/NUL_.md", "sheets/a-b-.md"];
  expect(files.map(({ path }) => path)).toEqual(expect.arrayContaining(names));
  expect((await run("draft", "../../outside/y", "--issued", "2026-01-05", "--effective", "2026-03-01")).status).toBe(0);
  expect(readdirSync(book.path("filings"))).toContain("--..-outside-y");
});

test("sheets whose files would differ only by case are refused", async () => {
  const book = smallBook().append(`${DRAFT}/schedules/155.yaml`, "sheets:\n  155a: One.\n  155A: Two.\n");
  expect((await book.errors()).map(({ code }) => code)).toContain("duplicate");
});

test.each(["__proto__", "constructor", "toString"])("%s is a plain name throughout a filing's life", async (name) => {
  const book = smallBook().replace(`${DRAFT}/filing.yaml`, "advice: 25-02-G", `advice: ${name}`);
  const schedule = [
    `schedule: ${name}\ntitle: ${name}`,
    `charges:\n  ${name}:\n    label: ${name}\n    per: therm\n    parts:\n      ${name}: $0.25\n      other: =161!${name}`,
    `sheets:\n  ${name}: |\n    Costs {{${name}}}, of which {{${name}.${name}}}.\n\n    {{charges}}\n`,
  ];
  book.write(`${DRAFT}/schedules/${name}.yaml`, schedule.join("\n"));
  book.write(
    `${DRAFT}/schedules/161.yaml`,
    `title: Other\nvalues:\n  ${name}: $0.10\nsheets:\n  161: It is {{${name}}}.\n`,
  );
  await book.json("set", name, "161", name, "$0.15");
  expect((await book.json("bill", name, "--usage", "10", "--advice", name)).total).toBe("4.00");
  await book.json("status", name, "filed");
  expect((await book.build(name, "--format", "md,docx")).read(`sheets/${name}.md`)).toContain(
    "Costs $0.40, of which $0.25.",
  );
  expect((await book.json("diff", "24-01-G", name)).sheets.map(({ sheet }) => sheet)).toContain(name);
  expect(await book.errors()).toEqual([]);
  expect(Object.keys(Object.prototype)).toEqual([]);
});
