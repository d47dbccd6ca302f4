import { sha256 } from "../core/digest.ts";
import type { Composed } from "../filing/compose.ts";

export const MANIFEST = "manifest.json";

/** What a package holds. */
export interface Manifest {
  advice: string;
  /** It was built with `--proof`, and every page says so. */
  proof: boolean;
  sheets: { sheet: string; designation: string; cancels: string | null; symbols: string[] }[];
  files: { path: string; sha256: string }[];
}

export function manifestOf(
  { filing, sheets }: Composed,
  files: ReadonlyMap<string, Uint8Array>,
  proof: boolean,
): Manifest {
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
