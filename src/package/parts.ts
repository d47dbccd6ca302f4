import type { Composed } from "../filing/compose.ts";
import { reviewFlow } from "../filing/redline.ts";
import { render } from "../render/formats.ts";
import { itemsOf } from "./contents.ts";
import { isConfidential, MANIFEST } from "./manifest.ts";

/** What goes to the commission, what stays with the utility, and what is filed only under protection. */
export const PACKAGE_PARTS = ["filing", "internal", "confidential"] as const;
export type PackagePart = (typeof PACKAGE_PARTS)[number];

/** A redline ends in the symbols that are still to be reviewed, while there are any. */
export function partOf({ sheets }: Composed, path: string): PackagePart {
  if (isConfidential(path)) return "confidential";
  const annotated = /^redline\b/.test(path) && reviewFlow(sheets) !== undefined;
  return annotated || path === MANIFEST || /^tie-out\b|\.md$/.test(path) ? "internal" : "filing";
}

/** One part of a package's files. The part to be filed gets a redline without the symbols to review. */
export async function filesOfPart(
  composed: Composed,
  files: ReadonlyMap<string, Uint8Array>,
  part: PackagePart,
  watermark?: string,
): Promise<Map<string, Uint8Array>> {
  const own = new Map([...files].filter(([path]) => partOf(composed, path) === part));
  const redline = part === "filing" ? itemsOf(composed, watermark).find(({ path }) => path === "redline") : undefined;
  for (const format of redline?.formats ?? []) {
    const path = `redline.${format}`;
    if (redline && files.has(path) && !own.has(path))
      own.set(path, await render({ ...redline.document, parts: redline.document.parts.slice(0, -1) }, format));
  }
  return own;
}
