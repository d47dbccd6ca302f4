// Builds dist/: the command and the library as a few files, which start far faster than several hundred modules.
import { chmodSync, existsSync, rmSync } from "node:fs";
import { build } from "esbuild";

/** Large, and needed by few commands, so they are loaded from node_modules on first use. */
const EXTERNAL = [
  "pdfkit",
  "fontkit",
  "docx",
  "unpdf",
  "mammoth",

  "read-excel-file",
  "iconv-lite",
  "hono",
  "@hono/node-server",
];

rmSync("dist", { recursive: true, force: true });
await build({
  entryPoints: { cli: "src/cli/main.ts", index: "src/index.ts" },
  outdir: "dist",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
  external: EXTERNAL,
  banner: {
    js: 'import { createRequire as requireFrom } from "node:module"; const require = requireFrom(import.meta.url);',
  },
  logLevel: "warning",
});
chmodSync("dist/cli.js", 0o755);
if (existsSync("scripts/bundle-workbench.mjs")) await import("./bundle-workbench.mjs");
