import { expect, test } from "vitest";
import { sha256 } from "../../src/core/digest.ts";
import { WORKSHOP } from "../../src/files/transaction/journal.ts";
import { smallBook, snapshot } from "../support/books.js";
import { program } from "../support/processes.js";

const command = program("src/cli/main.ts");
const DRAFT = "filings/25-02-G";

test("commands at once all have their way, one after another", async () => {
  const book = smallBook();
  const changes = [
    ["150", "commodity", "$0.40001"],
    ["150", "demand", "$0.10002"],
    ["101", "basic", "$9.03"],
  ];
  const ends = await Promise.all(
    changes.map((change) => command(["--book", book.folder, "set", "25-02-G", ...change])),
  );
  expect(ends.map(({ status }) => status)).toEqual([0, 0, 0]);
  for (const [schedule, , figure] of changes)
    expect(book.read(`${DRAFT}/schedules/${schedule}.yaml`)).toContain(figure);
  expect(book.has(WORKSHOP)).toBe(false);
});

test.each([{ others: [] }, { others: ["notes.txt"] }])(
  "builds at once leave one whole package beside $others",
  async ({ others }) => {
    const book = smallBook();
    for (const name of others) book.write(`../package/${name}`, "mine");
    const out = book.path("../package");
    const build = (format) => command(["--book", book.folder, "build", "--out", out, "--format", format]);
    expect((await Promise.all(["md", "docx", "md,docx"].map(build))).map(({ status }) => status)).toEqual([0, 0, 0]);
    const { "manifest.json": manifest, "notes.txt": notes, ...files } = snapshot(out);
    const found = Object.entries(files).map(([path, text]) => `${path} ${sha256(Buffer.from(text, "latin1"))}`);
    expect(found.sort()).toEqual(
      JSON.parse(manifest)
        .files.map(({ path, sha256 }) => `${path} ${sha256}`)
        .sort(),
    );
    expect(notes).toBe(others.length > 0 ? "mine" : undefined);
  },
);

test("a kill between the lock and the new status leaves a draft that can be filed again", async () => {
  const file = (book, env) => command(["--book", book.folder, "status", "25-02-G", "filed"], { fault: "KILL", env });
  const sound = smallBook();
  const { changes } = await file(sound);
  const halfway = (book) =>
    book.has(`${DRAFT}/filing.lock`) !== book.read(`${DRAFT}/filing.yaml`).includes("status: filed");
  for (let step = 12; step <= changes; step++) {
    const book = smallBook();
    await file(book, { FAULT_STEP: step });
    if (!halfway(book)) continue;
    expect((await book.run("status")).out).toMatch(/25-02-G +draft/);
    expect(await book.errors()).toEqual([]);
    await book.json("status", "25-02-G", "filed");
    expect(snapshot(book.folder)).toEqual(snapshot(sound.folder));
    return;
  }
  expect.unreachable("No step fell between the two files");
});

test("the bytes of a package are the same in any time zone and locale", async () => {
  const book = smallBook();
  const packages = [];
  for (const [TZ, LC_ALL] of [
    ["Pacific/Kiritimati", "tr_TR.UTF-8"],
    ["Pacific/Pago_Pago", "de_DE.UTF-8"],
    ["UTC", "C"],
  ]) {
    const out = book.path(`../${packages.length}`);
    const args = ["--book", book.folder, "build", "--format", "pdf,md,docx", "--out", out];
    expect((await command(args, { env: { TZ, LC_ALL } })).status).toBe(0);
    packages.push(JSON.parse(snapshot(out)["manifest.json"]).files);
  }
  expect(packages[0].map(({ path }) => path)).toEqual(expect.arrayContaining(["filing.pdf", "advice-letter.docx"]));
  expect(packages.slice(1)).toEqual([packages[0], packages[0]]);
});

test("a lock holds after git has changed the line ends", async () => {
  const book = smallBook();
  await book.json("status", "25-02-G", "filed");
  const [findings, { files }] = [await book.findings(), await book.build("--format", "md")];
  for (const path of Object.keys(snapshot(book.folder))) book.write(path, book.read(path).replaceAll("\n", "\r\n"));
  expect(await book.findings()).toEqual(findings);
  expect((await book.build("--format", "md")).files).toEqual(files);
});
