import { sha256 } from "../../core/digest.ts";
import type { Finding } from "../../core/finding.ts";
import type { BookFiles } from "../../files/book-files.ts";
import { date, listOf, mapOf, record, required, type ShapeOf, text, whole } from "../../files/yaml/shape.ts";
import { parseYaml } from "../../files/yaml/yaml.ts";
import { SOURCES_FOLDER } from "./pages.ts";

export const RECORD_FILE = `${SOURCES_FOLDER}/imported.yaml`;

const entryShape = record("an imported file", {
  sha256: required(text),
  wrote: mapOf(text),
  // What was asked of the import, so that the file can be read again in the same way.
  pages: listOf(whole(1, 99_999)),
  advice: text,
  issued: date,
  effective: date,
});

/** A file that the book was imported from, with the digests of the schedule files that were made of it. */
export type SourceEntry = ShapeOf<typeof entryShape>;

/** Git may change the line ends of a text file, and that is no change to it. */
export function sourceDigest(path: string, bytes: Uint8Array): string {
  return /\.(pdf|docx)$/i.test(path) ? sha256(bytes) : sha256(bytes.filter((byte) => byte !== 13));
}

/** By path in the book. */
export function readSourceRecord(files: BookFiles, findings: Finding[]): Map<string, SourceEntry> {
  const source = files.text(RECORD_FILE);
  return source === undefined ? new Map() : mapOf(entryShape).read(parseYaml(source, RECORD_FILE), findings);
}
