import { existsSync, statSync } from "node:fs";
import { join } from "node:path";
import { stemOf } from "../../book/workpapers/sources.ts";
import { bookFiles, readInput } from "../../files/book-files.ts";
import type { Attachment } from "../attachments.ts";

/** A file given for a close. A folder stands for the tables in it. */
export function tablesAt(path: string): Attachment[] {
  if (!existsSync(path) || !statSync(path).isDirectory()) return [{ name: path, bytes: readInput(path) }];
  const tables = bookFiles(path)
    .list("")
    .filter(({ name, folder }) => !folder && stemOf(name) !== name);
  return tables.flatMap(({ name }) => tablesAt(join(path, name)));
}
