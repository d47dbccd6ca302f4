import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parse } from "yaml";

const TARIFFS = fileURLToPath(new URL("../tariffs", import.meta.url));

function foldersIn(folder) {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => (entry.isDirectory() ? [entry.name] : []));
}

/** Every filing of every example book, by the names of their folders. */
export function exampleFilings() {
  return foldersIn(TARIFFS).flatMap((book) =>
    foldersIn(join(TARIFFS, book, "filings")).map((filing) => {
      const { opening = false } = parse(readFileSync(join(TARIFFS, book, "filings", filing, "filing.yaml"), "utf8"));
      return { book, filing, opening };
    }),
  );
}
