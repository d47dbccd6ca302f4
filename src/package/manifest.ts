import { sha256 } from "../core/digest.ts";
import type { Composed } from "../filing/compose.ts";

export const MANIFEST = "manifest.json";

/** The folder of a package for every file that holds protected figures. */
export const CONFIDENTIAL = "confidential";
export const CONFIDENTIAL_MANIFEST = `${CONFIDENTIAL}/${MANIFEST}`;

export function isConfidential(path: string): boolean {
  return path.startsWith(`${CONFIDENTIAL}/`);
}

/** What a package holds. */
export interface Manifest {
  advice: string;
  /** It was built with `--proof`, and every page says so. */
  proof: boolean;
  sheets: { sheet: string; designation: string; cancels: string | null; symbols: string[] }[];
  files: { path: string; sha256: string }[];
  /** The files that are not public, where there are any. Their digests are in their own folder's manifest. */
  confidential?: string[];
}

function manifestOf({ filing, sheets }: Composed, files: ReadonlyMap<string, Uint8Array>, proof: boolean): Manifest {
  return {
    advice: filing.advice,
    proof,
    sheets: sheets.revisions.map(({ sheet, designation, cancels, symbols }) => ({
      sheet,
      designation,
      cancels: cancels ?? null,
      symbols,
    })),
    files: [...files].map(([path, bytes]) => ({ path, sha256: sha256(bytes) })),
  };
}

/**
 * Adds the manifest to a package's files, and gives it. A build gives the same bytes each time, so the digest of a
 * confidential file would let anyone test guesses at its figures. Those digests have a manifest of their own.
 */
export function addManifests(composed: Composed, files: Map<string, Uint8Array>, proof: boolean): Manifest {
  const add = (path: string, manifest: Manifest): Manifest => {
    files.set(path, Buffer.from(`${JSON.stringify(manifest, null, 2)}\n`));
    return manifest;
  };
  const part = (confidential: boolean): Manifest =>
    manifestOf(composed, new Map([...files].filter(([path]) => isConfidential(path) === confidential)), proof);
  const [open, closed] = [part(false), part(true)];
  if (closed.files.length === 0) return add(MANIFEST, open);
  add(CONFIDENTIAL_MANIFEST, closed);
  return add(MANIFEST, { ...open, confidential: [...files.keys()].filter(isConfidential) });
}
