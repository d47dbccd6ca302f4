// Builds dist/: the command as one file with its compiled code, the library, and the workbench's pages.
import { spawnSync } from "node:child_process";
import { chmodSync, copyFileSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { build } from "esbuild";

const COMMON = { bundle: true, platform: "node", target: "node20", logLevel: "warning" };

/** fontkit's Unicode tables are a file beside its code, except in their variant for browsers. */
const inlineTables = {
  name: "inline-tables",
  setup: (bundler) =>
    bundler.onResolve({ filter: /^#binary-trie$/ }, ({ resolveDir }) => ({
      path: join(resolveDir, "binaryTrie.browser.js"),
    })),
};

rmSync("dist", { recursive: true, force: true });
const { outputFiles } = await build({
  ...COMMON,
  entryPoints: ["src/cli/main.ts"],
  write: false,
  format: "cjs",
  // Large, and needed by few commands, so they are loaded from node_modules on first use.
  external: ["unpdf", "iconv-lite", "hono", "@hono/node-server"],
  supported: { "dynamic-import": false },
  define: { "import.meta.url": "commandUrl" },
  banner: { js: '(function (require, commandUrl) { "use strict";' },
  footer: { js: "})" },
  plugins: [inlineTables],
});
await build({
  ...COMMON,
  entryPoints: ["src/index.ts"],
  outdir: "dist/library",
  format: "esm",
  splitting: true,
  packages: "external",
});

// In ASCII alone, V8 keeps the source at one byte a character.
writeFileSync(
  "dist/command.js",
  outputFiles[0].text.replace(/[^\0-\x7f]/g, (sign) => `\\u${sign.charCodeAt(0).toString(16).padStart(4, "0")}`),
);
writeFileSync("dist/package.json", '{ "type": "commonjs" }\n');
writeFileSync("dist/library/package.json", '{ "type": "module" }\n');
copyFileSync("scripts/launcher.cjs", "dist/cli.js");
chmodSync("dist/cli.js", 0o755);
await import("./bundle-workbench.mjs");

// One build of an example compiles most of what any command runs. A fault in that book is for the tests to report.
const out = mkdtempSync(join(tmpdir(), "tariffwright-"));
const call = ["dist/cli.js", "--book", "tariffs/avista-or", "build", "--out", join(out, "package")];
spawnSync(process.execPath, call, { env: { ...process.env, TARIFFWRIGHT_WARM_UP: "1" } });
rmSync(out, { recursive: true, force: true });
