import { join } from "node:path";
import { INSTALLATION } from "../core/installation.ts";
import { bookFiles } from "../files/book-files.ts";

export const OPENING_FOLDER = "filings/opening";

export { SAMPLE_NAMES } from "../book/sample-names.ts";

/** The sample opening filing: each file's text, by its path in the filing's folder. */
export function starterFiles(): Map<string, string> {
  const files = bookFiles(join(INSTALLATION, "templates", "common", "starter"));
  const paths = ["filing.yaml", ...files.list("schedules").map(({ path }) => path)];
  return new Map(paths.map((path) => [path, files.text(path) ?? ""]));
}
