import { spawn } from "node:child_process";
import { cpSync, mkdtempSync, realpathSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { build } from "esbuild";
import { afterAll, beforeAll } from "vitest";
import { ROOT } from "./books.js";

/** Bundles a program once for the file's tests, and gives a way to run it as a process of its own. */
export function program(entry) {
  let folder;
  beforeAll(async () => {
    folder = realpathSync(mkdtempSync(join(tmpdir(), "tariffwright-")));
    for (const name of ["package.json", "templates"]) cpSync(join(ROOT, name), join(folder, name), { recursive: true });
    symlinkSync(join(ROOT, "node_modules"), join(folder, "node_modules"), "junction");
    await build({
      entryPoints: { main: join(ROOT, entry) },
      outdir: folder,
      bundle: true,
      splitting: true,
      format: "esm",
      platform: "node",
      external: ["pdfkit", "fontkit", "unpdf", "iconv-lite"],
      banner: { js: 'import { createRequire as from_ } from "node:module"; const require = from_(import.meta.url);' },
    });
  });
  afterAll(() => rmSync(folder, { recursive: true, force: true }));

  return (args, { fault, env, node = [] } = {}) =>
    new Promise((resolve, reject) => {
      const disk = fault ? ["--require", join(ROOT, "test/files/faulty-disk.cjs")] : [];
      const child = spawn(process.execPath, [...node, ...disk, join(folder, "main.js"), ...args], {
        env: { ...process.env, FAULT: fault, ...env },
        timeout: 120_000,
      });
      const result = { out: "", err: "" };
      child.stdout.on("data", (data) => (result.out += data));
      child.stderr.on("data", (data) => (result.err += data));
      child.on("error", reject);
      child.on("close", (status) =>
        resolve({ ...result, status, changes: Number(/changes: (\d+)/.exec(result.err)?.[1]) }),
      );
    });
}
