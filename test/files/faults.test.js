import { chmodSync, existsSync, readdirSync, statSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { transact } from "../../src/files/transaction/index.ts";
import { beforeInterruption, WORKSHOP } from "../../src/files/transaction/journal.ts";
import { bookAt, scratch, snapshot } from "../support/books.js";
import { program } from "../support/processes.js";
import { WRITES, writeSamplePackage } from "../support/writes.js";

const writer = program("test/files/writer.js");

/** How each trial ended. A kill takes a process for each; other faults share one. */
async function endsOf(kind, fault, trials) {
  const run = (some) => writer([kind, JSON.stringify(some)], { fault });
  if (!fault.startsWith("KILL")) return JSON.parse((await run(trials)).out);
  const ends = [];
  for (const trial of trials) ends.push((await run([trial])).out || "killed");
  return ends;
}

const stepsOf = async (kind, folder) =>
  (await writer([kind, JSON.stringify([{ folder, step: 0 }])], { fault: "NONE" })).changes;

const oldPackage = (folder) => writeSamplePackage(folder, { "filing.pdf": "old filing", "sheets/1.pdf": "old sheet" });
const oldBook = (folder) => bookAt(folder).write("a.yaml", "old a").write("c.yaml", "old c").write("old.lock", "lock");

/** How the folder starts, what is written, and where that write keeps its workshop. */
const CASES = {
  "a change to a book": [oldBook, "book", "."],
  "a package": [oldPackage, "package", ".", "package"],
  "a package among other files": [
    (folder) => oldPackage(folder).then(() => bookAt(folder).write("package/notes.txt", "mine")),
    "package",
    "package",
  ],
  "one output file": [(folder) => bookAt(folder).write("tariff.md", "Tariff 1"), "output", "."],
};

const visible = (folder) =>
  Object.fromEntries(Object.entries(snapshot(folder)).filter(([path]) => !path.includes(WORKSHOP)));

/** A command waits two seconds before it takes an unsigned workshop for abandoned. */
function letTimePass(folder) {
  for (const path of readdirSync(folder, { recursive: true })) utimesSync(join(folder, path), 1, 1);
}

describe.each(Object.entries(CASES))("%s", (_, [prepare, kind, root, swap]) => {
  /** Runs the write once for each of its steps, with the fault at that step. */
  async function atEachStep(fault, judge) {
    const start = async () => {
      const folder = scratch();
      await prepare(folder);
      return folder;
    };
    const sound = await start();
    const before = snapshot(sound);
    const steps = await stepsOf(kind, sound);
    const after = snapshot(sound);
    expect([steps > 5, visible(sound)]).toEqual([true, after]);
    expect(after).not.toEqual(before);
    const trials = [];
    for (let step = 1; step <= steps; step++) trials.push({ folder: await start(), step });
    const ends = await endsOf(kind, fault, trials);
    for (const { folder, step } of trials) {
      await judge({ folder, end: ends[step - 1], before, after, step });
      letTimePass(folder);
      await WRITES[kind](folder);
      expect(snapshot(folder), `written again after step ${step}`).toEqual(after);
    }
  }

  test.each([
    ["ENOSPC", /Nothing was changed .*: the disk is full/],
    ["EBUSY", /Nothing was changed .*: a file there is open in another program/],
  ])("is whole after %s at any step", (code, message) =>
    atEachStep(`${code} lasting`, ({ folder, end, before, after, step }) => {
      expect(visible(folder), `step ${step}`).toEqual(end === "done" ? after : before);
      if (end !== "done") expect(end).toMatch(message);
    }),
  );

  test("is whole after a kill at any step", () =>
    atEachStep("KILL", async ({ folder, end, before, after, step }) => {
      expect(end).toBe("killed");
      const read = visible(folder);
      for (const [path, bytes] of beforeInterruption(folder)) {
        for (const name of Object.keys(read)) if (name === path || name.startsWith(`${path}/`)) delete read[name];
        if (bytes) read[path] = bytes.toString();
      }
      if (kind !== "package") expect([before, after], `as a reader sees step ${step}`).toContainEqual(read);
      letTimePass(folder);
      await transact(join(folder, root), () => new Map(), swap);
      expect([before, after], `repaired after step ${step}`).toContainEqual(visible(folder));
    }));
});

test("a file that is edited after a kill keeps the edit", async () => {
  for (let step = 15; ; step++) {
    const book = oldBook(scratch());
    expect(await endsOf("book", "KILL", [{ folder: book.folder, step }])).toEqual(["killed"]);
    if (!book.has("new")) continue;
    expect(existsSync(book.path(`${WORKSHOP}/journal.json`))).toBe(true);
    book.write("a.yaml", "my a").write("new/mine.yaml", "mine");
    expect([...beforeInterruption(book.folder).keys()]).toEqual(["old.lock"]);
    await transact(book.folder, () => new Map());
    expect(snapshot(book.folder)).toMatchObject({ "a.yaml": "my a", "new/mine.yaml": "mine", "old.lock": "lock" });
    return;
  }
});

test("a file that is held for a moment is tried again", async () => {
  const length = await stepsOf("output", scratch());
  const trials = () => Array.from({ length }, (_, at) => ({ folder: scratch(), step: at + 1 }));
  const done = async (fault) => (await endsOf("output", fault, trials())).filter((end) => end === "done").length;
  // The journal and the file are each renamed into place, and the journal is removed.
  expect((await done("EPERM")) - (await done("EPERM lasting"))).toBe(3);
});

test.skipIf(process.platform === "win32")("a file and a package folder keep their permissions", async () => {
  const book = oldBook(scratch());
  await oldPackage(book.folder);
  for (const path of ["a.yaml", "package"]) chmodSync(book.path(path), 0o772);
  await WRITES.book(book.folder);
  await WRITES.package(book.folder);
  expect(["a.yaml", "package"].map((path) => statSync(book.path(path)).mode & 0o777)).toEqual([0o772, 0o772]);
});
