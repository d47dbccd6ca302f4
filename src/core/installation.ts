import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

function findRoot(folder: string): string {
  const found = existsSync(join(folder, "package.json")) && existsSync(join(folder, "templates"));
  return found || dirname(folder) === folder ? folder : findRoot(dirname(folder));
}

/** The folder that holds our own package.json and templates, whether we run from source or from the bundle. */
export const INSTALLATION: string = findRoot(dirname(fileURLToPath(import.meta.url)));
