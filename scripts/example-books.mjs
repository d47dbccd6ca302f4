import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { zipSync } from "fflate";

const TARIFFS = fileURLToPath(new URL("../tariffs", import.meta.url));

/** The example books as one zip, for the first screen to copy from. What a build left in them stays behind. */
export function exampleBooksZip() {
  const paths = readdirSync(TARIFFS, { recursive: true })
    .map((path) => path.replaceAll("\\", "/"))
    .filter((path) => !/^[^/]+\/out\/|(^|\/)\./.test(path) && statSync(join(TARIFFS, path)).isFile());
  const files = paths.sort().map((path) => [path, readFileSync(join(TARIFFS, path))]);
  return zipSync(Object.fromEntries(files), { mtime: new Date(2000, 0, 1, 12) });
}
