// Builds dist/: the command as one file with its compiled code, the library, and the workbench's pages.
import { spawnSync } from "node:child_process";
import { chmodSync, copyFileSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { build } from "esbuild";
import { exampleBooksZip } from "./example-books.mjs";

const COMMON = { bundle: true, platform: "node", target: "node20", logLevel: "warning" };

/** fontkit's Unicode tables are a file beside its code, except in their variant for browsers. */
const inlineTables = {
  name: "inline-tables",
  setup: (bundler) =>
    bundler.onResolve({ filter: /^#binary-trie$/ }, ({ resolveDir }) => ({
      path: join(resolveDir, "binaryTrie.browser.js"),
    })),
};

/** One script for the launcher. In ASCII alone, V8 keeps it at one byte a character. */
async function bundleScript(name, source, external) {
  const { outputFiles } = await build({
    ...COMMON,
    stdin: { contents: source, resolveDir: "." },
    write: false,
    format: "cjs",
    external,
    minifyWhitespace: true,
    minifySyntax: true,
    lineLimit: 500,
    supported: { "dynamic-import": false },
    define: { "import.meta.url": "scriptUrl" },
    banner: { js: '(function (module, require, scriptUrl) { "use strict";' },
    footer: { js: "})" },
    plugins: [inlineTables],
  });
  const escaped = (sign) => `\\u${sign.charCodeAt(0).toString(16).padStart(4, "0")}`;
  writeFileSync(`dist/${name}.js`, outputFiles[0].text.replace(/[\u0080-\uffff]/g, escaped));
}

rmSync("dist", { recursive: true, force: true });
await build({
  ...COMMON,
  entryPoints: ["src/index.ts"],
  outdir: "dist/library",
  format: "esm",
  splitting: true,
  packages: "external",
});
// What is large, and needed by few commands, is loaded on first use.
await bundleScript("command", 'import "./src/cli/main.ts";', [
  "pdfkit",
  "unpdf",
  "@cantoo/pdf-lib",
  "iconv-lite",
  "hono",
  "@hono/node-server",
]);
await bundleScript("pdfkit", 'export { default } from "pdfkit";', []);
writeFileSync("dist/package.json", '{ "type": "commonjs" }\n');
writeFileSync("dist/library/package.json", '{ "type": "module" }\n');
copyFileSync("scripts/launcher.cjs", "dist/cli.js");
chmodSync("dist/cli.js", 0o755);
writeFileSync("dist/examples.zip", exampleBooksZip());
await import("./bundle-workbench.mjs");

// One build of an example compiles most of what any command runs. A fault in that book is for the tests to report.
const out = mkdtempSync(join(tmpdir(), "tariffwright-"));
const call = ["dist/cli.js", "--book", "tariffs/avista-or", "build", "--out", join(out, "package")];
spawnSync(process.execPath, call, { env: { ...process.env, TARIFFWRIGHT_WARM_UP: "1" } });
rmSync(out, { recursive: true, force: true });
