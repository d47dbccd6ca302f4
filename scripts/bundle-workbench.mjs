// Builds the workbench's pages into dist/workbench/, or into the folder given as its argument.
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const inProject = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));

await build({
  entryPoints: ["main.tsx", "index.html", "pdf-page.ts", "launcher.tsx", "launcher.html", "icon.svg"].map((name) =>
    inProject(`src/web/client/${name}`),
  ),
  outdir: process.argv[2] ?? inProject("dist/workbench"),
  loader: { ".html": "copy", ".svg": "copy" },
  external: ["/fonts/*", "/pdf-page.js"],
  bundle: true,
  minify: true,
  format: "esm",
  target: ["chrome120", "firefox121", "safari17"],
  logLevel: "warning",
});
