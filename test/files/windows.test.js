import fs, { cpSync, mkdtempSync, readdirSync, rmSync, symlinkSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import path, { join } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { bookAt, ROOT, scratch, smallBook, snapshot } from "../support/books.js";

const STAND_IN = join(ROOT, "test/files/windows-disk.js");
const SHARE = "\\\\files\\rates\\";

/** Gives the product, and it alone, the stand-in's modules. */
const standIn = {
  name: "stand-in",
  setup(bundler) {
    bundler.onResolve({ filter: /^node:(fs|path)$/ }, ({ path, importer }) =>
      importer === STAND_IN ? undefined : { path, namespace: "stand-in" },
    );
    bundler.onLoad({ filter: /./, namespace: "stand-in" }, (module) => {
      const [name, real] = module.path === "node:fs" ? ["disk", fs] : ["path", path];
      const source = `import { ${name} as all } from ${JSON.stringify(STAND_IN)};`;
      return { contents: `${source} export const { ${Object.keys(real)} } = all;`, resolveDir: ROOT };
    });
  },
};

describe.skipIf(process.platform === "win32")("on a stand-in for Windows' disks", () => {
  let folder;
  let product;
  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), "tariffwright-"));
    symlinkSync(join(ROOT, "node_modules"), join(folder, "node_modules"));
    const contents = `export { windows } from "./test/files/windows-disk.js";
      export { run } from "./src/cli/program.ts"; export { bookFolderAt } from "./src/web/book-folder.ts";`;
    await build({
      stdin: { contents, resolveDir: ROOT },
      outfile: join(folder, "product.cjs"),
      bundle: true,
      platform: "node",
      packages: "external",
      inject: [STAND_IN],
      define: {
        "process.cwd": "windows.cwd",
        "process.platform": "windows.platform",
        "Atomics.wait": "windows.wait",
        "import.meta.url": JSON.stringify(pathToFileURL(join(ROOT, "src/index.ts"))),
      },
      plugins: [standIn],
    });
    product = createRequire(import.meta.url)(join(folder, "product.cjs"));
  });
  afterAll(() => rmSync(folder, { recursive: true, force: true }));

  /** An empty drive D, and a share that is mapped as Z. A small book is put at `at` on one of them. */
  function computer(volume, at) {
    const drives = { d: bookAt(scratch()), share: bookAt(scratch()) };
    if (volume) cpSync(smallBook().folder, drives[volume].path(at), { recursive: true });
    const windows = Object.assign(product.windows, {
      folder: "D:\\",
      volumes: new Map([
        ["D:\\", drives.d.folder],
        [SHARE, drives.share.folder],
      ]),
      mapped: new Map([["Z:\\", SHARE]]),
      held: new Map(),
      barred: new Set(),
      readOnly: new Set(),
      clock: 0,
      onWrite() {},
    });
    async function run(...args) {
      let said = "";
      const status = await product.run(args, { out: (text) => (said += text), err: (text) => (said += text) });
      return { status, said };
    }
    async function succeed(...args) {
      const { status, said } = await run(...args);
      expect(status, said).toBe(0);
      return said;
    }
    return { ...drives, windows, run, succeed };
  }

  const BUILD = ["build", "25-02-G", "--format", "md"];
  const SET = ["set", "25-02-G", "150", "commodity", "$0.41031"];
  const OVERLAY = "filings/25-02-G/schedules/150.yaml";

  test.each(["D:\\", "Z:\\", SHARE])("a book is started, changed and built at %s", async (root) => {
    const { d, share, windows, succeed } = computer();
    await succeed("init", root, "--jurisdiction", "oregon");
    windows.folder = root;
    await succeed("status", "Opening", "approved");
    await succeed("build", "--proof", "--format", "md");
    expect((root === "D:\\" ? d : share).has(root === SHARE ? "out/rates" : "out/book")).toBe(true);
  });

  test("a file and a package are written at a drive's root", async () => {
    const { d, windows, succeed } = computer("share", "gas");
    windows.folder = "Z:\\gas";
    await succeed("publish", "--on", "2025-01-01", "--out", "D:\\tariff.md");
    for (const out of ["D:\\package", "D:\\package", "D:\\", "D:\\"]) await succeed(...BUILD, "--out", out);
    expect(["tariff.md", "package/manifest.json", "manifest.json"].filter((file) => !d.has(file))).toEqual([]);
    expect(readdirSync(d.folder).filter((name) => name.startsWith("."))).toEqual([]);
  });

  test("what Windows keeps to itself at a drive's root does not stop a book there", async () => {
    const { d, windows, succeed } = computer("d", ".");
    d.write("pagefile.sys", "");
    symlinkSync(d.path("filings"), d.path("Documents and Settings"));
    windows.barred = new Set(["D:\\pagefile.sys", "D:\\Documents and Settings"]);
    await succeed(...SET);
    expect((await product.bookFolderAt("D:\\").book()).filings.map(({ advice }) => advice)).toContain("25-02-G");
  });

  test("a folder that may not be read is not taken for an empty one", async () => {
    const { windows, run } = computer("d", ".");
    windows.barred.add("D:\\filings\\25-02-G\\schedules");
    expect(await run(...BUILD)).toEqual({ status: 1, said: expect.stringMatching(/schedules cannot be read/) });
  });

  test("on a mapped drive, a build from inside the book goes to the book's own out folder", async () => {
    const { share, windows, run, succeed } = computer("share", "gas");
    windows.folder = "Z:\\gas\\filings\\25-02-G";
    expect(await succeed(...BUILD)).toContain("to Z:\\gas\\out\\gas\\25-02-G\n");
    expect(share.has("gas/out/gas/25-02-G/manifest.json")).toBe(true);
    expect((await run(...BUILD, "--out", "here")).said).toContain("is among the book's own files");
  });

  test("on a mapped drive, a link out of the book is still refused", async () => {
    const { d, share, windows, run } = computer("share", "gas");
    symlinkSync(d.folder, share.path("gas/out"));
    windows.folder = "Z:\\gas";
    expect((await run(...BUILD)).said).toContain("The book's out folder leads outside it");
    expect(snapshot(d.folder)).toEqual({});
  });

  test("a drive that is not connected is said to be so", async () => {
    const { run } = computer("d", ".");
    expect((await run(...BUILD, "--out", "Q:\\package")).said).toContain("its drive is connected");
  });

  test("a package goes into a folder of one's own on a share where nothing else may be made", async () => {
    const { share, windows, run, succeed } = computer("d", ".");
    fs.mkdirSync(share.path("mine"));
    windows.readOnly.add(SHARE);
    await succeed(...BUILD, "--out", "Z:\\mine");
    expect(share.has("mine/manifest.json")).toBe(true);
    expect((await run(...BUILD, "--out", "Z:\\other")).said).toContain("you may not write there");
  });

  test("a scanner that holds each new file for six seconds only delays the work", async () => {
    const [clean, { d, windows, succeed }] = [smallBook(), computer("d", "book")];
    windows.onWrite = (file) => windows.held.set(file, { until: windows.clock + 6000 });
    windows.held.set(`D:\\book\\${OVERLAY.replaceAll("/", "\\")}`, { until: 6000 });
    for (const call of [SET, [...BUILD, "--proof", "--out"], [...BUILD, "--proof", "--out"]]) {
      const out = (to) => (call === SET ? [] : [to]);
      await succeed("--book", "book", ...call, ...out("book\\package"));
      await clean.json(...call, ...out(clean.path("package")));
    }
    expect(windows.clock).toBeGreaterThan(6000);
    expect(snapshot(d.path("book"))).toEqual(snapshot(clean.folder));
  });

  test.each([
    ["package\\sheets\\150.md", true, [...BUILD, "--out", "package"], "package: sheets\\150.md is open or protected"],
    ["package\\tie-out.md", false, [...BUILD, "--out", "package"], "package: tie-out.md is open in another program"],
    [OVERLAY.replaceAll("/", "\\"), true, SET, "filings\\25-02-G\\schedules\\150.yaml is open or protected"],
    ["book.yaml", false, SET, "book.yaml is open in another program"],
  ])("%s is named when it stays open, and nothing changes", async (file, readable, call, message) => {
    const { d, windows, run, succeed } = computer("d", ".");
    await succeed(...BUILD, "--out", "package");
    const before = snapshot(d.folder);
    windows.held.set(`D:\\${file}`, { until: Infinity, readable });
    expect(await run(...call)).toEqual({ status: 1, said: expect.stringContaining(message) });
    expect(snapshot(d.folder)).toEqual(before);
    expect(windows.clock).toBeLessThanOrEqual(20_000);
  });

  test("a path too long for Word is written, with a word of warning", async () => {
    const { d, succeed } = computer("d", ".");
    const steps = ["a", "b", "c"].map((letter) => letter.repeat(90));
    expect(await succeed(...BUILD, "--out", steps.join("\\"))).toContain("over 259 characters");
    expect(d.has(join(...steps, "manifest.json"))).toBe(true);
    expect(await succeed(...BUILD, "--out", "short")).not.toContain("over 259 characters");
  });
});
