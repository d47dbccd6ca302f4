import { sha256 } from "../../core/digest.ts";
import { error, type Finding, Refusal, refuse, startOf } from "../../core/finding.ts";
import { memoize, remember } from "../../core/memo.ts";
import type { FiledLayout } from "../../document/filed/layout.ts";
import type { Picture } from "../../document/ink.ts";
import type { BookFiles } from "../../files/book-files.ts";
import { LAYOUT_FORMAT, type StoredLayout, storedLayout, unpackLayout } from "./layout-file.ts";

/** Where a book keeps the files that it was imported from. */
export const SOURCES_FOLDER = "sources";

/** A page of a PDF that the book keeps. */
export interface StoredPage {
  file: string;
  page: number;
}

/** Beside each PDF is a folder with the layout of each of its pages, and their pictures. */
export function layoutFolder(file: string): string {
  return `${file.replace(/\.pdf$/i, "")}.pages`;
}

export function layoutPath({ file, page }: StoredPage): string {
  return `${layoutFolder(file)}/${page}.json`;
}

export function sourceChanged(path: string, missing: boolean): Finding {
  const message = `${path} ${missing ? "is missing" : "has changed since it was imported"}`;
  const hint = "Restore it from git or a backup. To take in a later version of the tariff, import it into a draft.";
  return error("source-changed", startOf(path), message, hint);
}

function changed(path: string, missing: boolean): never {
  throw new Refusal([sourceChanged(path, missing)]);
}

const cacheOf = memoize((_: BookFiles) => ({
  pdfs: new Map<string, { bytes: Uint8Array; digest: string }>(),
  stored: new Map<string, StoredLayout>(),
  layouts: new Map<string, FiledLayout>(),
}));

function stored(files: BookFiles, page: StoredPage): StoredLayout {
  const path = layoutPath(page);
  return remember(cacheOf(files).stored, path, () => {
    const bytes = files.bytes(path) ?? changed(path, true);
    const layout = storedLayout(Buffer.from(bytes).toString()) ?? changed(path, false);
    if (layout.format > LAYOUT_FORMAT)
      refuse(
        "newer-format",
        startOf(path),
        `${path} was written by a newer release`,
        "Install a newer release of Tariffwright.",
      );
    return layout;
  });
}

/** The SHA-256 of the PDF as it was imported. */
function sourceDigestOf(files: BookFiles, page: StoredPage): string {
  return stored(files, page).source;
}

/** A page's text as it was imported, token by token. */
export function filedTokens(files: BookFiles, page: StoredPage): string[] {
  return stored(files, page).tokens.map(([text]) => text);
}

/** The PDF that holds a page, if it is still the one that was imported. */
export function sourcePdf(files: BookFiles, page: StoredPage): Uint8Array {
  const { bytes, digest } = remember(cacheOf(files).pdfs, page.file, () => {
    const bytes = files.bytes(page.file) ?? changed(page.file, true);
    return { bytes, digest: sha256(bytes) };
  });
  return digest === sourceDigestOf(files, page) ? bytes : changed(page.file, false);
}

export function filedLayout(files: BookFiles, page: StoredPage): FiledLayout {
  // A picture is named for its digest.
  const pictureNamed = (name: string): Picture => {
    const file = `${layoutFolder(page.file)}/${name}`;
    const bytes = files.bytes(file) ?? changed(file, true);
    return sha256(bytes).startsWith(name.replace(/\..*/, "")) ? { file, bytes } : changed(file, false);
  };
  return remember(cacheOf(files).layouts, layoutPath(page), () => unpackLayout(stored(files, page), pictureNamed));
}
