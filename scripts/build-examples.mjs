// Rebuilds out/ from the books in tariffs/. Run it from the repository's root, after `npm run build`.
import { execFileSync } from "node:child_process";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { exampleFilings } from "./example-filings.mjs";

rmSync("out", { recursive: true, force: true });
for (const { book, filing } of exampleFilings().filter(({ opening }) => !opening)) {
  const call = ["dist/cli.js", "--book", join("tariffs", book), "build", filing, "--out", join("out", book, filing)];
  execFileSync(process.execPath, call, { stdio: "inherit" });
}
