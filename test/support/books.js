import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";
import { run } from "../../src/cli/program.ts";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** A folder that goes when the test is over. */
export function scratch() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "tariffwright-")));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Runs the command line in this process. */
export async function cli(...args) {
  const result = { out: "", err: "" };
  const streams = { out: (text) => (result.out += text), err: (text) => (result.err += text) };
  const status = await run(args, streams);
  return { ...result, status };
}

/** Every file under a folder, by path, as Latin-1 text so that any bytes compare. */
export function snapshot(folder) {
  const files = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const paths = files.map((entry) => join(entry.parentPath ?? entry.path, entry.name)).sort();
  return Object.fromEntries(
    paths.map((path) => [relative(folder, path).replaceAll("\\", "/"), readFileSync(path, "latin1")]),
  );
}

/** A book to work on as a user would: through its files and the command line. */
export function bookAt(folder) {
  const book = {
    folder,
    path: (file) => join(folder, file),
    has: (file) => existsSync(book.path(file)),
    read: (file) => readFileSync(book.path(file), "utf8"),
    write(file, content) {
      mkdirSync(dirname(book.path(file)), { recursive: true });
      writeFileSync(book.path(file), content);
      return book;
    },
    append: (file, content) => book.write(file, book.read(file) + content),
    /** Fails if the text is not there, so that a test cannot pass by changing nothing. */
    replace(file, from, to) {
      const text = book.read(file);
      if (typeof from === "string" ? !text.includes(from) : !from.test(text)) throw new Error(`${file} lacks ${from}`);
      return book.write(
        file,
        text.replace(from, () => to),
      );
    },
    remove(file) {
      rmSync(book.path(file), { recursive: true });
      return book;
    },
    /** The number of the first line that has this text. */
    lineOf: (file, text) =>
      book
        .read(file)
        .split("\n")
        .findIndex((line) => line.includes(text)) + 1,
    run: (...args) => cli("--book", folder, ...args),
    /** Runs a command that must succeed, and gives its JSON. */
    async json(...args) {
      const { status, out, err } = await book.run("--json", ...args);
      if (status !== 0) throw new Error(`${args.join(" ")} ended with ${status}:\n${out}${err}`);
      return JSON.parse(out);
    },
    findings: async (...args) => JSON.parse((await book.run("--json", "check", ...args)).out).findings,
    errors: async (...args) => (await book.findings(...args)).filter(({ severity }) => severity === "error"),
    /** Builds beside the book, and gives the manifest with a way to read the package. */
    async build(...args) {
      const out = join(dirname(folder), "package");
      const result = await book.json("build", "--out", out, ...args);
      return {
        ...result,
        bytes: (file) => readFileSync(join(out, file)),
        read: (file) => readFileSync(join(out, file), "utf8"),
      };
    },
  };
  return book;
}

/** A copy of a book in the repository, such as `tariffs/avista-or`. */
export function copyOf(source) {
  const folder = join(scratch(), "book");
  cpSync(join(ROOT, source), folder, { recursive: true });
  return bookAt(folder);
}

/** Four schedules under an approved opening filing, 24-01-G, and a draft, 25-02-G. */
export function smallBook() {
  return copyOf("test/fixtures/small-book");
}

/** A new book of these files. It has a book.yaml for Oregon unless one is given. */
export function bookOf(files) {
  const book = bookAt(join(scratch(), "book"));
  const settings = "format: 1\nutility: Sample Gas Company\ntariff: No. 1\njurisdiction: oregon\n";
  for (const [file, content] of Object.entries({ "book.yaml": settings, ...files })) book.write(file, content);
  return book;
}
